#pragma once

#include <vtkRenderer.h>

#include <map>

#include "scene/scene.h"
#include "space/actors.h"

namespace isolith::ui {

/// Keeps a VTK renderer in step with a scene. It makes anew only what has changed.
class SpaceRenderer {
 public:
  explicit SpaceRenderer(const Scene& scene);

  [[nodiscard]] vtkRenderer* renderer() const { return renderer_; }
  void update(const Projection& view, bool with_see_through);
  /// What is at a pixel, counted from the lower left.
  [[nodiscard]] std::optional<Pick> pick(const QPointF& pixel, const Projection& view) const;
  /// The axes across which sections are drawn.
  [[nodiscard]] std::vector<int> sections() const;

 private:
  struct Drawn {
    Scene::Shown shown;
    std::vector<Actor> actors;
  };

  [[nodiscard]] std::vector<Actor> actors_of(const ShownLayer& shown) const;
  void update_layers();
  void update_sections();
  void aim(const Projection& view);

  const Scene& scene_;
  vtkNew<vtkRenderer> renderer_;
  Point origin_{Box::far, 0, 0};
  std::vector<Drawn> layers_;
  std::vector<Actor> section_actors_;
  std::pair<Scene::Shown, std::vector<PlaneRaster>> sections_drawn_;
};

}  // namespace isolith::ui
