#include "workflows/estimate/estimate_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace isolith {
namespace {

/// A row for each value that is estimated in each domain, begun with their names.
template <class Cells>
FigureTable by_estimated_value(FigureTable table, const ResourceEstimator& estimator, bool with_density,
                               Cells cells_of) {
  table.columns.insert(table.columns.begin(), {{"value", "Value", FigureTable::Style::text},
                                               {"category", "Domain", FigureTable::Style::text}});
  const DomainComposites& composites = estimator.composites();
  for (std::size_t k = 0; k < composites.elements.size() + (with_density && composites.density); ++k) {
    for (std::size_t d = 0; d < estimator.of_domains().size(); ++d) {
      if (!estimator.of_domains()[d].estimates(k)) continue;
      const Element& element = composites.value(k).element;
      std::vector<WorkbookCell>& row = table.rows.emplace_back(cells_of(d, k));
      row.insert(row.begin(), {value_label(element.name, element.units), composites.domains()[d]});
    }
  }
  return table;
}

std::string method_of(const DomainEstimator& domain) {
  const RockFrame& frame = domain.space().frame();
  if (!domain.estimates(0)) return "Not estimated";
  if (domain.space().is_accumulated()) return "Thickness and accumulation, in its own plane";
  if (frame.is_flattened()) return "Block kriging along its contacts";
  const std::string method = frame.trend() ? "Block kriging along its trend" : "Block kriging";
  return frame.moves_places() ? method + ", with faults and folds undone" : method;
}

template <class Text>
std::string of_each_pass(const GradePlan& grade, Text text_of) {
  std::vector<std::string> texts(grade.passes.size());
  std::ranges::transform(grade.passes, texts.begin(), text_of);
  if (std::ranges::count(texts, texts[0]) == std::ssize(texts)) texts.resize(1);
  return join(texts, " / ");
}

}  // namespace

FigureTable domain_table(const ResourceEstimator& estimator, const ResourceEstimate& estimate) {
  using enum FigureTable::Style;
  const DepositUnits& units = estimator.units();
  FigureTable table{
      "domains",
      "Domains",
      {{"category", "Domain", text},
       {"method", "Method", text},
       {"boundaries", "Boundaries", text},
       {"density", labelled("Density", units.density_symbol()), exact},
       {"without_grade",
        units.mass == MassUnit::short_tons ? "Short tons without a grade" : "Tonnes without a grade",
        amount}}};
  for (std::size_t d = 0; d < estimator.of_domains().size(); ++d) {
    const DomainPlan& plan = estimator.plan().domains[d];
    std::vector<std::string> soft(plan.soft.size());
    std::ranges::transform(plan.soft, soft.begin(), [&](const SoftBoundary& each) {
      return fmt::format("{} into {}", with_symbol(fmt::format("{}", each.distance), units.length_symbol()),
                         each.domain);
    });
    const double density = plan.density.value();
    table.rows.push_back({plan.name, method_of(estimator.of_domains()[d]),
                          soft.empty() ? "Hard" : "Soft, " + join(soft, ", "),
                          std::isnan(density) ? WorkbookCell("kriged") : density, estimate.ungraded[d]});
  }
  return table;
}

FigureTable variogram_table(const ResourceEstimator& estimator) {
  using enum FigureTable::Style;
  return by_estimated_value({"variograms",
                             "Variograms",
                             {{"nugget_percent", "Nugget (% of the sill)", whole},
                              {"model", "Model", text},
                              {"support", "Support", text}}},
                            estimator, true, [&](std::size_t d, std::size_t k) {
                              const Variogram& model =
                                  estimator.plan().domains[d].grades[k].variogram.value();
                              return std::vector<WorkbookCell>{
                                  100 * model.nugget / model.sill(), model.text(),
                                  estimator.of_domains()[d].variogram(k).cautions.empty() ? "good" : "poor"};
                            });
}

FigureTable search_table(const ResourceEstimator& estimator) {
  using enum FigureTable::Style;
  const std::string length = estimator.units().length_symbol();
  return by_estimated_value({"searches",
                             "Searches",
                             {{"radii", labelled("Radii of each pass", length), text},
                              {"min_samples", "Minimum samples", text},
                              {"max_samples", "Maximum samples", text},
                              {"max_per_hole", "Per hole", text},
                              {"max_per_octant", "Per octant", text},
                              {"high_grade", "High grades", text}}},
                            estimator, true, [&](std::size_t d, std::size_t k) {
                              const GradePlan& grade = estimator.plan().domains[d].grades[k];
                              const auto limit = [&](int SearchOptions::*field) {
                                return of_each_pass(grade, [&](const SearchOptions& pass) {
                                  return pass.*field > 0 ? std::to_string(pass.*field) : "any";
                                });
                              };
                              const auto& high = grade.high_grade;
                              return std::vector<WorkbookCell>{
                                  of_each_pass(grade,
                                               [](const SearchOptions& pass) {
                                                 return pass.radius ? pass.radius->text() : "unlimited";
                                               }),
                                  limit(&SearchOptions::min_samples),
                                  limit(&SearchOptions::max_samples),
                                  limit(&SearchOptions::max_per_hole),
                                  limit(&SearchOptions::max_per_octant),
                                  high ? fmt::format("above {} within {}", high->threshold,
                                                     with_symbol(fmt::format("{}", high->distance), length))
                                       : "unrestricted"};
                            });
}

FigureTable cross_validation_table(const ResourceEstimator& estimator, const ResourceEstimate& estimate) {
  using enum FigureTable::Style;
  return by_estimated_value({"cross_validation",
                             "Cross-validation",
                             {{"composites", "Composites", whole},
                              {"actual", "Mean grade", amount},
                              {"estimated", "Mean estimate", amount},
                              {"rms_error", "Root mean square error", amount},
                              {"correlation", "Correlation"},
                              {"slope", "Slope of grade on estimate"}}},
                            estimator, false, [&](std::size_t d, std::size_t k) {
                              const HoleValidation& v = estimate.validations[d][k];
                              return std::vector<WorkbookCell>{static_cast<double>(v.actual.size()),
                                                               v.mean_actual,
                                                               v.mean_estimated,
                                                               v.rms_error,
                                                               v.correlation,
                                                               v.slope};
                            });
}

FigureTable search_comparison(const ResourceEstimator& estimator, const ResourceEstimate& estimate) {
  using enum FigureTable::Style;
  const Element first = estimator.elements()[0];
  FigureTable table{
      "search_comparison",
      "Comparison of searches",
      {{"category", "Domain", text},
       {"max_samples", "Maximum samples", whole},
       {"max_per_hole", "Per hole", whole},
       {"slope", "Slope of regression"},
       {"efficiency", "Kriging efficiency"},
       {"negative_weights_percent", "Negative weights (%)"},
       {"rms_error", "Root mean square error of " + value_label(first.name, first.units), amount},
       {"used", "Used", text}}};
  for (std::size_t d = 0; d < estimate.searches.size(); ++d) {
    for (const SearchTrial& each : estimate.searches[d]) {
      if (each.is_used) table.totals.push_back(table.rows.size());
      table.rows.push_back({estimator.domains().names()[d], 1.0 * each.max_samples,
                            each.max_per_hole > 0 ? each.max_per_hole : no_data, each.slope, each.efficiency,
                            100 * each.negative_weights, each.rms_error, each.is_used ? "yes" : "no"});
    }
  }
  return table;
}

}  // namespace isolith
