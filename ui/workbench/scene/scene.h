#pragma once

#include "scene/layer.h"
#include "scene/viewpoint.h"

namespace isolith::ui {

/// What was clicked on.
struct Pick {
  QString object;
  std::optional<std::size_t> node{};
  QString solid{};
};

/// The layers that views draw: any number of objects, of which at most one is a grid.
class Scene : public QObject {
  Q_OBJECT
 public:
  using Shown = std::shared_ptr<const ShownLayer>;

  Scene(Viewpoint& viewpoint, QObject* parent = nullptr) : QObject(parent), viewpoint_(viewpoint) {}

  [[nodiscard]] Viewpoint& viewpoint() const { return viewpoint_; }
  [[nodiscard]] const std::vector<Shown>& layers() const { return shown_; }
  [[nodiscard]] Shown shown(const QString& object) const;
  [[nodiscard]] Shown grid() const;
  /// How an object is shown, was last shown, or would be at first.
  [[nodiscard]] Layer layer_of(const QString& object) const;

  /// Layers whose objects are gone are dropped.
  void set_project(const SharedProject& project);
  /// Adds or changes a layer.
  void show(const Layer& layer);
  void hide(const QString& object);
  void clear();

  /// The block that holds a place, if it is shown.
  [[nodiscard]] std::optional<Pick> block_at(const Point& place) const;

 Q_SIGNALS:
  void changed();

 private:
  void settle();

  Viewpoint& viewpoint_;
  SharedProject project_ = std::make_shared<ProjectView>();
  std::vector<Shown> shown_;
  QHash<QString, Layer> remembered_;
};

}  // namespace isolith::ui
