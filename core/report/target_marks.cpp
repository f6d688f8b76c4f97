#include "report/scene_marks.h"

namespace isolith {
namespace {

/// The blocks under a view's pixels.
class BlockRaster {
 public:
  BlockRaster(const View& view, Grid grid) : counts_(grid.counts) {
    grid.origin = {};
    const auto blocks = [&](const Point& p) { return grid.position(view.unturned(p)); };
    Point corner = view.box.centre(), right, down;
    corner[view.across()] = view.box.low[view.across()];
    corner[view.up()] = view.box.high[view.up()];
    right[view.across()] = view.box.size()[view.across()] / view.map.width();
    down[view.up()] = -view.box.size()[view.up()] / view.map.height();
    first_ = blocks(corner + (right + down) * 0.5) + Point{0.5, 0.5, 0.5};
    right_ = blocks(right);
    down_ = blocks(down);
  }

  /// The block at a pixel, if any, and for how many pixels to the right it lasts.
  [[nodiscard]] std::pair<std::optional<std::size_t>, int> run_at(int x, int y) const {
    const Point p = first_ + right_ * x + down_ * y;
    std::array<std::size_t, 3> at{};
    bool inside = true;
    double pixels = 1e4;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double whole = std::floor(p[axis]), step = right_[axis];
      inside = inside && whole >= 0 && whole < static_cast<double>(counts_[axis]);
      if (inside) at[axis] = static_cast<std::size_t>(whole);
      if (std::abs(step) > 1e-12) pixels = std::min(pixels, (whole + (step > 0 ? 1 : 0) - p[axis]) / step);
    }
    const int run = std::max(1, static_cast<int>(std::ceil(pixels)));
    if (!inside) return {std::nullopt, run};
    return {at[0] + counts_[0] * (at[1] + counts_[1] * at[2]), run};
  }

  /// Whether a row of pixels is known to show the same blocks as the one above.
  [[nodiscard]] bool repeats(int y) const {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (std::abs(down_[axis]) <= 1e-12) continue;
      const auto block = [&](int row) { return std::floor(first_[axis] + down_[axis] * row); };
      if (std::abs(right_[axis]) > 1e-12 || block(y) != block(y - 1)) return false;
    }
    return true;
  }

 private:
  std::array<std::size_t, 3> counts_;
  Point first_, right_, down_;  // in blocks from the grid's corner
};

}  // namespace

void draw_targets(Canvas& canvas, const View& view, const Scene& scene, const Targets& targets,
                  const Colouring& colour_of) {
  const Rect& map = view.map;
  if (const auto& grid = targets.grid()) {
    const BlockRaster raster(view, *grid);
    for (int y = 0, below = 1; y < map.height(); y = below++) {
      while (below < map.height() && raster.repeats(below)) ++below;
      for (int x = 0; x < map.width();) {
        const auto [cell, run] = raster.run_at(x, y);
        if (const auto target = cell ? targets.target_of_cell(*cell) : std::nullopt) {
          canvas.fill({map.left + x, map.top + y, map.left + x + run, map.top + below}, colour_of(*target));
        }
        x += run;
      }
    }
    return;
  }
  const auto& places = scene.loose_targets;
  std::vector<std::size_t> shown;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (view.in_corridor(places[i])) shown.push_back(i);
  }
  // Those nearest the plane go on top.
  const double level = view.box.centre()[view.normal];
  std::ranges::stable_sort(shown, {},
                           [&](std::size_t i) { return -std::abs(places[i][view.normal] - level); });
  const double radius = std::clamp(view.dot_radius(shown.size(), 0.8), 1.5, 7.0);
  for (const std::size_t i : shown) canvas.disc(view.pixel(places[i]), radius, colour_of(i));
}

}  // namespace isolith
