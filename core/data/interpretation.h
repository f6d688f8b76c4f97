#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"

namespace isolith {

/// The length of core that a drawn sample stands for, which tells it from a logged one.
constexpr double drawn_length = 1e-6;

/// A point or a polyline that a geologist drew.
struct Stroke {
  std::vector<Point> points{};
  /// The rock along it; of a contact, the rock above it, or inside it if it is closed.
  std::string rock{};
  std::string other{};  ///< of a contact, the rock on its other side; otherwise empty
};

/// The samples and, after them, samples along the strokes: on a line of rock, or in pairs either side of a
/// contact. An open contact is taken to lie in a vertical section, and a closed one in its own plane.
/// Each stroke is a hole of its own, with next to no length, so that logged rock wins a block that holds
/// both. A rock that no hole logged becomes a further category. Throws InputError.
[[nodiscard]] Samples with_interpretation(Samples samples, std::span<const Stroke> strokes,
                                          Progress& progress);

}  // namespace isolith
