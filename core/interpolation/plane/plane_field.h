#pragma once

#include <memory>
#include <span>
#include <vector>

#include "interpolation/plane/plane_datum.h"
#include "interpolation/plane/plane_kernel.h"

namespace isolith {

struct PlaneFieldOptions {
  double spacing = 1;    ///< of the holes on the plane
  double variation = 1;  ///< how much the value may change over a spacing, if the data are too few to tell
  bool tilted = false;   ///< whether it has a linear trend
};

/// The variogram that suits some data best.
struct PlaneVariogram {
  PlaneKernel kernel{};
  double deviation = 1;  ///< the root of the variogram at one spacing
  double error = 0;      ///< the mean by which the values are missed, each left out in turn
};

/// Chosen by likelihood, from the data that are not bounds. There must be one of the kind `equal`.
[[nodiscard]] PlaneVariogram fit_plane_variogram(std::span<const PlaneDatum> data,
                                                 const PlaneFieldOptions& options);

/// A value over a plane, such as a surface's elevation or a seam's thickness, that passes through its data
/// and meets their bounds. Many data are kriged in overlapping patches, so time and memory grow in
/// proportion to them. It is cheap to copy.
class PlaneField {
 public:
  /// There must be a datum of the kind `equal`. Of several at one place, the first is taken.
  PlaneField(std::span<const PlaneDatum> data, const PlaneFieldOptions& options);

  /// z is not read.
  [[nodiscard]] double at(const Point& place) const;
  /// For each datum, the value there less what the others alone give.
  [[nodiscard]] const std::vector<double>& influences() const { return influences_; }
  [[nodiscard]] const PlaneVariogram& variogram() const { return variogram_; }

 private:
  struct Node;
  void krige(std::span<const PlaneDatum> data, const PlaneFieldOptions& options);

  PlaneVariogram variogram_;
  double spacing_;
  Point trend_;  ///< the slopes, and as z the value at the origin
  std::shared_ptr<const Node> root_;
  std::vector<double> influences_;
};

/// The least-squares plane of the places' z: its slopes, and as z its value at the origin. It is level across
/// a single line of places, however crooked.
[[nodiscard]] Point least_squares_plane(std::span<const Point> places);

}  // namespace isolith
