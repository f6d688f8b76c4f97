#include "workflows/model/model_results.h"

#include <nlohmann/json.hpp>
#include <numeric>

#include "base/text.h"
#include "formats/geology/geology_words.h"
#include "statistics/declustering.h"
#include "workflows/model/faults/fault_tables.h"
#include "workflows/model/intercept_tables.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

std::vector<CategoryVolume> volumes_of(const Samples& samples, const ModelCounts& found, Progress& progress) {
  const auto& counts = found.categories;
  const double total = std::max(1.0, std::accumulate(counts.begin(), counts.end(), 0.0));
  const auto logged = category_proportions(
      samples, samples.lengths.empty() ? std::vector(samples.size(), 1.0) : samples.lengths);
  std::vector<std::string> outside;
  std::vector<CategoryVolume> volumes;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    volumes.push_back({samples.category_names[k], counts[k], found.block_volume * counts[k],
                       counts[k] / total, logged[k], no_data, found.extrapolated[k]});
    if (counts[k] > 0 || std::isnan(found.block_volume)) continue;
    if (!(logged[k] > 0)) {
      outside.push_back('"' + samples.category_names[k] + '"');
    } else {
      progress.warn(fmt::format("\"{}\" is logged but takes no block. It may be thinner than a block.",
                                samples.category_names[k]));
    }
  }
  if (!outside.empty()) progress.note(fmt::format("Logged only outside the model: {}.", join(outside, ", ")));
  return volumes;
}

}  // namespace

std::vector<std::size_t> samples_inside(const Samples& samples, const Targets& targets) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!targets.grid() || targets.target_holding(samples.points[i])) rows.push_back(i);
  }
  return rows;
}

ModelOutcome describe_model(const Samples& samples, const Targets& targets, const FittedRocks& rocks,
                            const ModelCounts& counts, nlohmann::ordered_json& results, Progress& progress) {
  const GeologicalModel& model = rocks.fitted;
  const Samples inside = samples.subset(samples_inside(samples, targets));
  ModelOutcome outcome{.volumes = volumes_of(inside, counts, progress), .units = samples.units};
  results = {
      {"categories", samples.category_names}, {"samples", samples.size()}, {"targets", counts.targets}};
  if (inside.size() < samples.size()) results["samples_inside"] = inside.size();
  record_units(samples.units, results);
  if (counts.air) results["air"] = *counts.air;
  for (const auto& each : outcome.volumes) {
    if (!std::isnan(each.volume)) {
      results["volumes"][each.name] = {{"estimate", each.volume}};
      results["extrapolated_volumes"][each.name] = each.extrapolated * counts.block_volume;
    }
    results["proportions"][each.name] = {{"estimate", each.share}};
  }
  for (const std::string& rock : samples.category_names) {
    const auto kind = model.geology().event_of(rock).kind.value_or(EventKind::body);
    results["kinds"][rock] =
        kind == EventKind::series ? "cover" : geology_words::kinds[static_cast<std::size_t>(kind)];
  }
  if (model.faults()) {
    results["faults"] = faults_json(model);
    outcome.faults = fault_table(model);
  }
  results["regularisation"] = model.solver().regularisation;
  results["residual"] = model.solver().residual;
  results["extrapolated"] =
      std::accumulate(counts.extrapolated.begin(), counts.extrapolated.end(), std::size_t{0});
  results["extrapolation_distance"] = rocks.extrapolation_distance;
  if (const auto& scores = model.scores()) {
    results["validation"] = {{"wrong", scores->wrong},
                             {"brier", scores->brier},
                             {"note",
                              "This cross-validation also chose the parameters, so the scores flatter the "
                              "model. isolith validate chooses again without each fold."}};
    results["validation"]["intercepts"] = intercepts_json(model.intercept_scores(), samples.category_names);
  }
  return outcome;
}

}  // namespace isolith
