#include "space/offscreen.h"
#include "space/space_renderer.h"
#include "views/space_drawing.h"

namespace isolith::ui {
namespace {

class VtkDrawing : public SpaceDrawing {
 public:
  explicit VtkDrawing(const Scene& shown) : scene_(shown) {}

  QImage draw(const Projection& view, const QSize& pixels, bool moving, bool hurried) override {
    scene_.update(view, !hurried);
    scene_.renderer()->SetUseFXAA(!moving);
    return window_.draw(scene_.renderer(), pixels);
  }
  [[nodiscard]] std::optional<Pick> pick(const QPointF& pixel, const Projection& view) const override {
    return scene_.pick(pixel, view);
  }
  [[nodiscard]] std::vector<int> sections() const override { return scene_.sections(); }

 private:
  SpaceRenderer scene_;
  Offscreen window_;
};

}  // namespace

QString lack_of_3d() {
  static const bool works = Offscreen().works();
  return works ? "" : "This display has no OpenGL 3.2, so there is no 3D view.";
}

std::unique_ptr<SpaceDrawing> new_space_drawing(const Scene& scene) {
  return std::make_unique<VtkDrawing>(scene);
}

}  // namespace isolith::ui
