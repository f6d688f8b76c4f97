// A model's own contacts on a section, which are as fine as the screen and need no blocks.
#pragma once

#include <QThreadPool>

#include "scene/scene.h"

namespace isolith::ui {

struct RockPicture {
  std::shared_ptr<const host::FittedModel> fit{};
  PlaneRaster raster{};
  std::vector<int> rocks{};  ///< for each pixel; no_category in the air and outside the model

  /// In the layer's colours, with a line along each contact.
  [[nodiscard]] QImage image(const ShownLayer& layer, const ProjectView& project) const;
};

/// The model whose contacts stand in for the blocks that the scene shows, or null.
[[nodiscard]] std::shared_ptr<const host::FittedModel> smooth_model(const Scene& scene);

[[nodiscard]] RockPicture picture_of(std::shared_ptr<const host::FittedModel> fit, const PlaneRaster& raster,
                                     Progress& progress);

/// Makes such pictures in the background, and gives up any that is no longer wanted.
class ModelPictures : public QObject {
  Q_OBJECT
 public:
  ModelPictures() { pool_.setMaxThreadCount(1); }
  ~ModelPictures() override;

  void ask(const std::shared_ptr<const host::FittedModel>& fit, const PlaneRaster& raster);
  /// The last that was finished, which may be of another fit or place.
  [[nodiscard]] const RockPicture& latest() const { return latest_; }
  [[nodiscard]] bool waiting() const { return finished_ != asked_; }

 Q_SIGNALS:
  void ready();

 private:
  RockPicture wanted_, latest_;
  std::atomic<int> asked_ = 0;
  int finished_ = 0;
  QThreadPool pool_;
};

}  // namespace isolith::ui
