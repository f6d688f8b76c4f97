#include "geology/inference/candidates.h"

#include "base/text.h"
#include "geology/structure/tuning.h"
#include "geometry/attitude.h"
#include "geometry/spread.h"
#include "statistics/plan_axes.h"

namespace isolith {
namespace {

Anisotropy ellipsoid_along(Point major, const Point& minor, double medium_range, double minor_range,
                           int digits) {
  if (major.x < -1e-9 || (major.x < 1e-9 && major.y < 0)) major = major * -1;
  const auto rounded = [&](double range) {
    return round_to_digits(std::clamp(range, tuning::min_range_ratio, 1.0), digits);
  };
  Anisotropy shape{{1, rounded(medium_range), rounded(minor_range)},
                   {std::atan2(major.x, major.y) / radians(1),
                    std::atan2(major.z, std::hypot(major.x, major.y)) / radians(1), 0}};
  const auto axes = shape.axes();
  if (shape.ranges[1] != shape.ranges[2])
    shape.angles[2] = std::remainder(std::atan2(-dot(minor, axes[1]), dot(minor, axes[2])) / radians(1), 180);
  return shape.is_isotropic() ? Anisotropy{} : shape;
}

/// To the tenth of a degree in dip, dip direction and pitch, if geology.toml would give that back exactly.
std::optional<Anisotropy> in_tenths(const Anisotropy& shape) {
  Attitude attitude = Attitude::of(shape);
  for (double* angle : {&attitude.dip, &attitude.dip_direction, &attitude.pitch})
    *angle = std::round(*angle * 10) / 10;
  const Anisotropy rounded = Attitude::of(attitude.ellipsoid()).ellipsoid();
  return Attitude::of(rounded).ellipsoid() == rounded ? std::optional(rounded) : std::nullopt;
}

Structure sheet_across(const Point& normal, double ratio) {
  const bool level = std::hypot(normal.x, normal.y) < 1e-3;
  return kernel_along(level ? Point{0, 1, 0} : Point{-normal.y, normal.x, 0}, normal, 1, 1 / ratio);
}

Structure rod_along(const Point& axis, double ratio) { return kernel_along(axis, {}, 1 / ratio, 1 / ratio); }

/// In degrees, and upward.
Point direction_at(double azimuth, double elevation) {
  return Anisotropy{.angles = {azimuth, elevation, 0}}.axes()[0];
}

/// The directions are laid out from the drilling's long axis, and are the same from either end of it.
void add_all_directions(double azimuth, std::vector<Structure>& kernels) {
  for (const double ratio : {2, 4, 8, 20, 60}) kernels.push_back(sheet_across({0, 0, 1}, ratio));
  for (const double ratio : {2, 4}) kernels.push_back(rod_along({0, 0, 1}, ratio));
  // Mild shapes, since a strong one that is a little off does worse than none. The best are drawn out later.
  for (int turn = 0; turn < 360; turn += 30) {
    if (turn % 60 == 0) kernels.push_back(sheet_across(direction_at(azimuth + turn, 60), 2));
    kernels.push_back(sheet_across(direction_at(azimuth + turn + 15, 30), 2));
    if (turn < 180) kernels.push_back(sheet_across(direction_at(azimuth + turn, 0), 2));
  }
  for (int turn = 0; turn < 360; turn += 45) {
    kernels.push_back(rod_along(direction_at(azimuth + turn + 22, 45), 2));
    if (turn < 180) kernels.push_back(rod_along(direction_at(azimuth + turn, 0), 2));
  }
}

/// The axes of a kernel. Where any level direction would do for one, it is at the `azimuth`.
std::array<Point, 3> axes_from(double azimuth, Anisotropy shape) {
  const auto [a, b, c] = shape.ranges;
  if ((a == b && shape.angles[1] == 0 && shape.angles[2] == 0) || (b == c && std::abs(shape.angles[1]) == 90))
    shape.angles[0] = azimuth;
  return shape.axes();
}

void add_directions_in_plane(const Point& normal, double azimuth, std::vector<Structure>& kernels) {
  const auto plane = axes_from(azimuth, sheet_across(normal, 2).anisotropy);
  for (int degrees = 0; degrees < 180; degrees += 15) {
    const Point along = plane[0] * std::cos(radians(degrees)) + plane[1] * std::sin(radians(degrees));
    for (const double ratio : {1.5, 2.2, 3.5}) kernels.push_back(rod_along(along, ratio));
    if (degrees == 0 && std::abs(normal.z) < 0.9) {
      for (const double ratio : {8, 20, 60}) kernels.push_back(rod_along(along, ratio));
    }
  }
}

void add_contact_shapes(const Samples& probes, int category, bool flat, std::vector<Structure>& kernels) {
  std::vector<Point> contacts;
  for (std::size_t i = 1; i < probes.size(); ++i) {
    const bool crossed = (probes.categories[i] == category) != (probes.categories[i - 1] == category);
    if (crossed && probes.holes[i] == probes.holes[i - 1])
      contacts.push_back((probes.points[i] + probes.points[i - 1]) * 0.5);
  }
  if (contacts.size() < 4) return;
  const auto [centre, axes, deviations] = spread_of(contacts);
  if (deviations[1] <= 0) return;
  for (const double ratio : {3, 8, 25}) {
    // A shape much thinner than the contacts' own cannot hold them.
    if (ratio > 3 && ratio * deviations[flat ? 1 : 2] > 3 * deviations[flat ? 0 : 1]) break;
    kernels.push_back(flat ? rod_along(axes[0], ratio) : sheet_across(axes[2], ratio));
  }
  if (!flat)
    kernels.push_back(
        kernel_along(axes[0], axes[2], deviations[1] / deviations[0], deviations[2] / deviations[0]));
}

}  // namespace

Structure kernel_along(Point major, const Point& minor, double medium_range, double minor_range) {
  Anisotropy shape = ellipsoid_along(major, minor, medium_range, minor_range, 2);
  for (double& angle : shape.angles) angle = std::round(angle) + 0.0;
  return {.shape = Shape::linear, .anisotropy = shape};
}

std::vector<Structure> candidate_kernels(const Samples& probes, std::span<const std::size_t> main) {
  std::vector<Structure> kernels{{.shape = Shape::linear}};
  const Spread all = spread_of(probes.points);
  const double azimuth = std::round(long_azimuth(probes.points));
  if (all.is_flat()) {
    add_directions_in_plane(all.axes[2], azimuth, kernels);
  } else {
    add_all_directions(azimuth, kernels);
  }
  for (const std::size_t k : main) add_contact_shapes(probes, static_cast<int>(k), all.is_flat(), kernels);
  return kernels;
}

std::vector<Structure> kernels_near(const Structure& kernel, const Samples& probes) {
  std::vector<Structure> kernels;
  if (kernel.anisotropy.is_isotropic()) return kernels;
  const auto [major, medium, minor] = axes_from(std::round(long_azimuth(probes.points)), kernel.anisotropy);
  const auto [a, b, c] = kernel.anisotropy.ranges;
  const double turn = std::min(radians(15), c / a);
  const auto turned = [](const Point& from, const Point& to, double angle) {
    return from * std::cos(angle) + to * std::sin(angle);
  };
  for (const double angle : {-turn, turn}) {
    kernels.push_back(kernel_along(turned(major, minor, angle), turned(minor, major, -angle), b, c));
    kernels.push_back(b == c ? kernel_along(turned(major, medium, angle), minor, b, c)
                             : kernel_along(major, turned(minor, medium, angle), b, c));
  }
  if (b == a || b == c) {
    kernels.push_back(kernel_along(major, minor, std::sqrt(c), c));
    kernels.push_back(b == a ? kernel_along(medium, minor, std::sqrt(c), c)
                             : kernel_along(major, medium, std::sqrt(c), c));
  }
  return kernels;
}

Structure drawn_out(Structure kernel) {
  for (double& range : kernel.anisotropy.ranges)
    range = round_to_digits(std::max(tuning::min_range_ratio, std::pow(range, 1.5)), 2);
  return kernel;
}

Structure smoothed(Structure kernel, const Samples& probes) {
  const double extent = norm(bounding_box(along_plan_axes(probes.points)).size());
  kernel.shape = Shape::matern;
  for (double& range : kernel.anisotropy.ranges) range = round_to_digits(range * extent, 3);
  return kernel;
}

Structure mean_kernel(std::span<const Structure> members) {
  std::array<double, 9> logarithm{};
  double total = 0;
  for (const Structure& member : members) {
    const auto axes = member.anisotropy.axes();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double stretch = member.contribution * std::log(member.anisotropy.ranges[axis]);
      for (int j = 0; j < 9; ++j) logarithm[j] -= stretch * axes[axis][j % 3] * axes[axis][j / 3];
    }
    total += member.contribution;
  }
  for (double& each : logarithm) each /= total;
  const auto [values, axes] = principal_axes(logarithm);
  const double medium = std::exp(values[0] - values[1]), minor = std::exp(values[0] - values[2]);
  // Beyond the drilling, a degree between two rocks' trends moves a thin one's volume by a few percent.
  const auto fine = in_tenths(ellipsoid_along(axes[0], axes[2], medium, minor, 3));
  return fine ? Structure{.shape = Shape::linear, .anisotropy = *fine}
              : kernel_along(axes[0], axes[2], medium, minor);
}

double eccentricity(const Anisotropy& anisotropy) {
  const auto [a, b, c] = anisotropy.ranges;
  const auto squared_log = [](double ratio) { return std::log(ratio) * std::log(ratio); };
  return (squared_log(a / b) + squared_log(b / c) + squared_log(a / c)) / 3;
}

}  // namespace isolith
