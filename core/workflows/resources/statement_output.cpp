#include "workflows/resources/statement_output.h"

#include <fmt/core.h>

#include <algorithm>

#include "report/plot.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

struct ClassGroup {
  std::string name;
  ClassSpan classes;

  [[nodiscard]] bool is_total() const { return classes.first != classes.last; }
};

ClassGroup class_alone(ResourceClass of) {
  return {resource_class_names()[static_cast<std::size_t>(of)], {of, of}};
}
ClassGroup measured_and_indicated() {
  return {"Measured and Indicated", {ResourceClass::measured, ResourceClass::indicated}};
}
ClassGroup all_classes() { return {"All blocks", {}}; }

std::vector<ClassGroup> resource_groups() {
  using enum ResourceClass;
  return {class_alone(measured), class_alone(indicated), measured_and_indicated(), class_alone(inferred)};
}

/// Tonnes, and then each element's grade and metal.
class StatementFigures {
 public:
  explicit StatementFigures(const NamedStatement& named) : named_(named) {
    using enum FigureTable::Style;
    headings_.push_back({named.units.mass_name(),
                         named.units.mass == MassUnit::short_tons ? "Short tons" : "Tonnes", amount});
    for (const Element& each : named.elements) {
      const auto metal = each.units.or_else(named.units).metal();
      factors_.push_back(metal ? metal->factor : 1);
      headings_.push_back({each.name, value_label(each.name, each.units)});
      headings_.push_back(
          {each.name + "_metal",
           labelled(each.name + " metal", metal ? metal->name : "grade × " + lower_case(headings_[0].label)),
           amount});
    }
  }

  [[nodiscard]] const std::vector<FigureTable::Heading>& headings() const { return headings_; }
  [[nodiscard]] FigureTable::Heading cutoff() const {
    const Element& first = named_.elements[0];
    return {"cutoff", "Cut-off, " + value_label(first.name, first.units), FigureTable::Style::exact};
  }
  [[nodiscard]] bool is_classified() const {
    return named_.statement.above(-Box::far, {}, {ResourceClass::measured, ResourceClass::inferred}).tonnes >
           0;
  }
  /// Inferred is never added to the other classes.
  [[nodiscard]] std::vector<ClassGroup> main_groups() const {
    return is_classified() ? std::vector{measured_and_indicated(), class_alone(ResourceClass::inferred)}
                           : std::vector{all_classes()};
  }

  [[nodiscard]] std::vector<double> estimated(double cutoff, std::optional<int> domain,
                                              ClassSpan classes) const {
    return figures_of(named_.statement.above(cutoff, domain, classes));
  }
  /// Empty without realizations.
  [[nodiscard]] std::vector<Percentiles> simulated(double cutoff, std::optional<int> domain,
                                                   ClassSpan classes) const {
    std::vector<std::vector<double>> drawn(named_.realizations.empty() ? 0 : headings_.size());
    for (const Statement& each : named_.realizations) {
      const std::vector<double> figures = figures_of(each.above(cutoff, domain, classes));
      for (std::size_t k = 0; k < figures.size(); ++k) drawn[k].push_back(figures[k]);
    }
    std::vector<Percentiles> found(drawn.size());
    std::ranges::transform(drawn, found.begin(), percentiles_of);
    return found;
  }

  /// A table that begins with these columns, and goes on with the figures.
  [[nodiscard]] FigureTable table(FigureTable begun, bool with_intervals) const {
    begun.columns.insert(begun.columns.end(), headings_.begin(), headings_.end());
    for (const FigureTable::Heading& each : headings_) {
      for (const int percent : {10, 50, 90}) {
        if (with_intervals && !named_.realizations.empty())
          begun.columns.push_back({fmt::format("{}_p{}", each.key, percent),
                                   fmt::format("{}, P{}", each.label, percent), each.style});
      }
    }
    return begun;
  }

  /// Adds a row that begins with these cells, unless it would have no rock.
  void add_row(FigureTable& table, std::vector<WorkbookCell> row, double cutoff, std::optional<int> domain,
               const ClassGroup& group) const {
    const std::vector<double> figures = estimated(cutoff, domain, group.classes);
    row.insert(row.end(), figures.begin(), figures.end());
    bool has_rock = figures[0] > 0;
    if (row.size() < table.columns.size()) {
      const std::vector<Percentiles> intervals = simulated(cutoff, domain, group.classes);
      for (const Percentiles& each : intervals) row.insert(row.end(), {each.p10, each.p50, each.p90});
      has_rock |= intervals[0].p90 > 0;
    }
    if (has_rock) table.rows.push_back(std::move(row));
  }

