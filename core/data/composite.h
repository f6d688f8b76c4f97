#pragma once

#include <span>
#include <vector>

#include "data/intervals.h"

namespace isolith {

/// Joins resolved intervals that touch and whose rows have the same code, so that what is left ends
/// only at contacts and gaps. With no codes, all rows are alike. A run has the row of its first interval.
[[nodiscard]] std::vector<Interval> join_runs(std::span<const Interval> intervals,
                                              std::span<const int> codes);

/// Cuts each run into the fewest equal composites that are no longer than `length`.
[[nodiscard]] std::vector<Interval> equal_composites(std::span<const Interval> runs, double length);

/// Cuts runs into composites no longer than `length`, of which the two at each contact are equally long.
/// Signed distances put a contact midway between two samples, which is then where it was logged.
[[nodiscard]] std::vector<Interval> balanced_composites(std::span<const Interval> runs,
                                                        std::span<const int> codes, double length);

/// A round length that gives a typical run at least 4 samples and a typical hole 50, but all the holes
/// together no more than 25,000 besides those at contacts. There must be a run.
[[nodiscard]] double choose_composite_length(std::span<const std::vector<Interval>> runs_of_holes);

/// The same, but a round share of the longest log and not a round number. The samples are then the same in
/// any unit of length, and most new holes leave those of the others as they were.
[[nodiscard]] double choose_rock_composite_length(std::span<const std::vector<Interval>> runs_of_holes);

/// Throws ParameterError if the length would make more composites than could be worked with.
void check_composite_length(std::span<const std::vector<Interval>> runs_of_holes, double length);

}  // namespace isolith
