#pragma once

#include <QImage>

#include "scene/scene.h"

namespace isolith::ui {

/// Draws a scene in three dimensions. It is the only way into VTK, which a build may lack.
class SpaceDrawing {
 public:
  virtual ~SpaceDrawing() = default;

  /// A picture that is `moving` is not smoothed, and one that is `hurried` has no see-through solids either.
  [[nodiscard]] virtual QImage draw(const Projection& view, const QSize& pixels, bool moving,
                                    bool hurried) = 0;
  /// What is at a pixel, counted from the lower left.
  [[nodiscard]] virtual std::optional<Pick> pick(const QPointF& pixel, const Projection& view) const = 0;
  /// The sections that are drawn.
  [[nodiscard]] virtual std::vector<int> sections() const = 0;
};

/// Why there is no 3D view, as a sentence; empty if there is one.
[[nodiscard]] QString lack_of_3d();
[[nodiscard]] inline bool has_opengl() { return lack_of_3d().isEmpty(); }

/// Only if there is one.
[[nodiscard]] std::unique_ptr<SpaceDrawing> new_space_drawing(const Scene& scene);

}  // namespace isolith::ui
