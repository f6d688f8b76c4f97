#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace isolith {

/// The distances from a left-out hole to the next. The two are alike unless the drilling is clustered.
struct HoleSpacing {
  double usual = 1;  ///< about one rock
  double wide = 1;   ///< in the sparser parts of the drilling
  double twin = 0;   ///< under this, leaving a hole out tests nothing but the logging

  [[nodiscard]] bool is_twin(double gap) const { return gap < twin; }
  /// From 0 on a log to 1 midway between the wider holes.
  [[nodiscard]] double sparseness(double distance) const { return std::min(1.0, 2 * distance / wide); }
};

/// From the gaps about one rock, and all the gaps. `otherwise` stands for them if there are none.
[[nodiscard]] HoleSpacing spacing_of_gaps(std::span<const double> own, std::span<const double> all,
                                          double otherwise);

/// In spreads. A rock that is offset by this much is all but absent, or everywhere.
inline constexpr double max_offset = 3;

/// How wrong one quantity of the model may be: a body's field, or a wall's height or thickness. Its error is
/// the deviation at a place, times the offset plus a shift and a random field.
struct ErrorModel {
  HoleSpacing spacing{};
  double spread = 0;   ///< the standard deviation at the usual gap from the logs
  double power = 0.5;  ///< of the distance, as which the deviation grows among the holes
  double shift = 0;    ///< the standard deviation of an error that the whole quantity shares
  double offset = 0;
  double sparse_offset = 0;  ///< added where the holes are far apart
  double holes = 0;          ///< how many tell of the spread
  double contact_error = 0;  ///< how far the spread moves a body's contact; 0 for a surface

  [[nodiscard]] double deviation(double distance) const { return spread * growth(distance); }
  /// It is 1 at the usual gap. Beyond the wide ones, the error of the trend makes it grow faster.
  [[nodiscard]] double growth(double distance) const {
    return std::pow(distance / spacing.usual, power) *
           std::sqrt((spacing.wide + distance) / (spacing.wide + spacing.usual));
  }
};

/// A piece of core, as predicted without its hole.
struct LeftOutSide {
  double field = 0;  ///< negative if it was predicted to be in the rock
  bool inside = false;
  double gap = 0, length = 1;
  int hole = 0;  ///< counted from 0
};

/// The error of a body's field that best predicts which side the core is on. `guess` stands where the holes
/// say nothing.
[[nodiscard]] ErrorModel fit_side_errors(std::span<const LeftOutSide> core, ErrorModel guess);

/// By how much a height or a thickness misses a hole that is left out.
struct LeftOutMiss {
  double miss = 0, gap = 0;
  int hole = 0;
};

/// `guess` counts as one more hole.
[[nodiscard]] ErrorModel fit_misses(std::span<const LeftOutMiss> misses, ErrorModel guess);

}  // namespace isolith
