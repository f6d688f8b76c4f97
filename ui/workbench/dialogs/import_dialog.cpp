#include "dialogs/import_dialog.h"

#include <QDropEvent>
#include <QFileInfo>
#include <QHeaderView>
#include <QMimeData>
#include <QPushButton>
#include <QStyle>

#include "dialogs/file_choice.h"
#include "interpolation/algebra/field_function.h"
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

}  // namespace

QStringList files_in(const QDropEvent& event) {
  QStringList files;
  for (const QUrl& url : event.mimeData()->urls()) {
    if (url.isLocalFile()) files << url.toLocalFile();
  }
  return files;
}

ImportDialog::ImportDialog(Session& session, bool to_model, QWidget* parent)
    : QDialog(parent),
      session_(session),
      files_(plain_table("files")),
      preview_(plain_table("preview")),
      columns_(new QHBoxLayout),
      problems_(new QListWidget),
      verdict_(plain_label({}, "verdict")),
      skip_(new QCheckBox("Leave out holes that have no collar")),
      import_(button("Import", "import", this, [this] { import(false); })),
      model_(button("Import and model", "model", this, [this] { import(true); })) {
  setAttribute(Qt::WA_DeleteOnClose);
  setAcceptDrops(true);
  setWindowTitle(to_model ? "Model my drillholes" : "Import tables");
  resize(900, 660);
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
  add_tool_row(
      column,
      {plain_label("Drop your collar, survey and lithology tables here, as CSV files or Excel workbooks."),
       button("Add files…", "add_files", this, [this] {
         ask_for_files(this, "Choose the tables", {}, [this](const QStringList& files) { add_files(files); });
       })});
  column->addWidget(files_, 4);
  column->addLayout(columns_);
  column->addWidget(preview_, 5);
  column->addWidget(verdict_);
  column->addWidget(problems_, 3);
  add_tool_row(column, {skip_, button("Cancel", "cancel", this, [this] { reject(); }), import_, model_});
  connect(files_, &QTableWidget::currentCellChanged, this, &ImportDialog::show_table);
  connect(skip_, &QCheckBox::clicked, this, &ImportDialog::check);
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
      [this](const std::vector<DroppedTable>& read) {
        for (const DroppedTable& table : read) {
          std::erase_if(tables_, [&](const DroppedTable& earlier) { return earlier.path == table.path; });
          tables_.push_back(table);
        }
        std::ranges::stable_sort(tables_, {}, &DroppedTable::kind);
        list_tables();
        check();
      });
}

void ImportDialog::list_tables() {
  files_->setRowCount(0);
  for (int row = 0; row < std::ssize(tables_); ++row) {
    const DroppedTable& table = tables_[row];
    files_->insertRow(row);
    files_->setItem(row, 0, new QTableWidgetItem(QFileInfo(table.path).fileName()));
    files_->setItem(row, 1, new QTableWidgetItem(readable(static_cast<double>(table.rows))));
    QComboBox *kind =
                  choice_box({"Collars", "Surveys", "Intervals", "Points", "Blocks", "Nothing to import"}),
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
    columns_->addWidget(new QLabel(role_name(role) + ':'));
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
  std::vector<Problem> unread;
  for (const DroppedTable& table : tables_) {
    if (!table.fault.isEmpty()) unread.push_back({.message = table.fault.toStdString()});
  }
  show_problems(unread);
  try {
    plan_ = plan_imports(tables_, skip_->isChecked(), *session_.project());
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
  for (const Problem& problem : std::span(problems).first(std::min<std::size_t>(problems.size(), 1000))) {
    QString text =
        QString::fromStdString((problem.kind.empty() ? "" : "[" + problem.kind + "]  ") + problem.text());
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
  QStringList commands;
  for (const TableImport& each : plan_) commands << each.command;
  setEnabled(false);
  session_.run("Importing", commands, Session::Effect::undoable, this,
               [this, and_model](const Outcome& outcome) {
                 setEnabled(true);
                 if (!outcome.done) return verdict_->setText("Nothing was imported. " + outcome.error);
                 if (and_model) Q_EMIT wants_model(plan_[0].object, plan_[0].rocks);
                 accept();
               });
}

}  // namespace isolith::ui
