#include "views/comparison_page.h"

#include <QCheckBox>
#include <QHeaderView>

#include "project/commands.h"
#include "section/section_bar.h"
#include "section/section_view.h"
#include "small_inputs.h"
#include "views/space_view.h"

namespace isolith::ui {
namespace {

QString field_of(const ParameterElement& parameters, const std::string& path) {
  return QString::fromStdString(parameters.value(path));
}

std::optional<ParameterElement> made_by_comparison(const PropertyView& property) {
  return property.made_by("isolith_compare");
}

bool may_be_rocks(const PropertyView& property) {
  if (property.categorical || made_by_comparison(property)) return !made_by_comparison(property);
  const std::size_t step = property.values.size() / 2000 + 1;
  for (std::size_t i = 0; i < property.values.size(); i += step) {
    if (std::abs(property.values[i] - std::rint(property.values[i])) > 0) return false;
  }
  return property.parameters.empty();
}

QString second_title(const ParameterElement& parameters) {
  const QString other =
      field_of(parameters, "second_solids.value") + field_of(parameters, "second_file.value");
  return other.isEmpty()
             ? field_of(parameters, "second.grid") + ": " + field_of(parameters, "second.property")
             : other;
}

}  // namespace

ComparisonPage::ComparisonPage(Session& session)
    : session_(session),
      first_(choice_box({})),
      second_(choice_box({})),
      pairs_(new QLineEdit),
      agreement_(plain_label({}, "agreement")),
      table_(new QTableWidget),
      result_(make_result()) {
  first_->setObjectName("first_model");
  second_->setObjectName("second_model");
  for (QComboBox* box : {first_, second_}) box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  pairs_->setPlaceholderText("SECOND=FIRST; ...");
  pairs_->setToolTip("Pairs of rocks that the two models name differently");
  pairs_->setMaximumWidth(150);
  auto* flat = new QCheckBox("Flat");
  flat->setObjectName("flat_panes");
  connect(flat, &QCheckBox::toggled, this, [this](bool on) {
    for (QStackedWidget* pane : panes_) pane->setCurrentIndex(on ? 1 : 0);
  });
  flat->setChecked(!has_opengl());
  flat->setEnabled(has_opengl());
  QBoxLayout* column = page_column(this);
  add_tool_row(column, {side_by_side({first_, new QLabel("with"), second_}), pairs_,
                        button("Compare", "compare", this, [this] { compare(); })});
  add_tool_row(column, {new SectionBar(*scenes_[0], false), flat});
  column->addWidget(result_, 1);
  connect(&session, &Session::project_changed, this, [this] {
    list_models();
    show_stored();
  });
  for (QComboBox* box : {first_, second_})
    connect(box, qOverload<int>(&QComboBox::activated), this, &ComparisonPage::show_stored);
  connect(table_, &QTableWidget::cellClicked, this, [this](int row, int column_clicked) {
    show_blocks(table_->item(row, column_clicked)->data(Qt::UserRole).toPoint(),
                table_->verticalHeaderItem(row)->text() + " in the first, " +
                    table_->horizontalHeaderItem(column_clicked)->text() + " in the second");
  });
}

QWidget* ComparisonPage::make_pane(std::size_t number) {
  scenes_[number] = new Scene(viewpoint_, this);
  auto* space = new SpaceView(*scenes_[number], false);
  auto* section = new SectionView(*scenes_[number], false);
  connect(space, &SpaceView::picked, this, &ComparisonPage::picked);
  connect(section, &SectionView::picked, this, &ComparisonPage::picked);
  panes_[number] = new QStackedWidget;
  panes_[number]->addWidget(space);
  panes_[number]->addWidget(section);
  titles_[number] = plain_label({}, "pane_title");
  titles_[number]->setStyleSheet("font-weight: bold; padding: 4px");
  titles_[number]->setAlignment(Qt::AlignCenter);
  auto* pane = new QWidget;
  QBoxLayout* column = page_column(pane);
  column->addWidget(titles_[number]);
  column->addWidget(panes_[number], 1);
  return pane;
}

QWidget* ComparisonPage::make_result() {
  auto* result = new QWidget;
  result->setAutoFillBackground(true);
  result->setBackgroundRole(QPalette::Base);
  auto* grid = new QGridLayout(result);
  grid->setContentsMargins(0, 0, 4, 4);
  grid->setSpacing(2);
  for (int number = 0; number < 3; ++number) grid->addWidget(make_pane(number), number / 2, number % 2);
  agreement_->setStyleSheet("font-size: 15pt");
  table_->setObjectName("pairs");
  table_->setEditTriggers(QTableWidget::NoEditTriggers);
  table_->setSelectionMode(QTableWidget::SingleSelection);
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  table_->horizontalHeader()->setMinimumSectionSize(46);
  table_->horizontalHeader()->setTextElideMode(Qt::ElideRight);
  table_->setStyleSheet("font-size: 8pt");
  table_->verticalHeader()->setDefaultSectionSize(24);
  table_->setFrameShape(QFrame::NoFrame);
  auto* figures = new QWidget;
  QBoxLayout* column = page_column(figures);
  add_tool_row(column, {agreement_});
  add_tool_row(column, {plain_label("Rows are the first model's rocks. Click a number to see its blocks."),
                        button("Discordant", "show_discordant", this,
                               [this] { show_blocks({}, "Discordant blocks"); })});
  column->addWidget(table_, 1);
  figures->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  grid->addWidget(figures, 1, 1);
  for (const int line : {0, 1}) grid->setRowStretch(line, 1), grid->setColumnStretch(line, 1);
  return result;
}

void ComparisonPage::list_models() {
  const QString first = first_->currentText(), second = second_->currentText();
  first_->clear();
  second_->clear();
  QString stored_first, stored_second;
  for (const ObjectView& object : session_.project()->objects) {
    if (object.solids) second_->addItem(object.name, QStringList{object.name});
    for (const PropertyView& property : object.properties) {
      if (const auto parameters = made_by_comparison(property)) {
        stored_first = object.name + ": " + field_of(*parameters, "first.property");
        stored_second = second_title(*parameters);
      }
      if (!object.places.grid() || !may_be_rocks(property)) continue;
      for (QComboBox* box : {first_, second_})
        box->addItem(object.name + ": " + property.name, QStringList{object.name, property.name});
    }
  }
  second_->setCurrentIndex(second_->count() - 1);
  for (const QString& text : {stored_first, first}) first_->setCurrentText(text);
  for (const QString& text : {second, stored_second}) second_->setCurrentText(text);
}

void ComparisonPage::compare() {
  const QStringList first = first_->currentData().toStringList(),
                    second = second_->currentData().toStringList();
  if (first.empty() || second.empty()) return agreement_->setText("Make or import two models first.");
  const auto commands = [&] {
    const ProjectView& project = *session_.project();
    ParameterElement parameters = parameters_for("isolith_compare");
    set_property(parameters, "first", first[0], first[1]);
    second.size() == 1 ? set_value(parameters, "second_solids", second[0])
                       : set_property(parameters, "second", second[0], second[1]);
    set_value(parameters, "pair", pairs_->text().replace(';', '\n'));
    QStringList earlier{first[0]};
    for (const PropertyView& property : project.object(first[0])->properties) {
      if (made_by_comparison(property)) earlier << property.name;
    }
    return (earlier.size() > 1 ? QStringList{command_line("DeleteObjectProperties", earlier)} : QStringList())
           << algorithm_command(parameters);
  };
  session_.run("Comparing", commands);
}

std::optional<ComparisonPage::Stored> ComparisonPage::stored() const {
  const QStringList first = first_->currentData().toStringList();
  const ObjectView* grid = session_.project()->object(first.value(0));
  if (!grid) return std::nullopt;
  Stored found{grid, grid->property(first[1]), nullptr, nullptr, {}};
  for (const PropertyView& property : grid->properties) {
    const auto parameters = made_by_comparison(property);
    if (!parameters || field_of(*parameters, "first.property") != first[1]) continue;
    (property.categorical ? found.second : found.discordant) = &property;
    found.parameters = *parameters;
  }
  return found.first && found.second && found.discordant ? std::optional(found) : std::nullopt;
}

void ComparisonPage::show_stored() {
  const auto found = stored();
  for (std::size_t number = 0; number < 3; ++number) {
    scenes_[number]->clear();
    scenes_[number]->set_project(session_.project());
    titles_[number]->clear();
    panes_[number]->setVisible(found.has_value());
  }
  table_->setRowCount(0);
  table_->setColumnCount(0);
  if (!found) return agreement_->setText("Choose two models, and compare them.");
  titles_[0]->setText(first_->currentText());
  titles_[1]->setText(second_title(found->parameters));
  scenes_[0]->show({found->grid->name, found->first->name});
  scenes_[1]->show({found->grid->name, found->second->name});
  fill_table(*found);
  show_blocks({}, "Discordant blocks");
}

void ComparisonPage::fill_table(const Stored& found) {
  std::map<std::pair<int, int>, std::array<double, 2>> pairs;  // all of the blocks, and the discordant
  std::map<int, int> rows, columns;
  for (std::size_t i = 0; i < found.first->values.size(); ++i) {
    const float first = found.first->values[i], second = found.second->values[i],
                differs = found.discordant->values[i];
    if (!(std::abs(first) + std::abs(second) + differs < 1e9F)) continue;
    auto& counts = pairs[{static_cast<int>(first), static_cast<int>(second)}];
    counts = {counts[0] + 1, counts[1] + differs};
  }
  double all = 0, discordant = 0;
  for (const auto& [codes, counts] : pairs) {
    rows[codes.first] = columns[codes.second] = 0;
    all += counts[0];
    discordant += counts[1];
  }
  agreement_->setText(QString("%1% of %2 blocks agree")
                          .arg(readable(100 - 100 * discordant / std::max(all, 1.0), 1), readable(all)));
  const auto heading = [&](const PropertyView& of, int code) {
    const QString name = of.text(static_cast<float>(code));
    return new QTableWidgetItem(swatch_of(session_.project()->colours.value(name, nth_colour(code))), name);
  };
  for (auto& [code, row] : rows) {
    table_->insertRow(row = table_->rowCount());
    table_->setVerticalHeaderItem(row, heading(*found.first, code));
  }
  for (auto& [code, column] : columns) {
    table_->insertColumn(column = table_->columnCount());
    const QString name = found.second->text(static_cast<float>(code));
    table_->setHorizontalHeaderItem(column, new QTableWidgetItem(name));
    table_->horizontalHeaderItem(column)->setToolTip("<p>" + name.toHtmlEscaped());
    for (const auto& [first, row] : rows) {
      const auto counts = pairs[{first, code}];
      auto* cell = new QTableWidgetItem(readable(counts[0]));
      cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
      cell->setData(Qt::UserRole, QPoint(first, code));
      if (counts[0] > counts[1]) cell->setBackground(QColor(0xdf, 0xf0, 0xdf));
      table_->setItem(row, column, cell);
    }
  }
}

void ComparisonPage::show_blocks(std::optional<QPoint> pair, const QString& title) {
  const auto found = stored();
  if (!found) return;
  if (!pair) table_->clearSelection();
  Layer layer{.object = found->grid->name, .property = found->first->name, .as_blocks = true};
  layer.only = [pair, first = *found->first, second = *found->second,
                flags = *found->discordant](std::size_t node) {
    if (!pair) return flags.values[node] > 0;
    return flags.values[node] >= 0 && first.values[node] == static_cast<float>(pair->x()) &&
           second.values[node] == static_cast<float>(pair->y());
  };
  scenes_[2]->show(layer);
  titles_[2]->setText(title);
}

}  // namespace isolith::ui
