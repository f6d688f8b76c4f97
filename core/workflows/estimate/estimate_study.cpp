#include "workflows/estimate/estimate_study.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/error.h"
#include "base/memory.h"
#include "formats/estimation/settings_file.h"
#include "formats/exchange/dataset_file.h"
#include "formats/files/piece_files.h"
#include "formats/geology/intercepts_file.h"
#include "formats/samples/shared_unit.h"
#include "formats/tables/target_csv.h"
#include "interpolation/surfaces/topography.h"
#include "workflows/estimate/estimate_report.h"
#include "workflows/resources/recorded_elements.h"
#include "workflows/study/tile_option.h"

namespace isolith {
namespace {

Parameter export_parameter(std::string& formats) {
  auto made = parameter("export", formats,
                        {.help = "Also write the block model for a mine planner, with one row a block and "
                                 "diluted grades, as block_model.csv, .omf or .vtk",
                         .syntax = "LIST"});
  made.parse = [&formats](std::string_view text) {
    for (const auto& ending : split(text, ","))
      static_cast<void>(choice_index(ending, {"csv", "omf", "vtk"}));
    formats = lower_case(text);
  };
  return made;
}

/// Tiles of that size, which wait on the disk for their classes.
Tiling tiling_on_disk(std::size_t blocks, const StudyFolder& folder) {
  const std::filesystem::path place = folder.scratch_file("tiles");
  std::filesystem::create_directories(place);
  const auto files = std::make_shared<PieceFiles>(place, "parts");
  const auto fail = [place] {
    return InputError(fmt::format("the tiles could not be kept in {}. Is the disk full?", place.string()));
  };
  return {blocks,
          [=](int tile, const Piece& piece) {
            if (!files->add(tile, piece)) throw fail();
          },
          [=](int tile) {
            if (!files->has(tile)) files->look();
            auto parts = files->read(tile);
            if (!parts) throw fail();
            return std::move(*parts);
          }};
}

void export_blocks(const WholeBlocks& whole, const Targets& blocks, const std::string& formats,
                   StudyFolder& folder, Progress& progress) {
  if (formats.empty()) return;
  // A planner's model has no blocks of air.
  BlockModel model = whole.model(blocks);
  std::vector<bool> rock(blocks.size());
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < rock.size(); ++i) {
    rock[i] = whole.domains()[i] != no_category;
    if (rock[i]) rows.push_back(i);
  }
  model.places = some_targets(blocks, rock);
  for (Column& column : model.columns) column = column.at_rows(rows);
  for (const std::string& ending : split(formats, ",")) {
    const std::filesystem::path file = folder.file("block_model." + ending);
    if (ending == "csv") {
      write_block_csv(file, model, progress);
    } else {
      write_dataset(file, {{model}}, progress);
    }
  }
}

void write_choices(const GradedDeposit& deposit, const ResourceEstimator& estimator, StudyFolder& folder) {
  write_settings(folder.file(settings_file_name), estimator.plan(), estimator.units());
  if (!deposit.is_fitted_here) return;
  const Geology& geology = estimator.domains().model().value().geology();
  write_geology(folder.file(geology_file_name), {geology, deposit.log_composite});
  if (!geology.intercepts.empty()) write_intercepts(folder.file(intercepts_file_name), geology.intercepts);
}

void record_choices(const ResourceEstimator& estimator, const ResourceEstimate& estimate,
                    EstimateStudy& chosen) {
  const EstimatePlan& plan = estimator.plan();
  chosen.input.grades.tables.composite = plan.composite;
  chosen.options.flags.discretization = plan.discretization;
  chosen.options.flags.classes = plan.classes;
  chosen.resource.cutoffs = estimate.cutoffs;
}

}  // namespace

Parameters parameters_of(EstimateStudy& study) {
  Parameter tile = tile_parameter(study.tile);
  tile.about.help =
      "Work through the grid in tiles of at most so many blocks, and never hold more: for grids that do not "
      "fit in memory. There are then no sections and no --export";
  return parameters_of(study.input.grades) + parameters_of(study.input.domains) +
         parameters_of(study.resource) + parameters_of(study.limits) +
         Parameters{parameter("settings", study.settings,
                              {.help = "The estimate.toml of an earlier estimate, or your own. What it "
                                       "states holds over the flags, and the rest is chosen",
                               .may_be_superseded = true})} +
         parameters_of(study.output) + parameters_of(study.options) +
         block_and_geology_parameters(study.input) + Parameters{export_parameter(study.formats), tile};
}

