#include "tables/table_panel.h"

#include <QApplication>
#include <QClipboard>
#include <QCollator>
#include <QHeaderView>
#include <QScopedValueRollback>
#include <QShortcut>
#include <numeric>

#include "dialogs/file_choice.h"
#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "interpreting/intercept_bar.h"

namespace isolith::ui {

class SortedRows : public QAbstractTableModel {
 public:
  using QAbstractTableModel::QAbstractTableModel;

  void show(Rows rows) {
    beginResetModel();
    rows_ = std::move(rows);
    order_.resize(rows_.count);
    std::iota(order_.begin(), order_.end(), 0);
    endResetModel();
  }
  [[nodiscard]] std::optional<Selection> selection(int row) const {
    return rows_.selection ? std::optional(rows_.selection(order_[row])) : std::nullopt;
  }

  [[nodiscard]] int rowCount(const QModelIndex& /*parent*/ = {}) const override {
    return static_cast<int>(order_.size());
  }
  [[nodiscard]] int columnCount(const QModelIndex& /*parent*/ = {}) const override {
    return static_cast<int>(rows_.columns.size());
  }
  [[nodiscard]] QVariant headerData(int section, Qt::Orientation way, int role) const override {
    return way == Qt::Horizontal && role == Qt::DisplayRole && section < columnCount()
               ? rows_.columns[section].heading
               : QVariant();
  }
  /// For the edit role, a number is without the marks between its thousands.
  [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
    if (role != Qt::DisplayRole && role != Qt::EditRole && role != Qt::TextAlignmentRole) return {};
    const ShownColumn& column = rows_.columns[index.column()];
    QVariant cell = column.cell(order_[index.row()]);
    if (cell.type() != QVariant::Double) return role == Qt::TextAlignmentRole ? QVariant() : cell;
    if (role == Qt::TextAlignmentRole) return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (column.decimals < 0) return QString::number(cell.toDouble(), 'g', 6);
    return role == Qt::EditRole ? QString::number(cell.toDouble(), 'f', column.decimals)
                                : readable(cell.toDouble(), column.decimals);
  }
  /// Empty cells go last, and hole 2 comes before hole 10.
  void sort(int column, Qt::SortOrder way) override {
    if (column < 0 || column >= columnCount()) return;
    std::vector<QVariant> cells(order_.size());
    for (std::size_t row = 0; row < cells.size(); ++row) cells[row] = rows_.columns[column].cell(row);
    QCollator collator{QLocale(QLocale::English)};
    collator.setNumericMode(true);
    beginResetModel();
    std::ranges::stable_sort(order_, [&](std::size_t a, std::size_t b) {
      if (cells[a].isNull() || cells[b].isNull()) return cells[b].isNull() && !cells[a].isNull();
      const QVariant &first = cells[way == Qt::AscendingOrder ? a : b],
                     &second = cells[way == Qt::AscendingOrder ? b : a];
      return first.type() == QVariant::Double ? first.toDouble() < second.toDouble()
                                              : collator(first.toString(), second.toString());
    });
    endResetModel();
  }

 private:
  Rows rows_;
  std::vector<std::size_t> order_;
};

TablePanel::TablePanel(Session& session, Scene& scene)
    : session_(session),
      scene_(scene),
      choice_(new QComboBox),
      view_(new QTableView),
      rows_(new SortedRows(this)) {
  choice_->setObjectName("table_choice");
  view_->setObjectName("table");
  view_->setModel(rows_);
  view_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
  view_->horizontalHeader()->setResizeContentsPrecision(40);
  view_->horizontalHeader()->setHighlightSections(false);
  view_->setSortingEnabled(true);
  view_->setSelectionBehavior(QTableView::SelectRows);
  view_->setAlternatingRowColors(true);
  view_->verticalHeader()->hide();
  view_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
  QAbstractButton* save = icon_button("export", "Save this table as CSV", "save_table", this, [this] {
    ask_where_to_save(
        this, "Save the table", "CSV (*.csv)", "csv", [content = text(',', false)](const QString& file) {
          // The mark tells Excel that it is UTF-8.
          write_file(file.toStdString(), [&](std::ostream& out) { out << "\xEF\xBB\xBF" << content; });
        });
  });
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {choice_, save});
  column->addWidget(view_, 1);
  connect(new QShortcut(QKeySequence::Copy, view_, nullptr, nullptr, Qt::WidgetShortcut),
          &QShortcut::activated, this,
          [this] { QApplication::clipboard()->setText(QString::fromStdString(text('\t', true))); });
  connect(choice_, qOverload<int>(&QComboBox::activated), this, [this] {
    view_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    chosen_ = choice_->currentText();
    fill();
  });
  connect(view_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TablePanel::point_out);
  connect(&scene, &Scene::changed, this, &TablePanel::list_tables);
  connect(&scene, &Scene::marks_changed, this, &TablePanel::follow_selection);
}

