#include "workflows/model/model_solids.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "formats/tables/target_csv.h"
#include "geology/realizations/realizations.h"
#include "interpolation/surfaces/topography.h"
#include "mesh/block_fields.h"
#include "mesh/block_shares.h"
#include "workflows/model/solid_files.h"
#include "workflows/model/stratum_files.h"

namespace isolith {
namespace {

/// The model's blocks, and those whose centres are beyond its limits but which its solids reach into.
Targets blocks_of_solids(const ModelledDeposit& deposit, std::span<const Solid> solids) {
  if (deposit.extent.limits.empty()) return deposit.all_targets;
  const Targets& asked = deposit.extent.asked;
  std::vector<bool> wanted(asked.size());
  for (std::size_t i = 0; i < asked.size(); ++i)
    wanted[i] = deposit.all_targets.target_of_cell(asked.cell(i)).has_value();
  for (const Solid& solid : solids) {
    const FieldTable shares = block_shares({&solid, 1}, asked);
    for (std::size_t i = 0; i < asked.size(); ++i) wanted[i] = wanted[i] || shares(i, 0) > 0;
  }
  return some_targets(asked, wanted);
}

void write_partial_blocks(const ResultPlace& place, const ModelledDeposit& deposit,
                          std::span<const Solid> solids, const SubBlockOptions& division,
                          Progress& progress) {
  BlockModel partial{blocks_of_solids(deposit, solids)};
  const FieldTable shares = block_shares(solids, partial.places);
  partial.add_family("share", shares, deposit.samples.category_names);
  write_block_csv(place("partial_blocks.csv"), partial, progress);
  write_sub_blocks(place, solids, partial.places, shares, division, progress);
}

/// From the realization's own walls, faults and fields, as for the model.
Solids solids_of_realization(const ModelledDeposit& deposit, int number, const SolidOptions& meshing,
                             Progress& progress) {
  const GeologicalModel drawn = deposit.realizations->model({deposit.model.chosen.servo.seed, number});
  const RockMesher mesher(deposit.extent.asked, deposit.topography, deposit.model.fitted.drilling(), meshing,
                          progress, drawn.strata(), deposit.extent.limits);
  return mesher.of_distances(drawn.fields(), progress, drawn.faults().get());
}

void write_uncertain_solids(const ResultPlace& place, const ModelledDeposit& deposit,
                            const RockMesher& mesher, const RealizationSource& realizations,
                            const SolidOutput& output, nlohmann::ordered_json& results, Progress& progress) {
  const RockModel& model = deposit.model;
  // Shares of realizations are interpolated between blocks, and do not jump.
  const FaultNetwork* faults = realizations ? nullptr : model.fitted.faults().get();
  for (const double level : output.shell_probability) {
    const FieldFunction probabilities = realizations
                                            ? between_blocks(deposit.targets, model.probabilities)
                                            : probability_fields(model.fitted.fields(), model.fitted.omega());
    const auto name = fmt::format("{}", level);
    results["shells"][name] = write_solid_set(
        place, "shells/" + name, mesher.shells(probabilities, level, progress, faults), progress);
  }
  const auto solids_of = [&](int number) {
    if (deposit.realizations) return solids_of_realization(deposit, number, output.meshing, progress);
    const auto drawn = realizations(number);
    return mesher.of_categories(deposit.targets, std::vector<int>(drawn.begin(), drawn.end()), progress);
  };
  for (const double number : output.solid_realization) {
    const Solids made = solids_of(static_cast<int>(number));
    const auto name = std::to_string(static_cast<int>(number));
    results["realization_solids"][name] =
        write_solid_set(place, "realization_solids/" + name, made.solids, progress);
  }
}

}  // namespace

Parameters parameters_of(SolidOutput& output) {
  return parameters_of(output.meshing) + parameters_of(output.division) +
         Parameters{
             parameter("shell-probability", output.shell_probability,
                       {.help = "Also write each category's shell at these probabilities",
                        .syntax = "P,...",
                        .limits = shell_levels}),
             parameter("solid-realization", output.solid_realization,
                       {.help = "Also write the solids of these realizations, of which the first is number 0",
                        .syntax = "N,...",
                        .limits = {.minimum = 0}})};
}

void check_solid_output(const SolidOutput& output, const Targets& targets, const RealizationOptions& run) {
  static_cast<void>(output.division.parts());
  for (const double number : output.solid_realization) {
    if (run.realizations == 0) throw ParameterError("solid-realization", "needs --realizations.");
    if (number != std::floor(number) || number < run.first_realization || number >= run.end()) {
      throw ParameterError("solid-realization", fmt::format("there is no realization {}; they are {} to {}.",
                                                            number, run.first_realization, run.end() - 1));
    }
  }
  if (targets.grid()) return static_cast<void>(solid_cell_for(*targets.grid(), output.meshing));
  SolidOutput given = output, plain;
  const Parameters defaults = parameters_of(plain);
  for (const Parameter& each : parameters_of(given)) {
    if (each.text() != find_parameter(defaults, each.name).text())
      throw ParameterError(each.name, "solids fill a grid's box, and the points of --at have none.");
  }
}

std::vector<Solid> model_solids(const ModelledDeposit& deposit, const RealizationSource& realizations,
                                SolidOutput& output, StudyFolder* folder, bool with_pictures,
                                nlohmann::ordered_json& results, Progress& progress) {
  if (!deposit.all_targets.grid()) {
    if (folder) progress.note("There are no solids, since loose points have no box to fill.");
    return {};
  }
  const RockMesher mesher(deposit.extent.asked, deposit.topography, deposit.model.fitted.drilling(),
                          output.meshing, progress, deposit.model.fitted.strata(), deposit.extent.limits);
  output.meshing.solid_cell = {mesher.cell().x, mesher.cell().y, mesher.cell().z};
  Solids made =
      mesher.of_distances(deposit.model.fitted.fields(), progress, deposit.model.fitted.faults().get());

  ResultPlace place;
  if (folder) place = [folder](const std::string& name) { return folder->file(name); };
  results["solids"] = write_solid_set(place, "solids", made.solids, progress);
  const auto held = [](std::size_t logged, std::size_t missed) {
    return nlohmann::ordered_json{{"logged", logged}, {"missed", missed}};
  };
  results["solid_checks"]["intercepts"] =
      held(mesher.logged().intercepts.size(), made.missed_intercepts.size());
  if (output.meshing.snap)
    results["solid_checks"]["contacts"] = held(mesher.logged().contacts.size(), made.missed_contacts.size());
  report_misses(place, made, mesher.logged(), deposit.samples, progress);
  for (const Solid& solid : made.solids) {
    if (solid.mesh.triangles.empty())
      progress.warn(
          fmt::format("\"{}\" has no solid, since the model has it nowhere in its box.", solid.name));
  }
  const ModelOptions& chosen = deposit.model.chosen;
  if (chosen.servo.servo > 0 || !chosen.cleaning.clean.empty())
    progress.note("The solids follow the distances; --servo and --clean change only the blocks.");

  if (folder) {
    write_strata(deposit, mesher, made.solids, with_pictures, *folder, results, progress);
    write_partial_blocks(place, deposit, made.solids, output.division, progress);
    write_uncertain_solids(place, deposit, mesher, realizations, output, results, progress);
  }
  return std::move(made.solids);
}

}  // namespace isolith
