#include "workflows/model/tiled_model.h"

#include <nlohmann/json.hpp>
#include <sstream>

#include "base/error.h"
#include "base/memory.h"
#include "base/pieces.h"
#include "data/block_model.h"
#include "formats/tables/target_csv.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/unreached.h"
#include "interpolation/surfaces/topography.h"
#include "workflows/model/model_blocks.h"
#include "workflows/model/model_results.h"
#include "workflows/realizations/realization_store.h"
#include "workflows/study/tile_option.h"

namespace isolith {
namespace {

/// What one tile comes to. The parts of its piece are in this order.
struct ModelTile {
  enum Total { blocks, air, unreached, zone, kinds };

  std::string rows{};  ///< of blocks.csv; the first that has any starts with the header
  std::array<std::size_t, kinds> totals{};
  std::vector<double> counts{};       ///< see each_count; empty for a tile without rock
  std::string findings{};             ///< the simulator's, as JSON
  std::vector<std::int8_t> narrow{};  ///< the realizations one after another, in whichever type the file has
  std::vector<std::int16_t> wide{};

  [[nodiscard]] Piece piece() const {
    return {piece_part(rows),     piece_part(totals), piece_part(counts),
            piece_part(findings), piece_part(narrow), piece_part(wide)};
  }
};

/// Visits the figures that add up over tiles, always in the same order.
template <class Visit>
void each_count(Volumes::Part& part, const Visit& visit) {
  for (auto* categories : {&part.categories, &part.inside, &part.beyond}) {
    for (Volumes::Totals& totals : *categories) {
      for (double* count : {&totals.targets.modelled, &totals.extrapolated, &totals.likeliest}) visit(*count);
      for (double& count : totals.targets.realized) visit(count);
    }
  }
}

RealizationOptions tiled_run(const ModelStudy& study) {
  return {study.uncertainty.realizations.value_or(0), study.uncertainty.first_realization,
          study.options.servo.seed};
}

ModelTile model_tile(const TiledModel& whole, const Targets& blocks, const StudyOutput& output,
                     Calibration& calibration, Progress& progress) {
  const Samples& samples = whole.samples;
  if (blocks.size() == 0) return {};
  const std::size_t first = whole.grid().cell_of(blocks[0]).value_or(0) - blocks.cell(0);
  const auto ground =
      whole.ground.empty() ? std::vector(blocks.size(), true) : under_columns(blocks, whole.ground, first);
  const std::size_t under = std::count(ground.begin(), ground.end(), true);
  // A tile that is all air models one block all the same, so that it has the columns of the others.
  std::vector<bool> modelled = ground;
  if (under == 0) modelled[0] = true;
  Targets targets = some_targets(blocks, modelled);
  targets.lie_within(whole.grid());
  RockModel model = rocks_at(whole.fitted, samples, targets, progress);

  ModelTile tile;
  Ensemble ensemble;
  if (const RealizationOptions run = tiled_run(whole.study); run.realizations > 0) {
    const bool narrow = rock_array_type(samples) == NpyType::int8, kept = output.wants("realizations");
    if (kept)
      narrow ? tile.narrow.reserve(blocks.size() * run.realizations)
             : tile.wide.reserve(blocks.size() * run.realizations);
    const auto take = [&](int /*number*/, std::span<const CategoryIndex> rocks) {
      if (!kept) return;
      for (const CategoryIndex rock : with_air<CategoryIndex>(rocks, ground, no_category))
        narrow ? tile.narrow.push_back(static_cast<std::int8_t>(rock)) : tile.wide.push_back(rock);
    };
    Progress::Listener listener = about_a_part(progress);
    listener.on_warning = [&](const std::string& text) {
      if (text != all_frozen_warning) progress.warn(text);
    };
    Progress simulating(listener);
    ensemble = simulate_ensemble({samples, targets, model, &calibration}, {.is_tile = true}, {}, run, {take},
                                 simulating);
    model.probabilities = std::exchange(ensemble.probabilities, {});
    nlohmann::ordered_json findings{{"method", "calibrated"}, {"zone", 0}};
    ensemble.simulator->describe(findings);
    tile.findings = findings.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  } else {
    ensemble.volumes = modelled_volumes({samples, targets, model}, {}, {}, progress);
  }
  if (under > 0) each_count(ensemble.volumes.parts[0], [&](double count) { tile.counts.push_back(count); });
  const auto ones = [&](const std::vector<int>& flags) -> std::size_t {
    return under > 0 ? std::ranges::count(flags, 1) : 0;
  };
  tile.totals = {blocks.size(), blocks.size() - under, under > 0 ? count_unreached(model.distances) : 0,
                 ones(ensemble.zone)};
  if (!output.wants("blocks")) return tile;
  BlockModel values = rock_blocks(model, samples.category_names, blocks, ground);
  add_ensemble(values, ensemble);
  std::ostringstream rows;
  write_block_rows(rows << (first + blocks.cell(0) == whole.blocks.cell(0) ? block_csv_header(values) : ""),
                   values, progress);
  tile.rows = std::move(rows).str();
  return tile;
}

/// The check is the same for any blocks, so it is made once, by a simulator of one block.
std::optional<Reliability> tiled_reliability(const TiledModel& whole, Calibration& calibration,
                                             Progress& progress) {
  const RealizationOptions run = tiled_run(whole.study);
  if (run.realizations == 0) return std::nullopt;
  // The tiles have said all that there is to say of the model.
  Progress quiet(cancel_only(progress));
  const Targets one(std::vector{whole.blocks[0]});
  const RockModel model = rocks_at(whole.fitted, whole.samples, one, quiet);
  return check_intervals(*make_simulator({whole.samples, one, model, &calibration}, {}, quiet),
                         whole.samples.category_names.size(), run.seed, progress);
}

/// Adds up the tiles, and writes their realizations.
class TileSum {
 public:
  TileSum(const TiledModel& whole, StudyFolder& folder)
      : whole_(whole), folder_(folder), run_(tiled_run(whole.study)) {
    const std::vector none(whole.samples.category_names.size(),
                           Volumes::Totals{{0, std::vector<double>(run_.realizations)}});
    counts_ = {"", none, none, none};
  }

