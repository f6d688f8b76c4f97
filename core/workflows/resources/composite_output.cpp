#include "workflows/resources/composite_output.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "formats/tables/target_csv.h"
#include "statistics/declustering.h"
#include "workflows/printout.h"
#include "workflows/resources/composite_pictures.h"

namespace isolith {
namespace {

/// The rows of every element, one after another, each begun with its name and a domain's.
template <class Cells>
FigureTable by_value_and_domain(FigureTable table, const DomainComposites& composites, Cells cells_of) {
  table.columns.insert(table.columns.begin(), {{"value", "Value", FigureTable::Style::text},
                                               {"category", "Domain", FigureTable::Style::text}});
  for (std::size_t k = 0; k < composites.elements.size(); ++k) {
    const GradeData& data = composites.elements[k];
    for (std::size_t d = 0; d < data.domains.size(); ++d) {
      if (data.domains[d].rows.empty()) continue;
      std::vector<WorkbookCell>& row = table.rows.emplace_back(cells_of(data.domains[d], d, k));
      row.insert(row.begin(), {value_label(data.element.name, data.element.units), composites.domains()[d]});
    }
  }
  return table;
}

double cap_in(const EstimatePlan& plan, std::size_t domain, std::size_t element) {
  return plan.domains[domain].grades[element].cap.value_or(Box::far);
}

}  // namespace

BlockModel composite_rows(const DomainComposites& composites, const EstimatePlan& plan) {
  const Samples& samples = composites.samples;
  BlockModel rows{Targets(samples.points),
                  {{.name = "hole", .codes = samples.holes, .labels = samples.hole_names}}};
  for (const double side : {-0.5, 0.5}) {
    std::vector<double> depths = samples.depths;
    for (std::size_t i = 0; i < depths.size(); ++i) depths[i] += side * samples.length(i);
    if (!depths.empty()) rows.columns.push_back({side < 0 ? "from" : "to", std::move(depths)});
  }
  rows.columns.push_back({.name = "category", .codes = samples.categories, .labels = samples.category_names});
  rows.columns.push_back({"declustering_weight", declustering_weights(samples, composites.spacing.sparse())});
  for (std::size_t k = 0; k < composites.elements.size(); ++k) {
    const std::string& name = composites.elements[k].element.name;
    std::vector<double> capped = samples.columns.at(name);
    for (std::size_t i = 0; i < capped.size(); ++i)
      capped[i] = std::min(capped[i], cap_in(plan, samples.categories[i], k));
    rows.columns.push_back({name, samples.columns.at(name)});
    rows.columns.push_back({name + "_capped", std::move(capped)});
  }
  if (const auto& density = composites.density)
    rows.columns.push_back({"rock_density", samples.columns.at(density->element.name)});
  return rows;
}

FigureTable statistics_table(const DomainComposites& composites) {
  using enum FigureTable::Style;
  return by_value_and_domain(
      {"statistics",
       "Composites",
       {{"composites", "Composites", whole},
        {"holes", "Holes", whole},
        {"minimum", "Minimum", amount},
        {"median", "Median", amount},
        {"mean", "Mean", amount},
        {"declustered_mean", "Declustered mean", amount},
        {"maximum", "Maximum", amount},
        {"cv", "CV"}}},
      composites, [](const GradeData::InDomain& data, std::size_t /*domain*/, std::size_t /*element*/) {
        const GradeStatistics& s = data.statistics;
        return std::vector<WorkbookCell>{static_cast<double>(s.count),
                                         static_cast<double>(s.holes),
                                         s.minimum,
                                         s.median,
                                         s.mean,
                                         s.declustered_mean,
                                         s.maximum,
                                         s.variation};
      });
}

FigureTable capping_table(const DomainComposites& composites, const EstimatePlan& plan) {
  using enum FigureTable::Style;
  return by_value_and_domain({"capping",
                              "Capping",
                              {{"suggested_cap", "Suggested cap", exact},
                               {"cap", "Cap used", exact},
                               {"capped", "Composites capped", whole},
                               {"metal_removed_percent", "Metal removed (%)", amount},
                               {"capped_mean", "Capped mean", amount},
                               {"capped_cv", "Capped CV"}}},
                             composites,
                             [&](const GradeData::InDomain& data, std::size_t domain, std::size_t element) {
                               const double cap = cap_in(plan, domain, element);
                               const CapEffect effect = effect_of_cap(data.values, data.weights, cap);
                               return std::vector<WorkbookCell>{data.suggested_cap.value_or(no_data),
                                                                std::isinf(cap) ? no_data : cap,
                                                                static_cast<double>(effect.capped),
                                                                100 * effect.metal_removed,
                                                                effect.mean,
                                                                effect.variation};
                             });
}

FigureTable contact_table(const DomainComposites& composites, const EstimatePlan& plan) {
  using enum FigureTable::Style;
  FigureTable table{"contacts",
                    "Contacts",
                    {{"value", "Value", text},
                     {"first", "First domain", text},
                     {"second", "Second domain", text},
                     {"first_inside", "Inside the first", amount},
                     {"first_at_contact", "First at the contact", amount},
                     {"second_at_contact", "Second at the contact", amount},
                     {"second_inside", "Inside the second", amount},
                     {"change", "Change", text},
                     {"boundary", "Boundary", text}}};
  const auto reaches = [&](int from, int into) {
    return std::ranges::count(plan.domains[from].soft, composites.domains()[into], &SoftBoundary::domain) > 0;
  };
  for (const GradeData& data : composites.elements) {
    for (const ContactProfile& contact : data.contacts) {
      const auto& [a, b] = contact.sides;
      const int ways = reaches(a.domain, b.domain) + reaches(b.domain, a.domain);
      table.rows.push_back({value_label(data.element.name, data.element.units),
                            composites.domains()[a.domain], composites.domains()[b.domain], a.interior(),
                            a.means[0], b.means[0], b.interior(), contact.is_sharp() ? "sharp" : "gradual",
                            std::array{"hard", "soft one way", "soft"}.at(ways)});
    }
  }
  return table;
}

void write_composites(const DomainComposites& composites, const EstimatePlan& plan, StudyFolder& folder,
                      ResourceOutput& output, Progress& progress) {
  const Samples& samples = composites.samples;
  const auto length = [&](double value) {
    return with_symbol(fmt::format("{}", value), samples.units.length_symbol());
  };
  const auto holes = static_cast<double>(std::set(samples.holes.begin(), samples.holes.end()).size());
  write_block_csv(folder.file("composites.csv"), composite_rows(composites, plan), progress);
  output.fact("Holes", grouped(holes));
  output.fact("Hole spacing", length(composites.spacing.typical()));
  output.fact("Composites", grouped(static_cast<double>(samples.size())));

  output.part("composites", "Composites and capping");
  output.paragraph(fmt::format(
      "{} The median and the coefficient of variation (CV) are declustered, in cells of {}.",
      samples.composite ? fmt::format("Each run of one domain is cut into equal composites of up to {}.",
                                      length(*samples.composite))
                        : "The samples are points, and are used as they are.",
      length(composites.spacing.sparse())));
  output.table(statistics_table(composites));
  output.heading("Capping");
  output.paragraph(
      "A cap is suggested where the highest composites leave the line that the upper grades follow on the "
      "log-probability plot.");
  output.table(capping_table(composites, plan));
  for (std::size_t k = 0; k < composites.elements.size(); ++k) {
    std::vector<double> caps(plan.domains.size());
    for (std::size_t d = 0; d < caps.size(); ++d) caps[d] = cap_in(plan, d, k);
    const GradeData& data = composites.elements[k];
    output.picture("probability-" + data.element.name, [&] { return draw_log_probability(data, caps); });
  }

  const FigureTable contacts = contact_table(composites, plan);
  if (contacts.rows.empty()) return;
  output.part("contacts", "Contacts");
  output.paragraph(
      "These are the mean grades on either side of each contact. Where they change gradually, a soft "
      "boundary may suit.");
  output.table(contacts);
  for (const GradeData& data : composites.elements) {
    if (!data.contacts.empty())
      output.picture("contacts-" + data.element.name, [&] { return draw_contact_plots(data); });
  }
}

}  // namespace isolith
