#include "studies/study_page.h"

#include <QDesktopServices>
#include <QPushButton>

#include "formats/files/atomic_file.h"
#include "panels/log_panel.h"
#include "project/model_edits.h"

namespace isolith::ui {

namespace {

std::string typed_file(const ModelView& model, const std::string& command) {
  return model.record.file(command + "-fields.txt");
}

host::Flags flags_in_lines(const std::string& text) {
  host::Flags flags;
  for (const QString& line : QString::fromStdString(text).split('\n'))
    flags.emplace_back(line.section('=', 0, 0).toStdString(), line.section('=', 1).toStdString());
  return flags;
}

}  // namespace

StudyPage::StudyPage(Session& session, Scene& scene, std::string command, const QString& action)
    : session_(session),
      scene_(scene),
      command_(std::move(command)),
      action_(action),
      list_(new QListWidget),
      choices_(new QWidget),
      report_(new ReportView),
      status_(plain_label({}, "study_status")),
      run_(button(action, "run_study", this, [this] { run(); })),
      open_(button("Open the whole report", "open_report", this, [this] { open_report(); })),
      next_(
          button("Next step", "next_step", this, [this] { list_->setCurrentRow(list_->currentRow() + 1); })) {
  list_->setObjectName("steps");
  list_->setFlow(QListView::LeftToRight);
  list_->setFrameShape(QFrame::NoFrame);
  list_->setFixedHeight(fontMetrics().height() + 18);
  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->setStyleSheet(
      "QListWidget {background: #e4e8ee} QListWidget::item {padding: 0 9px}"
      "QListWidget::item:selected {background: #1f6fc5; color: white}");
  qobject_cast<QPushButton*>(run_)->setDefault(true);
  static_cast<void>(page_column(choices_));
  QBoxLayout* column = page_column(this);
  column->addWidget(list_);
  column->addWidget(choices_);
  add_tool_row(column, {status_, open_, run_, next_});
  column->addWidget(report_, 1);
  connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
    for (int i = 0; i < choices_->layout()->count(); ++i)
      choices_->layout()->itemAt(i)->widget()->setVisible(i == row);
    follow();
  });
  connect(&scene, &Scene::changed, this, &StudyPage::follow);
  connect(&session, &Session::state_changed, this, &StudyPage::follow);
}

FlagFields* StudyPage::add_step(const QString& title, const QString& purpose, const QStringList& parts,
                                QWidget* table) {
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  auto* row = new QHBoxLayout;
  auto* fields = new FlagFields(command_);
  column->setContentsMargins(9, 6, 9, 0);
  for (FlagFields* each : {fields, qobject_cast<FlagFields*>(table)}) {
    if (each) connect(each, &FlagFields::edited, this, &StudyPage::keep_typed);
  }
  column->addWidget(plain_label(purpose));
  column->addLayout(row);
  row->addWidget(fields, 0, Qt::AlignTop);
  table ? row->addWidget(table, 1) : row->addStretch(1);
  choices_->layout()->addWidget(page);
  page->setVisible(steps_.empty());
  steps_.push_back(parts);
  list_->addItem(QString("%1  %2").arg(steps_.size()).arg(title));
  list_->item(list_->count() - 1)
      ->setSizeHint({fontMetrics().horizontalAdvance(title) + 54, list_->height()});
  const QSignalBlocker quiet(list_);
  list_->setCurrentRow(0);
  return fields;
}

host::Flags StudyPage::typed_flags() const {
  host::Flags flags;
  for (const FlagFields* fields : findChildren<FlagFields*>())
    std::ranges::copy_if(fields->flags(), std::back_inserter(flags),
                         [](const auto& each) { return !each.second.empty(); });
  return flags;
}

void StudyPage::show_flags(const host::Flags& flags) {
  for (FlagFields* fields : findChildren<FlagFields*>())
    fields->show_flags(flags, scene_.model()->record, scene_.project());
  shown_ = typed_flags();
}

void StudyPage::keep_typed() {
  if (!scene_.model() || running_ || std::exchange(shown_, typed_flags()) == typed_flags()) return;
  kept_ = flag_fields(shown_).join('\n').toStdString() + '\n';
  session_.edit("Changing a field of the " + QString::fromStdString(command_),
                [command = store_text_command(typed_file(*scene_.model(), command_), kept_)] {
                  return QStringList{command};
                });
}

void StudyPage::say(const QString& text, bool failed) {
  keeps_status_ = !text.isEmpty();
  status_->setStyleSheet(failed ? "color: #a31505" : "color: #8a5a00");
  status_->setText(text);
}

void StudyPage::follow() {
  if (!isVisible()) return;
  const ModelView* model = scene_.model();
  const bool is_ready = model && model->fit;
  const host::StoredFiles& files = scene_.project().files;
  const std::string folder = model ? model->record.file(command_ + '/') : "";
  const auto report = files.contains(folder + "report.html") ? files.at(folder + "report.html") : nullptr;
  const host::StudyRecord last = model && model->record.studies.contains(command_)
                                     ? model->record.studies.at(command_)
                                     : host::StudyRecord();
  choices_->setEnabled(is_ready && !running_);
  run_->setEnabled(is_ready && !running_);
  run_->setText(report ? action_ + " again" : action_);
  open_->setEnabled(report != nullptr);
  next_->setEnabled(report && list_->currentRow() + 1 < list_->count());
  if (is_ready) {
    const auto before = std::exchange(loaded_, {model->name, model->record.input_signature(files), report});
    const std::string kept =
        session_.changing() ? kept_ : host::stored_text(files, typed_file(*model, command_));
    const bool is_same_study = std::get<0>(before) == model->name && std::get<2>(before) == report;
    if (std::exchange(kept_, kept) != kept || !is_same_study)
      show_flags(!kept.empty() ? flags_in_lines(kept) : report ? last.flags : first_flags_);
    if (before != loaded_) {
      keeps_status_ = false;
      load(*model, last.flags);
    }
  }
  report_->show_parts(files, folder, steps_[list_->currentRow()],
                      !model ? "There is no model yet. \"Model my drillholes\" makes one from your tables."
                      : !report
                          ? "Press \"" + action_ + "\". Whatever you leave empty is chosen for you."
                          : "The last run has nothing for this step. Fill in its fields, and run it again.");
  if (keeps_status_) return;
  status_->setStyleSheet("color: #8a5a00");
  status_->setText(report && last.made_from != model->signature
                       ? "The model has changed since these results were made."
                   : report_->warnings() > 0
                       ? QString("Warnings: %1. They are under the first step.").arg(report_->warnings())
                       : "");
}

void StudyPage::run() {
  say({});
  running_ = true;
  session_.run(
      action_,
      [this] {
        return commands(*scene_.model()) << store_text_command(typed_file(*scene_.model(), command_), {});
      },
      Session::Effect::undoable, this,
      [this](const Outcome& outcome) {
        running_ = false;
        say(outcome.error, !outcome.error.isEmpty());
        if (outcome.done && scene_.model()) show_results(*scene_.model());
      });
}

void StudyPage::open_report() {
  // A browser needs the ending, and may start after the project has gone.
  const QString file = data_folder("reports") +
                       QString::fromStdString('/' + scene_.model()->record.name + '-' + command_ + ".html");
  write_file(file.toStdString(), [this](std::ostream& out) { out << std::get<2>(loaded_)->bytes(); });
  if (!QDesktopServices::openUrl(QUrl::fromLocalFile(file)))
    say("No browser could be started. The report is " + file + '.', true);
}

}  // namespace isolith::ui
