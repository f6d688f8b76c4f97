#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "base/progress.h"
#include "geometry/point.h"

namespace isolith {

/// What some holes would each gain, given those that have been chosen.
class HoleWorth {
 public:
  virtual ~HoleWorth() = default;

  /// What a hole gains if it stops at a depth.
  struct Offer {
    double length = 0, gain = 0;
  };
  /// In order of length. It may be asked from several threads.
  [[nodiscard]] virtual std::vector<Offer> offers(std::size_t hole) const = 0;
  /// Takes the hole as drilled, and gives what it has gained.
  virtual double drill(std::size_t hole, double length) = 0;
  /// What is left to gain at each place, for a unit of its volume.
  [[nodiscard]] virtual std::vector<double> open() const = 0;
  /// Whether no hole can make another worth more.
  [[nodiscard]] virtual bool has_falling_gains() const = 0;
};

struct Choice {
  std::size_t hole = 0;
  double length = 0, gain = 0;
};

struct Budget {
  std::size_t holes = 0;
  double length = Box::far;
  /// What it costs to set up for a hole, as a length.
  double setting_up = 0;
  double length_step = 1;  ///< lengths are multiples of this, but for a hole's whole length
  /// The depth to which a hole must go on once it has reached another, if it may not stop anywhere.
  std::function<double(std::size_t hole, double depth)> carried_on{};
};

/// Takes the hole and the length that gain most for their cost, again and again. It chooses among the holes
/// from `first` on, which have these whole lengths.
[[nodiscard]] std::vector<Choice> choose_holes(HoleWorth& worth, const std::vector<double>& lengths,
                                               std::size_t first, Budget budget, Progress& progress);

/// Takes all the holes whole, each time the one that gains most.
[[nodiscard]] std::vector<Choice> rank_holes(HoleWorth& worth, const std::vector<double>& lengths,
                                             Progress& progress);

}  // namespace isolith
