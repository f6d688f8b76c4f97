#pragma once

#include <set>

#include "geometry/anisotropy.h"
#include "project/model_changes.h"
#include "scene/layer.h"
#include "scene/viewpoint.h"

namespace isolith::ui {

/// What was clicked on.
struct Pick {
  QString object;
  std::optional<std::size_t> node{};
  QString solid{};
};

/// What the views add to the layers.
struct Marks {
  bool hole_names = true, names_in_3d = false;
  QString bar_object{}, bar_property{};  ///< the grade beside the holes, if any
  bool smooth = true;                    ///< a model's own contacts, in place of its blocks
  bool changes = true;                   ///< hatch the blocks that the last edit has changed
  bool intercepts = false;               ///< of veins and seams, each in the colour of its own
};

/// What the views, the tables and the strip log all point out.
struct Selection {
  QString hole{};
  std::optional<double> depth{};
  std::optional<Point> place{};
  std::set<std::pair<std::string, double>> intercepts{};  ///< by hole and top
};

/// A rock's trend, drawn at its middle.
struct Ellipsoid {
  Point centre;
  Anisotropy shape;
};

/// What the last edit or reload did to a model.
struct ModelChange {
  SharedProject before{};  ///< when it last had other blocks
  HoleChanges holes{};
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

  [[nodiscard]] const ProjectView& project() const { return *project_; }
  /// The model that is being edited: the one whose blocks were last shown. Null in a scene that only
  /// compares.
  [[nodiscard]] const ModelView* model() const { return project_->model(model_); }
  void follow_models() { follows_models_ = true; }
  [[nodiscard]] const ModelChange& change() const { return change_; }
  void forget_change() { change_ = {}; }

  [[nodiscard]] const Marks& marks() const { return marks_; }
  void change_marks(const std::function<void(Marks&)>& how);
  /// The grade that is drawn beside the holes, or null.
  [[nodiscard]] const Shown& bars() const { return bars_; }
  [[nodiscard]] const Selection& selection() const { return selection_; }
  void select(Selection chosen);
  /// Selects the place that was picked, and its hole if it is in one.
  void select(const Pick& pick);
  [[nodiscard]] const std::optional<Ellipsoid>& ellipsoid() const { return ellipsoid_; }
  void show_ellipsoid(const std::optional<Ellipsoid>& shown);

 Q_SIGNALS:
  void changed();
  /// Of the marks, the selection or the ellipsoid.
  void marks_changed();

 private:
  void settle();
  void find_bars();
  void note_change(const SharedProject& before);

  Viewpoint& viewpoint_;
  SharedProject project_ = std::make_shared<ProjectView>();
  std::vector<Shown> shown_;
  QHash<QString, Layer> remembered_;
  bool follows_models_ = false, had_blocks_ = false;
  QString model_;
  ModelChange change_;
  Marks marks_;
  Shown bars_;
  Selection selection_;
  std::optional<Ellipsoid> ellipsoid_;
};

}  // namespace isolith::ui