  void add(const Piece& piece) {
    const auto totals = part_values<std::size_t>(piece[1]);
    store(part_values<std::int8_t>(piece[4]), totals[ModelTile::blocks]);
    store(part_values<std::int16_t>(piece[5]), totals[ModelTile::blocks]);
    std::ranges::transform(totals_, totals, totals_.begin(), std::plus());
    if (const auto counts = part_values<double>(piece[2]); !counts.empty()) {
      auto next = counts.begin();
      each_count(counts_, [&](double& count) { count += *next++; });
    }
    if (totals[ModelTile::blocks] > 0) findings_ = part_text(piece[3]);
  }

  ModelOutcome finish(const StudyOutput& output, std::optional<Reliability> reliability,
                      nlohmann::ordered_json& results, Progress& progress) {
    if (realizations_) realizations_->close();
    if (realizations_) write_target_array(folder_, whole_.blocks);
    ModelCounts counts{.targets = totals_[ModelTile::blocks], .block_volume = whole_.grid().cell_volume()};
    for (const Volumes::Totals& each : counts_.categories) {
      counts.categories.push_back(static_cast<std::size_t>(each.targets.modelled));
      counts.extrapolated.push_back(static_cast<std::size_t>(each.extrapolated));
    }
    if (!whole_.ground.empty()) counts.air = totals_[ModelTile::air];
    if (counts.air == counts.targets)
      throw ParameterError("topography", "every block or point lies above it; check its elevations.");
    warn_of_unreached(totals_[ModelTile::unreached], counts.targets - counts.air.value_or(0), progress);
    ModelOutcome outcome =
        describe_model(whole_.samples, whole_.blocks, whole_.fitted, counts, results, progress);
    const Ensemble ensemble{.volumes = volumes(counts.block_volume), .reliability = std::move(reliability)};
    if (run_.realizations == 0 && ensemble.volumes.densities.empty()) return outcome;
    check_densities(ensemble.volumes.densities, ensemble.volumes.units, true, progress);
    describe_ensemble(ensemble, results);
    outcome.tables = ensemble_tables(ensemble);
    write_ensemble_tables(ensemble, output, folder_);
    if (run_.realizations == 0) return outcome;
    describe_realizations(run_, whole_.blocks, results);
    results["uncertainty"] = nlohmann::ordered_json::parse(findings_);
    results["uncertainty"]["zone"] = totals_[ModelTile::zone];
    return outcome;
  }

