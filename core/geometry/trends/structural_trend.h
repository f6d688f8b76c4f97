#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/point_index.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

/// A structural trend at one place.
struct LocalTrend {
  /// Symmetric, and column-major.
  using Tensor = std::array<double, 9>;

  double influence = 0;       ///< 1 on the trend's sources, and 0 beyond their ranges
  Tensor stretch{};           ///< the logarithm of the map under which its ellipsoid is a sphere
  Tensor poles{}, lines{};    ///< the weighted sums of the directions' outer products
  bool has_strength = false;  ///< whether one was stated
  double to_mesh = 0;  ///< the distance from the nearest meshes, which go on in their planes past their edges
  double mesh_share = 0;  ///< how much of the stretch is theirs, and how strong it is: from 0 to 1

  /// The metric of an ellipsoid with the trend's ratios, which fade to those of `global`. It keeps the
  /// longest range.
  [[nodiscard]] Metric stretched(const Anisotropy& global) const;
  /// The metric of a variogram's structure or of a search. The variogram is turned as a whole, until its
  /// `main` anisotropy has its shortest axis across the plane and its longest along the line. If that is a
  /// sphere, or the trend has a strength, the ellipsoid is stretched instead.
  [[nodiscard]] Metric metric_of(const Anisotropy& ellipsoid, const Anisotropy& main) const;
};

/// An anisotropy that varies continuously from place to place. Directions are averaged as tensors, so they
/// need no polarity: the limbs of a fold may be overturned, and where they meet, what is left is its axis.
/// Any number of threads may ask it.
class StructuralTrend {
 public:
  /// Sources without a direction are passed over.
  explicit StructuralTrend(std::span<const TrendSource> sources);

  [[nodiscard]] LocalTrend at(const Point& place) const;
  /// LocalTrend::influence alone, which is quicker.
  [[nodiscard]] double influence(const Point& place) const;
  [[nodiscard]] bool has_mesh() const;
  /// The largest strength.
  [[nodiscard]] double strength() const { return strength_; }

 private:
  struct Source {
    PointIndex places;
    std::vector<Point> directions;
    TrendKind kind;
    double strength, range;
  };

  Point origin_;
  std::vector<Source> sources_;
  double strength_ = 1;
  bool has_strength_ = false;
};

}  // namespace isolith
