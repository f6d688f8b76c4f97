#include "studies/choice_tables.h"

#include <QHeaderView>

#include "base/error.h"
#include "base/text.h"

namespace isolith::ui {
namespace {

const QStringList shape_names{"spherical", "exponential", "Gaussian", "cubic", "Matérn", "linear"};

QString cell_text(double number) { return QString::number(number, 'g', 4); }

double typed_number(const QString& text, const Limits& limits) {
  const auto number = to_number(text.trimmed().replace(',', '.').toStdString());
  if (!number || !limits.allow(*number))
    throw InputError(fmt::format("\"{}\" is not a number{}{}.", text.toStdString(),
                                 limits.text().empty() ? "" : " ", limits.text()));
  return *number;
}

Shape typed_shape(const QString& text) {
  for (int k = 0; k < shape_names.size(); ++k) {
    if (shape_names[k].startsWith(text.left(3), Qt::CaseInsensitive)) return static_cast<Shape>(k);
  }
  throw InputError("The shapes are " + shape_names.join(", ").toStdString() + '.');
}

}  // namespace

ChoiceTable::ChoiceTable(Of subject, EstimateChoices& choices) : subject_(subject), choices_(choices) {
  setObjectName(std::array{"domain_table", "cap_table", "variogram_table",
                           "pass_table"}[static_cast<std::size_t>(subject)]);
  setToolTip("Type over a value to state it. Empty it to have it chosen again");
  verticalHeader()->hide();
  verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
  horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  horizontalHeader()->setMinimumSectionSize(64);
  horizontalHeader()->setHighlightSections(false);
  setWordWrap(false);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  setFixedHeight(subject == Of::domains ? 230 : 12 * (fontMetrics().height() + 6) - 16);
  connect(this, &QTableWidget::itemChanged, this, &ChoiceTable::take);
}

DomainPlan& ChoiceTable::stated(const std::string& domain) {
  auto& all = choices_.stated.domains;
  const auto found = std::ranges::find(all, domain, &DomainPlan::name);
  return found == all.end() ? all.emplace_back(DomainPlan{domain}) : *found;
}

GradePlan& ChoiceTable::stated(const std::string& domain, const std::string& value) {
  auto& all = stated(domain).grades;
  const auto found = std::ranges::find(all, value, &GradePlan::value);
  return found == all.end() ? all.emplace_back(GradePlan{value}) : *found;
}

void ChoiceTable::fill(const QString& length_unit) {
  const QSignalBlocker quiet(this);
  unit_ = length_unit;
  const QString unit = " (" + unit_ + ')';
  const std::array<QStringList, 4> headings{
      QStringList{"Domain", "Estimate", "Density", "Soft boundaries" + unit},
      {"Domain", "Grade", "Cap"},
      {"Domain", "Grade", "Nugget", "Shape", "Sill", "Major" + unit, "Semi-major" + unit, "Minor" + unit,
       "Azimuth (°)", "Dip (°)", "Rake (°)"},
      {"Domain", "Grade", "Pass", "Radii" + unit, "Minimum samples", "Maximum samples",
       "Maximum from a hole"}};
  setColumnCount(headings[static_cast<std::size_t>(subject_)].size());
  setHorizontalHeaderLabels(headings[static_cast<std::size_t>(subject_)]);
  rows_.clear();
  for (const DomainPlan& domain : choices_.made.domains) {
    if (subject_ == Of::domains) add_domain(domain);
    for (const GradePlan& grade : domain.grades) {
      if (subject_ == Of::caps) add_cap(domain.name, grade);
      if (subject_ == Of::variograms) add_variogram(domain.name, grade);
      if (subject_ == Of::passes) add_passes(domain.name, grade);
    }
  }
  setRowCount(static_cast<int>(rows_.size()));
}

/// The items are used again, since one of them may be sending the signal that led here.
void ChoiceTable::add_row(const Cells& cells) {
  const int row = static_cast<int>(rows_.size());
  rows_.push_back(cells);
  if (row == rowCount()) insertRow(row);
  for (int column = 0; column < std::ssize(cells); ++column) {
    const Cell& cell = cells[column];
    if (!item(row, column)) setItem(row, column, new QTableWidgetItem);
    QTableWidgetItem& shown = *item(row, column);
    QFont lettering = font();
    lettering.setBold(cell.is_stated);
    shown.setText(cell.text);
    shown.setFont(lettering);
    shown.setBackground(cell.set ? palette().base() : palette().alternateBase());
    shown.setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable |
                   (cell.ticked ? Qt::ItemIsUserCheckable
                    : cell.set  ? Qt::ItemIsEditable
                                : Qt::NoItemFlags));
    if (cell.ticked) shown.setCheckState(*cell.ticked ? Qt::Checked : Qt::Unchecked);
  }
}

void ChoiceTable::take(const QTableWidgetItem* item) {
  const Cell cell = rows_[item->row()][item->column()];
  QString fault;
  try {
    if (cell.set)
      cell.set(cell.ticked ? (item->checkState() == Qt::Checked ? "yes" : "") : item->text().trimmed());
  } catch (const InputError& error) {
    fault = error.what();
  }
  fill(unit_);
  Q_EMIT edited(fault);
}

