#include "scene/fences.h"

namespace isolith::ui {
namespace {

/// How far each hole's middle is ahead of the section, in rising order.
std::vector<double> hole_offsets(const Scene& scene, const Point& centre, const Point& ahead) {
  std::vector<double> offsets;
  for (const auto& shown : scene.layers()) {
    for (const HoleRows& hole : shown->object().holes)
      offsets.push_back(dot(shown->object().places[(hole.first + hole.end) / 2] - centre, ahead));
  }
  std::ranges::sort(offsets);
  return offsets;
}

}  // namespace

bool step_to_fence(const Scene& scene, int way) {
  Viewpoint& viewpoint = scene.viewpoint();
  const Point centre = viewpoint.plane().centre, step = viewpoint.step(viewpoint.axis()),
              ahead = unit_vector(step);
  const std::vector<double> offsets = hole_offsets(scene, centre, ahead);
  std::optional<double> nearest;
  for (auto first = offsets.begin(); first != offsets.end();) {
    const auto end = std::upper_bound(first, offsets.end(), *first + viewpoint.corridor());
    const double fence = first[(end - first) / 2];
    if (way * fence > 0.51 * norm(step) && (!nearest || way * fence < way * *nearest)) nearest = fence;
    first = end;
  }
  if (nearest) viewpoint.pass_through(centre + ahead * *nearest);
  return nearest.has_value();
}

}  // namespace isolith::ui
