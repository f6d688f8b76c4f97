#include "space/space_renderer.h"

#include <vtkCamera.h>
#include <vtkCellPicker.h>
#include <vtkLight.h>
#include <vtkProperty.h>

#include "scene/decoration.h"

namespace isolith::ui {
namespace {

void style_solids(const ShownLayer& shown, const std::vector<Actor>& actors, bool with_see_through) {
  // Faults run right across a model, and would hide half of it.
  const double checked_opacity = shown.object().holds_faults() ? 0.45 : 1;
  for (std::size_t k = 0; k < actors.size(); ++k) {
    const auto& [name, colour] = shown.entries()[k];
    const Qt::CheckState state = shown.state(name);
    actors[k]->GetProperty()->SetColor(colour.redF(), colour.greenF(), colour.blueF());
    actors[k]->GetProperty()->SetOpacity(state == Qt::Checked ? checked_opacity : shown.layer().opacity);
    actors[k]->SetVisibility(state == Qt::Checked || (with_see_through && state != Qt::Unchecked));
    actors[k]->SetPickable(state == Qt::Checked);
  }
}

std::size_t nearest_node(const Targets& places, const Point& place) {
  std::size_t best = 0;
  for (std::size_t i = 1; i < places.size(); ++i) {
    if (squared_norm(places[i] - place) < squared_norm(places[best] - place)) best = i;
  }
  return best;
}

}  // namespace

SpaceRenderer::SpaceRenderer(const Scene& scene) : scene_(scene) {
  renderer_->SetBackground(1, 1, 1);
  renderer_->GetActiveCamera()->ParallelProjectionOn();
  // From over the viewer's left shoulder, so that tops are bright.
  vtkNew<vtkLight> light;
  light->SetLightTypeToCameraLight();
  light->SetPosition(-0.25, 0.6, 1);
  light->SetIntensity(0.7);
  renderer_->AddLight(light);
  // And from below on the right, so that a footwall is not black.
  vtkNew<vtkLight> fill;
  fill->SetLightTypeToCameraLight();
  fill->SetPosition(0.3, -0.5, 1);
  fill->SetIntensity(0.4);
  renderer_->AddLight(fill);
}

std::vector<Actor> SpaceRenderer::actors_of(const ShownLayer& shown) const {
  const ObjectView& object = shown.object();
  std::vector<Actor> actors;
  if (object.solids) {
    const auto same = std::ranges::find_if(
        layers_, [&](const Drawn& each) { return each.shown->object().solids == object.solids; });
    if (same != layers_.end()) actors = same->actors;
    for (std::size_t k = actors.size(); k < object.solids->size(); ++k)
      actors.push_back(solid_actor((*object.solids)[k].mesh, origin_));
  }
  if (object.kind == ObjectView::Kind::points) actors.push_back(point_actor(shown, origin_));
  if (object.kind == ObjectView::Kind::grid && shown.layer().as_blocks)
    actors.push_back(block_actor(shown, origin_));
  if (const auto segments = shown.segments(); !segments.empty())
    actors.push_back(tube_actor(segments, norm(scene_.viewpoint().bounds().size()) / 420, origin_));
  return actors;
}

void SpaceRenderer::update_layers() {
  std::vector<Drawn> now;
  for (const auto& shown : scene_.layers()) {
    const auto kept = std::ranges::find(layers_, shown, &Drawn::shown);
    now.push_back(kept == layers_.end() ? Drawn{shown, actors_of(*shown)} : *kept);
  }
  layers_ = std::move(now);
}

std::vector<int> SpaceRenderer::sections() const {
  std::vector<int> axes;
  const auto blocks = scene_.grid();
  for (int across = 0; blocks && !blocks->layer().as_blocks && across <= Viewpoint::oblique; ++across) {
    if (scene_.viewpoint().shows(across)) axes.push_back(across);
  }
  return axes;
}

void SpaceRenderer::update_sections() {
  const Viewpoint& viewpoint = scene_.viewpoint();
  std::vector<PlaneRaster> rasters;
  for (const int across : sections()) rasters.push_back(viewpoint.raster(across));
  const std::pair wanted{scene_.grid(), rasters};
  if (std::exchange(sections_drawn_, wanted) == wanted) return;
  section_actors_.clear();
  for (const int across : sections()) {
    const auto c = viewpoint.corners(across);
    section_actors_.push_back(picture_actor(scene_.grid()->section(viewpoint.raster(across)), c, origin_));
    section_actors_.push_back(
        line_actor(std::array{c[0], c[1], c[1], c[2], c[2], c[3], c[3], c[0]}, accent, 2, origin_));
  }
}

void SpaceRenderer::aim(const Projection& view) {
  const Point centre = view.stretched(view.centre - origin_);
  const double reach = norm(view.stretched(scene_.viewpoint().bounds().size())) + norm(centre) + 1;
  const Point eye = centre + view.towards_viewer() * (2 * reach);
  vtkCamera* camera = renderer_->GetActiveCamera();
  camera->SetFocalPoint(centre.x, centre.y, centre.z);
  camera->SetPosition(eye.x, eye.y, eye.z);
  camera->SetViewUp(view.up.x, view.up.y, view.up.z);
  camera->SetParallelScale(view.middle.y() * view.pixel);
  camera->SetClippingRange(reach, 3 * reach);
}

void SpaceRenderer::update(const Projection& view, bool with_see_through) {
  const Box& bounds = scene_.viewpoint().bounds();
  if (!(norm(bounds.centre() - origin_) <= norm(bounds.size()))) {
    origin_ = bounds.centre();
    layers_.clear();
    sections_drawn_ = {};
    section_actors_.clear();
  }
  update_layers();
  update_sections();
  std::vector<Actor> wanted = section_actors_;
  for (const auto& [shown, actors] : layers_) {
    if (shown->object().solids) style_solids(*shown, actors, with_see_through);
    wanted.insert(wanted.end(), actors.begin(), actors.end());
  }
  // Removing an actor frees what it has on the graphics card, so those that stay are left alone.
  for (int i = renderer_->GetViewProps()->GetNumberOfItems(); i-- > 0;) {
    auto* held = vtkActor::SafeDownCast(renderer_->GetViewProps()->GetItemAsObject(i));
    if (std::ranges::count(wanted, held, &Actor::Get) == 0) renderer_->RemoveViewProp(held);
  }
  for (const Actor& actor : wanted) {
    actor->SetScale(1, 1, view.exaggeration);
    renderer_->AddViewProp(actor);
  }
  aim(view);
}

std::optional<Pick> SpaceRenderer::pick(const QPointF& pixel, const Projection& view) const {
  vtkNew<vtkCellPicker> picker;
  picker->SetTolerance(0.001);
  if (picker->Pick(pixel.x(), pixel.y(), 0, renderer_) == 0) return std::nullopt;
  const double* hit = picker->GetPickPosition();
  const Point place = origin_ + Point{hit[0], hit[1], hit[2] / view.exaggeration};
  for (const auto& [shown, actors] : layers_) {
    const auto actor = std::ranges::find(actors, picker->GetActor(), &Actor::Get);
    const ObjectView& object = shown->object();
    if (actor == actors.end() || object.places.grid()) continue;
    if (object.solids) return Pick{object.name, {}, shown->entries()[actor - actors.begin()].name};
    return Pick{object.name, nearest_node(object.places, place)};
  }
  // A face of a block is between two, and the one behind it is meant.
  const Point& cell = scene_.viewpoint().frame().cell;
  return scene_.block_at(place - view.towards_viewer() * (0.02 * std::min({cell.x, cell.y, cell.z})));
}

}  // namespace isolith::ui
