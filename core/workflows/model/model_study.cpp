#include "workflows/model/model_study.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/memory.h"
#include "data/block_model.h"
#include "formats/geology/intercepts_file.h"
#include "formats/samples/shared_unit.h"
#include "formats/tables/target_csv.h"
#include "geology/extrapolated_part.h"
#include "interpolation/kriging/unreached.h"
#include "interpolation/surfaces/topography.h"
#include "workflows/inputs/surface_input.h"
#include "workflows/model/fault_files.h"
#include "workflows/model/fitted_deposit.h"
#include "workflows/model/model_blocks.h"
#include "workflows/model/model_report.h"
#include "workflows/model/model_results.h"
#include "workflows/model/model_update.h"
#include "workflows/model/modelled_deposit.h"
#include "workflows/model/single_section.h"
#include "workflows/model/tiled_model.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/tile_option.h"

namespace isolith {
namespace {

/// It notes in the study the geology that is stated and any composite length, and in `earlier` the run that
/// they come from.
Drillholes read_categorised(ModelStudy& study, std::optional<LastRun>& earlier, Progress& progress) {
  const bool graded = study.uncertainty.realizations && !study.category.empty();
  const bool shells = (!study.value.empty() && !graded) || !study.shells.cutoffs.empty();
  const bool unlogged = !study.control.surface_points.empty() && !study.input.given();
  if (unlogged ? !study.value.empty() || shells
               : shells == !study.category.empty() || (shells && study.value.empty())) {
    throw ParameterError(
        "category",
        "give either the column of rock types, or --value and --cutoffs for grade shells. With "
        "--realizations, --category and --value simulate grades inside the rocks.");
  }
  const SampleColumns columns{
      .category = study.category, .value = shells ? study.value : "", .composited = shells};
  GeologyFile stated = read_stated_geology(study.control, study.input, columns, progress);
  study.options.geology = std::move(stated.geology);
  earlier = std::move(stated.last_run);
  Drillholes drilling = unlogged ? Drillholes() : read_drillholes(study.input, columns, progress);
  study.input = in_unit_of(drilling.samples, study.input);
  if (shells) drilling = {grade_classes(drilling.samples, study.shells), std::move(drilling.holes)};
  drilling = with_surface_points(
      std::move(drilling),
      read_surface_points(study.control.surface_points, study.input, study.category, progress), progress);
  const Samples& samples = drilling.samples;
  study.grid_is_given = earlier ? keep_blocks(*earlier, samples.points, study.targets, progress)
                                : study.targets.grid.has_value();
  if (samples.composite) study.input.composite = samples.composite;
  return drilling;
}

/// Samples without heights are moved to the level of the targets.
ModelExtent extent_for(ModelStudy& study, Drillholes& drilling, Progress& progress) {
  const double level = drilling.samples.points[0].z;
  ModelExtent extent = read_extent(study.targets, drilling.samples, study.input, progress);
  if (drilling.samples.points[0].z != level) drilling = Drillholes(std::move(drilling.samples));
  if (extent.asked.grid()) warn_of_single_section(drilling, progress);
  return extent;
}

/// Adds what was drawn to the samples, runs model_rocks or fit_rocks, and notes its choices in the study.
template <class Method>
auto model_as_studied(Method method, ModelStudy& study, Drillholes& drilling, const Targets& targets,
                      const std::optional<Surface>& topography, GeologicalControl& control,
                      Progress& progress) {
  drilling = with_interpretation(
      std::move(drilling), read_strokes(study.control, study.input, study.category, progress), progress);
  control = read_structure(study.control, study.input, drilling.samples, progress);
  control.topography = topography;
  auto model = method(drilling, targets, study.options, progress, control);
  study.options = model.chosen;
  return model;
}

/// `other` takes the model to compare with, if any.
ModelledDeposit model_deposit(ModelStudy& study, std::optional<LastRun>& earlier,
                              std::optional<RockSource>& other, Progress& progress) {
  Drillholes drilling = read_categorised(study, earlier, progress);
  const Samples& samples = drilling.samples;
  ModelExtent extent = extent_for(study, drilling, progress);
  Targets all_targets = limited_targets(extent, progress);
  check_solid_output(study.solids, all_targets,
                     {study.uncertainty.realizations.value_or(0), study.uncertainty.first_realization});
  other = prepare_handover(study, all_targets, progress);
  if (other) check_pairs(samples.category_names, *other, study.handover.pairs);
  auto topography = read_topography(study.control, study.input, samples, progress);
  // Air takes no memory, but a grid that is far too large is refused before that is looked for.
  const auto require_room = [&](std::size_t count) {
    require_model_memory(count, samples.category_names.size(), study.uncertainty.realizations.has_value());
  };
  if (4.0 * all_targets.size() > memory_limit()) require_room(all_targets.size());
  std::vector<bool> ground = ground_of(all_targets, topography, progress);
  require_room(ground.empty() ? all_targets.size() : std::count(ground.begin(), ground.end(), true));
  Targets targets = ground.empty() ? all_targets : some_targets(all_targets, ground);
  GeologicalControl control;
  RockModel model = model_as_studied(model_rocks, study, drilling, targets, topography, control, progress);
  return {study.category.empty() ? study.value : study.category,
          std::move(drilling.samples),
          std::move(topography),
          std::move(all_targets),
          std::move(ground),
          std::move(targets),
          std::move(model),
          std::move(extent)};
}

ModelCounts counts_of(const ModelledDeposit& deposit) {
  const RockModel& model = deposit.model;
  ModelCounts counts{deposit.all_targets.size(),
                     count_categories(model.categories, deposit.samples.category_names.size())};
  if (!deposit.ground.empty()) counts.air = deposit.all_targets.size() - deposit.targets.size();
  counts.extrapolated =
      count_extrapolated<int>(model.categories, model.extrapolated, counts.categories.size());
  if (const auto& grid = deposit.targets.grid()) counts.block_volume = grid->cell_volume();
  return counts;
}

/// Writes geology.toml and any intercepts.csv, and gives what has changed since an `earlier` run.
std::vector<RockChange> write_chosen_geology(const ModelStudy& study, const GeologicalModel& model,
                                             const ModelOutcome& outcome,
                                             const std::optional<LastRun>& earlier, StudyFolder& folder,
                                             Progress& progress) {
  GeologyFile chosen{model.geology(), study.input.composite};
  chosen.last_run = run_record(study, model);
  for (const CategoryVolume& each : outcome.volumes) {
    if (chosen.last_run) chosen.last_run->volumes.emplace_back(each.name, each.volume);
  }
  write_geology(folder.file(geology_file_name), chosen);
  if (const auto& intercepts = chosen.geology.intercepts; !intercepts.empty())
    write_intercepts(folder.file(intercepts_file_name), intercepts);
  if (!earlier || !chosen.last_run) return {};
  warn_of_differences(*earlier, *chosen.last_run, progress);
  if (earlier->volumes.empty()) return {};
  return changes_between(*earlier, *chosen.last_run);
}

ModelOutcome write_in_tiles(ModelStudy& study, StudyFolder& folder, nlohmann::ordered_json& results,
                            Progress& progress) {
  check_tiled_model(study);
  const FittedDeposit deposit = fit_deposit(study, progress);
  const auto& topography = deposit.topography;
  const Grid grid = deposit.targets.grid().value_or(Grid());
  auto ground = topography ? column_elevations(grid, *topography, progress) : std::vector<double>();
  ModelOutcome outcome = write_tiled_model(
      {study, deposit.samples, deposit.targets, std::move(ground), deposit.rocks}, folder, results, progress);
  write_fault_blocks(deposit.rocks.fitted, tiled_output(study.output), folder);
  const auto changes =
      write_chosen_geology(study, deposit.rocks.fitted, outcome, deposit.earlier, folder, progress);
  if (!changes.empty()) outcome.tables.push_back(describe_changes(changes, deposit.samples.units, results));
  return outcome;
}

/// The same targets, where samples in plan were fitted.
Targets at_level(const Targets& targets, double level) {
  if (!targets.grid()) {
    std::vector<Point> places(targets.size());
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = {targets[i].x, targets[i].y, level};
    return Targets(std::move(places));
  }
  Grid grid = *targets.grid();
  if (grid.counts[2] > 1) return targets;
  grid.origin.z = level;
  std::vector<bool> mask(grid.size());
  for (std::size_t i = 0; i < targets.size(); ++i) mask[targets.cell(i)] = true;
  return {grid, mask};
}

}  // namespace

FittedDeposit fit_deposit(ModelStudy& study, Progress& progress, FitMemory* memory) {
  std::optional<LastRun> earlier;
  Drillholes drilling = read_categorised(study, earlier, progress);
  const Samples& samples = drilling.samples;
  const bool in_plan = std::ranges::all_of(samples.points, [](const Point& place) { return place.z == 0; });
  ModelExtent extent = extent_for(study, drilling, progress);
  Targets targets = limited_targets(extent, progress);
  auto topography = read_topography(study.control, study.input, samples, progress);
  std::vector<Point> logged = samples.points;
  GeologicalControl control;
  const auto method = [memory](auto&&... given) { return fit_rocks(given..., memory); };
  FittedRocks rocks = model_as_studied(method, study, drilling, targets, topography, control, progress);
  return {std::move(drilling.samples),
          std::move(topography),
          std::move(targets),
          std::move(rocks),
          std::move(earlier),
          std::move(logged),
          in_plan,
          std::move(extent),
          std::move(control)};
}

std::optional<LastRun> run_record(const ModelStudy& study, const GeologicalModel& model) {
  if (!study.targets.grid) return std::nullopt;
  return LastRun{.grid = *study.targets.grid,
                 .grid_is_given = study.grid_is_given,
                 .holes = model.drilling().holes.size(),
                 .topography = study.control.has_topography()};
}

FieldFunction fields_to_mesh(const FittedDeposit& fitted, const Grid& blocks) {
  FieldFunction fields = fitted.rocks.fitted.fields();
  if (!fitted.in_plan || blocks.counts[2] > 1) return fields;
  return [fields, level = fitted.logged.front().z](const Targets& places, Progress& progress) {
    return fields(at_level(places, level), progress);
  };
}

ModelledDeposit deposit_at(const FittedDeposit& fitted, Targets targets, Progress& progress) {
  check_cleaning(fitted.rocks.chosen.cleaning, targets);
  require_model_memory(targets.size(), fitted.samples.category_names.size());
  std::vector<bool> ground;
  if (fitted.topography && !targets.grid()) {
    std::vector<Point> places(targets.size());
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = targets[i];
    ground = under_columns(targets, surface_elevations(*fitted.topography, places, progress), 0);
  } else {
    ground = ground_of(targets, fitted.topography, progress);
  }
  // Of points that are all air one is modelled all the same, so that there are the usual columns.
  std::vector<bool> modelled = ground;
  if (!ground.empty() && std::count(ground.begin(), ground.end(), true) == 0) modelled[0] = true;
  Targets rock = ground.empty() ? targets : some_targets(targets, modelled);
  if (fitted.in_plan) rock = at_level(rock, fitted.logged.front().z);
  RockModel model = rocks_at(fitted.rocks, fitted.samples, rock, progress);
  warn_of_unreached(count_unreached(model.distances), rock.size(), progress);
  return {"",
          fitted.samples,
          fitted.topography,
          std::move(targets),
          std::move(ground),
          std::move(rock),
          std::move(model)};
}

Parameters parameters_of(ModelStudy& study) {
  return Parameters{
             parameter("category", study.category, {.help = "The column of rock types", .syntax = "COLUMN"}),
             parameter("value", study.value,
                       {.help = "The column of grades: with --cutoffs for grade shells, or with --category "
                                "and --realizations to simulate inside the rocks",
                        .syntax = "COLUMN"})} +
         parameters_of(study.shells) + parameters_of(study.output) + parameters_of(study.input) +
         parameters_of(study.targets) + parameters_of(study.control) + parameters_of(study.options) +
         parameters_of(study.uncertainty) + parameters_of(study.solids) + parameters_of(study.handover) +
         Parameters{tile_parameter(study.tile)};
}

ModelOutcome write_model(ModelStudy& study, StudyFolder& folder, nlohmann::ordered_json& results,
                         Progress& progress) {
  check_uncertainty(study);
  if (study.tile) return write_in_tiles(study, folder, results, progress);
  std::optional<LastRun> earlier;
  std::optional<RockSource> other;
  ModelledDeposit deposit = model_deposit(study, earlier, other, progress);
  ModelOutcome outcome = describe_model(deposit.samples, deposit.all_targets, deposit.model,
                                        counts_of(deposit), results, progress);
  const Ensemble ensemble = write_uncertainty(study, deposit, folder, results, progress);
  outcome.tables = ensemble_tables(ensemble);
  if (auto changes = write_chosen_geology(study, deposit.model.fitted, outcome, earlier, folder, progress);
      !changes.empty()) {
    add_exchanges(study.control.geology, deposit.targets,
                  {deposit.model.categories, deposit.samples.category_names}, changes, progress);
    outcome.tables.push_back(describe_changes(changes, deposit.samples.units, results));
  }

  BlockModel blocks =
      rock_blocks(deposit.model, deposit.samples.category_names, deposit.all_targets, deposit.ground);
  add_ensemble(blocks, ensemble);
  if (study.output.wants("blocks")) write_block_csv(folder.file("blocks.csv"), blocks, progress);
  const std::vector<Solid> faults =
      write_faults({deposit.model.fitted, deposit.extent, deposit.topography}, study.output,
                   study.handover.formats, folder, results, progress);
  if (study.output.wants("pictures"))
    write_sections(
        folder, "model",
        draw_sections(deposit.targets, deposit.model.categories, deposit.samples, deposit.title, faults));
  RealizationSource realizations;
  if (ensemble.simulator) {
    realizations = [&](int number) {
      return ensemble.simulator->realization(study.options.servo.seed, number, progress);
    };
  }
  std::vector<Solid> solids;
  if (const bool written = study.output.wants("solids");
      written || study.output.wants("report") || study.handover.wants_solids())
    solids = model_solids(deposit, realizations, study.solids, written ? &folder : nullptr,
                          study.output.wants("pictures"), results, progress);
  for (std::size_t k = 0; k < solids.size(); ++k) {
    outcome.volumes[k].solid_volume = volume(solids[k].mesh);
    results["volumes"][solids[k].name]["solid"] = outcome.volumes[k].solid_volume;
  }
  export_model(study, deposit, std::move(blocks), solids, folder, progress);
  if (other)
    std::ranges::move(compare_deposit(study, deposit, solids, *other, folder, results, progress),
                      std::back_inserter(outcome.tables));
  if (study.output.wants("report")) folder.show("model", model_report(deposit, solids, faults, progress));
  return outcome;
}

ModelOutcome run_study(const ModelStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  ModelStudy given = study, chosen = study;
  nlohmann::ordered_json results;
  ModelOutcome outcome = write_model(chosen, folder, results, progress);
  folder.commit("model", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