void ChoiceTable::add_domain(const DomainPlan& domain) {
  const DomainPlan own = stated(domain.name);
  const auto density = own.density ? own.density : domain.density;
  const auto set_estimate = [this, name = domain.name](const QString& text) {
    stated(name).estimate = text.isEmpty() ? std::optional(false) : std::nullopt;
  };
  const auto set_density = [this, name = domain.name](const QString& text) {
    stated(name).density =
        text.isEmpty() ? std::nullopt
                       : std::optional(text.startsWith("est") ? no_data : typed_number(text, positive));
  };
  const auto set_soft = [this, name = domain.name](const QString& text) {
    std::vector<SoftBoundary> soft;
    for (const QString& part : text.split(';', Qt::SkipEmptyParts)) {
      const std::string other = part.section('=', 0, -2).trimmed().toStdString();
      if (other == name || std::ranges::count(choices_.made.domains, other, &DomainPlan::name) == 0)
        throw InputError(
            "Name another domain, and how far into it composites are used, as in \"Breccia = 10\". Separate "
            "several by semicolons.");
      soft.push_back({other, typed_number(part.section('=', -1), positive)});
    }
    stated(name).soft = soft;
  };
  QStringList soft;
  for (const auto& [other, distance] : own.soft)
    soft << QString::fromStdString(other) + " = " + cell_text(distance);
  add_row({{QString::fromStdString(domain.name)},
           {{}, false, set_estimate, own.estimate.value_or(true)},
           {!density               ? ""
            : std::isnan(*density) ? "estimated"
                                   : cell_text(*density),
            own.density.has_value(), set_density},
           {soft.join("; "), !soft.empty(), set_soft}});
}

void ChoiceTable::add_cap(const std::string& domain, const GradePlan& grade) {
  const auto own = stated(domain, grade.value).cap;
  const double cap = own.value_or(grade.cap.value_or(Box::far));
  const auto set = [this, domain, value = grade.value](const QString& text) {
    stated(domain, value).cap =
        text.isEmpty() ? std::nullopt
                       : std::optional(text.toLower() == "none" ? Box::far : typed_number(text, positive));
  };
  add_row({{QString::fromStdString(domain)},
           {QString::fromStdString(grade.value)},
           {cap < Box::far ? cell_text(cap) : "none", own.has_value(), set}});
}

void ChoiceTable::add_variogram(const std::string& domain, const GradePlan& grade) {
  const auto own = stated(domain, grade.value).variogram;
  const Variogram model = own.value_or(grade.variogram.value_or(Variogram()));
  const auto cell = [&](const QString& text, const std::function<void(Variogram&, const QString&)>& change) {
    return Cell{text, own.has_value(), [=, this, value = grade.value](const QString& typed) {
                  Variogram changed = model;
                  if (!typed.isEmpty()) change(changed, typed);
                  stated(domain, value).variogram = typed.isEmpty() ? std::nullopt : std::optional(changed);
                }};
  };
  for (std::size_t k = 0; k < model.structures.size(); ++k) {
    const Structure& structure = model.structures[k];
    Cells cells(3);
    if (k == 0) {
      cells = {{QString::fromStdString(domain)},
               {QString::fromStdString(grade.value)},
               cell(cell_text(model.nugget),
                    [](Variogram& all, const QString& text) { all.nugget = typed_number(text, {0}); })};
    }
    cells.push_back(
        cell(shape_names[static_cast<int>(structure.shape)],
             [k](Variogram& all, const QString& text) { all.structures[k].shape = typed_shape(text); }));
    cells.push_back(cell(cell_text(structure.contribution), [k](Variogram& all, const QString& text) {
      all.structures[k].contribution = typed_number(text, positive);
    }));
    for (std::size_t axis = 0; axis < 3; ++axis)
      cells.push_back(
          cell(cell_text(structure.anisotropy.ranges[axis]), [k, axis](Variogram& all, const QString& text) {
            all.structures[k].anisotropy.ranges[axis] = typed_number(text, positive);
          }));
    for (std::size_t axis = 0; axis < 3; ++axis)
      cells.push_back(
          cell(cell_text(structure.anisotropy.angles[axis]), [k, axis](Variogram& all, const QString& text) {
            all.structures[k].anisotropy.angles[axis] = typed_number(text, {-360, 360});
          }));
    add_row(cells);
  }
}

void ChoiceTable::add_passes(const std::string& domain, const GradePlan& grade) {
  const auto own = stated(domain, grade.value).passes;
  const std::vector<SearchOptions> passes = own.empty() ? grade.passes : own;
  for (std::size_t k = 0; k < passes.size(); ++k) {
    const auto cell = [&](const char* flag) {
      SearchOptions shown = passes[k];
      const QString text = QString::fromStdString(find_parameter(parameters_of(shown), flag).text());
      return Cell{text.isEmpty() || text == "0" ? "no limit" : text, !own.empty(),
                  [=, this, value = grade.value](const QString& typed) {
                    std::vector<SearchOptions> changed =
                        typed.isEmpty() ? std::vector<SearchOptions>() : passes;
                    try {
                      if (!changed.empty())
                        find_parameter(parameters_of(changed[k]), flag).set(typed.toStdString());
                    } catch (const ParameterError& error) {
                      throw InputError(error.cause());
                    }
                    stated(domain, value).passes = changed;
                  }};
    };
    add_row({{k == 0 ? QString::fromStdString(domain) : ""},
             {k == 0 ? QString::fromStdString(grade.value) : ""},
             {QString::number(k + 1)},
             cell("radius"),
             cell("min-samples"),
             cell("max-samples"),
             cell("max-per-hole")});
  }
}

}  // namespace isolith::ui