 private:
  [[nodiscard]] std::vector<double> figures_of(const Resource& resource) const {
    std::vector figures{resource.tonnes};
    for (std::size_t k = 0; k < factors_.size(); ++k)
      figures.insert(figures.end(), {resource.grade(k), resource.contents[k] * factors_[k]});
    return figures;
  }

  const NamedStatement& named_;
  std::vector<FigureTable::Heading> headings_;
  std::vector<double> factors_;
};

FigureTable::Heading class_heading() { return {"class", "Class", FigureTable::Style::text}; }
FigureTable::Heading category_heading() { return {"category", "Domain", FigureTable::Style::text}; }

FigureTable totals_by_class(const StatementFigures& figures, FigureTable begun,
                            std::span<const double> cutoffs, const std::vector<ClassGroup>& groups,
                            bool with_intervals) {
  begun.columns = {figures.cutoff(), class_heading()};
  FigureTable table = figures.table(std::move(begun), with_intervals);
  for (const double cutoff : cutoffs) {
    for (const ClassGroup& group : groups) {
      const std::size_t row = table.rows.size();
      figures.add_row(table, {cutoff, group.name}, cutoff, {}, group);
      if (group.is_total() && groups.size() > 2 && table.rows.size() > row) table.totals.push_back(row);
    }
  }
  return table;
}

FigureTable resource_rows(const NamedStatement& named, const StatementFigures& figures) {
  FigureTable table = figures.table(
      {"resources", "By domain and class", {category_heading(), class_heading(), figures.cutoff()}}, true);
  for (int d = 0; d < std::ssize(named.domains); ++d) {
    for (int of = 0; of < std::ssize(resource_class_names()); ++of) {
      const ClassGroup group = class_alone(static_cast<ResourceClass>(of));
      for (const double cutoff : named.cutoffs)
        figures.add_row(table, {named.domains[d], group.name, cutoff}, cutoff, d, group);
    }
  }
  return table;
}

FigureTable totals_by_domain(const NamedStatement& named, const StatementFigures& figures) {
  FigureTable table =
      figures.table({.columns = {figures.cutoff(), class_heading(), category_heading()}}, false);
  for (const double cutoff : named.cutoffs) {
    for (const ClassGroup& group : figures.main_groups()) {
      for (int d = 0; d < std::ssize(named.domains); ++d)
        figures.add_row(table, {cutoff, group.name, named.domains[d]}, cutoff, d, group);
    }
  }
  return table;
}

/// One figure of the statement beside its percentiles.
FigureTable interval_rows(const NamedStatement& named, const StatementFigures& figures, std::size_t figure) {
  const FigureTable::Style style = figures.headings()[figure].style;
  FigureTable table{.columns = {figures.cutoff(),
                                class_heading(),
                                {"", "Kriged", style},
                                {"", "P10", style},
                                {"", "P50", style},
                                {"", "P90", style}}};
  for (const ClassGroup& group : figures.main_groups()) {
    for (const double cutoff : named.cutoffs) {
      const std::vector<Percentiles> drawn = figures.simulated(cutoff, {}, group.classes);
      const std::vector<double> kriged = figures.estimated(cutoff, {}, group.classes);
      if (kriged[0] > 0 || drawn[0].p90 > 0)
        table.rows.push_back(
            {cutoff, group.name, kriged[figure], drawn[figure].p10, drawn[figure].p50, drawn[figure].p90});
    }
  }
  return table;
}

Plot grade_tonnage_plot(const NamedStatement& named, const StatementFigures& figures,
                        const ClassGroup& group) {
  const double most = figures.estimated(-Box::far, {}, group.classes)[0], multiple = most >= 2e6   ? 1e6
                                                                                     : most >= 2e3 ? 1e3
                                                                                                   : 1;
  const std::string unit = lower_case(figures.headings()[0].label);
  Plot plot{
      .title = group.name,
      .x = {figures.cutoff().label},
      .y = {multiple > 1 ? (multiple > 1e3 ? "Million " : "Thousand ") + unit : figures.headings()[0].label,
            0},
      .right = {figures.headings()[1].label, 0}};
  for (const std::size_t k : {0, 1}) {
    const double scale = k == 0 ? 1 / multiple : 1;
    Series line{.mark = Mark::line,
                .colour = category_colour(k == 0 ? 5 : 4),
                .label = k == 0 ? figures.headings()[0].label : "Grade",
                .on_right = k == 1};
    Series band{.mark = Mark::band, .colour = line.colour, .on_right = line.on_right};
    for (const double cutoff : named.statement.cutoffs()) {
      line.x.push_back(cutoff);
      line.y.push_back(scale * figures.estimated(cutoff, {}, group.classes)[k]);
      if (named.realizations.empty()) continue;
      const Percentiles drawn = figures.simulated(cutoff, {}, group.classes)[k].times(scale);
      band.x.push_back(cutoff);
      band.lower.push_back(drawn.p10);
      band.y.push_back(drawn.p90);
    }
    if (!band.x.empty()) plot.series.push_back(band);
    plot.series.push_back(line);
  }
  return plot;
}

