#include "study/krige_study.h"

#include <nlohmann/json.hpp>

#include "io/target_csv.h"
#include "study/value_pictures.h"

namespace isolith {
namespace {

Statistics statistics_of(std::span<const double> values) {
  Statistics out;
  double mean = 0, squares = 0;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    const double step = value - mean;
    mean += step / static_cast<double>(++out.count);
    squares += step * (value - mean);
    out.least = std::fmin(out.least, value);
    out.most = std::fmax(out.most, value);
  }
  if (out.count == 0) return out;
  out.mean = mean;
  out.deviation = std::sqrt(squares / out.count);
  return out;
}

nlohmann::ordered_json statistics_json(const Statistics& s) {
  return {
      {"count", s.count}, {"mean", s.mean}, {"deviation", s.deviation}, {"least", s.least}, {"most", s.most}};
}

}  // namespace

Parameters parameters_of(KrigeStudy& study) {
  return Parameters{parameter("value", study.value,
                              {.help = "The column to estimate", .syntax = "COLUMN", .required = true})} +
         parameters_of(study.output) + parameters_of(study.input) + parameters_of(study.targets) +
         parameters_of(study.options);
}

KrigeOutcome run_study(const KrigeStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  KrigeStudy given = study, chosen = study;
  Samples samples = read_samples(study.input, {.value = study.value}, progress);
  const Targets targets = read_targets(chosen.targets, samples, study.input, progress);
  Estimates estimates = krige(samples, FieldTable(samples.values), targets, study.options, progress);
  chosen.options = estimates.chosen;

  if (study.output.wants("blocks")) {
    estimates.variance.resize(targets.size(), no_data);
    const std::vector<TargetColumn> columns{{"estimate", estimates.values.values()},
                                            {"variance", estimates.variance}};
    write_target_csv(folder.file("blocks.csv"), targets, columns, progress);
  }
  if (study.output.wants("pictures"))
    write_sections(folder, "estimate",
                   draw_sections(targets, estimates.values.values(), samples, study.value));
  const KrigeOutcome outcome{statistics_of(samples.values), statistics_of(estimates.values.values())};
  folder.commit("krige", parameters_of(given), parameters_of(chosen),
                {{"targets", targets.size()},
                 {"samples", statistics_json(outcome.samples)},
                 {"estimates", statistics_json(outcome.estimates)},
                 {"regularisation", estimates.regularisation},
                 {"residual", estimates.residual}},
                progress);
  return outcome;
}

}  // namespace isolith
