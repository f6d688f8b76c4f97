#include "workflows/estimate/estimate_report.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "statistics/percentiles.h"
#include "workflows/estimate/estimate_tables.h"
#include "workflows/printout.h"
#include "workflows/resources/composite_output.h"
#include "workflows/resources/statement_output.h"
#include "workflows/resources/swath_output.h"
#include "workflows/variogram/domain_pictures.h"

namespace isolith {
namespace {

Plot cross_validation_plot(const HoleValidation& found, const Element& element) {
  const std::string unit = element.units.grade_symbol();
  const auto [low, high] = std::ranges::minmax(found.actual);
  const std::vector ends{std::min(low, 0.0), high};
  return {
      .x = {labelled("Estimate from the other holes", unit)},
      .y = {labelled("Composite", unit)},
      .series = {
          {.x = found.estimated, .y = found.actual, .label = "Cross-validation", .size = 2, .opacity = 0.4},
          {Mark::dashes, ends, ends, colours::ink, "Equal"}}};
}

class EstimateReport {
 public:
  EstimateReport(const FinishedEstimate& finished, ResourceOutput& output)
      : finished_(finished),
        estimator_(finished.estimator),
        estimate_(finished.estimate),
        output_(output),
        swaths_{estimate_.swaths, estimator_.elements(), estimator_.domains().names()} {}

  [[nodiscard]] const NamedSwaths& swaths() const { return swaths_; }

  void classes() {
    output_.part("classes", "Classification");
    output_.paragraph(estimator_.plan().classes.text(estimator_.units()));
    output_.cautions({competent_person_note});
    if (!finished_.whole) return;
    // The holes are drawn in no class's colour.
    Samples holes = estimator_.composites().samples;
    holes.category_names = resource_class_names();
    holes.categories.clear();
    output_.sections(
        "class", [&] { return draw_sections(finished_.blocks, finished_.whole->classes(), holes, "Class"); });
  }

  void block_model() {
    output_.part("blocks", "Block model");
    output_.paragraph(finished_.origin);
    output_.table(domain_table(estimator_, estimate_));
    if (!finished_.whole) return;
    const DomainComposites& composites = estimator_.composites();
    if (composites.domains().size() > 1)
      output_.sections("domain", [&] {
        return draw_sections(finished_.blocks, finished_.whole->shown_domains(), composites.samples,
                             "Domain");
      });
    if (output_.wants_pictures() && estimate_.has_classified)
      output_.note(
          "The sections of grades leave out the Unclassified blocks. Each block shows the undiluted grade of "
          "its largest part, or of a vein or seam in it.");
    for (std::size_t k = 0; k < composites.elements.size(); ++k) {
      const GradeData& data = composites.elements[k];
      // A few rich composites would leave every block one colour.
      const std::vector<double> sorted = sorted_values(data.samples.values);
      const Scale scale{std::min(sorted.front(), 0.0), sorted_quantile(sorted, 0.98)};
      output_.sections("grade-" + data.element.name, [&] {
        return draw_sections(finished_.blocks, classified_grades(k), data.samples,
                             value_label(data.element.name, data.element.units),
                             scale.high > scale.low ? std::optional(scale) : std::nullopt);
      });
    }
  }

  void validation() {
    output_.part("checks", "Validation");
    output_.heading("Global means");
    output_.paragraph(
        fmt::format("The mean grade of {} should be within about 5% of that by nearest neighbour. The "
                    "composites are capped, and "
                    "stand only for the ground near them.",
                    estimate_.has_classified ? "each domain's classified blocks" : "each domain"));
    output_.table(swaths_.global_means());
    output_.heading("Cross-validation by hole");
    output_.paragraph(
        "Each capped composite is estimated without its own hole. A slope well below 1 means that high "
        "estimates are too high.");
    output_.table(cross_validation_table(estimator_, estimate_));
    output_.heading("Comparison of searches");
    output_.paragraph(fmt::format(
        "{} was kriged again in some hundreds of each domain's blocks, with fewer samples and with more.",
        estimator_.elements()[0].name));
    output_.table(search_comparison(estimator_, estimate_));
    output_.store(swaths_.slices());
    if (output_.wants_pictures()) output_.heading("Swath plots");
    for (std::size_t k = 0; k < estimator_.elements().size(); ++k) {
      for (int d = 0; d < std::ssize(swaths_.domains); ++d) swath_picture(k, d);
    }
  }