 private:
  template <class T>
  void store(std::span<const T> rocks, std::size_t blocks) {
    if (rocks.empty()) return;
    const auto rows = static_cast<std::size_t>(run_.realizations);
    if (!realizations_)
      realizations_.emplace(folder_.file("realizations.npy"),
                            NpyShape{rock_array_type(whole_.samples), rows, whole_.blocks.size()});
    for (std::size_t row = 0; row < rows; ++row) {
      realizations_->seek(row, totals_[ModelTile::blocks]);
      realizations_->append(rocks.subspan(row * blocks, blocks));
    }
  }

  [[nodiscard]] Volumes volumes(double block_volume) const {
    const auto& names = whole_.samples.category_names;
    return {names,
            run_.first_realization,
            block_volume,
            densities_of(whole_.study.uncertainty.options.densities, names),
            {counts_},
            whole_.study.uncertainty.options.densities.units.or_else({whole_.samples.units.length})};
  }

  const TiledModel& whole_;
  StudyFolder& folder_;
  RealizationOptions run_;
  std::array<std::size_t, ModelTile::kinds> totals_{};
  Volumes::Part counts_;
  std::string findings_;
  std::optional<NpyWriter> realizations_;
};

Parameters whole_grid_parameters(ModelStudy& study) {
  ModelUncertainty& uncertainty = study.uncertainty;
  const Parameters all = parameters_of(study);
  Parameters found = parameters_of(uncertainty.options.uncertainty) +
                     parameters_of(uncertainty.options.grades) + parameters_of(uncertainty.reference) +
                     parameters_of(uncertainty.regions) + parameters_of(study.solids) +
                     parameters_of(study.handover);
  for (const char* name : {"at", "mask", "servo", "clean", "compare-methods", "assays"})
    found.push_back(find_parameter(all, name));
  return found;
}

}  // namespace

void check_tiled_model(const ModelStudy& study) {
  static_cast<void>(tiled_output(study.output));
  ModelStudy given = study, usual;
  const Parameters defaults = whole_grid_parameters(usual);
  for (const Parameter& each : whole_grid_parameters(given)) {
    if (each.text() != find_parameter(defaults, each.name).text())
      throw ParameterError(each.name, "needs the whole grid at once, so it cannot go with --tile.");
  }
  if (!study.category.empty() && !study.value.empty())
    throw ParameterError("value", "grades are simulated over the whole grid at once, so not with --tile.");
}

ModelOutcome write_tiled_model(const TiledModel& model, StudyFolder& folder, nlohmann::ordered_json& results,
                               Progress& progress) {
  const ModelStudy& study = model.study;
  const StudyOutput output = tiled_output(study.output);
  const std::size_t maximum = std::min<std::size_t>(study.tile.value_or(1), model.grid().size());
  const std::size_t stored = output.wants("realizations") ? tiled_run(study).realizations : 0;
  const std::size_t kinds = model.samples.category_names.size();
  static_cast<void>(densities_of(study.uncertainty.options.densities, model.samples.category_names));
  require_memory(1.0 * maximum * (stored + (output.wants("blocks") ? 60 : 16) * kinds),
                 fmt::format("A tile of {} blocks", maximum), "Use a smaller --tile.");
  require_disk(folder.scratch_file(""), 1.0 * stored * model.blocks.size(), "realizations.npy");

  Calibration calibration;
  const Slabs slabs(model.blocks, maximum);
  const auto make = [&](int first, int end, const PieceSink& made) {
    progress.start("Modelling the tiles", end - first);
    Progress part(about_a_part(progress));
    for (int slab = first; slab < end; ++slab, progress.advance())
      made(slab, model_tile(model, slabs[slab], output, calibration, part).piece());
  };
  TileSum sum(model, folder);
  stream_blocks(folder, output, [&](std::ostream* blocks) {
    const auto take = [&](int /*slab*/, const Piece& piece) {
      if (blocks) *blocks << part_text(piece[0]);
      sum.add(piece);
    };
    run_pieces({"tiles", 0, slabs.size(), make}, take, progress);
  });
  return sum.finish(output, tiled_reliability(model, calibration, progress), results, progress);
}

}  // namespace isolith