void TablePanel::show_volumes() {
  chosen_.clear();
  list_tables();
}

void TablePanel::list_tables() {
  if (!isVisible()) return;
  const SharedProject project = session_.project();
  QStringList titles;
  sources_.clear();
  const auto add = [&](const QString& title, const std::function<Rows()>& source) {
    titles << title, sources_.push_back(source);
  };
  const auto add_volumes = [&](const QString& grid, const QString& rocks) {
    const PropertyView* property = project->property(grid, rocks);
    const QString title = "Volumes of " + grid + (rocks == "category" ? "" : ": " + rocks);
    if (property && property->categorical && !titles.contains(title))
      add(title,
          [=, before = scene_.change().before] { return volume_rows(*project, before.get(), grid, rocks); });
  };
  if (const ModelView* model = scene_.model()) add_volumes(model->name, "category");
  if (const auto blocks = scene_.grid()) add_volumes(blocks->object().name, blocks->layer().property);
  if (has_intercepts(scene_))
    add("Intercepts of veins and seams",
        [project, model = *scene_.model()] { return intercept_rows(project, model); });
  for (const ObjectView& object : project->objects) {
    if (!object.holes.empty())
      add("Holes of " + object.name, [project, name = object.name, changes = scene_.change().holes] {
        return holes_as_rows(project, name, changes);
      });
    if (!object.places.grid() && !object.properties.empty())
      add("Samples of " + object.name, [project, name = object.name] { return sample_rows(project, name); });
  }
  refill(choice_, titles);
  choice_->setCurrentIndex(std::max(titles.indexOf(chosen_), titles.empty() ? -1 : 0));
  fill();
}

void TablePanel::fill() {
  if (const std::pair now{session_.project(), choice_->currentText()}; std::exchange(filled_, now) == now)
    return;
  rows_->show(choice_->currentIndex() < 0 ? Rows() : sources_[choice_->currentIndex()]());
  rows_->sort(view_->horizontalHeader()->sortIndicatorSection(),
              view_->horizontalHeader()->sortIndicatorOrder());
  view_->resizeColumnsToContents();
}

void TablePanel::point_out() {
  const QModelIndexList chosen = view_->selectionModel()->selectedRows();
  auto selection = pointing_ || chosen.empty() ? std::nullopt : rows_->selection(chosen.back().row());
  if (!selection) return;
  for (const QModelIndex& each : chosen)
    selection->intercepts.merge(rows_->selection(each.row()).value_or(Selection()).intercepts);
  const QScopedValueRollback from_here(pointing_, true);
  Viewpoint& viewpoint = scene_.viewpoint();
  if (const Point place = selection->place.value_or(Point());
      std::abs(dot(place - viewpoint.plane().centre, viewpoint.plane().normal())) > viewpoint.corridor() / 2)
    viewpoint.pass_through(place);
  scene_.select(*selection);
}

void TablePanel::follow_selection() {
  const Selection& wanted = scene_.selection();
  if (pointing_ || !isVisible() || !wanted.place || rows_->rowCount() == 0 || !rows_->selection(0)) return;
  std::optional<std::pair<double, int>> nearest;
  for (int row = 0; row < rows_->rowCount(); ++row) {
    const Selection own = rows_->selection(row).value_or(Selection());
    const std::pair found{norm(own.place.value_or(Point()) - *wanted.place), row};
    if ((own.hole.isEmpty() ? found.first == 0 : own.hole == wanted.hole) && (!nearest || found < *nearest))
      nearest = found;
  }
  const QScopedValueRollback from_views(pointing_, true);
  if (nearest) view_->selectRow(nearest->second);
}

std::string TablePanel::text(char separator, bool only_selected) const {
  std::string all;
  for (int row = -1; row < rows_->rowCount(); ++row) {
    if (row >= 0 && only_selected && !view_->selectionModel()->isRowSelected(row, {})) continue;
    for (int column = 0; column < rows_->columnCount(); ++column) {
      const QVariant cell = row < 0 ? rows_->headerData(column, Qt::Horizontal, Qt::DisplayRole)
                                    : rows_->data(rows_->index(row, column), Qt::EditRole);
      all +=
          csv_field(cell.toString().toStdString()) + (column + 1 < rows_->columnCount() ? separator : '\n');
    }
  }
  return all;
}

}  // namespace isolith::ui
