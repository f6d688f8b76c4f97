#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "data/drillholes.h"

namespace isolith {

/// A place on the boundary of a body.
struct SurfacePoint {
  Point place;
  Point normal{};         ///< a unit vector out of the body; zero if it is unknown
  std::string inside{};   ///< empty for "Body"
  std::string outside{};  ///< empty for the nearest other rock that is logged, or else "Host"
};

/// The holes, of which there may be none, and for each point a drawn hole of two samples, either side of it
/// along its normal. Missing normals are estimated from the other points of the same body. Throws InputError.
[[nodiscard]] Drillholes with_surface_points(Drillholes drilling, std::span<const SurfacePoint> points,
                                             Progress& progress);

/// Whether any of those holes has a sample of a rock.
[[nodiscard]] bool has_surface_points(const Drillholes& drilling, std::size_t rock);

}  // namespace isolith
