#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

namespace isolith {

/// A place or a displacement: x east, y north, z up.
struct Point {
  double x = 0;
  double y = 0;
  double z = 0;

  [[nodiscard]] constexpr double operator[](std::size_t axis) const {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
  [[nodiscard]] constexpr double& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  friend constexpr bool operator==(const Point&, const Point&) = default;
};

constexpr Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Point operator*(const Point& a, double s) { return {a.x * s, a.y * s, a.z * s}; }
constexpr double dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr double squared_norm(const Point& a) { return dot(a, a); }
inline double norm(const Point& a) { return std::sqrt(dot(a, a)); }

/// `place - origin`, less the rounding that large coordinates add to decimal ones. Equal distances then
/// tie the same way whether the data lie at the origin or in UTM.
[[nodiscard]] inline Point relative(const Point& place, const Point& origin) {
  const auto clean = [](double d) {
    const double decimal = std::rint(d * 1e6) / 1e6;
    return std::abs(d - decimal) < 4e-9 ? decimal : d;
  };
  return {clean(place.x - origin.x), clean(place.y - origin.y), clean(place.z - origin.z)};
}

/// An axis-aligned box, empty until a point is added.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Point low{far, far, far};
  Point high{-far, -far, -far};

  void add(const Point& p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  [[nodiscard]] Point size() const { return high - low; }
  [[nodiscard]] Point centre() const { return (low + high) * 0.5; }
  [[nodiscard]] std::size_t longest_axis() const {
    const Point s = size();
    return s.x >= s.y && s.x >= s.z ? 0 : s.y >= s.z ? 1 : 2;
  }
};

[[nodiscard]] inline Box bounding_box(std::span<const Point> points) {
  Box box;
  for (const auto& p : points) box.add(p);
  return box;
}

}  // namespace isolith
