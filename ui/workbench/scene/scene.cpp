#include "scene/scene.h"

#include <map>

namespace isolith::ui {
namespace {

/// Solids fill their box, so hosts and covers, which reach across it, are seen through to show the others.
QHash<QString, Qt::CheckState> first_states(const ObjectView& object) {
  const Point whole = object.bounds().size();
  QHash<QString, Qt::CheckState> states;
  for (const Solid& solid : *object.solids) {
    const Point size = bounding_box(solid.mesh.vertices).size();
    if (size.x * size.y > 0.7 * whole.x * whole.y)
      states[QString::fromStdString(solid.name)] = Qt::PartiallyChecked;
  }
  if (states.size() < std::ssize(*object.solids) || states.empty()) return states;
  const auto smallest = std::ranges::min_element(
      *object.solids, {}, [](const Solid& each) { return std::abs(volume(each.mesh)); });
  states.remove(QString::fromStdString(smallest->name));
  return states;
}

/// Holes often stand in fences, and the middle of a grid may lie between two.
void go_to_holes(Viewpoint& viewpoint, const std::vector<Scene::Shown>& layers) {
  const Grid& frame = viewpoint.frame();
  const int across = viewpoint.axis();
  const std::size_t slices = frame.counts[across];
  std::map<std::size_t, std::size_t> samples;
  for (const auto& shown : layers) {
    const Targets& places = shown->object().places;
    for (std::size_t i = 0; shown->object().kind == ObjectView::Kind::drillholes && i < places.size(); ++i) {
      const auto cell = frame.cell_of(places[i]);
      const std::size_t slice = cell ? frame.ijk(*cell)[across] : 0;
      if (3 * slice > slices && 3 * slice < 2 * slices) ++samples[slice];
    }
  }
  if (samples.empty()) return;
  viewpoint.move_section(across, static_cast<int>(std::ranges::max_element(samples, {}, [](const auto& each) {
                                                    return each.second;
                                                  })->first));
}

}  // namespace

Scene::Shown Scene::shown(const QString& object) const {
  const auto found =
      std::ranges::find_if(shown_, [&](const Shown& each) { return each->object().name == object; });
  return found == shown_.end() ? nullptr : *found;
}

Scene::Shown Scene::grid() const {
  const auto found = std::ranges::find_if(
      shown_, [](const Shown& each) { return each->object().places.grid().has_value(); });
  return found == shown_.end() ? nullptr : *found;
}

Layer Scene::layer_of(const QString& object) const {
  const ObjectView* view = project_->object(object);
  Layer layer = remembered_.value(object, Layer{object});
  if (view && !view->property(layer.property)) layer.property = view->rocks;
  if (view && view->solids && !view->holds_faults() && !remembered_.contains(object))
    layer.states = first_states(*view);
  return layer;
}

void Scene::set_project(const SharedProject& project) {
  project_ = project;
  std::erase_if(shown_, [&](const Shown& each) { return !project->object(each->object().name); });
  for (Shown& each : shown_) each = std::make_shared<ShownLayer>(project, layer_of(each->object().name));
  settle();
}

void Scene::show(const Layer& layer) {
  if (!project_->object(layer.object)) return;
  remembered_[layer.object] = layer;
  const auto made = std::make_shared<const ShownLayer>(project_, layer);
  const Shown before = made->object().places.grid() ? grid() : shown(layer.object);
  before ? *std::ranges::find(shown_, before) = made : shown_.emplace_back(made);
  settle();
}

void Scene::hide(const QString& object) {
  if (std::erase(shown_, shown(object)) > 0) settle();
}

void Scene::clear() {
  shown_.clear();
  remembered_.clear();
  settle();
}

void Scene::settle() {
  Box bounds;
  for (const Shown& each : shown_) {
    if (const Box own = each->object().bounds(); own.low.x <= own.high.x)
      bounds.add(own.low), bounds.add(own.high);
  }
  if (bounds.low.x <= bounds.high.x) {
    // Without blocks, sections cut the box in forty slices.
    Grid frame;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      frame.counts[axis] = bounds.size()[axis] > 0 ? 40 : 1;
      frame.cell[axis] = bounds.size()[axis] > 0 ? bounds.size()[axis] / 40 : 1;
      frame.origin[axis] = bounds.low[axis] + bounds.size()[axis] / 80;
    }
    if (grid()) frame = grid()->object().places.grid().value_or(frame);
    const bool moved = frame != viewpoint_.frame();
    viewpoint_.set_frame(frame, bounds);
    if (moved) go_to_holes(viewpoint_, shown_);
  }
  Q_EMIT changed();
}

std::optional<Pick> Scene::block_at(const Point& place) const {
  const Shown blocks = grid();
  const auto node = blocks ? blocks->object().places.target_holding(place) : std::nullopt;
  if (!node || blocks->colour(*node) == 0) return std::nullopt;
  return Pick{blocks->object().name, node};
}

}  // namespace isolith::ui
