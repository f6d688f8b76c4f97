#include "geometry/spread.h"

#include <Eigen/Eigenvalues>

namespace isolith {

PrincipalAxes principal_axes(std::span<const double, 9> matrix) {
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver{Eigen::Matrix3d(matrix.data())};
  PrincipalAxes found;
  for (int axis = 0; axis < 3; ++axis) {
    const Eigen::Vector3d along = solver.eigenvectors().col(axis);
    found.axes[axis] = {along.x(), along.y(), along.z()};
    found.values[axis] = solver.eigenvalues()[axis];
  }
  return found;
}

std::array<double, 3> Spread::cones(const Point& place) const {
  std::array<double, 3> values{};
  double squared = 1;
  for (std::size_t c = 0; c < 3; ++c) {
    const double along = dot(place - centre, axes[2 - c]) / deviations[2 - c];
    values[c] = std::sqrt(squared += along * along);
  }
  return values;
}

Spread spread_of(std::span<const Point> points) {
  Spread spread;
  const double share = 1.0 / static_cast<double>(points.size());
  for (const Point& point : points) spread.centre = spread.centre + point * share;
  std::array<double, 9> moments{};
  for (const Point& point : points) {
    const Point h = point - spread.centre;
    for (int j = 0; j < 9; ++j) moments[j] += share * h[j % 3] * h[j / 3];
  }
  const PrincipalAxes principal = principal_axes(moments);
  for (int axis = 0; axis < 3; ++axis) {
    spread.axes[axis] = principal.axes[2 - axis];
    spread.deviations[axis] = std::sqrt(std::max(0.0, principal.values[2 - axis]));
  }
  return spread;
}

}  // namespace isolith
