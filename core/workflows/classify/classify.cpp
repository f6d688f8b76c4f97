#include "workflows/classify/classify.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "estimation/data/hole_spacing.h"

namespace isolith {
namespace {

/// The first that is named for what the rule is by, as Cu_slope and hole_spacing are.
std::string measure_column(const GivenBlocks& model, ClassMeasure by) {
  const std::string& word = class_measure_words()[static_cast<std::size_t>(by)];
  for (const Column& each : model.rows.columns) {
    if (('_' + lower_case(each.name)).ends_with('_' + word)) return each.name;
  }
  if (by == ClassMeasure::spacing)
    throw InputError("give the samples, for their hole spacing, or --classify-by with a --measure.");
  throw ParameterError("measure",
                       fmt::format("choose the column of {} that has each block's {}.", model.source, word));
}

}  // namespace

Parameters parameters_of(ClassifyOptions& options) {
  Parameters rule = parameters_of(options.rule);
  std::erase_if(rule, [](const Parameter& each) { return each.name == "class-panel"; });
  rule[0].about.help =
      "What sets a block's class: the spacing of the samples' holes, which auto takes, or else the spacing, "
      "kriging pass, slope of regression or relative error that is its --measure";
  return rule + Parameters{parameter("measure", options.measure,
                                     {.help = "The blocks' column of spacing, pass, slope or precision. By "
                                              "default the first whose name ends in that word",
                                      .syntax = "COLUMN"})};
}

BlockClasses::BlockClasses(const GivenBlocks& model, std::optional<Samples> samples,
                           const ClassifyOptions& options, Progress& progress)
    : chosen(options), classes(model.blocks.size(), ResourceClass::none) {
  ClassRule& rule = chosen.rule;
  if (rule.by == ClassMeasure::automatic && !options.measure.empty())
    throw ParameterError("classify-by",
                         "say whether --measure is a spacing, a pass, a slope or a precision.");
  if (rule.by == ClassMeasure::automatic) rule.by = ClassMeasure::spacing;
  double usual_spacing = 0;
  if (samples) {
    if (rule.by != ClassMeasure::spacing || !options.measure.empty())
      throw InputError(
          "the samples are for the hole spacing, so they cannot go with a rule by another measure.");
    model.level(*samples);
    const HoleSpacing spacing(*samples);
    usual_spacing = spacing.typical();
    measures = spacing.at(model.blocks);
    if (std::isnan(measures[0]))
      throw InputError(
          fmt::format("{} has fewer than three holes, so there is no hole spacing.", samples->source));
    progress.note(fmt::format("The holes are typically {} apart.",
                              with_symbol(fmt::format("{}", usual_spacing), model.units.length_symbol())));
  } else {
    if (chosen.measure.empty()) chosen.measure = measure_column(model, rule.by);
    if (rule.by == ClassMeasure::spacing && rule.limits.empty())
      throw ParameterError("class-limits",
                           "give the maximum spacings, or else the samples, from which they are chosen.");
    const std::vector<double> of_rows = model.numbers(chosen.measure, "measure");
    measures.resize(classes.size());
    std::ranges::transform(model.richest, measures.begin(), [&](std::size_t row) { return of_rows[row]; });
    // Other programs give a block that no pass reached a pass of 0.
    for (double& each : measures) {
      if (rule.by != ClassMeasure::slope && (each < 0 || (each == 0 && rule.by == ClassMeasure::pass)))
        each = no_data;
    }
    progress.note(fmt::format("The blocks are classified by their {}.", chosen.measure));
  }
  if (!model.blocks.grid() && rule.smoothing != 0) {
    progress.warn("The blocks do not lie on one grid, so their classes are not smoothed.");
    rule.smoothing = 0;
  }
  rule = completed(rule, usual_spacing, Box::far);
  rule.panel.reset();
  for (std::size_t row = 0; row < model.size(); ++row) {
    const std::size_t block = model.block_of[row];
    if (model.domains[row] != no_category) classes[block] = rule.class_of(measures[block]);
  }
  smooth_classes(model.blocks, rule.smoothing.value(), classes);
  progress.note(rule.text(model.units));
  progress.note(competent_person_note);
  if (std::ranges::all_of(classes, [](ResourceClass of) {
        return of == ResourceClass::none || of == ResourceClass::unclassified;
      }))
    progress.warn("No block meets the rule for Inferred, so nothing is a resource. Check --class-limits.");
}

std::vector<Column> BlockClasses::columns(const GivenBlocks& model) const {
  std::vector<int> codes(classes.size());
  std::ranges::transform(classes, codes.begin(), [](ResourceClass of) { return static_cast<int>(of); });
  std::vector<Column> found{{.name = "class", .codes = std::move(codes), .labels = resource_class_names()}};
  if (chosen.measure.empty()) found.push_back({"hole_spacing", measures});
  for (Column& each : found) each = each.at_rows(model.block_of);
  return found;
}

FigureTable BlockClasses::table(const GivenBlocks& model) const {
  using enum FigureTable::Style;
  FigureTable made{"classes", "Classes", {{"class", "Class", text}, {"blocks", "Blocks", whole}}};
  const bool weighed = !model.tonnes.empty(), measured = weighed || !model.volumes.empty();
  if (weighed) {
    made.columns.push_back({model.units.mass_name(),
                            model.units.mass == MassUnit::short_tons ? "Short tons" : "Tonnes", amount});
  } else if (measured) {
    made.columns.push_back({"volume", labelled("Volume", model.units.volume_symbol()), amount});
  }
  made.columns.push_back({"percent", "Share (%)"});
  std::vector<double> sums(resource_class_names().size());
  for (std::size_t row = 0; row < model.size(); ++row) {
    if (model.domains[row] != no_category && !std::isnan(model.weight(row)))
      sums[static_cast<std::size_t>(classes[model.block_of[row]])] += model.weight(row);
  }
  const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
  for (std::size_t k = 0; k < sums.size(); ++k) {
    const auto count = static_cast<double>(std::ranges::count(classes, static_cast<ResourceClass>(k)));
    auto& row = made.rows.emplace_back(std::vector<WorkbookCell>{resource_class_names()[k], count});
    if (measured) row.emplace_back(sums[k]);
    row.emplace_back(100 * sums[k] / total);
  }
  return made;
}

}  // namespace isolith
