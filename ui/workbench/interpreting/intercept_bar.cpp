#include "interpreting/intercept_bar.h"

#include <QLineEdit>

#include "fitted_model.h"
#include "project/model_edits.h"

namespace isolith::ui {

bool has_intercepts(const Scene& scene) {
  return scene.model() && scene.model()->fit && !scene.model()->fit->intercepts.empty();
}

InterceptBar::InterceptBar(Session& session, Scene& scene)
    : session_(session),
      scene_(scene),
      count_(plain_label({}, "selected_intercepts")),
      sheet_(new QComboBox),
      give_(button("Assign", "assign", this, [this] { assign(sheet_->currentText().simplified()); })),
      drop_(button("Make strays", "make_strays", this, [this] { assign({}); })) {
  sheet_->setObjectName("sheet");
  sheet_->setEditable(true);
  sheet_->setInsertPolicy(QComboBox::NoInsert);
  sheet_->setMinimumWidth(150);
  sheet_->setToolTip("Choose a vein or seam, or type a new name");
  drop_->setToolTip("A stray belongs to no vein or seam, and stays a small lens round its hole");
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  for (QWidget* each :
       std::initializer_list<QWidget*>{count_, new QLabel("Vein or seam"), sheet_, give_, drop_})
    row->addWidget(each, each == count_ ? 1 : 0);
  connect(&scene, &Scene::marks_changed, this, &InterceptBar::follow);
  connect(sheet_, &QComboBox::currentTextChanged, this, &InterceptBar::follow);
  connect(&session, &Session::project_changed, this, &InterceptBar::list_sheets);
  follow();
}

void InterceptBar::showEvent(QShowEvent* /*event*/) {
  scene_.change_marks([](Marks& marks) { marks.intercepts = true; });
}

void InterceptBar::hideEvent(QHideEvent* /*event*/) {
  scene_.change_marks([](Marks& marks) { marks.intercepts = false; });
}

void InterceptBar::list_sheets() {
  QStringList names;
  if (has_intercepts(scene_)) {
    for (const SheetIntercept& each : scene_.model()->fit->intercepts)
      names << QString::fromStdString(each.sheet);
  }
  names.removeDuplicates();
  names.removeAll("");
  names.sort();
  refill(sheet_, names);
}

void InterceptBar::follow() {
  const std::size_t count = scene_.selection().intercepts.size();
  count_->setText(count == 0 ? "Click an intercept, or drag a box round several. Shift adds more."
                             : QString("Selected intercepts: %1").arg(count));
  give_->setEnabled(count > 0 && !sheet_->currentText().trimmed().isEmpty());
  drop_->setEnabled(count > 0);
}

void InterceptBar::assign(const QString& sheet) {
  Selection selection = scene_.selection();
  if (!scene_.model()) return;
  edit_geology(
      session_, scene_.model()->name, sheet.isEmpty() ? "Making strays" : "Assigning intercepts to " + sheet,
      [chosen = std::exchange(selection.intercepts, {}), name = sheet.toStdString()](Geology& geology) {
        for (SheetIntercept& each : geology.intercepts) {
          if (chosen.contains({each.hole, each.from})) each.sheet = name, each.confidence = no_data;
        }
      });
  scene_.select(std::move(selection));
}

}  // namespace isolith::ui
