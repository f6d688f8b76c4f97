#include "workflows/krige/krige_study.h"

#include <nlohmann/json.hpp>

#include "base/memory.h"
#include "base/pieces.h"
#include "base/text.h"
#include "formats/tables/target_csv.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/unreached.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/recorded_units.h"
#include "workflows/study/tile_option.h"

namespace isolith {
namespace {

class RunningStatistics {
 public:
  RunningStatistics& add(std::span<const double> values) {
    for (const double value : values) {
      if (std::isnan(value)) continue;
      const double step = value - mean_;
      mean_ += step / static_cast<double>(++found_.count);
      squares_ += step * (value - mean_);
      found_.least = std::fmin(found_.least, value);
      found_.most = std::fmax(found_.most, value);
    }
    return *this;
  }

  [[nodiscard]] Statistics result() const {
    if (found_.count == 0) return found_;
    return {found_.count, mean_, std::sqrt(squares_ / found_.count), found_.least, found_.most};
  }

 private:
  Statistics found_;
  double mean_ = 0, squares_ = 0;
};

/// A piece has the estimates, the variances, the regularisation with the residual, and the chosen options.
PieceWork kriging_work(const Samples& samples, const Slabs& slabs, const KrigingOptions& options,
                       Progress& progress) {
  const auto make = [&](int first, int end, const PieceSink& made) {
    Progress part(about_a_part(progress));
    progress.start("Kriging", end - first);
    for (int slab = first; slab < end; ++slab, progress.advance()) {
      const Targets some = slabs[slab];
      require_target_memory(some.size(), 16, "Kriging", ", or --tile 1000000");
      Estimates found;
      if (some.size() > 0)
        found =
            krige(samples, FieldTable(samples.values), some, options, slabs.size() == 1 ? progress : part);
      found.variance.resize(some.size(), no_data);
      std::string chosen;
      for (const Parameter& each : parameters_of(found.chosen)) chosen += each.text() + '\n';
      made(slab, {piece_part(found.values.values()), piece_part(found.variance),
                  piece_part(std::array{found.regularisation, found.residual}), piece_part(chosen)});
    }
  };
  return {"tiles", 0, slabs.size(), make};
}

/// A global system would be solved again for each tile, so it gets tiles only when they are asked for.
std::size_t kriging_tile(const KrigeStudy& study, const Targets& targets) {
  if (study.tile) return *study.tile;
  const bool whole = !targets.grid() || study.options.interpolation.interpolator == Interpolator::global;
  return whole ? SIZE_MAX : most_blocks_at_once;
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
         parameters_of(study.options) + Parameters{tile_parameter(study.tile)};
}

KrigeOutcome run_study(const KrigeStudy& study, Progress& progress) {
  check_options(study);
  const StudyOutput output = study.tile ? tiled_output(study.output) : study.output;
  StudyFolder folder(study.output.out);
  KrigeStudy given = study, chosen = study;
  Samples samples = read_samples(study.input, {.value = study.value}, progress);
  const Targets targets = read_targets(chosen.targets, samples, study.input, progress);
  const Slabs slabs(targets, kriging_tile(study, targets));
  const bool pictures = output.wants("pictures");
  if (pictures) require_target_memory(targets.size(), 8, "Drawing", ", or --tile 1000000");
  std::vector<double> drawn;
  RunningStatistics estimates;
  double regularisation = 0, residual = 0;
  stream_blocks(folder, output, [&](std::ostream* blocks) {
    const auto take = [&](int slab, const Piece& piece) {
      const auto values = part_values<double>(piece[0]);
      const std::vector<TargetColumn> columns{{"estimate", values},
                                              {"variance", part_values<double>(piece[1])}};
      Progress quiet(cancel_only(progress));
      if (blocks && slab == 0) *blocks << target_csv_header(columns);
      if (blocks) write_target_rows(*blocks, slabs[slab], columns, quiet);
      if (values.empty()) return;
      if (pictures) drawn.reserve(targets.size());
      if (pictures) drawn.insert(drawn.end(), values.begin(), values.end());
      estimates.add(values);
      regularisation = std::max(regularisation, part_values<double>(piece[2])[0]);
      residual = std::max(residual, part_values<double>(piece[2])[1]);
      const auto texts = split(part_text(piece[3]), "\n");
      const Parameters options = parameters_of(chosen.options);
      for (std::size_t i = 0; i < options.size(); ++i) options[i].set(texts.at(i));
    };
    run_pieces(kriging_work(samples, slabs, study.options, progress), take, progress);
  });
  const KrigeOutcome outcome{RunningStatistics().add(samples.values).result(), estimates.result(),
                             samples.units};
  warn_of_unreached(targets.size() - outcome.estimates.count, targets.size(), progress);
  if (pictures)
    write_sections(folder, "estimate",
                   draw_sections(targets, drawn, samples, value_label(study.value, samples.units)));
  nlohmann::ordered_json results{{"targets", targets.size()},
                                 {"samples", statistics_json(outcome.samples)},
                                 {"estimates", statistics_json(outcome.estimates)},
                                 {"regularisation", regularisation},
                                 {"residual", residual}};
  record_units(samples.units, results);
  folder.commit("krige", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
