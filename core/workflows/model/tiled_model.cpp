#include "workflows/model/tiled_model.h"

#include <nlohmann/json.hpp>
#include <sstream>

#include "base/error.h"
#include "base/memory.h"
#include "base/pieces.h"
#include "data/block_model.h"
#include "formats/tables/target_csv.h"
#include "geology/extrapolated_part.h"
#include "geometry/slabs.h"
#include "interpolation/kriging/unreached.h"
#include "interpolation/surfaces/topography.h"
#include "simulation/summaries/category_summary.h"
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
  std::vector<std::size_t>
      counts{};  ///< of each category: in the model, in its extrapolated part, and then in each realization
  std::string findings{};             ///< the simulator's, as JSON
  std::vector<std::int8_t> narrow{};  ///< the realizations one after another, in whichever type the file has
  std::vector<std::int16_t> wide{};

  [[nodiscard]] Piece piece() const {
    return {piece_part(rows),     piece_part(totals), piece_part(counts),
            piece_part(findings), piece_part(narrow), piece_part(wide)};
  }
};

RealizationOptions tiled_run(const ModelStudy& study) {
  return {study.uncertainty.realizations.value_or(0), study.uncertainty.first_realization,
          study.options.servo.seed};
}

ModelTile model_tile(const TiledModel& whole, const Targets& blocks, const StudyOutput& output,
                     ContactScorers& calibration, Progress& progress) {
  const Samples& samples = whole.samples;
  const std::size_t kinds = samples.category_names.size();
  if (blocks.size() == 0)
    return {.counts = std::vector<std::size_t>(kinds * (tiled_run(whole.study).realizations + 2))};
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

  ModelTile tile{.counts = count_categories(std::span(model.categories).first(under), kinds)};
  std::ranges::copy(
      count_extrapolated<int>(std::span(model.categories).first(under), model.extrapolated, kinds),
      std::back_inserter(tile.counts));
  Ensemble ensemble;
  if (const RealizationOptions run = tiled_run(whole.study); run.realizations > 0) {
    const bool narrow = rock_array_type(samples) == NpyType::int8, kept = output.wants("realizations");
    if (kept)
      narrow ? tile.narrow.reserve(blocks.size() * run.realizations)
             : tile.wide.reserve(blocks.size() * run.realizations);
    const auto take = [&](int /*number*/, std::span<const CategoryIndex> rocks) {
      std::ranges::copy(count_categories(rocks.first(under), kinds), std::back_inserter(tile.counts));
      if (!kept) return;
      for (const CategoryIndex rock : with_air<CategoryIndex>(rocks, ground, no_category))
        narrow ? tile.narrow.push_back(static_cast<std::int8_t>(rock)) : tile.wide.push_back(rock);
    };
    Progress::Listener listener = about_a_part(progress);
    listener.on_warning = [&](const std::string& text) {
      if (text != all_frozen_warning) progress.warn(text);
    };
    Progress simulating(listener);
    ensemble = simulate_ensemble({samples, targets, model, &calibration}, {}, {}, run, {take}, simulating);
    model.probabilities = std::exchange(ensemble.probabilities, {});
    nlohmann::ordered_json findings{{"method", "calibrated"}, {"zone", 0}};
    ensemble.simulator->describe(findings);
    tile.findings = findings.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
  }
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

/// Adds up the tiles, and writes their realizations.
class TileSum {
 public:
  TileSum(const TiledModel& whole, StudyFolder& folder)
      : whole_(whole),
        folder_(folder),
        run_(tiled_run(whole.study)),
        counts_(kinds() * (run_.realizations + 2)) {}

  void add(const Piece& piece) {
    const auto totals = part_values<std::size_t>(piece[1]);
    store(part_values<std::int8_t>(piece[4]), totals[ModelTile::blocks]);
    store(part_values<std::int16_t>(piece[5]), totals[ModelTile::blocks]);
    std::ranges::transform(totals_, totals, totals_.begin(), std::plus());
    std::ranges::transform(counts_, part_values<std::size_t>(piece[2]), counts_.begin(), std::plus());
    if (totals[ModelTile::blocks] > 0) findings_ = part_text(piece[3]);
  }

  ModelOutcome finish(const StudyOutput& output, nlohmann::ordered_json& results, Progress& progress) {
    if (realizations_) realizations_->close();
    if (realizations_) write_target_array(folder_, whole_.blocks);
    ModelCounts counts{.targets = totals_[ModelTile::blocks],
                       .categories = counts_in(0),
                       .extrapolated = counts_in(1),
                       .block_volume = whole_.grid().cell_volume()};
    if (!whole_.ground.empty()) counts.air = totals_[ModelTile::air];
    if (counts.air == counts.targets)
      throw ParameterError("topography", "every block or point lies above it; check its elevations.");
    warn_of_unreached(totals_[ModelTile::unreached], counts.targets - counts.air.value_or(0), progress);
    ModelOutcome outcome =
        describe_model(whole_.samples, whole_.blocks, whole_.fitted, counts, results, progress);
    const Ensemble ensemble{.volumes = volumes(counts.block_volume)};
    if (run_.realizations == 0 && ensemble.volumes.densities.empty()) return outcome;
    check_densities(ensemble.volumes.densities, ensemble.volumes.units, true, progress);
    describe_ensemble(ensemble, results);
    outcome.tables = ensemble_tables(ensemble);
    const bool tables = output.wants("blocks") || output.wants("realizations");
    if (tables) write_volume_csv(folder_.file("volumes.csv"), ensemble.volumes);
    if (run_.realizations == 0) return outcome;
    if (tables) write_realization_csv(folder_.file("realizations.csv"), ensemble.volumes);
    describe_realizations(run_, whole_.blocks, results);
    results["uncertainty"] = nlohmann::ordered_json::parse(findings_);
    results["uncertainty"]["zone"] = totals_[ModelTile::zone];
    return outcome;
  }

 private:
  [[nodiscard]] std::size_t kinds() const { return whole_.samples.category_names.size(); }

  /// One set of ModelTile::counts.
  [[nodiscard]] std::vector<std::size_t> counts_in(std::size_t set) const {
    const auto some = std::span(counts_).subspan(set * kinds(), kinds());
    return {some.begin(), some.end()};
  }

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
    Volumes found{names,
                  run_.first_realization,
                  block_volume,
                  densities_of(whole_.study.uncertainty.options.densities, names),
                  {{"", std::vector<Volumes::Totals>(kinds())}},
                  whole_.study.uncertainty.options.densities.units.or_else({whole_.samples.units.length})};
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      Volumes::Totals& totals = found.parts[0].categories[i % kinds()];
      (i < kinds()       ? totals.targets.modelled
       : i < 2 * kinds() ? totals.extrapolated
                         : totals.targets.realized.emplace_back()) = static_cast<double>(counts_[i]);
    }
    return found;
  }

  const TiledModel& whole_;
  StudyFolder& folder_;
  RealizationOptions run_;
  std::array<std::size_t, ModelTile::kinds> totals_{};
  std::vector<std::size_t> counts_;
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

  ContactScorers calibration;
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
  return sum.finish(output, results, progress);
}

}  // namespace isolith
