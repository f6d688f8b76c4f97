#include <nlohmann/json.hpp>
#include <numeric>

#include "base/error.h"
#include "formats/tables/target_csv.h"
#include "geology/extrapolated_part.h"
#include "simulation/summaries/summary_blocks.h"
#include "workflows/realizations/category_checks.h"
#include "workflows/realizations/percentile_output.h"
#include "workflows/realizations/realization_output.h"
#include "workflows/realizations/realization_store.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/recorded_units.h"

namespace isolith {

struct CategoryOutput::State {
  StudyFolder& folder;
  const Targets& targets;
  RealizationOptions run;
  std::vector<std::string> names;
  std::optional<double> density;
  StudyOutput output;
  bool blocks;
  bool pictures;
  RealizationStore store;
  Samples samples;
  std::vector<int> first{};
  std::optional<CategorySummary> summary{};
  std::vector<std::vector<std::size_t>> counts{};  ///< by realization, then by category
  std::vector<int> extrapolated{};
  std::vector<std::vector<double>> extrapolated_counts{};  ///< by category, then by realization
  std::optional<CategoryCheck> check{};
  std::vector<double> aims{};

  void warn_of_missed_aims(Progress& progress) const;
  void take(std::span<const CategoryIndex> realization);
  void write_pictures(Progress& progress) const;
  [[nodiscard]] Percentiles count_percentiles(std::size_t category, bool as_share) const;
  void report_volumes(nlohmann::ordered_json& results, RealizationResults& out, Progress& progress) const;
};

void CategoryOutput::State::take(std::span<const CategoryIndex> realization) {
  if (counts.empty() && (blocks || pictures)) summary.emplace(targets.size(), names.size());
  if (counts.empty() && pictures) {
    for (const int index : realization) first.push_back(std::max(index, no_category));
  }
  counts.push_back(count_categories(realization, names.size()));
  const auto far_out = count_extrapolated(realization, extrapolated, names.size());
  extrapolated_counts.resize(far_out.size());
  for (std::size_t k = 0; k < far_out.size(); ++k)
    extrapolated_counts[k].push_back(static_cast<double>(far_out[k]));
  if (summary) summary->add(realization);
  if (counts.size() == 1 && summary && !samples.categories.empty()) check.emplace(samples, targets);
  if (check) check->add(realization);
}

void CategoryOutput::State::warn_of_missed_aims(Progress& progress) const {
  for (std::size_t k = 0; k < aims.size(); ++k) {
    const Percentiles share = count_percentiles(k, true);
    // A few realizations may miss it by chance.
    if (run.realizations < 10 || !(std::abs(share.mean - aims[k]) > 0.05) ||
        (share.p10 <= aims[k] && aims[k] <= share.p90))
      continue;
    progress.warn(fmt::format(
        "{} makes up {:.3f} of the realizations, but its target proportion is {:.3f}. The samples "
        "prevail over the target: they may be clustered, or show a trend.",
        names[k], share.mean, aims[k]));
  }
}

void CategoryOutput::State::write_pictures(Progress& progress) const {
  progress.start("Drawing pictures", 3);
  write_sections(
      folder, "realization",
      draw_sections(targets, first, samples, fmt::format("Realization {}", run.first_realization)));
  if (run.realizations == 1) return;
  const std::string of_all = fmt::format(" of {} realizations", run.realizations);
  progress.advance();
  write_sections(folder, "most-likely",
                 draw_sections(targets, summary->most_likely(), samples, "Most likely category" + of_all));
  progress.advance();
  Samples places = samples;
  places.values.clear();
  write_sections(folder, "entropy", draw_sections(targets, summary->entropy(), places, "Entropy" + of_all));
}

Percentiles CategoryOutput::State::count_percentiles(std::size_t category, bool as_share) const {
  std::vector<double> values;
  for (const auto& row : counts) {
    const double whole = as_share ? std::accumulate(row.begin(), row.end(), 0.0) : 1;
    if (whole > 0) values.push_back(row[category] / whole);
  }
  return percentiles_of(std::move(values));
}

void CategoryOutput::State::report_volumes(nlohmann::ordered_json& results, RealizationResults& out,
                                           Progress& progress) const {
  const auto measure = target_measure(targets, density, samples.units, progress);
  std::vector<TargetMeasure> measures{target_measure(targets, {}, samples.units, progress)};
  if (measure.name != measures[0].name) measures.push_back(measure);
  std::vector<std::string> headings{"proportion"};
  for (const auto& each : measures) headings.push_back(each.name);
  out.table = {{measure.label() + " of", "mean", "P10", "P50", "P90", "proportion"}};
  if (!extrapolated.empty()) {
    headings.emplace_back("extrapolated");
    out.table[0].emplace_back("extrapolated");
  }
  std::vector<PercentileRow> table;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const Percentiles count = count_percentiles(k, false);
    const Percentiles share = count_percentiles(k, true);
    table.push_back({names[k], {share}});
    results["proportions"][names[k]] = percentile_json(share);
    for (const auto& each : measures) {
      table.back().figures.push_back(count.times(each.each));
      if (!targets.grid()) continue;
      results[each.name == "volume" ? "volumes" : each.name][names[k]] =
          percentile_json(count.times(each.each));
    }
    out.table.push_back(percentile_row(names[k], count.times(measure.each)));
    out.table.back().push_back(fmt::format("{:.3f}", share.mean));
    if (extrapolated.empty()) continue;
    const Percentiles far_out = percentiles_of(extrapolated_counts[k]);
    table.back().figures.push_back(far_out.times(measures[0].each));
    out.table.back().push_back(extrapolated_text(far_out.mean, count.mean));
    if (targets.grid()) results["extrapolated_volumes"][names[k]] = far_out.mean * measures[0].each;
  }
  if (blocks) write_percentile_csv(folder.file("volumes.csv"), "category", headings, table);
}

