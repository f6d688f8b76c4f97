#include "dialogs/import_dialog.h"

#include <QDropEvent>
#include <QFileInfo>
#include <QHeaderView>
#include <QMimeData>
#include <QPushButton>
#include <QStyle>
#include <map>

#include "dialogs/file_choice.h"
#include "interpolation/algebra/field_function.h"
#include "project/field_labels.h"
#include "project/model_edits.h"
#include "project/model_import.h"
#include "scene/viewpoint.h"
#include "small_inputs.h"

namespace isolith::ui {
namespace {

QTableWidget* plain_table(const char* name) {
  auto* table = new QTableWidget;
  table->setObjectName(name);
  table->setEditTriggers(QTableWidget::NoEditTriggers);
  table->verticalHeader()->hide();
  table->setWordWrap(false);
  return table;
}

QComboBox* column_box(const DroppedTable& table, const QString& name, const QString& chosen) {
  QComboBox* box = choice_box(QStringList{""} + table.columns);
  box->setObjectName("column_" + name);
  box->setCurrentText(chosen);
  return box;
}

QString free_model_name(ProjectView project, const std::vector<TableImport>& plan) {
  for (const TableImport& each : plan) project.objects.push_back({each.object});
  return project.free_name("model");
}

}  // namespace

QStringList files_in(const QDropEvent& event) {
  QStringList files;
  for (const QUrl& url : event.mimeData()->urls()) {
    if (url.isLocalFile()) files << url.toLocalFile();
  }
  return files;
}

ImportDialog::ImportDialog(Session& session, bool to_model, const ModelView* model, QWidget* parent)
    : QDialog(parent),
      session_(session),
      existing_(model ? std::optional(*model) : std::nullopt),
      files_(plain_table("files")),
      preview_(plain_table("preview")),
      columns_(new QHBoxLayout),
      problems_(new QListWidget),
      verdict_(plain_label({}, "verdict")),
      update_(new QCheckBox),
      skip_(new QCheckBox(label_of("skip-unknown-holes"))),
      unit_(choice_box({"As stated", "Metres", "Feet"})),
      dip_down_(choice_box({"Automatic", "Positive", "Negative", "Both"})),
      sense_(choice_box({"As the logs suggest", "Normal", "Reverse", "Left-lateral", "Right-lateral"})),
      import_(button("Import", "import", this, [this] { import(false); })),
      model_(button("Import and model", "model", this, [this] { import(true); })) {
  setAttribute(Qt::WA_DeleteOnClose);
  setAcceptDrops(true);
  setWindowTitle(to_model ? "Model my drillholes" : "Import tables");
  resize(920, 700);
  files_->setColumnCount(4);
  files_->setHorizontalHeaderLabels({"Table", "Rows", "Holds", "Column of rocks"});
  files_->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
  for (const int column : {2, 3}) files_->setColumnWidth(column, 170);
  files_->setSelectionBehavior(QTableWidget::SelectRows);
  files_->setSelectionMode(QTableWidget::SingleSelection);
  preview_->verticalHeader()->setDefaultSectionSize(22);
  problems_->setObjectName("problems");
  skip_->setObjectName("skip_unknown_holes");
  problems_->setWordWrap(true);
  problems_->setIconSize({14, 14});
  qobject_cast<QPushButton*>(to_model ? model_ : import_)->setDefault(true);
  auto* column = new QVBoxLayout(this);
  add_tool_row(column, {plain_label("Drop your collar, survey, lithology and assay tables here, as CSV files "
                                    "or Excel workbooks. A topography and fault picks may come with them."),
                        button("Add files…", "add_files", this, [this] {
                          ask_for_files(this, "Choose the tables", {},
                                        [this](const QStringList& files) { add_files(files); });
                        })});
  column->addWidget(update_);
  column->addWidget(files_, 6);
  column->addLayout(columns_);
  column->addWidget(preview_, 5);
  auto* general = new QHBoxLayout;
  for (const auto& [label, box] : {std::pair{label_of("coordinate-unit"), unit_},
                                   {label_of("dip-down"), dip_down_},
                                   {"Faults are", sense_}}) {
    general->addWidget(new QLabel(label));
    general->addWidget(box, 1);
    connect(box, qOverload<int>(&QComboBox::activated), this, &ImportDialog::check);
  }
  column->addLayout(general);
  column->addWidget(verdict_);
  column->addWidget(problems_, 3);
  add_tool_row(column, {skip_, button("Cancel", "cancel", this, [this] { reject(); }), import_, model_});
  connect(files_, &QTableWidget::currentCellChanged, this, &ImportDialog::show_table);
  connect(skip_, &QCheckBox::clicked, this, &ImportDialog::check);
  connect(update_, &QCheckBox::clicked, this, [this] { gather({}); });
  update_->setObjectName("update_model");
  sense_->setObjectName("faults_are");
  sense_->setToolTip(
      "Where veins or beds repeat, several slips match the logs. The sense of movement tells them apart");
  unit_->setToolTip("The unit that the columns' names state, or else metres");
  update_->setVisible(model != nullptr);
  check();
  if (!model) return;
  update_->setText("Update \"" + QString(model->name).replace("&", "&&") +
                   "\" with these tables, and keep all its edits");
  skip_->setChecked(model->flag("skip-unknown-holes") == "1");
  for (const auto& [box, flag] : {std::pair{unit_, "coordinate-unit"}, {dip_down_, "dip-down"}})
    box->setCurrentIndex(std::max(0, box->findText(model->flag(flag), Qt::MatchFixedString)));
  const auto read = [own = *model, files = session.project()->files](Progress& progress) {
    Progress quiet(cancel_only(progress));
    return read_model_tables(own, files, quiet);
  };
  session_.compute("Reading the model's tables", this, read, [this](const std::vector<DroppedTable>& own) {
    own_ = own;
    gather({});
  });
}

void ImportDialog::reload() {
  setWindowTitle("Reload the tables");
  update_->setChecked(true);
}

ImportChoices ImportDialog::choices() const {
  ImportChoices chosen{{}, sense_->currentIndex() > 0 ? sense_->currentText().toLower() : ""};
  if (skip_->isChecked()) chosen.flags << "skip-unknown-holes=1";
  for (const auto& [box, flag] : {std::pair{unit_, "coordinate-unit="}, {dip_down_, "dip-down="}}) {
    if (box->currentIndex() > 0) chosen.flags << flag + box->currentText().toLower();
  }
  return chosen;
}

void ImportDialog::gather(std::vector<DroppedTable> read) {
  std::erase_if(tables_, [&](const DroppedTable& earlier) {
    return earlier.is_models_own || std::ranges::count(read, earlier.path, &DroppedTable::path) > 0;
  });
  if (existing_ && tables_.empty() && belong_to(read, *existing_, own_)) update_->setChecked(true);
  std::ranges::move(read, std::back_inserter(tables_));
  const bool has_logs =
      updates() || std::ranges::count(tables_, DroppedTable::Kind::intervals, &DroppedTable::kind) > 0;
  for (DroppedTable& table : tables_) {
    if (has_logs) table.kind = std::exchange(table.may_steer, std::nullopt).value_or(table.kind);
  }
  if (updates()) tables_ = with_model_tables(std::move(tables_), own_);
  std::ranges::stable_sort(tables_, {}, &DroppedTable::kind);
  list_tables();
  check();
}

void ImportDialog::dragEnterEvent(QDragEnterEvent* event) { event->setAccepted(!files_in(*event).empty()); }

void ImportDialog::dropEvent(QDropEvent* event) { add_files(files_in(*event)); }

void ImportDialog::add_files(const QStringList& files) {
  verdict_->setText("Reading…");
  session_.compute(
      "Reading the tables", this,
      [files](Progress& progress) {
        Progress quiet(cancel_only(progress));
        return read_dropped_tables(files, quiet);
      },
      [this](const std::vector<DroppedTable>& read) { gather(read); });
}

void ImportDialog::list_tables() {
  files_->setRowCount(0);
  for (int row = 0; row < std::ssize(tables_); ++row) {
    const DroppedTable& table = tables_[row];
    files_->insertRow(row);
    files_->setItem(row, 0, new QTableWidgetItem(QFileInfo(table.path).fileName()));
    files_->setItem(
        row, 1, new QTableWidgetItem(table.columns.empty() ? "" : readable(static_cast<double>(table.rows))));
    QComboBox *kind = choice_box({"Collars", "Surveys", "Intervals", "Points", "Blocks", "Fault picks",
                                  "Topography", "Boundary", "Nothing to import"}),
              *rocks = column_box(table, "rocks", table.rocks);
    kind->setCurrentIndex(static_cast<int>(table.kind));
    kind->setEnabled(table.fault.isEmpty());
    rocks->setEnabled(table.may_have_rocks());
    if (!table.may_have_rocks()) rocks->setCurrentIndex(0);
    files_->setCellWidget(row, 2, kind);
    files_->setCellWidget(row, 3, rocks);
    for (QComboBox* box : {kind, rocks}) {
      connect(box, qOverload<int>(&QComboBox::activated), this, [=, this] {
        tables_[row].kind = static_cast<DroppedTable::Kind>(kind->currentIndex());
        tables_[row].rocks = rocks->currentText();
        rocks->setEnabled(tables_[row].may_have_rocks());
        files_->setCurrentCell(row, 0);
        show_table();
        check();
      });
    }
  }
  const auto logs = std::ranges::find_if(
      tables_, [](const DroppedTable& each) { return each.may_have_rocks() && !each.rocks.isEmpty(); });
  files_->setCurrentCell(logs == tables_.end() ? 0 : static_cast<int>(logs - tables_.begin()), 0);
}

void ImportDialog::show_columns(DroppedTable& table) {
  while (QLayoutItem* item = columns_->takeAt(0)) {
    if (QWidget* old = item->widget()) old->setParent(nullptr), old->deleteLater();
    delete item;
  }
  for (const Role role : table.roles()) {
    QComboBox* box = column_box(table, role_name(role), table.chosen.value(role));
    columns_->addWidget(new QLabel(std::array{"Easting", "Northing", "Elevation", "Hole", "From", "To",
                                              "Depth", "Azimuth", "Dip"}[static_cast<std::size_t>(role)]));
    columns_->addWidget(box, 1);
    connect(box, qOverload<int>(&QComboBox::activated), this, [=, this] {
      tables_[files_->currentRow()].chosen[role] = box->currentText();
      show_table();
      check();
    });
  }
}

void ImportDialog::show_table() {
  if (files_->currentRow() < 0 || files_->currentRow() >= std::ssize(tables_)) return;
  DroppedTable& table = tables_[files_->currentRow()];
  show_columns(table);
  QStringList used{table.may_have_rocks() ? table.rocks : QString()};
  for (const Role role : table.roles()) used << table.chosen.value(role);
  preview_->setColumnCount(std::min(table.columns.size(), 200));
  preview_->setHorizontalHeaderLabels(table.columns.mid(0, 200));
  preview_->setRowCount(static_cast<int>(table.first_rows.size()));
  for (int row = 0; row < preview_->rowCount(); ++row) {
    for (int column = 0; column < preview_->columnCount(); ++column) {
      preview_->setItem(row, column, new QTableWidgetItem(table.first_rows[row][column]));
      if (used.contains(table.columns[column]))
        preview_->item(row, column)->setBackground(QColor(0xe4, 0xef, 0xfb));
    }
  }
}

void ImportDialog::check() {
  const int number = ++checks_;
  for (QAbstractButton* each : {import_, model_}) each->setEnabled(false);
  import_->setVisible(!updates());
  model_->setText(updates() ? "Update the model" : "Import and model");
  sense_->setEnabled(!updates() &&
                     std::ranges::count(tables_, DroppedTable::Kind::faults, &DroppedTable::kind) > 0);
  std::vector<Problem> unread = updates()
                                    ? update_warnings(existing_.value(), *session_.project(), tables_, own_)
                                    : std::vector<Problem>();
  for (const DroppedTable& table : tables_) {
    if (!table.fault.isEmpty()) unread.push_back({.message = table.fault.toStdString()});
  }
  show_problems(unread);
  try {
    plan_ = plan_imports(
        tables_, choices(),
        updates() ? without_objects_of(existing_.value(), *session_.project()).first : *session_.project());
  } catch (const InputError& error) {
    return verdict_->setText(error.what());
  }
  verdict_->setText(plan_.empty() ? "There is nothing to import yet." : "Checking…");
  if (plan_.empty()) return;
  const auto find = [plan = plan_, unread](Progress& progress) {
    Progress quiet(cancel_only(progress));
    std::vector<Problem> all = unread;
    for (const TableImport& each : plan) {
      const auto found = each.input ? check_tables(*each.input, {each.rocks.toStdString()}, quiet).problems
                                    : std::vector<Problem>();
      const std::size_t earlier = all.size();
      for (const Problem& problem : found) {
        if (std::ranges::count(std::span(all).first(std::min<std::size_t>(earlier, 1000)), problem) == 0)
          all.push_back(problem);
      }
    }
    std::ranges::stable_sort(all, {}, &Problem::severity);
    return all;
  };
  const auto show = [this, number](const std::vector<Problem>& found) {
    if (number != checks_) return;
    show_problems(found);
    import_->setEnabled(true);
    model_->setEnabled(!plan_[0].rocks.isEmpty());
  };
  session_.compute("Checking the tables", this, find, show,
                   [this](const Outcome& outcome) { verdict_->setText(outcome.error); });
}

void ImportDialog::show_problems(const std::vector<Problem>& problems) {
  problems_->clear();
  // Hundreds of one kind would bury the rest.
  constexpr int shown_of_a_kind = 5;
  std::map<std::string, int> counts;
  std::map<std::string, QListWidgetItem*> sums;
  for (const Problem& problem : problems) {
    if (const int more = ++counts[problem.kind] - shown_of_a_kind; more > 0 && !problem.kind.empty()) {
      if (more == 1) sums[problem.kind] = new QListWidgetItem(problems_);
      sums[problem.kind]->setText(
          QString("And %1 more of the kind [%2].").arg(more).arg(problem.kind.c_str()));
      continue;
    }
    if (problems_->count() >= 1000) continue;
    QString text = in_window_words((problem.kind.empty() ? "" : "[" + problem.kind + "] ") + problem.text());
    for (const DroppedTable& table : tables_) text.replace(table.path, QFileInfo(table.path).fileName());
    const auto icon = problem.severity == Problem::Severity::error ? QStyle::SP_MessageBoxCritical
                                                                   : QStyle::SP_MessageBoxWarning;
    new QListWidgetItem(style()->standardIcon(icon), text, problems_);
  }
  const auto errors = std::ranges::count(problems, Problem::Severity::error, &Problem::severity);
  verdict_->setText(
      problems.empty() ? "No problems found."
                       : QString("Errors: %1. Warnings: %2.").arg(errors).arg(std::ssize(problems) - errors));
}

void ImportDialog::import(bool and_model) {
  const ProjectView& project = *session_.project();
  QStringList commands = updates() ? without_objects_of(existing_.value(), project).second : QStringList(),
              modelling;
  for (const TableImport& each : plan_) commands << each.command;
  if (unit_->currentIndex() > 0)
    commands << store_text_command(unit_file_name, unit_->currentIndex() == 1 ? "m" : "ft");
  try {
    if (updates()) commands << update_commands(existing_.value(), tables_, plan_);
    if (and_model && !updates())
      modelling = new_model_commands(free_model_name(project, plan_), tables_, plan_, choices());
  } catch (const InputError& error) {
    return verdict_->setText(in_window_words(error.what()));
  }
  setEnabled(false);
  if (updates()) Q_EMIT updating();
  session_.edit(
      updates() ? "Reloading the tables" : "Importing", [commands] { return commands; }, this,
      [this, modelling](const Outcome& outcome) {
        setEnabled(true);
        if (!outcome.done) return verdict_->setText("Nothing was imported. " + outcome.error);
        if (updates()) Q_EMIT updated();
        if (!modelling.empty()) Q_EMIT wants_model(modelling);
        accept();
      });
}

}  // namespace isolith::ui
