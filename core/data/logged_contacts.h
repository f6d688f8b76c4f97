#pragma once

#include <vector>

#include "data/samples.h"

namespace isolith {

/// A place where the logged rock changes.
struct LoggedContact {
  Point place;
  Point step;  ///< from the sample of `from` to that of `to`
  int from = 0, to = 0;
  int hole = -1;
};

/// Midway between successive samples of a hole that differ; without holes, between such near neighbours.
[[nodiscard]] std::vector<LoggedContact> logged_contacts(const Samples& samples);

/// The contacts as interfaces, one for each pair of rocks, whichever is on top.
[[nodiscard]] Samples interfaces_by_pair(std::span<const LoggedContact> contacts);

/// One interface for each rock over each other, as seen along `pole`, and one more for each time that a hole
/// repeats the pair. Only the `most` with the most contacts are kept, and none that has under three.
[[nodiscard]] Samples interfaces_along(const Point& pole, std::span<const LoggedContact> contacts,
                                       std::size_t most);

}  // namespace isolith
