#include "workflows/sis/sis_input.h"

#include <numeric>

#include "base/error.h"
#include "base/text.h"
#include "formats/samples/shared_unit.h"

namespace isolith {
namespace {

void check_sis_input(const SisInput& in, bool has_thresholds) {
  const auto needs = [](bool given, const char* flag, bool other_given, const char* other) {
    if (given && !other_given) throw ParameterError(flag, fmt::format("needs {}.", other));
  };
  const bool samples = in.samples.given(), category = !in.category.empty(), value = !in.value.empty();
  if (category && value)
    throw ParameterError("value", "give --category for rocks or --value for a grade, not both.");
  if (samples && !category && !value)
    throw ParameterError("category",
                         "name the samples' column of categories, or with --value their column of grades.");
  needs(category, "category", samples, "samples: a table of points, or drillhole tables");
  needs(value, "value", samples, "samples: a table of points, or drillhole tables");
  needs(!in.weight.empty(), "weight", samples, "samples");
  needs(has_thresholds, "thresholds", !category, "--value in place of --category");
  needs(!in.categories.empty(), "categories", !value && !has_thresholds,
        "--category in place of --value and --thresholds");
  needs(!in.unit.model.empty(), "model", !value && !has_thresholds,
        "--category in place of --value and --thresholds");
  needs(!in.soft.columns.empty(), "soft-columns", !in.soft.file.empty(), "--soft");
  needs(!in.soft_samples.columns.empty(), "soft-sample-columns", !in.soft_samples.file.empty(),
        "--soft-samples");
  if (value && !has_thresholds &&
      (in.proportions.given() || !in.soft.file.empty() || !in.soft_samples.file.empty()))
    throw ParameterError("thresholds",
                         "give the thresholds at which the files hold cumulative probabilities.");
}

/// Puts the samples' categories in the order of `names`, which may have more.
void order_categories(Samples& samples, std::vector<std::string> names) {
  for (const auto& name : names) {
    if (name.empty()) throw ParameterError("categories", "one of the names is empty.");
    if (std::ranges::count(names, name) > 1)
      throw ParameterError("categories", fmt::format("\"{}\" is given twice.", name));
  }
  for (int& category : samples.categories) {
    const std::string& name = samples.category_names[category];
    category = static_cast<int>(std::ranges::find(names, name) - names.begin());
    if (category < std::ssize(names)) continue;
    throw ParameterError(
        "categories", fmt::format("the samples also have \"{}\"{}.", name, closest_name_hint(name, names)));
  }
  samples.category_names = std::move(names);
}

SoftSamples read_soft_samples(const SisInput& input, std::span<const std::string> names,
                              const Targets& targets, Progress& progress) {
  const BlockFile file(input.soft_samples.file, input.samples, progress);
  if (file.places().empty()) throw InputError(fmt::format("{} has no columns of x and y.", file.source()));
  std::vector<std::size_t> rows(file.places().size());
  std::iota(rows.begin(), rows.end(), 0);
  SoftSamples soft{file.places(), read_shares(file, input.soft_samples.columns, "soft-sample-columns", names,
                                              rows, progress)};
  // Two-dimensional ones lie at the level of the targets, as samples do.
  const Box box = targets.bounds();
  if (box.size().z == 0 &&
      std::ranges::all_of(soft.points, [](const Point& place) { return place.z == 0; })) {
    for (Point& place : soft.points) place.z = box.low.z;
  }
  if (2 * soft.points.size() > targets.size() && targets.grid()) {
    progress.warn(
        "There are soft samples in most blocks. Each block is then drawn from its own probabilities, with "
        "little continuity; --soft is meant for such data.");
  }
  return soft;
}

SoftSamples restored_soft_samples(SoftSamples soft, const FaciesDomain& domain, Progress& progress) {
  if (!domain.holds) return soft;
  const auto rows = flagged_rows(domain.holds(Targets(soft.points), progress));
  for (std::size_t k = 0; k < rows.size(); ++k) soft.points[k] = soft.points[rows[k]];
  soft.points.resize(rows.size());
  return {domain.frame.restore(soft.points), soft.probabilities.subset(rows)};
}

}  // namespace

Parameters parameters_of(SisInput& input) {
  const Parameters columns{
      parameter("category", input.category,
                {.help = "The samples' column of categories to simulate", .syntax = "COLUMN"}),
      parameter("value", input.value, {.help = "Or their column of grades to simulate", .syntax = "COLUMN"}),
      parameter("categories", input.categories,
                {.help = "The categories in the order of --proportions, with any that no sample has",
                 .syntax = "NAME,NAME..."}),
      parameter("weight", input.weight,
                {.help = "The samples' column of declustering weights", .syntax = "COLUMN"})};
  return parameters_of(input.samples) + columns + parameters_of(input.targets) + parameters_of(input.ground) +
         parameters_of(input.unit) + parameters_of(input.proportions) +
         share_parameters(
             "soft", input.soft.file, "soft-columns", input.soft.columns,
             "Each category's probability in blocks, as from geophysics. It updates the proportions there") +
         share_parameters("soft-samples", input.soft_samples.file, "soft-sample-columns",
                          input.soft_samples.columns,
                          "Points with each category's probability, as from doubtful logs. They are kriged "
                          "as samples are");
}

SisProblem read_sis_problem(SisInput& input, const SisOptions& options, std::span<const double> thresholds,
                            Progress& progress) {
  check_sis_input(input, !thresholds.empty());
  const bool continuous = !input.value.empty() || !thresholds.empty();
  Samples logged;
  if (input.samples.given()) {
    SampleColumns columns{input.category, input.value, {input.weight}};
    std::erase(columns.further, "");
    logged = read_samples(input.samples, columns, progress);
  } else if (options.proportions.empty()) {
    throw InputError(
        "give samples with --category or --value, or else --proportions, --variogram and --grid.");
  }
  input.samples = in_unit_of(logged, input.samples);
  FaciesDomain domain =
      read_facies_domain(input.unit, input.targets, input.ground, std::move(logged), input.samples, progress);
  Samples& samples = domain.samples;
  const Targets& targets = domain.targets;
  if (!input.categories.empty()) order_categories(samples, split(input.categories, ","));
  if (!continuous && samples.category_names.empty()) {
    for (std::size_t k = 0; k < options.proportions.size(); ++k)
      samples.category_names.push_back(std::to_string(k));
  }
  SisData data{domain.restored_samples()};
  if (!input.weight.empty()) data.weights = samples.columns.at(input.weight);

  const auto names = continuous ? threshold_names(thresholds) : samples.category_names;
  data.local_proportions = read_local_proportions(input.proportions, names, targets, input.samples, progress);
  if (!input.soft.file.empty()) {
    const BlockFile file(input.soft.file, input.samples, progress);
    data.soft = read_shares(file, input.soft.columns, "soft-columns", names, file.rows_of(targets, progress),
                            progress);
  }
  if (!input.soft_samples.file.empty())
    data.soft_samples =
        restored_soft_samples(read_soft_samples(input, names, targets, progress), domain, progress);
  Targets restored = domain.restored_targets();
  return {std::move(data), std::move(restored), continuous, std::move(domain)};
}

}  // namespace isolith
