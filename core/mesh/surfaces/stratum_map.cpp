#include "mesh/surfaces/stratum_map.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "mesh/field_lattice.h"

namespace isolith {
namespace {

/// Where the line through a node of the map passes through the stratum.
struct Piercing {
  std::size_t node = 0;
  Point base, top;

  [[nodiscard]] Point at(double share) const { return base + (top - base) * share; }
};

/// Moves each place along a direction onto a wall, by secants. `wall` is a column of the heights. A place
/// becomes no-data where there is no such wall, as where a fault has pulled it apart.
std::vector<Point> moved_onto_wall(const Strata& strata, std::size_t wall, std::vector<Point> places,
                                   const Point& direction, double tolerance, const FaultNetwork* faults) {
  struct Approach {
    std::size_t place;
    double slope, height = 0, step = 0;
    FaultWalls block{};
  };
  const double plane_slope = dot(direction, strata.each[wall / 2].frame.pole());
  std::vector<Approach> open;
  open.reserve(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) open.push_back({i, plane_slope});
  constexpr int max_steps = 8;
  for (int step = 0; step < max_steps && !open.empty(); ++step) {
    std::vector<Point> asked(open.size());
    for (std::size_t i = 0; i < open.size(); ++i) asked[i] = places[open[i].place];
    const FieldTable heights = strata.heights(Targets(std::move(asked)));
    std::size_t row = 0;
    for (Approach each : std::exchange(open, {})) {
      const double height = heights(row++, wall);
      // The heights jump from one fault block to the next.
      const FaultWalls block = faults ? faults->walls_at(places[each.place]) : FaultWalls();
      const bool jumped = std::exchange(each.block, block) != block;
      if (const double slope = (height - each.height) / each.step;
          step > 0 && !jumped && slope / plane_slope > 0.1)
        each.slope = slope;
      each.height = height;
      each.step = std::isfinite(height) ? -height / each.slope : no_data;
      places[each.place] = places[each.place] + direction * each.step;
      if (std::abs(each.step) > tolerance) open.push_back(each);
    }
  }
  for (const Approach& each : open) {
    if (faults && faults->walls_at(places[each.place]) != each.block)
      places[each.place] = {no_data, no_data, no_data};
  }
  return places;
}

/// The other wall is sought from one that was found, so that both are in one fault block. If the fault cuts
/// it off, it is put where it would have been.
void complete_walls(const Strata& strata, std::size_t wall, std::span<const Point> from,
                    std::vector<Point>& places, const Point& direction, double tolerance,
                    const FaultNetwork& faults) {
  std::vector<std::size_t> rows;
  std::vector<Point> starts;
  for (std::size_t i = 0; i < from.size(); ++i) {
    if (!std::isnan(from[i].z) &&
        (std::isnan(places[i].z) || faults.walls_at(places[i]) != faults.walls_at(from[i])))
      rows.push_back(i), starts.push_back(from[i]);
  }
  if (rows.empty()) return;
  const FieldTable heights = strata.heights(Targets(starts));
  const auto found = moved_onto_wall(strata, wall, starts, direction, tolerance, &faults);
  const double slope = dot(direction, strata.each[wall / 2].frame.pole());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!std::isfinite(heights(i, wall))) continue;
    places[rows[i]] = std::isnan(found[i].z) ? starts[i] - direction * (heights(i, wall) / slope) : found[i];
  }
}

/// The lines' passages through the stratum, within the model's box.
std::vector<Piercing> piercings_of(const Strata& strata, std::size_t stratum, const StratumMap& map,
                                   const Grid& blocks, const FaultNetwork* faults) {
  const Point& direction = map.plane.pole();
  std::vector<Point> starts(map.nodes.size());
  for (std::size_t i = 0; i < starts.size(); ++i) starts[i] = map.plane.world(map.nodes.centre(i));
  const double tolerance = 1e-4 * map.nodes.cell.x;
  auto bases = moved_onto_wall(strata, 2 * stratum + 1, starts, direction, tolerance, faults);
  auto tops = moved_onto_wall(strata, 2 * stratum, starts, direction, tolerance, faults);
  if (faults) {
    complete_walls(strata, 2 * stratum, bases, tops, direction, tolerance, *faults);
    complete_walls(strata, 2 * stratum + 1, tops, bases, direction, tolerance, *faults);
  }
  const double sense = dot(direction, strata.each[stratum].frame.pole()) > 0 ? 1 : -1;

  std::vector<Piercing> piercings;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    double low = sense * dot(bases[i] - starts[i], direction),
           high = sense * dot(tops[i] - starts[i], direction);
    if (std::isnan(low)) continue;
    if (std::isnan(high)) high = Box::far;
    const Point from = blocks.position(starts[i]),
                pace = blocks.position(starts[i] + direction * sense) - from;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double first = (-0.5 - from[axis]) / pace[axis],
                   second = (blocks.counts[axis] - 0.5 - from[axis]) / pace[axis];
      low = std::max(low, std::min(first, second));
      high = std::min(high, std::max(first, second));
    }
    if (high > low)
      piercings.push_back({i, starts[i] + direction * (sense * low), starts[i] + direction * (sense * high)});
  }
  return piercings;
}

