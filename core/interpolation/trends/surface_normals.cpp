#include "interpolation/trends/surface_normals.h"

#include <Eigen/LU>

#include "base/parallel.h"
#include "geometry/orientation.h"
#include "geometry/point_index.h"
#include "geometry/spread.h"

namespace isolith {
namespace {

/// The field round a point is fitted to so many points, and to the nearest so many of their normals.
constexpr std::size_t fitted_points = 80, fitted_normals = 20;
/// A point's turn comes when one of so many of its nearest has a normal.
constexpr std::size_t leading_points = 24;

bool is_known(const Point& normal) { return normal != Point{}; }

/// Zero if the point must wait for its neighbours.
Point fitted_normal(const PointIndex& index, std::span<const Point> normals, std::size_t point) {
  const Point centre = index.points()[point];
  const auto hits = index.nearest(centre, fitted_points);
  if (std::ranges::none_of(std::span(hits).first(std::min(hits.size(), leading_points)),
                           [&](const PointIndex::Hit& hit) { return is_known(normals[hit.index]); }))
    return {};
  const double scale = 1 / std::sqrt(hits.back().squared_distance), step = 1e-2;
  std::vector<std::pair<Point, double>> known;
  std::vector<Point> used;
  for (const auto& hit : hits) {
    const Point place = (index.points()[hit.index] - centre) * scale, normal = normals[hit.index];
    known.emplace_back(place, 0);
    if (!is_known(normal) || used.size() == fitted_normals) continue;
    used.push_back(normal);
    known.emplace_back(place + normal * step, step);
    known.emplace_back(place - normal * step, -step);
  }
  const auto n = std::ssize(known);
  Eigen::MatrixXd system = Eigen::MatrixXd::Zero(n + 4, n + 4);
  Eigen::VectorXd values = Eigen::VectorXd::Zero(n + 4);
  for (Eigen::Index j = 0; j < n; ++j) {
    const Point place = known[j].first;
    for (Eigen::Index i = 0; i < n; ++i) {
      const double distance = norm(known[i].first - place);
      system(i, j) = i == j ? 1e-10 : distance * distance * distance;
    }
    for (int term = 0; term < 4; ++term)
      system(n + term, j) = system(j, n + term) = term < 3 ? place[term] : 1;
    values[j] = known[j].second;
  }
  // Points on one line leave a slope open, which is then 0.
  system.diagonal().tail(4).array() = -1e-12;
  const Eigen::VectorXd weights = system.partialPivLu().solve(values);
  Point gradient{weights[n], weights[n + 1], weights[n + 2]};
  for (Eigen::Index j = 0; j < n; ++j)
    gradient = gradient - known[j].first * (3 * weights[j] * norm(known[j].first));
  return std::isnormal(squared_norm(gradient)) ? unit_vector(gradient) : used.front();
}

/// Gives a normal to the waiting point that is farthest from their centre, where a closed body faces away
/// from it. A flat surface faces up.
void seed_normal(const PointIndex& index, std::span<const std::size_t> waiting, std::vector<Point>& normals) {
  const std::vector<Point>& points = index.points();
  Point centre;
  for (const std::size_t i : waiting)
    centre = centre + points[i] * (1.0 / static_cast<double>(waiting.size()));
  const std::size_t seed =
      std::ranges::max(waiting, {}, [&](std::size_t i) { return norm(points[i] - centre); });
  std::vector<Point> near;
  for (const auto& hit : index.nearest(points[seed], leading_points / 2)) near.push_back(points[hit.index]);
  const Point normal = spread_of(near).axes[2];
  normals[seed] = dot(normal, points[seed] - centre + Point{0, 0, 1e-6}) < 0 ? normal * -1 : normal;
}

}  // namespace

std::vector<Point> surface_normals(std::span<const Point> points, std::vector<Point> normals,
                                   Progress& progress) {
  const PointIndex index(Metric{}(points, points.front()));
  std::vector<std::size_t> waiting;
  for (std::size_t i = 0; i < normals.size(); ++i) {
    if (!is_known(normals[i])) waiting.push_back(i);
  }
  progress.start("Estimating normals", waiting.size());
  while (!waiting.empty()) {
    std::vector<Point> next = normals;
    parallel_for(waiting.size(), 32, [&](std::size_t begin, std::size_t end) {
      for (std::size_t w = begin; w < end; ++w) next[waiting[w]] = fitted_normal(index, normals, waiting[w]);
      progress.advance(0);
    });
    if (next == normals) seed_normal(index, waiting, next);
    normals = std::move(next);
    progress.advance(std::erase_if(waiting, [&](std::size_t i) { return is_known(normals[i]); }));
  }
  return normals;
}

}  // namespace isolith
