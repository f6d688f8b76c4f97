// Whether the realizations' intervals and probabilities hold on holes that they have not seen.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "statistics/percentiles.h"
#include "uncertainty/model/rock_simulator.h"

namespace isolith {

/// Where a figure lies against an interval, whose ends belong to it.
enum class Placement { within, below, above };

[[nodiscard]] Placement placement_of(double figure, double low, double high);

/// How often logged lengths fell in their intervals.
struct Coverage {
  std::size_t held = 0;
  std::size_t below = 0;
  std::size_t above = 0;

  void add(Placement placement);
  [[nodiscard]] std::size_t cases() const { return held + below + above; }
  /// No-data without cases.
  [[nodiscard]] double share() const { return cases() > 0 ? 1.0 * held / cases() : no_data; }
};

struct Reliability {
  /// One rock's length in one group of holes.
  struct Case {
    int group = 0;
    int rock = 0;
    double logged = 0;
    Percentiles simulated{};
    Placement placement = Placement::within;  ///< of the logged length, against P10 to P90
  };
  /// The core at which the realizations gave some rock a probability within one tenth.
  struct ProbabilityClass {
    double stated = no_data;     ///< the mean of those probabilities
    double frequency = no_data;  ///< the share that was logged as that rock
    double length = 0;
  };

  std::size_t holes = 0;
  std::size_t groups = 0;  ///< that have a case
  std::size_t realizations = 0;
  std::vector<Case> cases{};          ///< none for a rock whose logged length and P90 are both 0
  Coverage overall{};                 ///< by P10 to P90
  std::vector<Coverage> rocks{};      ///< likewise, for each rock
  std::array<Coverage, 9> central{};  ///< by the central intervals of 10%, 20% and so on
  std::array<ProbabilityClass, 10> probabilities{};
  double brier = no_data;  ///< of the rocks' shares of the realizations

  /// The probability that `central[i]` states.
  [[nodiscard]] static double stated(std::size_t i) { return (i + 1) / 10.0; }
  /// Whether correct intervals would hold so seldom in fewer than about 1 of 100 deposits.
  [[nodiscard]] bool is_far_too_low() const;
};

/// Hole `h` is in group `h % groups`, as in validation. Empty without core or realizations.
[[nodiscard]] std::optional<Reliability> check_reliability(const LeftOutRealizations& left_out,
                                                           std::size_t rock_count, int groups = 5);

/// Warns if the intervals held far too seldom.
void warn_of_low_coverage(const Reliability& reliability, Progress& progress);

}  // namespace isolith
