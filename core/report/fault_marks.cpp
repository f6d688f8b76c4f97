#include <optional>
#include <tuple>

#include "geometry/mesh_section.h"
#include "report/lettering.h"
#include "report/scene_marks.h"

namespace isolith {
namespace {

constexpr TextStyle fault_lettering{.size = 13, .align = Align::middle, .room = 140};

bool rects_overlap(const Rect& a, const Rect& b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/// Puts a name on the highest part of its line at which it is in the map and clear of the other names, and if
/// possible of the other faults.
void label_fault(Canvas& canvas, const Rect& map, const std::string& name, std::size_t own,
                 std::span<const std::vector<CanvasPoint>> lines, std::vector<Rect>& taken) {
  const int half =
      static_cast<int>(std::min(text_width(name, fault_lettering.size), fault_lettering.room) / 2) + 4;
  const auto box_at = [&](const CanvasPoint& at) {
    const int x = static_cast<int>(at.x), y = static_cast<int>(at.y);
    return Rect{x - half, y - 9, x + half, y + 9};
  };
  std::optional<std::tuple<bool, double, double>> best;
  for (const CanvasPoint& at : lines[own]) {
    const Rect room = box_at(at).grown(3);
    if (room.left < map.left || room.right > map.right || room.top < map.top || room.bottom > map.bottom ||
        std::ranges::any_of(taken, [&](const Rect& other) { return rects_overlap(room, other); }))
      continue;
    const auto is_hidden = [&](const CanvasPoint& p) {
      return p.x > room.left && p.x < room.right && p.y > room.top && p.y < room.bottom;
    };
    bool hides = false;
    for (std::size_t k = 0; k < lines.size() && !hides; ++k)
      hides = k != own && std::ranges::any_of(lines[k], is_hidden);
    if (const std::tuple rank{hides, std::floor(at.y), std::floor(at.x)}; !best || rank < *best) best = rank;
  }
  if (!best) return;
  const CanvasPoint at{std::get<2>(*best), std::get<1>(*best)};
  const Rect& box = taken.emplace_back(box_at(at));
  canvas.fill(box, colours::paper);
  canvas.outline(box, colours::ink);
  draw_text(canvas, at, name, fault_lettering);
}

}  // namespace

void draw_faults(Canvas& canvas, const View& view, const Scene& scene, std::span<const Solid> faults) {
  Point normal;
  normal[view.normal] = 1;
  std::vector<std::vector<CanvasPoint>> lines(faults.size());
  for (std::size_t k = 0; k < faults.size(); ++k) {
    for (const auto& ends : mesh_section(faults[k].mesh, scene.origin + view.unturned(view.box.centre()),
                                         view.unturned(normal))) {
      for (const Point& end : ends) lines[k].push_back(view.pixel(view.turned(end - scene.origin)));
    }
  }
  for (const bool casing : {true, false}) {
    for (const auto& line : lines) {
      for (std::size_t i = 0; i < line.size(); i += 2)
        canvas.line(line[i], line[i + 1], casing ? 4.5 : 2.5, casing ? colours::paper : colours::ink);
    }
  }
  std::vector<Rect> taken;
  for (std::size_t k = 0; k < faults.size(); ++k)
    label_fault(canvas, view.map, faults[k].name, k, lines, taken);
}

}  // namespace isolith
