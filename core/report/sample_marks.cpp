#include "report/lettering.h"
#include "report/scene_marks.h"

namespace isolith {
namespace {

/// A length of core on the canvas, or a dot where its ends are one.
struct TracePiece {
  CanvasPoint from;
  CanvasPoint to;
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
  pieces.push_back({view.pixel(from + (to - from) * first), view.pixel(from + (to - from) * last), colour});
}

std::vector<TracePiece> trace_of(std::span<const SampleDepth> hole, const View& view,
                                 std::span<const Point> places, const Samples& samples,
                                 const Colouring& colour_of) {
  std::vector<TracePiece> pieces;
  for (std::size_t k = 0; k < hole.size(); ++k) {
    const std::size_t i = hole[k].sample;
    const Point& middle = places[i];
    const auto [up, down] = core_reach(hole, k, places, samples);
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
  const auto apart = [](CanvasPoint a, CanvasPoint b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); };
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

/// Widths added to a mark for its dark outline, and for the pale one that parts that from dark blocks.
constexpr double ink_rim = 2.2, halo_rim = 3.8;
constexpr Colour halo = Colour::hex(0xf4f4f4);

/// Round ends fill the bends, and square ends then keep the contacts where they were logged.
void draw_trace(Canvas& canvas, std::span<const TracePiece> pieces, double width) {
  for (const auto& piece : pieces) canvas.line(piece.from, piece.to, width + ink_rim, colours::ink);
  for (const auto& piece : pieces) canvas.line(piece.from, piece.to, width, piece.colour);
  for (std::size_t k = 0; k + 1 < pieces.size(); ++k) {
    canvas.strip(pieces[k].from, pieces[k].to, width, pieces[k].colour);
  }
}

/// A hole seen end on has room for one colour: that of the sample nearest the plane.
std::optional<std::size_t> end_on_sample(std::span<const TracePiece> pieces,
                                         std::span<const SampleDepth> hole, const View& view,
                                         std::span<const Point> places) {
  const CanvasPoint first = pieces.front().from, last = pieces.back().to;
  if (std::hypot(last.x - first.x, last.y - first.y) > 7) return std::nullopt;
  const double level = view.box.centre()[view.normal];
  const auto off_plane = [&](const SampleDepth& s) {
    return std::abs(places[s.sample][view.normal] - level);
  };
  const std::size_t nearest = std::ranges::min(hole, {}, off_plane).sample;
  const CanvasPoint at = view.pixel(places[nearest]);
  return std::hypot(at.x - first.x, at.y - first.y) <= 7 ? std::optional(nearest) : std::nullopt;
}

struct HoleTrace {
  std::string_view name;
  std::vector<TracePiece> pieces;
};

/// Whether a rectangle is clear of a piece's bounding box, with a margin.
bool clear_of(const Rect& r, const TracePiece& p, double margin) {
  return std::max(p.from.x, p.to.x) + margin < r.left || std::min(p.from.x, p.to.x) - margin > r.right ||
         std::max(p.from.y, p.to.y) + margin < r.top || std::min(p.from.y, p.to.y) - margin > r.bottom;
}

/// Names each hole under or beside the end of its trace, where that hides no trace and no other name.
void name_holes(Canvas& canvas, const Rect& map, std::span<const HoleTrace> traces) {
  constexpr double size = 10, room = 80;
  std::vector<TracePiece> taken;
  for (const auto& trace : traces) taken.insert(taken.end(), trace.pieces.begin(), trace.pieces.end());
  for (const auto& trace : traces) {
    if (trace.name.empty()) continue;
    const CanvasPoint end = trace.pieces.back().to;
    const int width = static_cast<int>(std::min(room, text_width(trace.name, size))) + 6, height = 13;
    for (const CanvasPoint corner :
         {CanvasPoint{end.x - width / 2.0, end.y + 6}, CanvasPoint{end.x + 7, end.y - 4},
          CanvasPoint{end.x - 7 - width, end.y - 4}}) {
      if (!(corner.x >= map.left && corner.x + width <= map.right && corner.y >= map.top &&
            corner.y + height <= map.bottom))
        continue;
      const int left = static_cast<int>(corner.x), top = static_cast<int>(corner.y);
      const Rect plate{left, top, left + width, top + height};
      if (!std::ranges::all_of(taken, [&](const TracePiece& p) { return clear_of(plate, p, 3); })) continue;
      taken.push_back({corner, {corner.x + width, corner.y + height}, {}});
      canvas.fill(plate, colours::paper, 0.75);
      draw_text(canvas, {left + 3.0, top + height / 2.0}, trace.name, {.size = size, .room = room});
      break;
    }
  }
}

}  // namespace

void draw_samples(Canvas& canvas, const View& view, const Scene& scene, const Samples& samples,
                  const Colouring& colour_of) {
  std::vector<Point> places = scene.samples;
  if (view.turn != 0) {
    for (Point& p : places) p = view.turned(p);
  }
  std::vector<bool> traced(places.size());
  std::vector<HoleTrace> traces;
  std::vector<std::size_t> dots;
  for (const auto& hole : scene.holes) {
    if (hole.size() < 2) continue;
    for (const auto& each : hole) traced[each.sample] = true;
    auto pieces = joined_pieces(trace_of(hole, view, places, samples, colour_of));
    if (pieces.empty()) continue;
    if (const auto sample = end_on_sample(pieces, hole, view, places)) {
      dots.push_back(*sample);
    } else {
      const auto index = static_cast<std::size_t>(samples.holes[hole[0].sample]);
      traces.push_back({index < samples.hole_names.size() ? samples.hole_names[index] : std::string_view(),
                        std::move(pieces)});
    }
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!traced[i] && view.in_corridor(places[i])) dots.push_back(i);
  }

  const double width = traces.size() > 40 ? 2.8 : 4.4;
  const double radius = std::clamp(view.dot_radius(dots.size(), 0.024), 1.5, 0.8 * width);
  if (view.normal != 2 && traces.size() <= 30) name_holes(canvas, view.map, traces);
  for (const auto& trace : traces) {
    for (const auto& piece : trace.pieces) canvas.line(piece.from, piece.to, width + halo_rim, halo);
  }
  for (const std::size_t i : dots) canvas.disc(view.pixel(places[i]), radius + halo_rim / 2, halo);
  for (const auto& trace : traces) draw_trace(canvas, trace.pieces, width);
  // All outlines first, so that a close string of dots reads as a trace.
  for (const std::size_t i : dots) canvas.disc(view.pixel(places[i]), radius + ink_rim / 2, colours::ink);
  for (const std::size_t i : dots) canvas.disc(view.pixel(places[i]), radius, colour_of(i));
}

}  // namespace isolith
