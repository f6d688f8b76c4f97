#include "workflows/sgs/sgs_input.h"

#include "base/error.h"
#include "base/field_table.h"
#include "formats/samples/shared_unit.h"
#include "formats/tables/columns.h"
#include "workflows/inputs/block_file.h"

namespace isolith {
namespace {

void check_sgs_input(const SgsInput& in) {
  const auto needs = [](bool given, const char* flag, bool other_given, const char* other) {
    if (given && !other_given) throw ParameterError(flag, fmt::format("needs {}.", other));
  };
  const bool samples = in.samples.given();
  const bool histogram = !in.histogram.empty(), means = !in.local_mean.empty(), domains = !in.domains.empty();
  if (samples && in.value.empty()) throw ParameterError("value", "name the samples' column to simulate.");
  needs(!in.value.empty(), "value", samples || histogram, "samples: a table of points, or drillhole tables");
  needs(!in.weight.empty(), "weight", samples, "samples");
  needs(!in.histogram_column.empty(), "histogram-column", histogram, "--histogram");
  needs(!in.histogram_weight.empty(), "histogram-weight", histogram, "--histogram");
  needs(!in.local_mean_column.empty(), "local-mean-column", means, "--local-mean");
  needs(!in.sample_mean.empty(), "sample-mean", means && samples, "samples and --local-mean");
  needs(!in.category.empty(), "category", domains, "--domains, a file with each location's domain");
  needs(!in.domain_column.empty(), "domain-column", domains, "--domains");
  needs(!in.variogram_for.empty(), "variogram-for", domains, "--domains");
  needs(domains && samples, "domains", !in.category.empty(), "--category, the samples' column of domains");
}

SgsData read_sgs_samples(const SgsInput& input, Progress& progress) {
  if (!input.samples.given()) return {};
  SampleColumns columns{input.category, input.value, {input.weight, input.sample_mean}};
  std::erase(columns.further, "");
  SgsData data{.samples = read_samples(input.samples, columns, progress)};
  auto& samples = data.samples;
  if (!input.sample_mean.empty()) data.sample_means = samples.columns.at(input.sample_mean);
  if (!input.weight.empty()) data.weights = samples.columns.at(input.weight);
  for (std::size_t i = 0; i < data.weights.size(); ++i) {
    if (data.weights[i] >= 0) continue;
    throw InputError(samples.source, samples.lines[i],
                     fmt::format("the weight {} is missing or negative.", input.weight));
  }
  return data;
}

SgsDomains read_sgs_domains(const SgsInput& input, const BlockFile& file, SgsProblem& problem,
                            Progress& progress) {
  const Codes codes =
      file.categories(file.choose(input.domain_column, "domain-column", "category"), progress);
  std::vector<int> of_target;
  for (const auto row : file.rows_of(problem.targets, progress)) {
    of_target.push_back(row == BlockFile::no_row ? no_category : codes.of_row[row]);
  }
  return match_domains(of_target, codes.names, input.variogram_for, problem.data.samples.category_names);
}

void read_sgs_histogram(const SgsInput& input, SgsProblem& problem, Progress& progress) {
  const BlockFile file(input.histogram, input.samples, progress);
  const auto column = file.choose(input.histogram_column, "histogram-column", input.value);
  WeightedValues all{file.numbers(column, progress)};
  if (std::ranges::all_of(all.values, [](double value) { return std::isnan(value); })) {
    throw InputError(fmt::format("{} has no values in {}.", file.source(), column));
  }
  if (!input.histogram_weight.empty()) {
    all.weights = file.numbers(file.choose(input.histogram_weight, "histogram-weight"), progress);
  }
  const std::string wanted = input.category.empty() ? "category" : input.category;
  const auto named = std::ranges::find(file.names(), name_key(wanted), name_key);
  if (!problem.domains || named == file.names().end()) {
    problem.data.histogram = std::move(all);
    return;
  }
  const Codes codes = file.categories(*named, progress);
  const auto& names = problem.data.samples.category_names;
  for (std::size_t row = 0; row < all.values.size(); ++row) {
    if (codes.of_row[row] == no_category) continue;
    const std::size_t domain = std::ranges::find(names, codes.names[codes.of_row[row]]) - names.begin();
    if (domain == names.size()) continue;
    auto& histogram = problem.domains->each[domain].histogram;
    histogram.values.push_back(all.values[row]);
    if (!all.weights.empty()) histogram.weights.push_back(all.weights[row]);
  }
}

std::vector<double> read_local_means(const SgsInput& input, const Targets& targets, Progress& progress) {
  const BlockFile file(input.local_mean, input.samples, progress);
  const auto values =
      file.numbers(file.choose(input.local_mean_column, "local-mean-column", "estimate"), progress);
  std::vector<double> means;
  for (const auto row : file.rows_of(targets, progress))
    means.push_back(row == BlockFile::no_row ? no_data : values[row]);
  return means;
}

/// Where no targets are asked for, they are the blocks of the file of domains.
void take_targets_from(const BlockFile& file, SgsInput& input, Progress& progress) {
  auto& targets = input.targets;
  if (targets.grid || !targets.block.empty() || !targets.at.empty()) return;
  targets.grid = file.grid()             ? file.grid()
                 : file.places().empty() ? std::nullopt
                                         : grid_of_centres(file.places());
  if (targets.grid) {
    progress.note(fmt::format("The grid is that of {}: --grid {}.", file.source(), targets.grid->text()));
  } else if (!file.places().empty()) {
    targets.at = input.domains;
  }
}

}  // namespace

SgsProblem read_sgs_problem(SgsInput& input, Progress& progress) {
  check_sgs_input(input);
  SgsData data = read_sgs_samples(input, progress);
  input.samples = in_unit_of(data.samples, input.samples);
  std::optional<BlockFile> domains;
  if (!input.domains.empty())
    take_targets_from(domains.emplace(input.domains, input.samples, progress), input, progress);
  Targets targets = read_targets(input.targets, data.samples, input.samples, progress);
  targets = without_air(std::move(targets),
                        read_topography(input.ground, input.samples, data.samples, progress), progress);
  SgsProblem problem{std::move(data), std::move(targets), {}};
  if (domains) problem.domains = read_sgs_domains(input, *domains, problem, progress);
  if (!input.histogram.empty()) read_sgs_histogram(input, problem, progress);
  if (!input.local_mean.empty())
    problem.data.target_means = read_local_means(input, problem.targets, progress);
  return problem;
}

}  // namespace isolith
