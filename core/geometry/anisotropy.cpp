#include "geometry/anisotropy.h"

#include "base/error.h"
#include "base/text.h"

namespace isolith {

std::vector<Point> Metric::operator()(std::span<const Point> points, const Point& origin) const {
  std::vector<Point> out;
  out.reserve(points.size());
  for (const auto& p : points) out.push_back((*this)(relative(p, origin)));
  return out;
}

Anisotropy Anisotropy::parse(std::string_view text) {
  const auto parts = split(text, ";");
  const auto ranges = to_numbers(parts.empty() ? "" : parts[0]);
  const auto angles = to_numbers(parts.size() > 1 ? parts[1] : "");
  if (parts.size() > 2 || ranges.empty() || ranges.size() > 3 || angles.size() > 3) {
    throw InputError(fmt::format(
        "\"{}\" is not one to three ranges and up to three angles, as in \"900,400,100; 30,-20,0\".", text));
  }
  Anisotropy out;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    out.ranges[axis] = ranges[std::min(axis, ranges.size() - 1)];
    if (out.ranges[axis] <= 0)
      throw InputError(fmt::format("a range must be above 0, not {}.", out.ranges[axis]));
    if (axis < angles.size()) out.angles[axis] = angles[axis];
  }
  return out;
}

std::string Anisotropy::text() const {
  if (angles != std::array<double, 3>{}) return numbers_text(ranges) + "; " + numbers_text(angles);
  return numbers_text(std::span(ranges).first(is_isotropic() ? 1 : 3));
}

std::array<Point, 3> Anisotropy::axes() const {
  const double sa = std::sin(radians(angles[0])), ca = std::cos(radians(angles[0]));
  const double sd = std::sin(radians(angles[1])), cd = std::cos(radians(angles[1]));
  const double sr = std::sin(radians(angles[2])), cr = std::cos(radians(angles[2]));
  return {{{sa * cd, ca * cd, sd},
           {-ca * cr - sa * sd * sr, sa * cr - ca * sd * sr, cd * sr},
           {ca * sr - sa * sd * cr, -sa * sr - ca * sd * cr, cd * cr}}};
}

Metric Anisotropy::metric() const {
  Metric out{axes()};
  for (std::size_t axis = 0; axis < 3; ++axis) out.rows[axis] = out.rows[axis] * (1 / ranges[axis]);
  return out;
}

Anisotropy Anisotropy::shape() const {
  const double longest = std::ranges::max(ranges);
  return {{ranges[0] / longest, ranges[1] / longest, ranges[2] / longest}, angles};
}

}  // namespace isolith
