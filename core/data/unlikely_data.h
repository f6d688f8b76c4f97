#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/progress.h"
#include "data/samples.h"

namespace isolith {

/// A place or a value that is probably a slip of the pen.
struct Suspect {
  std::size_t index;
  std::string reason;  ///< as in "50012 ft from their middle"
};

/// A lost digit, a zero or swapped columns put a place many times as far out as the typical one.
[[nodiscard]] std::vector<Suspect> far_places(std::span<const Point> places,
                                              const std::string& length_symbol);
/// Collars whose elevation is unusual for the site, and that no hillside could join to their neighbours.
[[nodiscard]] std::vector<Suspect> unlikely_elevations(std::span<const Point> collars,
                                                       const std::string& length_symbol);

/// Whether a column's name, such as "SG" or "Bulk density (t/m3)", is that of the rock's density.
[[nodiscard]] bool names_density(std::string_view name);
/// Densities of 0 or less, and those many times the typical one or a small part of it, in whatever unit.
[[nodiscard]] std::vector<Suspect> unlikely_densities(std::span<const double> densities);

/// Warns of far samples, and of unlikely values if `value` names a density. For samples that no table gave.
void warn_of_unlikely_samples(const Samples& samples, const std::string& value, Progress& progress);

}  // namespace isolith
