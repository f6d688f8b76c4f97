#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "geometry/mesh.h"
#include "geometry/orientation.h"

namespace isolith {

/// A structural trend's strength where none is stated.
inline constexpr double usual_trend_strength = 5;
inline constexpr Limits trend_strengths{1, 100};

enum class TrendKind { mesh, dips, lineations, data };

/// In the order of the enumerators.
inline const std::vector<std::string> trend_kind_words{"mesh", "dips", "lineations", "data"};

/// One input of a structural trend: a surface, or a set of measurements.
struct TrendSource {
  TrendKind kind = TrendKind::dips;
  /// Each `pole` is square to the plane, or along the lineation. Its sign does not count.
  std::vector<Orientation> directions{};
  /// How many times farther things continue along the plane or the line than across it.
  std::optional<double> strength{};
  std::optional<double> range{};  ///< from the directions, at which it has faded away; unset for never
  std::string name{};             ///< of a surface
};

/// All that is given of structural trends, for any rock to follow.
struct GivenTrends {
  std::vector<TrendSource> sources{};
  bool from_data = false;                     ///< whether rocks follow their own contacts too
  std::optional<double> strength{}, range{};  ///< for the trends that state none
};

/// Empty unless a source lies far from all these places, or out of range. Otherwise the rest of a sentence
/// about the trend.
[[nodiscard]] std::string why_trend_misses(std::span<const TrendSource> sources,
                                           std::span<const Point> places);

/// The poles of a mesh's faces, evenly spread over those that are large. Empty if it has no area.
[[nodiscard]] std::vector<Orientation> poles_of_mesh(const Mesh& mesh);

}  // namespace isolith
