#include "scene/scene.h"

#include <map>

#include "fitted_model.h"
#include "formats/exchange/hole_points.h"

namespace isolith::ui {
namespace {

/// Solids fill their box, so hosts and covers, which reach across it, are seen through to show the others.
/// Seams reach across it too, but are thin and buried.
QHash<QString, Qt::CheckState> first_states(const ObjectView& object) {
  const Box whole = object.bounds();
  const Point size = whole.size();
  QHash<QString, Qt::CheckState> states;
  for (const Solid& solid : *object.solids) {
    const Box own = bounding_box(solid.mesh.vertices);
    const bool is_seam =
        std::abs(volume(solid.mesh)) < 0.04 * size.x * size.y * size.z && own.high.z < whole.high.z;
    if (own.size().x * own.size().y > 0.7 * size.x * size.y && !is_seam)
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
  if (across == Viewpoint::oblique) return;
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
  note_change(std::exchange(project_, project));
  find_bars();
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
  change_ = {};
  selection_ = {};
  had_blocks_ = false;
  viewpoint_.reset();
  settle();
}

void Scene::note_change(const SharedProject& before) {
  const ModelView *now = model(), *earlier = before->model(model_);
  if (!now || !earlier) return static_cast<void>(change_ = {});
  if (now->record.built != earlier->record.built) change_.before = before;
  if (now->fit && earlier->fit && now->fit->input_signature != earlier->fit->input_signature)
    change_.holes = holes_changed(*earlier->fit, *now->fit);
}

void Scene::find_bars() {
  const bool exists = project_->property(marks_.bar_object, marks_.bar_property) != nullptr;
  bars_ = exists ? std::make_shared<const ShownLayer>(project_, Layer{marks_.bar_object, marks_.bar_property})
                 : nullptr;
}

void Scene::change_marks(const std::function<void(Marks&)>& how) {
  how(marks_);
  find_bars();
  Q_EMIT marks_changed();
}

void Scene::select(Selection chosen) {
  selection_ = std::move(chosen);
  Q_EMIT marks_changed();
}

void Scene::select(const Pick& pick) {
  const ObjectView* object = project_->object(pick.object);
  if (!object || !pick.node) return;
  Selection chosen{selection_.hole, {}, object->places[*pick.node], selection_.intercepts};
  if (!object->holes.empty()) {
    const PropertyView& names = *object->property(hole_property);
    chosen.hole = names.text(names.values[*pick.node]);
    chosen.depth = object->property(depth_property)->values[*pick.node];
  }
  select(std::move(chosen));
}

void Scene::show_ellipsoid(const std::optional<Ellipsoid>& shown) {
  ellipsoid_ = shown;
  Q_EMIT marks_changed();
}

void Scene::settle() {
  if (follows_models_ && !project_->models.empty()) {
    const QString blocks = grid() ? grid()->object().name : QString();
    const QString chosen = project_->model(blocks) ? blocks : model() ? model_ : project_->models.back().name;
    if (std::exchange(model_, chosen) != chosen) change_ = {};
  }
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
    // The section stays where it is among other blocks of the same ground.
    const bool moved = frame != viewpoint_.frame() && !(std::exchange(had_blocks_, grid() != nullptr) &&
                                                        frame.cell_of(viewpoint_.plane().centre));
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