EstimatorOptions estimator_options(const EstimateStudy& study, Progress& progress) {
  EstimatorOptions options = study.options;
  options.flags.composite = study.input.grades.tables.composite;
  options.flags.density = study.input.grades.constant_density();
  options.simulated = study.resource.realizations.has_value();
  if (!study.settings.empty()) options.settings = read_settings(study.settings, progress);
  return options;
}

TextRows run_study(const EstimateStudy& study, Progress& progress) {
  check_options(study);
  if (study.tile && !study.formats.empty())
    throw ParameterError("export", "needs the whole grid, so it cannot go with --tile.");
  StudyFolder folder(study.output.out);
  EstimateStudy given = study, chosen = study;
  const EstimatorOptions options = estimator_options(study, progress);

  const auto is_kriged = [](const DomainPlan& each) { return each.density && std::isnan(*each.density); };
  // The settings hold over a constant, so the measured densities are needed all the same.
  if (options.flags.density && std::ranges::any_of(options.settings.domains, is_kriged))
    chosen.input.grades.density.clear();
  GradedDeposit deposit = read_deposit(chosen.input, progress);
  const Targets& blocks = deposit.blocks;
  const StatementLimits limits =
      study.limits.read(in_unit_of(deposit.assays.samples, study.input.grades.tables), progress);
  check_resource_options(study.resource, options.flags.classes, limits, blocks);
  if (blocks.grid()) assume_metres(deposit.assays, progress);
  const std::size_t elements = deposit.assays.elements.size();
  if (!study.tile)
    require_target_memory(blocks.size(), 100 + 150.0 * elements + 8.0 * deposit.domains.names().size(),
                          "The estimate", ", or --tile 1000000");
  const ResourceEstimator estimator(deposit.assays, std::move(deposit.domains), blocks.grid(), options,
                                    progress);

  std::optional<WholeBlocks> whole;
  if (!study.tile && (study.output.wants("pictures") || !study.formats.empty()))
    whole.emplace(estimator, !limits.empty());
  std::optional<ResourceEstimate> found;
  stream_blocks(folder, study.output, [&](std::ostream* file) {
    bool begun = false;
    const auto take = [&](const EstimatedTile& tile) {
      if (whole) whole->add(tile);
      if (!file || (tile.blocks.grid() && tile.parts.size() == 0)) return;
      Progress quiet(cancel_only(progress));
      const BlockModel rows = part_rows(tile, estimator, !limits.empty());
      write_block_rows(*file << (std::exchange(begun, true) ? "" : block_csv_header(rows)), rows, quiet);
    };
    found = estimate_resource(estimator, blocks, study.resource, limits,
                              study.tile ? tiling_on_disk(*study.tile, folder) : Tiling(), take, progress);
  });
  const ResourceEstimate& estimate = found.value();
  const TargetInput& asked = study.input.targets;
  if (estimate.reaches_edge && !asked.grid && asked.limits.boundary.empty())
    progress.warn(
        "Classified rock reaches the edge of the blocks, so the resource may go on beyond them. --grid or "
        "--boundary sets their extent.");
  if (whole) export_blocks(*whole, blocks, study.formats, folder, progress);
  write_choices(deposit, estimator, folder);
  record_choices(estimator, estimate, chosen);

  nlohmann::ordered_json results;
  record_elements(estimator.domains().names(), estimator.elements(), estimator.units(),
                  blocks.grid().has_value(), results);
  results["blocks"] = blocks.size();
  TextRows answer = write_estimate(
      {estimator, estimate, blocks, whole ? &*whole : nullptr, deposit.origin, study.limits.text()}, folder,
      study.output, results, progress);
  folder.commit("estimate", parameters_of(given), parameters_of(chosen), results, progress);
  return answer;
}

}  // namespace isolith
