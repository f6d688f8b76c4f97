#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/parallel.h"
#include "formats/tables/target_csv.h"
#include "simulation/summaries/grade_tonnage.h"
#include "simulation/summaries/summary_blocks.h"
#include "workflows/realizations/percentile_output.h"
#include "workflows/realizations/realization_output.h"
#include "workflows/realizations/realization_store.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/recorded_units.h"

namespace isolith {

struct ValueOutput::State {
  StudyFolder& folder;
  const Targets& targets;
  RealizationOptions run;
  SummaryOptions options;
  ValueReference reference;
  bool blocks;
  bool pictures;
  RealizationStore store;
  std::optional<ValueSummary> summary{};
  std::optional<GradeTonnage> curves{};
  std::optional<ValuePictures> checks{};
  std::vector<double> means{};
  std::vector<double> variances{};

  void begin(std::span<const float> first);
  void take(std::span<const float> realization);
  void write_blocks(Progress& progress) const;
  void report_curves(nlohmann::ordered_json& results, RealizationResults& out, Progress& progress) const;
};

void ValueOutput::State::begin(std::span<const float> first) {
  if (!blocks && !pictures) {
    if (!options.cutoffs.empty()) curves.emplace(options.cutoffs);
    return;
  }
  summary.emplace(targets.size(), blocks ? options.cutoffs : std::vector<double>());
  if (pictures) checks.emplace(targets, reference);
  auto cutoffs = round_cutoffs(sorted_selection(first));
  cutoffs.insert(cutoffs.end(), options.cutoffs.begin(), options.cutoffs.end());
  if (!cutoffs.empty()) curves.emplace(std::move(cutoffs));
}

void ValueOutput::State::take(std::span<const float> realization) {
  if (means.empty()) begin(realization);
  const auto moments = moments_of(realization);
  means.push_back(moments.mean);
  variances.push_back(moments.variance);
  if (summary) summary->add(realization);
  if (curves) curves->add(realization);
  if (checks) checks->add(realization);
}

void ValueOutput::State::write_blocks(Progress& progress) const {
  std::optional<NpyReader> reader;
  const auto read = [&](std::size_t row, std::size_t first, std::span<float> out) {
    if (!reader) reader.emplace(store.file());
    reader->read(row, first, out);
  };
  write_block_csv(folder.file("blocks.csv"),
                  summary_blocks(targets, *summary, options, {means.size(), targets.size(), read}, progress),
                  progress);
}

void ValueOutput::State::report_curves(nlohmann::ordered_json& results, RealizationResults& out,
                                       Progress& progress) const {
  const DepositUnits& units = options.units;
  const auto measure = target_measure(targets, options.density, units, progress);
  const auto contained = measure.weighed ? metal_unit_or_note(units, progress) : std::nullopt;
  std::vector<std::string> headings{measure.name, "grade", "metal"};
  if (contained) headings.push_back("metal_" + contained->name);
  std::vector<PercentileRow> table;
  const auto rows = curves->rows();
  for (const auto& row : rows) {
    const Percentiles amount = row.amount.times(measure.each);
    const Percentiles metal = row.metal.times(measure.each);
    table.push_back({fmt::format("{}", row.cutoff), {amount, row.grade, metal}});
    if (contained) table.back().figures.push_back(metal.times(contained->factor));
    if (std::ranges::find(options.cutoffs, row.cutoff) == options.cutoffs.end()) continue;
    results["grade_tonnage"].push_back({{"cutoff", row.cutoff},
                                        {measure.name, percentile_json(amount)},
                                        {"grade", percentile_json(row.grade)},
                                        {"metal", percentile_json(metal)}});
    out.table.push_back(percentile_row(fmt::format("{} above {}", measure.label(), row.cutoff), amount));
    out.table.push_back(percentile_row(
        fmt::format("{} above {}", labelled("grade", units.grade_symbol()), row.cutoff), row.grade));
    if (!contained) continue;
    const Percentiles& held = table.back().figures.back();
    results["grade_tonnage"].back()[headings.back()] = percentile_json(held);
    out.table.push_back(
        percentile_row(fmt::format("metal ({}) above {}", contained->name, row.cutoff), held));
  }
  if (pictures && rows.size() > 1) {
    write_png(folder.file("pictures/grade-tonnage.png"),
              draw_grade_tonnage(rows, measure, reference.name, units));
  }
  if (!blocks) return;
  write_percentile_csv(folder.file("grade_tonnage.csv"), "cutoff", headings, table);
}

ValueOutput::ValueOutput(StudyFolder& folder, const StudyOutput& output, const Targets& targets,
                         const RealizationOptions& run, const SummaryOptions& options,
                         ValueReference reference)
    : state_(new State{folder, targets, run, without_repeats(options), std::move(reference),
                       output.wants("blocks"), output.wants("pictures"),
                       RealizationStore(folder, output, targets, run, NpyType::float32,
                                        output.wants("blocks") && !options.quantiles.empty())}) {
  check_options(options);
  DepositUnits& units = state_->reference.samples.units;
  units = state_->options.units = options.units.or_else(units);
}

ValueOutput::~ValueOutput() = default;

ValueSink ValueOutput::sink() {
  return [&state = *state_](int /*number*/, std::span<const float> realization) {
    // One thread writes while the others sum.
    parallel_for(2, 1, [&](std::size_t job, std::size_t) {
      job == 0 ? state.store.add(realization) : state.take(realization);
    });
  };
}

void ValueOutput::replay(const std::filesystem::path& file, Progress& progress) {
  state_->store.replay<float>(
      file, [&](auto realization) { state_->take(realization); }, progress);
}

RealizationResults ValueOutput::finish(nlohmann::ordered_json& results, Progress& progress) {
  State& state = *state_;
  state.store.finish(results);
  const Percentiles mean = percentiles_of(state.means);
  const Percentiles variance = percentiles_of(state.variances);
  results["value"] = state.reference.name;
  if (state.options.density) results["density"] = *state.options.density;
  record_units(state.options.units, results, state.options.density.has_value());
  results["statistics"] = {{"mean", percentile_json(mean)}, {"variance", percentile_json(variance)}};
  RealizationResults out{state.targets.size(), state.run.realizations};
  out.table = {{value_label(state.reference.name, state.options.units), "mean", "P10", "P50", "P90"},
               percentile_row("mean", mean),
               percentile_row("variance", variance)};
  if (state.curves) state.report_curves(results, out, progress);
  if (state.blocks) {
    state.write_blocks(progress);
  } else if (!state.options.quantiles.empty()) {
    progress.warn("The quantiles belong in blocks.csv, which --write leaves out.");
  }
  if (state.checks) state.checks->write(state.folder, state.run, state.summary->etype(), progress);
  return out;
}

}  // namespace isolith