CategoryOutput::CategoryOutput(StudyFolder& folder, const StudyOutput& output, const Targets& targets,
                               const RealizationOptions& run, std::vector<std::string> categories,
                               std::optional<double> density, Samples samples) {
  if (categories.size() > std::numeric_limits<CategoryIndex>::max()) {
    throw InputError(fmt::format("{} categories are more than realizations can hold.", categories.size()));
  }
  const NpyType type = categories.size() <= 128 ? NpyType::int8 : NpyType::int16;
  samples.category_names = categories;
  state_ = std::make_unique<State>(State{folder, targets, run, std::move(categories), density, output,
                                         output.wants("blocks"), output.wants("pictures"),
                                         RealizationStore(folder, output, targets, run, type, false),
                                         std::move(samples)});
}

CategoryOutput::~CategoryOutput() = default;

void CategoryOutput::count_beyond(std::optional<double>& distance) {
  const Samples& samples = state_->samples;
  if (samples.size() == 0) return;
  if (!distance) distance = usual_extrapolation_distance(samples);
  state_->extrapolated = DataDistance(samples.points).flag_beyond(*distance, state_->targets);
}

void CategoryOutput::aim_at(std::vector<double> proportions) { state_->aims = std::move(proportions); }

CategorySink CategoryOutput::sink() {
  return [&state = *state_](int /*number*/, std::span<const CategoryIndex> realization) {
    state.store.add(realization);
    state.take(realization);
  };
}

void CategoryOutput::replay(const std::filesystem::path& file, Progress& progress) {
  state_->store.replay<CategoryIndex>(
      file, [&](auto realization) { state_->take(realization); }, progress);
}

RealizationResults CategoryOutput::finish(nlohmann::ordered_json& results, Progress& progress) {
  State& state = *state_;
  state.store.finish(results);
  results["categories"] = state.names;
  if (state.density) results["density"] = *state.density;
  record_units(state.samples.units, results, state.density.has_value());
  RealizationResults out{state.targets.size(), state.run.realizations};
  state.report_volumes(results, out, progress);
  state.warn_of_missed_aims(progress);
  if (state.check)
    write_category_checks(state.folder, state.output, *state.check, state.samples, state.aims, results);
  if (state.blocks)
    write_block_csv(state.folder.file("blocks.csv"),
                    summary_blocks(state.targets, *state.summary, state.names), progress);
  if (state.pictures) state.write_pictures(progress);
  return out;
}

}  // namespace isolith
