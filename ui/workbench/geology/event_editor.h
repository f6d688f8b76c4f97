#pragma once

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>

#include "geology/event_edits.h"
#include "project/session.h"
#include "scene/scene.h"
#include "views/page.h"

namespace isolith::ui {

/// The fields of one event. A trend's ellipsoid is in the 3D view while they are on screen.
class EventEditor : public QWidget {
  Q_OBJECT
 public:
  EventEditor(Session& session, Scene& scene);

  /// What has been typed for the same event and not yet applied stays.
  void show_event(const std::optional<ListedEvent>& event);
  void set_in_front(bool in_front) { in_front_ = in_front, show_ellipsoid(); }

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void show_rock(const Geology& geology);
  void show_fault(const Geology& geology);
  void show_ellipsoid();
  [[nodiscard]] Attitude typed_trend() const;
  void edit(const QString& title, const std::function<void(Geology&)>& change);
  void apply();
  void apply_to_fault();

  Session& session_;
  Scene& scene_;
  std::optional<ListedEvent> event_;
  QSet<const QObject*> typed_;
  bool in_front_ = true;
  QFormLayout* form_;
  QComboBox *kind_, *sense_;
  QCheckBox *cuts_, *erodes_, *apart_;
  QDoubleSpinBox *dip_, *direction_, *pitch_;
  std::array<QDoubleSpinBox*, 3> ratios_;
  QWidget* ratio_row_;
  QLineEdit *reach_, *slip_;
  QLabel* remark_;
  QAbstractButton* apply_;
};

/// As the panel calls it.
[[nodiscard]] QString kind_name(const Geology& geology, const ListedEvent& event);
[[nodiscard]] QIcon kind_icon(const Geology& geology, const ListedEvent& event);

}  // namespace isolith::ui
