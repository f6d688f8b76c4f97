#include "report/scene.h"

#include "base/text.h"

namespace isolith {
namespace {

Point to_millionths(const Point& p) {
  return Point{std::rint(p.x * 1e6), std::rint(p.y * 1e6), std::rint(p.z * 1e6)} * 1e-6;
}

std::vector<Point> measured_from(const Point& origin, std::size_t count, const auto& places) {
  std::vector<Point> out(count);
  for (std::size_t i = 0; i < count; ++i) out[i] = to_millionths(places[i] - origin);
  return out;
}

/// The box that holds the targets, along the view's axes.
Box extent_in(const View& view, const Targets& targets, const Scene& scene) {
  if (const auto& grid = targets.grid()) {
    Box box;
    for (unsigned corner = 0; corner < 8; ++corner) {
      const auto face = [&](unsigned axis) {
        return static_cast<double>((corner >> axis & 1U) * grid->counts[axis]) - 0.5;
      };
      box.add(view.turned(grid->offset({face(0), face(1), face(2)})));
    }
    return box;
  }
  const Box box = bounding_box(scene.loose_targets);
  const double longest = box.size()[box.longest_axis()];
  const double level = longest > 0 ? longest / 50 : 1;
  const Point margin{level, level, box.size().z > 0 ? box.size().z / 25 : level};
  return {box.low - margin, box.high + margin};
}

/// The places that the views should pass through: the samples in the model, or else some targets.
std::vector<Point> places_to_show(const Targets& targets, const Scene& scene) {
  std::vector<Point> places;
  if (const auto& world = targets.grid()) {
    Grid grid = *world;
    grid.origin = {};
    for (const Point& p : scene.samples) {
      if (const auto cell = grid.cell_of(p); cell && targets.target_of_cell(*cell)) places.push_back(p);
    }
    if (!places.empty()) return places;
    if (targets.size() == grid.size())
      return {grid.centre(grid.index(grid.counts[0] / 2, grid.counts[1] / 2, grid.counts[2] / 2))};
    const std::size_t count = std::min<std::size_t>(targets.size(), 4093);
    for (std::size_t k = 0; k < count; ++k)
      places.push_back(grid.centre(targets.cell(k * targets.size() / count)));
    return places;
  }
  return scene.samples.empty() ? scene.loose_targets : scene.samples;
}

/// Of the levels, the one with most of the sorted places within `reach`. Among near equals, as all levels are
/// along vertical holes, it is the one nearest the places' median.
double densest_level(const std::vector<double>& levels, std::span<const double> places, double reach,
                     double size) {
  const double median = places[places.size() / 2];
  return std::ranges::max(levels, {}, [&](double level) {
    const auto within = [&](double distance) {
      return std::ranges::upper_bound(places, level + distance) -
             std::ranges::lower_bound(places, level - distance);
    };
    const auto count = static_cast<double>(within(reach) + within(reach / 2) + 1);
    return count / (1 + std::abs(level - median) / size);
  });
}

/// Sets the corridor, centred on a row of blocks or on a loose target.
void place_plane(View& view, const Targets& targets, const Scene& scene, std::span<const Point> places) {
  const std::size_t axis = view.normal;
  const double size = view.box.size()[axis];
  std::vector<double> levels;
  double thickness = 0;
  if (const auto& grid = targets.grid()) {
    const bool crosswise = axis != 2 && std::lround((grid->rotation - view.turn) / 90) % 2 != 0;
    const std::size_t own = crosswise ? 1 - axis : axis;
    thickness = grid->cell[own];
    for (std::size_t k = 0; k < grid->counts[own]; ++k) {
      levels.push_back(view.box.low[axis] + (static_cast<double>(k) + 0.5) * thickness);
    }
  }
  const std::size_t loose = scene.loose_targets.size(), tried = std::min<std::size_t>(loose, 2039);
  for (std::size_t k = 0; k < tried; ++k) levels.push_back(scene.loose_targets[k * loose / tried][axis]);
  std::vector<double> offsets(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) offsets[i] = view.turned(places[i])[axis];
  std::ranges::sort(offsets);
  // The corridor suits the drilled part, or a close cluster in a large model would be hidden under its holes.
  const double drilled = offsets[offsets.size() * 19 / 20] - offsets[offsets.size() / 20];
  const double width = std::max(thickness, round_step(std::clamp(drilled / 30, size / 200, size / 40)));
  const double level = densest_level(levels, offsets, width / 2, size);
  view.box.low[axis] = level - width / 2;
  view.box.high[axis] = level + width / 2;
}

/// Sizes the map, and widens a box that would be a sliver.
void fit_map(View& view) {
  constexpr double max_width = 900, max_height = 660, min_side = 140;
  const double width = view.box.size()[view.across()],
               height = view.box.size()[view.up()] * view.exaggeration;
  const double pixels = std::min(max_width / width, max_height / height);
  const auto side = [&](std::size_t axis, double per_unit) {
    const double size = view.box.size()[axis], count = std::max(min_side, std::round(size * per_unit));
    if (size * per_unit < min_side) {
      view.box.low[axis] -= (count / per_unit - size) / 2;
      view.box.high[axis] += (count / per_unit - size) / 2;
    }
    return static_cast<int>(count);
  };
  view.map = {0, 0, side(view.across(), pixels), side(view.up(), pixels * view.exaggeration)};
}

}  // namespace

std::array<Point, 2> core_reach(std::span<const SampleDepth> hole, std::size_t k,
                                std::span<const Point> places, const Samples& samples) {
  const std::size_t i = hole[k].sample;
  const auto towards = [&](std::size_t neighbour) {
    const Point h = places[hole[neighbour].sample] - places[i];
    const double distance = norm(h);
    return samples.lengths.empty() || distance == 0 ? h * 0.5 : h * (samples.lengths[i] / 2 / distance);
  };
  const Point up = k > 0 ? towards(k - 1) : towards(1) * -1;
  return {up, k + 1 < hole.size() ? towards(k + 1) : up * -1};
}

Scene lay_out_scene(const Targets& targets, const Samples& samples) {
  if (targets.size() == 0) return {};
  const auto& grid = targets.grid();
  const Point origin = grid ? grid->origin : targets[0];
  Scene scene{origin,
              measured_from(origin, grid ? 0 : targets.size(), targets),
              measured_from(origin, samples.size(), samples.points),
              samples_down_holes(samples, samples.holes),
              {}};
  const double turn = grid ? std::remainder(grid->rotation, 90) : 0;
  const bool flat = grid ? grid->counts[2] == 1 : bounding_box(scene.loose_targets).size().z == 0;
  const auto places = places_to_show(targets, scene);
  for (const std::size_t normal : {2, 1, 0}) {
    if (flat && normal != 2) break;
    View view{normal, normal == 2 ? 0 : turn};
    view.box = extent_in(view, targets, scene);
    const Point size = view.box.size();
    if (const double slenderness = std::max(size.x, size.y) / size.z; normal != 2 && slenderness > 7) {
      view.exaggeration = round_step(slenderness / 5);
    }
    place_plane(view, targets, scene, places);
    fit_map(view);
    scene.views.push_back(view);
  }
  // Samples without heights are on the plan, at whatever level its one layer of blocks was put.
  if (flat && !scene.samples.empty() && bounding_box(scene.samples).size().z == 0) {
    for (Point& p : scene.samples) p.z = 0;
    scene.holes.clear();
  }
  return scene;
}

}  // namespace isolith
