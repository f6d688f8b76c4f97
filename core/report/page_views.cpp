#include "report/page_views.h"

#include <nlohmann/json.hpp>

namespace isolith {

PageFrame::PageFrame(const Targets& targets, const Scene& scene) {
  if (const auto& grid = targets.grid()) {
    axes_.rotation = std::remainder(grid->rotation, 90);
    const bool crosswise = std::lround((grid->rotation - axes_.rotation) / 90) % 2 != 0;
    Point middle;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::size_t own = crosswise && axis != 2 ? 1 - axis : axis;
      counts_[axis] = grid->counts[own];
      size_[axis] = static_cast<double>(counts_[axis]) * grid->cell[own];
      middle[axis] = static_cast<double>(grid->counts[axis] - 1) / 2;
    }
    axes_.origin = grid->origin + grid->offset(middle);
  } else {
    const Box box = bounding_box(scene.loose_targets);
    axes_.origin = scene.origin + box.centre();
    const double longest = box.size()[box.longest_axis()], margin = longest > 0 ? longest / 25 : 2;
    size_ = box.size() + Point{margin, margin, margin};
  }
  const double longest = std::max({size_.x, size_.y, size_.z});
  for (std::size_t axis = 0; axis < 3; ++axis)
    reach_[axis] = size_[axis] / 2 + std::max(size_[axis] / 4, longest / 20);
}

bool PageFrame::reaches(const Point& local) const {
  return std::abs(local.x) <= reach_.x && std::abs(local.y) <= reach_.y && std::abs(local.z) <= reach_.z;
}

std::array<std::uint16_t, 3> PageFrame::quantised(const Point& local) const {
  const auto along = [&](std::size_t axis) {
    return static_cast<std::uint16_t>(
        std::rint(32767.5 * std::clamp(local[axis] / reach_[axis] + 1, 0.0, 2.0)));
  };
  return {along(0), along(1), along(2)};
}

nlohmann::ordered_json PageFrame::json(const Scene& scene) const {
  Point planes, corridors;
  double exaggeration = 1;
  for (const View& view : scene.views) {
    planes[view.normal] = local(scene.origin + view.unturned(view.box.centre()))[view.normal];
    corridors[view.normal] = view.box.size()[view.normal];
    exaggeration = std::max(exaggeration, view.exaggeration);
  }
  const auto triple = [](const Point& p) { return std::array{p.x, p.y, p.z}; };
  return {{"origin", triple(axes_.origin)}, {"turn", axes_.rotation},
          {"size", triple(size_)},          {"reach", triple(reach_)},
          {"planes", triple(planes)},       {"corridors", triple(corridors)},
          {"exaggeration", exaggeration},   {"flat", scene.views.size() == 1}};
}

std::vector<std::size_t> heaviest(std::span<const double> weights, std::size_t maximum) {
  std::vector<std::size_t> places;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] > 0) places.push_back(k);
  }
  std::ranges::stable_sort(places, std::greater(), [&](std::size_t k) { return weights[k]; });
  places.resize(std::min(places.size(), maximum));
  std::ranges::sort(places);
  return places;
}

}  // namespace isolith
