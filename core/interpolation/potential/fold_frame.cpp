#include "interpolation/potential/fold_frame.h"

#include <Eigen/Eigenvalues>

#include "base/text.h"

namespace isolith {
namespace {

using Eigenvectors = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>;

Eigen::Matrix3d outer_square(const Point& p) {
  const Eigen::Vector3d v(p.x, p.y, p.z);
  return v * v.transpose();
}

Point upward_unit(const Eigen::Vector3d& v) {
  return unit_vector({v.x(), v.y(), v.z()}) * (v.z() < 0 ? -1 : 1);
}

/// The scatter of the points about their own groups' means, with a trace of 1 unless there is none.
Eigen::Matrix3d scatter_within(std::span<const Point> points, std::span<const int> groups,
                               std::size_t count) {
  const auto group = [&](std::size_t i) { return groups.empty() ? 0 : groups[i]; };
  const auto local = Metric{}(points, points.empty() ? Point{} : points.front());
  std::vector<Point> sums(count);
  std::vector<double> sizes(count);
  for (std::size_t i = 0; i < local.size(); ++i) {
    sums[group(i)] = sums[group(i)] + local[i];
    ++sizes[group(i)];
  }
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (std::size_t i = 0; i < local.size(); ++i)
    scatter += outer_square(local[i] - sums[group(i)] * (1 / sizes[group(i)]));
  return scatter / std::max(scatter.trace(), 1e-300);
}

double tenths_of_degree(double angle) { return std::round(angle / radians(0.1)) / 10 + 0.0; }

}  // namespace

FoldFrame FoldFrame::about(const Point& pole, std::span<const Point> poles) {
  const Point u = strike_of(pole), v = cross_product(pole, u);
  double difference = 0, product = 0;
  for (const Point& each : poles) {
    difference += dot(each, u) * dot(each, u) - dot(each, v) * dot(each, v);
    product += 2 * dot(each, u) * dot(each, v);
  }
  const double most_bent = std::atan2(product, difference) / 2;
  return {pole, v * std::cos(most_bent) - u * std::sin(most_bent)};
}

FoldFrame FoldFrame::tilted(double degrees) const {
  return {pole * std::cos(radians(degrees)) + cross_product(axis, pole) * std::sin(radians(degrees)), axis};
}

Anisotropy FoldFrame::ellipsoid(double length, double along, double across) const {
  Anisotropy shape{
      {round_to_digits(length * along, 2), round_to_digits(length, 2), round_to_digits(length * across, 2)}};
  if (shape.is_isotropic()) return shape;
  shape.angles = {tenths_of_degree(std::atan2(axis.x, axis.y)),
                  tenths_of_degree(std::asin(std::clamp(axis.z, -1.0, 1.0))), 0};
  const auto unraked = shape.axes();
  shape.angles[2] = tenths_of_degree(std::atan2(-dot(pole, unraked[1]), dot(pole, unraked[2])));
  return shape;
}

std::vector<Point> poles_of(std::span<const Orientation> orientations) {
  std::vector<Point> poles;
  for (const auto& each : orientations) poles.push_back(each.pole);
  return poles;
}

Point mean_pole(std::span<const Point> poles) {
  Point sum;
  for (const Point& each : poles) sum = sum + each;
  return norm(sum) > 0.05 * poles.size() ? unit_vector(sum) : principal_pole(poles);
}

Point principal_pole(std::span<const Point> poles) {
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Point& each : poles) scatter += outer_square(each);
  return upward_unit(Eigenvectors(scatter).eigenvectors().col(2));
}

Point pole_of_interfaces(const Samples& contacts, std::span<const Point> region) {
  Eigen::Matrix3d scatter =
      scatter_within(contacts.points, contacts.categories, contacts.category_names.size());
  // Where the contacts leave it open, the layers are level.
  scatter += 1e-12 * (outer_square({1, 0, 0}) + outer_square({0, 1, 0}));
  const Eigenvectors extent(scatter_within(region, {}, 1));
  const Eigen::Vector3d thinnest = extent.eigenvectors().col(0);
  const auto& sizes = extent.eigenvalues();
  if (sizes(0) < 1e-3 * sizes(1)) scatter += thinnest * thinnest.transpose();
  return upward_unit(Eigenvectors(scatter).eigenvectors().col(0));
}

}  // namespace isolith
