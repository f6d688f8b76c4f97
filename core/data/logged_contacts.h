#pragma once

#include <vector>

#include "data/drillholes.h"

namespace isolith {

/// The contacts down the named holes. Where those have none, as among outcrops, they are between near
/// neighbours that differ, and have no hole or depth.
[[nodiscard]] std::vector<Contact> mapped_contacts(const Drillholes& drilling);

/// The contacts as interfaces, one for each pair of rocks, whichever is on top.
[[nodiscard]] Samples interfaces_by_pair(std::span<const Contact> contacts);

/// One interface for each rock over each other, as seen along `pole`, and one more for each time that a hole
/// repeats the pair. Only the `maximum` with the most contacts are kept, and none that has under three.
[[nodiscard]] Samples interfaces_along(const Point& pole, std::span<const Contact> contacts,
                                       std::size_t maximum);

}  // namespace isolith
