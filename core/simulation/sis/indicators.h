#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "simulation/sis/sis_options.h"

namespace isolith::sis {

/// A category, or the interval between two thresholds.
using Class = std::uint8_t;
/// Of a soft sample. No indicator is 1 for it.
inline constexpr Class no_class = 255;

/// The samples coded as indicators.
struct Indicators {
  /// For thresholds, indicator k is 1 in the classes up to k, and there is one class more than indicators.
  bool cumulative = false;
  std::vector<std::string> names{};
  std::vector<Class> of_sample{};
  std::vector<double> means{};  ///< the global proportions

  [[nodiscard]] std::size_t size() const { return names.size(); }
  [[nodiscard]] std::size_t classes() const { return size() + (cumulative ? 1 : 0); }
  [[nodiscard]] bool holds(std::size_t indicator, Class in) const {
    return cumulative ? in <= indicator : in == indicator;
  }
  /// Each class's share, from a mean of each indicator.
  [[nodiscard]] std::vector<double> shares(std::span<const double> of_indicators) const;
  /// Throws ParameterError for `parameter` unless there is a number for each indicator.
  void check_count(const std::string& parameter, std::size_t count) const;
  /// Makes exact a row of proportions that may be rounded to two decimals. Gives false if it cannot be one.
  [[nodiscard]] bool tidy(std::span<double> row) const;
  /// What tidy asks for, to end a message.
  [[nodiscard]] const char* rule() const;
};

/// Each sample's weight: as given, declustered, or its length. Throws InputError.
[[nodiscard]] std::vector<double> weights_of(const SisData& data, const SisOptions& options,
                                             Progress& progress);

/// The samples' categories, or if there are `thresholds` their values. Throws InputError.
[[nodiscard]] Indicators code_indicators(const Samples& samples, std::span<const double> weights,
                                         std::span<const double> thresholds, const SisOptions& options);

}  // namespace isolith::sis
