#include "geometry/block_centres.h"

#include <numbers>
#include <numeric>
#include <vector>

#include "base/text.h"

namespace isolith {
namespace {

/// The mean of the steps in plan, from one place to the next, that are like the one of median length.
Point usual_step(std::span<const Point> places) {
  std::vector<Point> steps;
  for (std::size_t i = 1; i < places.size(); ++i) {
    const Point step{places[i].x - places[i - 1].x, places[i].y - places[i - 1].y, 0};
    if (step != Point{}) steps.push_back(step);
  }
  if (steps.empty()) return {};
  const auto middle = steps.begin() + (std::ssize(steps) - 1) / 2;
  std::ranges::nth_element(steps, middle, {}, squared_norm);
  const Point median = *middle;
  std::erase_if(steps, [&](const Point& step) { return norm(step - median) > norm(median) / 100; });
  return std::accumulate(steps.begin(), steps.end(), Point{}) * (1.0 / steps.size());
}

/// Gives coordinates that differ only by rounding their mean.
void gather_rows(std::vector<Point>& places, std::size_t axis, double tolerance) {
  std::ranges::sort(places, {}, [&](const Point& p) { return p[axis]; });
  for (std::size_t first = 0, end = 0; first < places.size(); first = end) {
    double sum = 0;
    for (; end < places.size() && places[end][axis] - places[first][axis] <= tolerance; ++end)
      sum += places[end][axis];
    for (std::size_t i = first; i < end; ++i) places[i][axis] = sum / static_cast<double>(end - first);
  }
}

}  // namespace

std::optional<Grid> grid_of_centres(std::span<const Point> places) {
  const Box box = bounding_box(places);
  Grid grid{.origin = box.low};
  double cells = 1;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double length = box.size()[axis];
    if (length == 0) continue;
    std::vector<double> along;
    for (const auto& place : places) along.push_back(place[axis]);
    std::ranges::sort(along);
    along.erase(std::unique(along.begin(), along.end()), along.end());
    double gap = length;
    for (std::size_t i = 1; i < along.size(); ++i) gap = std::min(gap, along[i] - along[i - 1]);
    // Counted gap by gap, so that rounded coordinates do not add up to a wrong number.
    double steps = 0;
    for (std::size_t i = 1; i < along.size(); ++i) steps += std::round((along[i] - along[i - 1]) / gap);
    cells *= steps + 1;
    if (!(cells <= std::min<double>(100.0 * places.size(), Grid::max_cells))) return std::nullopt;
    grid.counts[axis] = static_cast<std::size_t>(steps) + 1;
    grid.cell[axis] = round_to_digits(length / steps, 10);
    const auto off_centre = [&](double at) {
      return std::abs(std::remainder(at - box.low[axis], grid.cell[axis])) > grid.cell[axis] / 20;
    };
    if (std::ranges::any_of(along, off_centre)) return std::nullopt;
  }
  return grid;
}

std::optional<Grid> turned_grid_of_centres(std::span<const Point> places) {
  if (places.empty()) return std::nullopt;
  const Point step = usual_step(places);
  if (step.x == 0 || step.y == 0) return grid_of_centres(places);
  const double turn = std::atan2(-step.y, step.x) * 180 / std::numbers::pi;
  const Grid frame{.origin = places[0], .rotation = std::rint(turn * 1e5) / 1e5};
  std::vector<Point> unturned(places.size());
  std::ranges::transform(places, unturned.begin(), [&](const Point& p) { return frame.position(p); });
  for (const std::size_t axis : {0, 1}) gather_rows(unturned, axis, norm(step) / 50);
  auto grid = grid_of_centres(unturned);
  // Rows in no order take steps such as (3, 2), along which the centres also lie on a finer grid.
  const auto square = grid_of_centres(places);
  if (!grid || (square && square->size() < grid->size())) return square;
  const auto tidy = [](double size) { return round_to_digits(size, 7); };
  const Point shift = norm(grid->origin) < norm(step) / 1e4 ? Point{} : frame.offset(grid->origin);
  return Grid{grid->counts,
              frame.origin + shift,
              {tidy(grid->cell.x), tidy(grid->cell.y), grid->cell.z},
              frame.rotation};
}

std::optional<Grid> grid_in_order(std::span<const Point> places) {
  const auto grid = turned_grid_of_centres(places);
  if (!grid || grid->size() != places.size() || std::ranges::count(grid->counts, 1U) > 1) return std::nullopt;
  const double tolerance = std::min({1.0, grid->cell.x, grid->cell.y, grid->cell.z}) / 1000;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (norm(grid->centre(i) - places[i]) > tolerance) return std::nullopt;
  }
  return grid;
}

}  // namespace isolith
