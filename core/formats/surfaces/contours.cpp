#include "formats/surfaces/contours.h"

#include "base/error.h"
#include "geometry/delaunay.h"

namespace isolith {
namespace {

using Contour = std::vector<Point>;

std::vector<Contour> contours_of(const std::vector<DrawnPoint>& drawn, const std::string& source) {
  std::vector<Contour> lines;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    if (!(norm(drawn[i].place) < 1e15)) throw InputError(source + " has a vertex that is not a coordinate.");
    if (lines.empty() || !drawn[i].joined) lines.emplace_back();
    lines.back().push_back(drawn[i].place);
    if (drawn[i].closed && (i + 1 == drawn.size() || !drawn[i + 1].joined))
      lines.back().push_back(lines.back().front());
  }
  return lines;
}

/// A coast is a contour at 0 too, but then the next contour is no further from it than the others are apart.
void drop_lines_without_elevation(std::vector<Contour>& lines, const std::string& source,
                                  Progress& progress) {
  const auto is_at_zero = [](const Contour& line) {
    return std::ranges::all_of(line, [](const Point& p) { return p.z == 0; });
  };
  std::vector<double> levels;
  for (const Contour& line : lines) {
    if (is_at_zero(line)) continue;
    for (const Point& p : line) levels.push_back(p.z);
  }
  if (levels.empty())
    throw InputError(source + " has no faces, and its lines have no elevations; export the contours in 3D.");
  std::ranges::sort(levels);
  double interval = 0;
  for (std::size_t i = 1; i < levels.size(); ++i) interval = std::max(interval, levels[i] - levels[i - 1]);
  if (levels.front() <= 2 * interval && levels.back() >= -2 * interval) return;
  if (const std::size_t dropped = std::erase_if(lines, is_at_zero); dropped > 0) {
    progress.warn(
        fmt::format("{}: lines and points left out because they have no elevation: {}.", source, dropped));
  }
}

double length_in_plan(const Point& a, const Point& b) { return std::hypot(b.x - a.x, b.y - a.y); }

/// With vertices much closer along the lines than the lines are to each other, triangles do not cross them.
std::vector<Point> close_vertices(const std::vector<Contour>& lines) {
  Box box;
  double length = 0;
  for (const Contour& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      box.add(line[i]);
      if (i > 0) length += length_in_plan(line[i - 1], line[i]);
    }
  }
  constexpr double steps_between_lines = 8, max_added = 200'000;
  const double spacing = length > 0 ? box.size().x * box.size().y / length : 0;
  const double step = std::max({spacing / steps_between_lines, length / max_added, 1e-3});
  std::vector<Point> points;
  for (const Contour& line : lines) {
    points.push_back(line[0]);
    for (std::size_t i = 1; i < line.size(); ++i) {
      const int parts = static_cast<int>(std::ceil(length_in_plan(line[i - 1], line[i]) / step));
      for (int k = 1; k < parts; ++k)
        points.push_back(line[i - 1] + (line[i] - line[i - 1]) * (1.0 * k / parts));
      points.push_back(line[i]);
    }
  }
  return points;
}

}  // namespace

Surface surface_of_contours(const std::vector<DrawnPoint>& drawn, const std::string& source,
                            Progress& progress) {
  if (drawn.empty()) throw InputError(source + " has no faces, contours or points.");
  std::vector<Contour> lines = contours_of(drawn, source);
  drop_lines_without_elevation(lines, source, progress);
  Mesh mesh = delaunay_in_plan(close_vertices(lines));
  if (mesh.triangles.empty())
    throw InputError(source + " has no faces, and its lines and points cover no area in plan.");
  progress.note(fmt::format("{} has no faces, so its {} lines and points are joined by triangles.", source,
                            lines.size()));
  return {std::move(mesh.vertices), std::move(mesh.triangles)};
}

}  // namespace isolith