  void method() {
    output_.part("continuity", "Variograms and searches");
    output_.table(search_table(estimator_));
    output_.note(
        "The radii are along the variogram's axes, unless they have angles. A block takes the first pass "
        "that finds enough samples.");
    output_.heading("Variograms");
    output_.table(variogram_table(estimator_));
    output_.note(
        "Each structure has its sill, its three ranges, and their azimuth, dip and rake. The angles of a "
        "domain that is kriged "
        "along its contacts are in its flattened plane.");
    for (std::size_t k = 0; k < estimator_.elements().size(); ++k) {
      for (const DomainEstimator& domain : estimator_.of_domains()) {
        if (!domain.estimates(k)) continue;
        const Element element = estimator_.elements()[k];
        const std::string title =
            fmt::format("{}{} in {}", element.name, domain.space().is_accumulated() ? " accumulation" : "",
                        domain.plan().name);
        output_.heading(title);
        output_.cautions(domain.variogram(k).cautions);
        output_.picture(fmt::format("variogram-{}-{}", element.name, domain.plan().name),
                        [&] { return draw_domain_variogram(domain.variogram(k), title, element.units); });
      }
    }
  }

 private:
  [[nodiscard]] std::vector<double> classified_grades(std::size_t element) const {
    std::vector<double> grades = finished_.whole->shown_grades(element);
    for (std::size_t i = 0; i < grades.size() && estimate_.has_classified; ++i) {
      if (finished_.whole->classes()[i] == static_cast<int>(ResourceClass::unclassified)) grades[i] = no_data;
    }
    return grades;
  }

  void swath_picture(std::size_t k, int domain) {
    const Element element = estimator_.elements()[k];
    std::vector<Plot> plots = swaths_.plots(k, domain);
    if (plots.empty()) return;
    if (const HoleValidation& found = estimate_.validations[domain][k]; !found.actual.empty())
      plots.push_back(cross_validation_plot(found, element));
    output_.picture(fmt::format("swaths-{}-{}", element.name, swaths_.domains[domain]), [&] {
      return draw_plots(plots, fmt::format("{} in {}", element.name, swaths_.domains[domain]));
    });
  }

  const FinishedEstimate& finished_;
  const ResourceEstimator& estimator_;
  const ResourceEstimate& estimate_;
  ResourceOutput& output_;
  NamedSwaths swaths_;
};

}  // namespace

TextRows write_estimate(const FinishedEstimate& finished, StudyFolder& folder, const StudyOutput& asked,
                        nlohmann::ordered_json& results, Progress& progress) {
  const ResourceEstimator& estimator = finished.estimator;
  const ResourceEstimate& estimate = finished.estimate;
  const auto& grid = finished.blocks.grid();
  const NamedStatement named{estimate.statement,   estimate.cutoffs,  estimator.domains().names(),
                             estimator.elements(), estimator.units(), estimate.realizations,
                             finished.limits};
  ResourceOutput output(folder, asked);
  EstimateReport report(finished, output);
  progress.start("Writing the report", 0);
  if (grid) {
    output.fact("Block size",
                with_symbol(fmt::format("{} × {} × {}", grid->cell.x, grid->cell.y, grid->cell.z),
                            estimator.units().length_symbol()));
    write_statement(named, output);
    if (!estimator.sheets().empty())
      write_sheets(
          {estimate.of_sheets, estimate.cutoffs, estimator.sheets(), estimator.elements(), estimator.units()},
          output);
    if (class_totals(named).rows.empty())
      progress.warn("No classified block has a grade at or above any of the cut-offs.");
  } else {
    progress.note("Loose points have no tonnes, so there is no statement.");
  }
  report.classes();
  report.block_model();
  report.validation();
  write_composites(estimator.composites(), estimator.plan(), folder, output, progress);
  report.method();
  std::vector<std::string> notes{finished.origin, estimator.plan().classes.text(estimator.units()),
                                 competent_person_note};
  if (grid)
    notes.push_back(finished.limits.empty() ? "The statement has no pit or other limit."
                                            : "The statement is of what lies " + finished.limits + ".");
  results.update(output.finish("resources.xlsx", with_warnings(notes, progress)));
  results.erase("swaths");
  return (grid ? class_totals(named) : report.swaths().global_means()).text();
}

}  // namespace isolith
