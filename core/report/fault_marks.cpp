#include "geometry/mesh_section.h"
#include "report/lettering.h"
#include "report/scene_marks.h"

namespace isolith {
namespace {

constexpr TextStyle fault_lettering{.size = 13, .align = Align::middle, .room = 140};

/// Puts a name on the highest part of its line at which it is in the map and clear of the others.
void label_fault(Canvas& canvas, const Rect& map, const std::string& name, std::vector<CanvasPoint> line,
                 std::vector<Rect>& taken) {
  const int half =
      static_cast<int>(std::min(text_width(name, fault_lettering.size), fault_lettering.room) / 2) + 4;
  std::ranges::sort(line, {}, [](const CanvasPoint& p) { return std::pair(std::rint(p.y), p.x); });
  for (const CanvasPoint& at : line) {
    const int x = static_cast<int>(at.x), y = static_cast<int>(at.y);
    const Rect box{x - half, y - 9, x + half, y + 9}, room = box.grown(3);
    const auto overlaps = [&](const Rect& r) {
      return r.left < room.right && room.left < r.right && r.top < room.bottom && room.top < r.bottom;
    };
    if (room.left < map.left || room.right > map.right || room.top < map.top || room.bottom > map.bottom ||
        std::ranges::any_of(taken, overlaps))
      continue;
    canvas.fill(box, colours::paper);
    canvas.outline(box, colours::ink);
    draw_text(canvas, {1.0 * x, 1.0 * y}, name, fault_lettering);
    return taken.push_back(box);
  }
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
    label_fault(canvas, view.map, faults[k].name, lines[k], taken);
}

}  // namespace isolith
