#include "workflows/krige/krige_study.h"

#include <nlohmann/json.hpp>

#include "base/memory.h"
#include "formats/samples/shared_unit.h"
#include "formats/tables/target_csv.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/unreached.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/recorded_units.h"
#include "workflows/study/tile_option.h"

namespace isolith {
namespace {

/// A global system would be solved again for each tile, so it gets tiles only when they are asked for.
std::size_t kriging_tile(const KrigeStudy& study, const Targets& targets) {
  if (study.tile) return *study.tile;
  const bool whole = !targets.grid() || study.options.interpolation.interpolator == Interpolator::global;
  return whole ? SIZE_MAX : max_blocks_at_once;
}

nlohmann::ordered_json statistics_json(const Statistics& s) {
  return {{"count", s.count},
          {"mean", s.mean},
          {"deviation", s.deviation},
          {"least", s.minimum},
          {"most", s.maximum}};
}

}  // namespace

Parameters parameters_of(KrigeStudy& study) {
  return Parameters{parameter("value", study.value,
                              {.help = "The column to estimate", .syntax = "COLUMN", .required = true})} +
         parameters_of(study.output) + parameters_of(study.input) + parameters_of(study.targets) +
         parameters_of(study.ground) + parameters_of(study.options) + parameters_of(study.trend) +
         Parameters{tile_parameter(study.tile)};
}

KrigeOutcome run_study(const KrigeStudy& study, Progress& progress) {
  check_options(study);
  const StudyOutput output = study.tile ? tiled_output(study.output) : study.output;
  StudyFolder folder(study.output.out);
  KrigeStudy given = study, chosen = study;
  Samples samples = read_samples(study.input, {.value = study.value}, progress);
  Targets targets = read_targets(chosen.targets, samples, study.input, progress);
  targets = without_air(std::move(targets), read_topography(study.ground, study.input, samples, progress),
                        progress);
  if (auto trend = read_grade_trend(study.trend, in_unit_of(samples, study.input), targets, progress))
    chosen.options.trend = std::move(trend);
  const bool pictures = output.wants("pictures");
  if (pictures) require_target_memory(targets.size(), 8, "Drawing", ", or --tile 1000000");
  std::vector<double> drawn;
  KrigeOutcome outcome;
  stream_blocks(folder, output, [&](std::ostream* file) {
    const auto take = [&](int tile, const BlockModel& blocks) {
      Progress quiet(cancel_only(progress));
      if (file) write_block_rows(*file << (tile == 0 ? block_csv_header(blocks) : ""), blocks, quiet);
      if (!pictures) return;
      drawn.reserve(targets.size());
      for (std::size_t i = 0; i < blocks.places.size(); ++i) drawn.push_back(blocks.columns[0].numbers[i]);
    };
    outcome = krige_in_tiles(samples, targets, chosen.options, kriging_tile(study, targets), take, progress);
  });
  chosen.options = outcome.chosen;
  if (pictures)
    write_sections(folder, "estimate",
                   draw_sections(targets, drawn, samples, value_label(study.value, samples.units)));
  nlohmann::ordered_json results{{"targets", targets.size()},
                                 {"samples", statistics_json(outcome.samples)},
                                 {"estimates", statistics_json(outcome.estimates)},
                                 {"regularisation", outcome.regularisation},
                                 {"residual", outcome.residual}};
  record_units(samples.units, results);
  folder.commit("krige", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
