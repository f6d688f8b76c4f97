#include "geometry/grid.h"

#include <vector>

#include "base/error.h"
#include "base/text.h"
#include "geometry/anisotropy.h"

namespace isolith {
namespace {

/// However thin a deposit is, it gets about so many levels of blocks.
constexpr double minimum_levels = 30;

std::array<std::size_t, 3> checked_counts(const Point& counts) {
  if (!(counts.x * counts.y * counts.z <= Grid::max_cells)) {
    throw InputError(fmt::format("{} x {} x {} blocks is over the limit of {}; use larger blocks.", counts.x,
                                 counts.y, counts.z, Grid::max_cells));
  }
  return {static_cast<std::size_t>(counts.x), static_cast<std::size_t>(counts.y),
          static_cast<std::size_t>(counts.z)};
}

Point turn_clockwise(const Point& p, double degrees) {
  if (degrees == 0) return p;
  const double s = std::sin(radians(degrees)), c = std::cos(radians(degrees));
  return {p.x * c + p.y * s, p.y * c - p.x * s, p.z};
}

/// The nearest of 1, 1.5, 2, 2.5, 3, 4, 5 and 8 times a power of ten.
double round_size(double size) {
  const double decade = std::pow(10, std::floor(std::log10(size)));
  const auto miss = [&](double step) { return std::abs(std::log(step * decade / size)); };
  return round_to_digits(
      decade * std::ranges::min(std::array{1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 8.0, 10.0}, {}, miss), 2);
}

}  // namespace

Grid Grid::parse(std::string_view text) {
  const auto n = to_numbers(text);
  if (n.size() != 9 && n.size() != 10) {
    throw InputError(fmt::format(
        "takes NX,NY,NZ,X0,Y0,Z0,DX,DY,DZ and an optional rotation, but has {} numbers.", n.size()));
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (n[axis] < 1 || n[axis] != std::floor(n[axis])) {
      throw InputError(fmt::format("a number of blocks must be a whole number from 1, not {}.", n[axis]));
    }
    if (n[6 + axis] <= 0)
      throw InputError(fmt::format("a block's size must be above 0, not {}.", n[6 + axis]));
  }
  return {
      checked_counts({n[0], n[1], n[2]}), {n[3], n[4], n[5]}, {n[6], n[7], n[8]}, n.size() == 10 ? n[9] : 0};
}

std::string Grid::text() const {
  std::vector<double> n{origin.x, origin.y, origin.z, cell.x, cell.y, cell.z};
  if (rotation != 0) n.push_back(rotation);
  return fmt::format("{},{},{},{}", counts[0], counts[1], counts[2], numbers_text(n));
}

Point Grid::offset(const Point& blocks) const {
  return turn_clockwise({blocks.x * cell.x, blocks.y * cell.y, blocks.z * cell.z}, rotation);
}

Point Grid::centre(std::size_t index) const {
  const auto [i, j, k] = ijk(index);
  return origin + offset({static_cast<double>(i), static_cast<double>(j), static_cast<double>(k)});
}

Point Grid::position(const Point& place) const {
  const Point h = turn_clockwise(place - origin, -rotation);
  return {h.x / cell.x, h.y / cell.y, h.z / cell.z};
}

std::optional<std::size_t> Grid::cell_of(const Point& place) const {
  // A place on a face must fall the same way wherever the origin is, whatever the rounding.
  constexpr double slack = 1e-7;
  const Point p = position(place);
  std::array<std::size_t, 3> at{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double along = p[axis] + 0.5 + slack;
    if (!(along >= 0 && along <= counts[axis] + 2 * slack)) return std::nullopt;
    at[axis] = std::min(static_cast<std::size_t>(along), counts[axis] - 1);
  }
  return index(at[0], at[1], at[2]);
}

Grid grid_over(const Box& box, const Point& cell) {
  Point counts{1, 1, 1};
  Point origin = box.low;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (box.size()[axis] == 0) continue;
    const double first = std::floor(box.low[axis] / cell[axis] + 1e-7);
    counts[axis] = std::max(1.0, std::ceil(box.high[axis] / cell[axis] - 1e-7) - first);
    origin[axis] = round_to_digits((first + 0.5) * cell[axis], 14);
  }
  return {checked_counts(counts), origin, cell};
}

Point choose_cell(const Box& box, double blocks) {
  const Point size = box.size();
  const auto count = [&](double edge) {
    const double levels = size.z == 0 ? 1 : std::max(minimum_levels, size.z / edge);
    return std::max(1.0, size.x / edge) * std::max(1.0, size.y / edge) * levels;
  };
  const double longest = size[box.longest_axis()];
  if (longest == 0) return {1, 1, 1};
  double edge = longest;
  while (count(edge) < blocks && edge > longest / 1000) edge *= 0.98;
  edge = round_size(edge);
  const double height = size.z == 0 ? 1 : std::min(edge, round_size(size.z / minimum_levels));
  return {size.x == 0 ? 1 : edge, size.y == 0 ? 1 : edge, height};
}

}  // namespace isolith
