#include "geometry/attitude.h"

#include <algorithm>
#include <cmath>

#include "geometry/orientation.h"

namespace isolith {
namespace {

double degrees_of(double y, double x) { return std::atan2(y, x) / radians(1); }

/// From 0 up to the period.
double wrapped(double angle, double period) { return angle - period * std::floor(angle / period) + 0.0; }

/// Unit vectors along the strike and down the dip.
std::array<Point, 2> plane_axes(double dip, double direction) {
  const Point strike{-std::cos(radians(direction)), std::sin(radians(direction)), 0};
  return {strike, cross_product(strike, pole_of_dip(dip, direction))};
}

/// The sine of the largest angle between two ellipsoids' first axes, or their third.
double turn_between(const Anisotropy& a, const Anisotropy& b) {
  const auto first = a.axes(), second = b.axes();
  return std::max(norm(cross_product(first[0], second[0])), norm(cross_product(first[2], second[2])));
}

}  // namespace

Anisotropy Attitude::ellipsoid() const {
  Anisotropy exact{ratios};
  if (exact.is_isotropic()) return exact;
  const auto [strike, down] = plane_axes(dip, dip_direction);
  const Point pole = pole_of_dip(dip, dip_direction);
  Point major = strike * std::cos(radians(pitch)) + down * std::sin(radians(pitch));
  if (std::hypot(major.x, major.y) < 1e-9) {
    exact.angles = {wrapped(dip_direction, 180), 90, 0};
  } else {
    // Of the two senses, the eastward, where rounding leaves that clear.
    if (std::abs(major.x) > 0.003 * std::hypot(major.x, major.y) ? major.x < 0 : major.y < 0)
      major = major * -1;
    exact.angles = {degrees_of(major.x, major.y), degrees_of(major.z, std::hypot(major.x, major.y)), 0};
    const auto unraked = exact.axes();
    exact.angles[2] = std::remainder(degrees_of(-dot(pole, unraked[1]), dot(pole, unraked[2])), 180);
  }
  Anisotropy whole = exact;
  for (double& angle : whole.angles) angle = std::round(angle) + 0.0;
  const bool in_tenths = std::ranges::all_of(std::array{dip, dip_direction, pitch}, [](double angle) {
    return std::abs(10 * angle - std::round(10 * angle)) < 1e-9;
  });
  return turn_between(exact, whole) < (in_tenths ? radians(0.12) : 1e-12) ? whole : exact;
}

Attitude Attitude::of(const Anisotropy& ellipsoid) {
  if (ellipsoid.is_isotropic()) return {.ratios = ellipsoid.ranges};
  const auto axes = ellipsoid.axes();
  const Point major = axes[0], pole = axes[2] * (axes[2].z < 0 ? -1 : 1);
  const double lean = std::hypot(pole.x, pole.y), dip = degrees_of(lean, pole.z);
  // A level plane takes the first axis as its strike.
  const double direction = lean < 1e-9 ? degrees_of(major.x, major.y) + 90 : degrees_of(pole.x, pole.y);
  const auto [strike, down] = plane_axes(dip, direction);
  const double pitch = degrees_of(dot(major, down), dot(major, strike));
  Attitude found;
  for (int decimals = 1; decimals <= 12; ++decimals) {
    const auto rounded = [scale = std::pow(10.0, decimals)](double angle, double period) {
      return wrapped(std::round(angle * scale), period * scale) / scale;
    };
    found = {rounded(dip, 360), rounded(direction, 360), rounded(pitch, 180), ellipsoid.ranges};
    if (turn_between(found.ellipsoid(), ellipsoid) < 1e-11) break;
  }
  return found;
}

}  // namespace isolith
