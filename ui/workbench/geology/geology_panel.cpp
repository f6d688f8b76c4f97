#include "geology/geology_panel.h"

#include <QMenu>
#include <QPainter>
#include <QPushButton>

#include "fitted_model.h"
#include "formats/geology/intercepts_file.h"
#include "geology/model_dialogs.h"
#include "project/commands.h"
#include "project/model_edits.h"

namespace isolith::ui {
namespace {

/// The rock's colour, and beside it the sign of its kind.
QIcon event_sign(const QIcon& kind, const QColor& colour, double density) {
  QPixmap sign(QSize(38, 20) * density);
  sign.setDevicePixelRatio(density);
  sign.fill(Qt::transparent);
  QPainter painter(&sign);
  painter.fillRect(0, 3, 14, 14, colour);
  kind.paint(&painter, 18, 0, 20, 20);
  painter.end();
  // A selected row must not tint it.
  QIcon made(sign);
  made.addPixmap(sign, QIcon::Selected);
  return made;
}

QString remark_on(const Geology& geology, const ListedEvent& event, const QString& unit) {
  QString text = kind_name(geology, event).toLower();
  if (event.is_fault) {
    const auto slip = std::ranges::find(geology.faults, event.name, &FaultEvent::name)->slip;
    return slip ? QString("%1, slip %2 %3").arg(text).arg(*slip, 0, 'f', 0).arg(unit) : text;
  }
  std::set<std::string> sheets;
  for (const SheetIntercept& each : geology.intercepts) {
    if (each.rock == event.name && !each.sheet.empty()) sheets.insert(each.sheet);
  }
  const GeologicalEvent own = geology.event_of(event.name);
  if (own.kind == EventKind::sheet && sheets.size() > 1) return QString("%1 sheets").arg(sheets.size());
  return own.kind != EventKind::body ? text
                                     : text + (own.cuts() ? ", cuts those below" : ", among the oldest");
}

}  // namespace

GeologyPanel::GeologyPanel(Session& session, Scene& scene)
    : session_(session),
      scene_(scene),
      title_(plain_label({}, "geology_title")),
      state_(plain_label({}, "model_state")),
      content_(new QWidget),
      events_(new QListWidget),
      editor_(new EventEditor(session, scene)),
      update_(button("Update the blocks and solids", "update_blocks", this,
                     [this] { session_.bring_up_to_date(); })) {
  events_->setObjectName("events");
  events_->setIconSize({38, 20});
  events_->setDragDropMode(QAbstractItemView::InternalMove);
  events_->setToolTip(
      "Each event cuts or displaces those below it, but the oldest bodies meet as equals. Drag one to change "
      "its age");
  events_->setMinimumHeight(110);
  events_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  setMinimumWidth(400);
  events_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  state_->setStyleSheet("color: #5f6670");
  auto* tools = new QHBoxLayout;
  tools->addWidget(
      icon_button("up", "Make it younger", "younger", this, [this] { move(events_->currentRow(), -1); }));
  tools->addWidget(
      icon_button("down", "Make it older", "older", this, [this] { move(events_->currentRow(), 1); }));
  tools->addStretch();
  QAbstractButton* settings = button("Settings…", "open_settings", this,
                                     [this] { ask_for_settings(session_, *scene_.model(), this); });
  settings->setToolTip("The topography, the faults, the limits and the block size");
  tools->addWidget(settings);
  tools->addWidget(make_more_button());
  auto* inner = new QVBoxLayout(content_);
  inner->setContentsMargins(0, 0, 0, 0);
  inner->addLayout(tools);
  inner->addWidget(events_, 1);
  inner->addWidget(editor_);
  inner->addWidget(state_);
  inner->addWidget(update_);
  auto* column = new QVBoxLayout(this);
  column->addWidget(title_);
  column->addWidget(content_, 100);
  column->addStretch(1);

  connect(&scene, &Scene::changed, this, &GeologyPanel::follow);
  connect(&session, &Session::state_changed, this, &GeologyPanel::follow);
  connect(events_, &QListWidget::currentRowChanged, this, [this] { editor_->show_event(current()); });
  connect(events_->model(), &QAbstractItemModel::rowsMoved, this,
          [this](const QModelIndex&, int from, int, const QModelIndex&, int before) {
            move(from, before > from ? before - 1 - from : before - from);
          });
  follow();
}

QWidget* GeologyPanel::make_more_button() {
  auto* made = new QPushButton("More");
  made->setMenu(new QMenu(made));
  const auto add = [&](const char* name, const QString& text,
                       const std::function<void(const ModelView&)>& act) {
    made->menu()->addAction(text, this, [this, act] { act(*scene_.model()); })->setObjectName(name);
  };
  add("edit_geology_text", "Edit geology.toml as text…",
      [this](const ModelView& model) { ask_for_geology_text(session_, model, this); });
  add("choose_again", "Choose everything again from the logs", [this](const ModelView& model) {
    session_.edit("Choosing everything again", [record = model.record, name = model.name] {
      return QStringList{store_text_command(record.file(geology_file_name), {}),
                         store_text_command(record.file(intercepts_file_name), {}),
                         command_line("FitModel", {name})};
    });
  });
  add("delete_model", "Delete the model", [this](const ModelView& model) {
    session_.edit("Deleting " + model.name,
                  [name = model.name] { return QStringList{command_line("DeleteModel", {name})}; });
  });
  return made;
}

std::optional<ListedEvent> GeologyPanel::current() const {
  // The list may take the focus, and so a current row, before it has followed a new project.
  const ModelView* model = scene_.model();
  if (!model || !model->fit || !events_->currentItem() || listed_.empty()) return std::nullopt;
  const ListedEvent& event = listed_[events_->currentItem()->data(Qt::UserRole).toUInt()];
  return std::ranges::count(listed_events(model->fit->chosen.geology), event) > 0 ? std::optional(event)
                                                                                  : std::nullopt;
}

void GeologyPanel::move(int row, int places) {
  if (row < 0 || row + places < 0 || row + places >= std::ssize(listed_)) return;
  edit_geology(session_, scene_.model()->name,
               "Changing the age of " + QString::fromStdString(listed_[row].name),
               [event = listed_[row], places](Geology& geology) { move_event(geology, event, places); });
}

void GeologyPanel::follow() {
  const ModelView* model = scene_.model();
  const auto chosen = current();
  const bool is_fitted = model && model->fit;
  title_->setText(model ? "Events of \"" + model->name + "\", youngest first"
                        : "There is no model yet. \"Model my drillholes\" makes one from your tables.");
  listed_ = is_fitted ? listed_events(model->fit->chosen.geology) : std::vector<ListedEvent>();
  {
    // The rows are used again, since one of them may be sending the signal that led here.
    const QSignalBlocker quiet(events_);
    while (events_->count() > std::ssize(listed_)) delete events_->takeItem(events_->count() - 1);
    for (int row = 0; row < std::ssize(listed_); ++row) {
      const Geology& geology = model->fit->chosen.geology;
      const QString name = QString::fromStdString(listed_[row].name);
      if (row == events_->count()) events_->addItem(QString());
      QListWidgetItem& item = *events_->item(row);
      item.setText(name + "  (" + remark_on(geology, listed_[row], scene_.project().length_unit) + ')');
      item.setData(Qt::UserRole, row);
      item.setIcon(
          event_sign(kind_icon(geology, listed_[row]),
                     listed_[row].is_fault ? Qt::transparent : scene_.project().colours.value(name, Qt::gray),
                     devicePixelRatioF()));
    }
    const auto place = chosen ? std::ranges::find(listed_, *chosen) : listed_.end();
    events_->setCurrentRow(place == listed_.end() ? -1 : static_cast<int>(place - listed_.begin()));
  }
  editor_->show_event(current());
  content_->setVisible(model != nullptr);
  if (!model) return;
  findChild<QAction*>("edit_geology_text")->setEnabled(!session_.changing());
  const bool is_behind = model->record.built != model->signature;
  update_->setVisible((is_behind || !is_fitted) && !session_.busy());
  QStringList refitted;
  for (const ListedEvent& each : listed_) {
    if (!each.is_fault && model->fit->refitted.contains(each.name))
      refitted << QString::fromStdString(each.name);
  }
  state_->setText(is_behind          ? "The blocks and solids are not yet those of the last edit."
                  : !is_fitted       ? "The model has not been fitted yet."
                  : refitted.empty() ? ""
                                     : "Last fitted: " + refitted.join(", ") + '.');
}

}  // namespace isolith::ui
