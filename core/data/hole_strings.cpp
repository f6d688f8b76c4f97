#include "data/hole_strings.h"

#include <array>
#include <numeric>

#include "base/parallel.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

constexpr std::size_t neighbours_in_line = 4;
using LineNeighbours = std::array<std::uint32_t, neighbours_in_line>;

/// Sets of points, each known by its first.
class JoinedPoints {
 public:
  explicit JoinedPoints(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }
  std::size_t first(std::size_t i) {
    while (parents_[i] != i) i = parents_[i] = parents_[parents_[i]];
    return i;
  }
  void join(std::size_t a, std::size_t b) {
    a = first(a);
    b = first(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<std::size_t> parents_;
};

/// A point's nearest neighbours, if they are all within about 15 degrees of one line through it.
std::optional<LineNeighbours> line_through(const PointIndex& index, const Point& point) {
  const auto hits = index.nearest(point, neighbours_in_line + 1);
  if (hits.size() <= neighbours_in_line) return std::nullopt;
  const Point along = index.points()[hits.back().index] - point;
  LineNeighbours line{};
  for (std::size_t j = 0; j < line.size(); ++j) {
    line[j] = hits[j + 1].index;
    const Point step = index.points()[line[j]] - point;
    if (std::abs(dot(step, along)) < 0.965 * norm(step) * norm(along)) return std::nullopt;
  }
  return line;
}

void join_along_lines(const std::vector<Point>& points, JoinedPoints& strings) {
  const PointIndex index(points);
  std::vector<std::optional<LineNeighbours>> lines(points.size());
  parallel_for(points.size(), 1024, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) lines[i] = line_through(index, points[i]);
  });
  std::vector<double> steps;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (const auto& line = lines[i]) {
      steps.push_back(norm(points[line->front()] - points[i]));
      for (const std::size_t j : *line) strings.join(i, j);
    }
  }
  if (2 * steps.size() <= points.size()) return;
  // Among strings, the other points lie where holes meet, or in holes too short to show a line.
  std::ranges::sort(steps);
  const double usual_step = steps[steps.size() / 2];
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (lines[i]) continue;
    for (const auto& hit : index.nearest(points[i], 3)) {
      if (std::sqrt(hit.squared_distance) < 1.5 * usual_step) strings.join(i, hit.index);
    }
  }
}

void join_plumb_lines(const std::vector<Point>& points, JoinedPoints& strings) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto plan = [&](std::size_t i) { return std::pair(points[i].x, points[i].y); };
  std::ranges::sort(order, {}, plan);
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (plan(order[i]) == plan(order[i - 1])) strings.join(order[i], order[i - 1]);
  }
}

}  // namespace

std::vector<int> holes_or_strings(const Samples& samples) {
  std::vector<int> holes = samples.holes;
  holes.resize(samples.size(), -1);
  std::vector<std::size_t> rows;
  std::vector<Point> points;
  for (std::size_t i = 0; i < holes.size(); ++i) {
    if (holes[i] >= 0) continue;
    rows.push_back(i);
    points.push_back(relative(samples.points[i], samples.points.front()));
  }
  if (rows.empty()) return holes;
  JoinedPoints strings(points.size());
  join_along_lines(points, strings);
  join_plumb_lines(points, strings);
  int next = std::ranges::max(holes) + 1;
  for (std::size_t i = 0; i < rows.size(); ++i)
    holes[rows[i]] = strings.first(i) == i ? next++ : holes[rows[strings.first(i)]];
  return holes;
}

}  // namespace isolith