/// The cosine between each line and the stratum's own normal.
std::vector<double> obliquities(const Strata& strata, std::size_t stratum,
                                std::span<const Piercing> piercings, const StratumMap& map) {
  const double step = 0.01 * map.nodes.cell.x;
  std::vector<Point> places;
  for (const Piercing& each : piercings) {
    for (const Point& offset : {Point{}, Point{step, 0, 0}, Point{0, step, 0}, Point{0, 0, step}})
      places.push_back(each.base + offset);
  }
  const FieldTable heights = strata.heights(Targets(std::move(places)));
  const auto height = [&](std::size_t row) {
    const double top = heights(row, 2 * stratum), base = heights(row, 2 * stratum + 1);
    return std::isfinite(top) ? (top + base) / 2 : base;
  };
  std::vector<double> cosines(piercings.size());
  for (std::size_t i = 0; i < cosines.size(); ++i) {
    Point gradient;
    for (std::size_t axis = 0; axis < 3; ++axis) gradient[axis] = height(4 * i + axis + 1) - height(4 * i);
    cosines[i] = std::abs(dot(unit_vector(gradient), map.plane.pole()));
  }
  return cosines;
}

/// For each piercing, the share of it that has the rock, and the share of the way up at which that ends.
template <class HasRock>
std::vector<std::array<double, 2>> remaining_parts(std::span<const Piercing> piercings,
                                                   const HasRock& has_rock) {
  // The rock is sought near each wall and in the middle, and its end is found between any two that differ.
  constexpr std::array shares{0.002, 0.5, 0.998}, bounds{0.0, 0.5, 1.0};
  std::vector<Point> places;
  for (const Piercing& each : piercings) {
    for (const double share : shares) places.push_back(each.at(share));
  }
  const std::vector<bool> present = has_rock(places);

  struct Part {
    std::size_t piercing;
    double start, inside, outside;
  };
  std::vector<std::array<double, 2>> parts(piercings.size(), {0, 0});
  const auto add = [&](std::size_t piercing, double from, double to) {
    parts[piercing] = {parts[piercing][0] + std::abs(to - from), std::max({parts[piercing][1], from, to})};
  };
  std::vector<Part> open;
  for (std::size_t i = 0; i < piercings.size(); ++i) {
    for (const std::size_t half : {0, 1}) {
      const bool lower = present[3 * i + half], upper = present[3 * i + half + 1];
      if (lower && upper) add(i, bounds[half], bounds[half + 1]);
      const std::size_t in = half + upper, out = half + lower;
      if (lower != upper) open.push_back({i, bounds[in], shares[in], shares[out]});
    }
  }
  constexpr int halvings = 10;
  for (int halving = 0; halving < halvings && !open.empty(); ++halving) {
    places.clear();
    for (const Part& each : open)
      places.push_back(piercings[each.piercing].at((each.inside + each.outside) / 2));
    const std::vector<bool> found = has_rock(places);
    for (std::size_t i = 0; i < open.size(); ++i)
      (found[i] ? open[i].inside : open[i].outside) = (open[i].inside + open[i].outside) / 2;
  }
  for (const Part& each : open) add(each.piercing, each.start, (each.inside + each.outside) / 2);
  return parts;
}

StratumMap empty_map(const PlaneFrame& frame, std::span<const Point> extent) {
  constexpr double wanted_nodes = 15'000;
  StratumMap map;
  if (std::abs(frame.pole().z) < std::numbers::sqrt2 / 2)
    map.plane = PlaneFrame(rounded(bounding_box(extent).centre(), 1), frame.pole());
  Box box;
  for (const Point& place : extent) box.add(map.plane.local(place));
  box.low.z = box.high.z = box.centre().z;
  map.nodes = grid_over(box, choose_cell(box, wanted_nodes));
  map.true_thickness.assign(map.nodes.size(), no_data);
  map.tops.assign(map.nodes.size(), {no_data, no_data, no_data});
  return map;
}

}  // namespace

StratumMap map_stratum(const Strata& strata, std::size_t stratum, const FieldFunction& fields,
                       const ModelSpace& space, std::span<const Point> extent, Progress& progress,
                       const FaultNetwork* faults) {
  StratumMap map = empty_map(strata.each[stratum].frame, extent);
  const auto piercings = piercings_of(strata, stratum, map, space.grid(), faults);
  if (piercings.empty()) return map;
  const auto parts = remaining_parts(piercings, [&](const std::vector<Point>& places) {
    const FieldTable found = fields(Targets(places), progress);
    std::vector<bool> has_rock(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      has_rock[i] = nearest_rock_of(found.row(i)) == strata.each[stratum].rock &&
                    space.holds(space.grid().position(places[i]));
    }
    return has_rock;
  });
  const auto cosines = obliquities(strata, stratum, piercings, map);
  for (std::size_t i = 0; i < piercings.size(); ++i) {
    const Piercing& each = piercings[i];
    if (parts[i][0] == 0) continue;
    map.true_thickness[each.node] = parts[i][0] * norm(each.top - each.base) * cosines[i];
    map.tops[each.node] = each.at(parts[i][1]);
  }
  return map;
}

}  // namespace isolith
