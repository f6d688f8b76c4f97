#pragma once

#include <optional>
#include <string>

#include "base/parameter.h"
#include "geometry/anisotropy.h"

namespace isolith {

/// A search ellipsoid. Without angles of its own it turns with the variogram.
struct SearchRadius {
  Anisotropy ellipsoid{};
  bool has_angles = false;

  /// "3000", "900,400,100" or "900,400,100; 30,-20,0".
  [[nodiscard]] static SearchRadius parse(std::string_view text);
  [[nodiscard]] std::string text() const;
  friend bool operator==(const SearchRadius&, const SearchRadius&) = default;
};

/// Which samples inform a target. They are taken nearest first by the ellipsoid's distance, the earlier
/// of two equally near, passing over those whose octant or hole is full.
struct SearchOptions {
  std::optional<SearchRadius> radius{};  ///< unset: no limit, and the variogram's shape
  int min_samples = 1;
  int max_samples = 40;
  int max_per_octant = 0;  ///< 0 is no limit
  int min_octants = 0;
  int max_per_hole = 0;  ///< 0 is no limit

  friend bool operator==(const SearchOptions&, const SearchOptions&) = default;
};

[[nodiscard]] Parameters parameters_of(SearchOptions& options);

}  // namespace isolith
