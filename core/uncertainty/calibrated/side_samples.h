#pragma once

#include <optional>
#include <span>
#include <vector>

#include "data/drillholes.h"

namespace isolith {

/// The samples of one rock and of those older than it, hole after hole from the top down.
struct SideSamples {
  std::vector<Point> points;
  std::vector<int> holes;
  std::vector<double> signs;     ///< 1 in the rock, and -1 in an older one
  std::vector<bool> at_contact;  ///< next to a sample of the other sign
  std::vector<bool> landmark;    ///< at a contact, or one of a few down each hole
};

/// Every rock, in the order in which realizations place them: a cover, then again and again the smallest that
/// touches only one of the rest, or else the smallest.
[[nodiscard]] std::vector<int> placing_order(const Drillholes& drilling,
                                             std::optional<std::size_t> cover = {});

/// The samples of `rocks`, of which the first is the inside. Away from contacts they are thinned to about
/// `maximum`.
[[nodiscard]] SideSamples side_samples(const Drillholes& drilling, std::span<const int> rocks,
                                       std::size_t maximum);

}  // namespace isolith
