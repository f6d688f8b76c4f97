#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "mesh/tetrahedra.h"

namespace isolith {

/// A search along an edge of the lattice, for where some value is 0 or lowest.
struct EdgeSearch {
  Tetrahedra::Index from, to;
  double share;                      ///< of the way, where to look next
  std::array<double, 2> values;      ///< at the ends
  std::array<double, 2> ends{0, 1};  ///< the shares between which to look

  /// The parabola through the ends and the value found, in the share of the way between the ends.
  [[nodiscard]] std::array<double, 3> parabola(double found) const {
    const double at = (share - ends[0]) / (ends[1] - ends[0]), rise = values[1] - values[0];
    const double bend = (found - values[0] - rise * at) / (at * (at - 1));
    return {values[0], rise - bend, bend};
  }

  /// Moves on towards the zero of a value that is negative at the first end and positive at the second.
  void close_in(double found) {
    const auto terms = parabola(found);
    const double root = -2 * terms[0] / (terms[1] + std::sqrt(terms[1] * terms[1] - 4 * terms[0] * terms[2]));
    const double next = root > 0 && root < 1 ? std::lerp(ends[0], ends[1], root) : share;
    ends[found < 0 ? 0 : 1] = share;
    values[found < 0 ? 0 : 1] = found;
    share = next;
  }
};

/// Where each of some searches is to look next.
template <class Search>
[[nodiscard]] std::vector<Point> places_to_look(const Tetrahedra& tetrahedra,
                                                const std::vector<Search>& searches) {
  const auto& nodes = tetrahedra.nodes();
  std::vector<Point> places;
  places.reserve(searches.size());
  for (const EdgeSearch& each : searches)
    places.push_back(nodes[each.from] + (nodes[each.to] - nodes[each.from]) * each.share);
  return places;
}

}  // namespace isolith