void write_curves(const NamedStatement& named, const StatementFigures& figures, ResourceOutput& output) {
  output.store(totals_by_class(figures, {"grade_tonnage", "Grade and tonnage"}, named.statement.cutoffs(),
                               figures.main_groups(), true));
  std::vector<Plot> plots;
  for (const ClassGroup& group : figures.main_groups()) {
    if (figures.estimated(-Box::far, {}, group.classes)[0] > 0)
      plots.push_back(grade_tonnage_plot(named, figures, group));
  }
  if (plots.empty()) return;
  std::vector<std::string> remarks;
  if (!named.realizations.empty())
    remarks.emplace_back("Lines are kriged, and bands run from P10 to P90 of the realizations");
  output.picture("grade-tonnage",
                 [&] { return draw_plots(plots, "Grade and tonnage at or above each cut-off", remarks); });
}

void write_intervals(const NamedStatement& named, const StatementFigures& figures, ResourceOutput& output) {
  output.part("uncertainty", "Uncertainty");
  output.paragraph(fmt::format(
      "These are percentiles of {} realizations of the true grades of whole blocks, and of the rocks where "
      "Isolith modelled "
      "them. Each block keeps its class. Kriged grades are smoother than true ones, so that at a high "
      "cut-off the kriged "
      "figures may lie outside the interval: it tells what selection with perfect knowledge would find.",
      named.realizations.size()));
  for (std::size_t k = 0; k < figures.headings().size(); ++k) {
    // The other elements' grades follow from their metal, and are in totals.csv.
    if (k > 1 && k % 2 == 1) continue;
    output.heading(figures.headings()[k].label);
    output.show(interval_rows(named, figures, k));
  }
}

}  // namespace

FigureTable resource_table(const NamedStatement& named) {
  return resource_rows(named, StatementFigures(named));
}

FigureTable class_totals(const NamedStatement& named, bool with_intervals) {
  const StatementFigures figures(named);
  return totals_by_class(figures, {}, named.cutoffs,
                         figures.is_classified() ? resource_groups() : figures.main_groups(), with_intervals);
}

void write_statement(const NamedStatement& named, ResourceOutput& output) {
  const StatementFigures figures(named);
  const ClassGroup unclassified = class_alone(ResourceClass::unclassified);
  output.part("statement", "Resource statement");
  output.lead(fmt::format("What lies at or above each cut-off on {}, {}.", named.elements[0].name,
                          named.limits.empty() ? "with no pit or other limit" : named.limits));
  output.show(class_totals(named));
  output.note(
      "Figures are rounded to three digits, so they may not add up. Each block, or each domain's part of "
      "one, is held to the cut-off by its own grade, and no dilution is added.");
  std::vector<ClassGroup> groups = resource_groups();
  groups.insert(groups.end(), {unclassified, all_classes()});
  output.store(totals_by_class(figures, {"totals", "Statement"}, named.cutoffs, groups, true));
  output.store(resource_rows(named, figures));
  write_curves(named, figures, output);
  if (named.domains.size() > 1) {
    output.heading("By domain");
    output.show(totals_by_domain(named, figures));
  }
  if (const FigureTable rest = totals_by_class(figures, {}, named.cutoffs, {unclassified}, false);
      figures.is_classified() && !rest.rows.empty()) {
    output.heading("Unclassified rock, which is no resource");
    output.show(rest);
  }
  if (!named.realizations.empty()) write_intervals(named, figures, output);
}

void write_sheets(const NamedStatement& named, ResourceOutput& output) {
  const StatementFigures figures(named);
  FigureTable stored = resource_rows(named, figures), shown = totals_by_domain(named, figures);
  stored.name = "sheets";
  stored.title = "By vein or seam";
  stored.columns[0] = shown.columns[2] = {"sheet", "Vein or seam", FigureTable::Style::text};
  output.part("sheets", stored.title);
  output.show(shown);
  output.store(stored);
}

}  // namespace isolith
