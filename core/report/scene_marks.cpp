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

/// A length of core on the canvas, or a dot where its ends are one.
struct TracePiece {
  Spot from;
  Spot to;
  Colour colour;
};

/// Adds the part of a straight piece that lies in the corridor.
void add_piece(std::vector<TracePiece>& pieces, const View& view, const Point& from, const Point& to,
               Colour colour) {
  const double start = from[view.normal], rise = to[view.normal] - start;
  double first = 0, last = 1;
  if (rise != 0) {
    const double low = (view.box.low[view.normal] - start) / rise,
                 high = (view.box.high[view.normal] - start) / rise;
    first = std::max(first, std::min(low, high));
    last = std::min(last, std::max(low, high));
  }
  if (first >= last || (rise == 0 && !view.in_corridor(from))) return;
  pieces.push_back({view.spot(from + (to - from) * first), view.spot(from + (to - from) * last), colour});
}

/// Each sample reaches half its length towards its neighbours, so that unlogged core stays a gap.
/// Without lengths it reaches halfway to them.
std::vector<TracePiece> trace_of(std::span<const SampleDepth> hole, const View& view,
                                 std::span<const Point> places, const Samples& samples,
                                 const Colouring& colour_of) {
  std::vector<TracePiece> pieces;
  for (std::size_t k = 0; k < hole.size(); ++k) {
    const std::size_t i = hole[k].sample;
    const Point& middle = places[i];
    const auto reach_towards = [&](std::size_t neighbour) {
      const Point h = places[hole[neighbour].sample] - middle;
      const double distance = norm(h);
      return samples.lengths.empty() || distance == 0 ? h * 0.5 : h * (samples.lengths[i] / 2 / distance);
    };
    const Point up = k > 0 ? reach_towards(k - 1) : reach_towards(1) * -1;
    const Point down = k + 1 < hole.size() ? reach_towards(k + 1) : up * -1;
    const double reach = std::abs(up[view.normal]) + std::abs(down[view.normal]);
    if (middle[view.normal] + reach < view.box.low[view.normal] ||
        middle[view.normal] - reach > view.box.high[view.normal])
      continue;
    add_piece(pieces, view, middle + up, middle, colour_of(i));
    add_piece(pieces, view, middle, middle + down, colour_of(i));
  }
  return pieces;
}

/// Joins pieces of one colour that run on, up to a length at which a hole's bend does not show.
std::vector<TracePiece> joined_pieces(std::span<const TracePiece> pieces) {
  const auto apart = [](Spot a, Spot b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); };
  std::vector<TracePiece> out;
  for (const auto& piece : pieces) {
    if (!out.empty() && out.back().colour == piece.colour && apart(out.back().to, piece.from) < 0.3 &&
        apart(out.back().from, piece.to) < 24) {
      out.back().to = piece.to;
    } else {
      out.push_back(piece);
    }
  }
  return out;
}

/// Each piece starts round, and is cut square by the next, so that contacts stay where they were logged.
void draw_trace(Canvas& canvas, std::span<const TracePiece> pieces, double width) {
  for (const auto& piece : pieces) canvas.line(piece.from, piece.to, width + 2.2, colours::ink);
  for (const auto& piece : pieces) canvas.line(piece.from, piece.to, width, piece.colour);
  for (const auto& piece : pieces) canvas.strip(piece.from, piece.to, width, piece.colour);
}

/// The radius at which so many dots would cover about `share` of the map.
double dot_radius(const View& view, std::size_t dots, double share) {
  return std::sqrt(share * view.map.width() * view.map.height() / (3.14 * static_cast<double>(dots + 1)));
}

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
  const auto shown =
      std::ranges::count_if(scene.loose_targets, [&](const Point& p) { return view.in_corridor(p); });
  const double radius = std::clamp(dot_radius(view, shown, 0.8), 1.5, 7.0);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (view.in_corridor(scene.loose_targets[i]))
      canvas.disc(view.spot(scene.loose_targets[i]), radius, colour_of(i));
  }
}

void draw_samples(Canvas& canvas, const View& view, const Scene& scene, const Samples& samples,
                  const Colouring& colour_of) {
  std::vector<Point> places = scene.samples;
  if (view.turn != 0) {
    for (Point& p : places) p = view.turned(p);
  }
  std::vector<bool> traced(places.size());
  std::vector<std::vector<TracePiece>> traces;
  for (const auto& hole : scene.holes) {
    if (hole.size() < 2) continue;
    for (const auto& each : hole) traced[each.sample] = true;
    if (auto pieces = joined_pieces(trace_of(hole, view, places, samples, colour_of)); !pieces.empty())
      traces.push_back(std::move(pieces));
  }
  // A plan shows steep holes end on, where they need to be wider; a crowd needs them thinner.
  const double width =
      (view.normal == 2 ? 1.5 : 1) * (traces.size() > (view.normal == 2 ? 150U : 40U) ? 2.8 : 4.4);
  for (const auto& trace : traces) draw_trace(canvas, trace, width);

  std::vector<std::size_t> dots;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!traced[i] && view.in_corridor(places[i])) dots.push_back(i);
  }
  const double radius = std::clamp(dot_radius(view, dots.size(), 0.03), 1.5, 4.0);
  // All outlines first, so that a close string of dots reads as a trace.
  for (const std::size_t i : dots) canvas.disc(view.spot(places[i]), radius + 1.1, colours::ink);
  for (const std::size_t i : dots) canvas.disc(view.spot(places[i]), radius, colour_of(i));
}

}  // namespace isolith
