#pragma once

#include <span>

#include "interpolation/potential/series.h"

namespace isolith {

/// How a series lies on the whole: two unit vectors square to each other.
struct FoldFrame {
  Point pole;
  Point axis;  ///< the direction along the layers in which they bend least

  /// The frame about `pole`, for layers whose own poles are `poles`.
  [[nodiscard]] static FoldFrame about(const Point& pole, std::span<const Point> poles);
  /// With the pole turned about the axis.
  [[nodiscard]] FoldFrame tilted(double degrees) const;
  /// An ellipsoid of radius `length`, times `along` on the axis and times `across` on the pole, in
  /// figures that are round enough to read.
  [[nodiscard]] Anisotropy ellipsoid(double length, double along, double across) const;
};

[[nodiscard]] std::vector<Point> poles_of(std::span<const Orientation> orientations);

/// The poles' mean, or their principal direction where they cancel.
[[nodiscard]] Point mean_pole(std::span<const Point> poles);
/// The upward direction that is nearest to all the poles, whatever their signs.
[[nodiscard]] Point principal_pole(std::span<const Point> poles);
/// The upward pole of the parallel planes that fit the interfaces best. Where `region` is itself flat,
/// as one section is, the pole lies in it. `region` may be empty.
[[nodiscard]] Point pole_of_interfaces(const Samples& contacts, std::span<const Point> region);

}  // namespace isolith
