#include "model_objects.h"

#include "base/error.h"
#include "base/text.h"
#include "data/split_blocks.h"
#include "formats/exchange/formats.h"
#include "formats/exchange/hole_points.h"
#include "formats/tables/columns.h"
#include "geology/fields/distance_fields.h"
#include "geometry/block_centres.h"
#include "grid/utilities.h"
#include "mesh/rock_mesher.h"
#include "mesh/surfaces/fault_surfaces.h"
#include "objects/project_objects.h"
#include "objects/solid_objects.h"
#include "workflows/model/model_blocks.h"

namespace isolith::host {
namespace {

/// In place of the parameters of a run, on each property that is a model's own.
const std::string made_by_model = "<parameters><model/></parameters>";

/// Properties that other algorithms have added to the earlier object are kept: on the new one if that has the
/// same nodes, and otherwise on the earlier one, under another name.
void replace_object(SgemsObject fresh, Progress& progress) {
  for (auto& property : fresh.properties) property.parameters = made_by_model;
  const SmartPtr<Named_interface> earlier = manager_at(gridModels_manager).interface(fresh.name);
  if (!earlier) return static_cast<void>(add_object(std::move(fresh)));
  SgemsObject kept = plain_object(object_named(fresh.name));
  std::erase_if(kept.properties, [](const auto& each) { return each.parameters == made_by_model; });
  const auto is_gone = [&](const std::string& name) {
    return std::ranges::count(kept.properties, name, &SgemsObject::Property::name) == 0;
  };
  for (auto& group : kept.groups) std::erase_if(group.members, is_gone);
  std::erase_if(kept.groups, [](const auto& group) { return group.members.empty(); });
  manager_at(gridModels_manager).delete_interface(fresh.name);

  const bool clashes =
      std::ranges::any_of(fresh.properties, [&](const auto& each) { return !is_gone(each.name); });
  if (kept.grid == fresh.grid && kept.mask == fresh.mask && kept.points == fresh.points && !clashes) {
    std::ranges::move(kept.properties, std::back_inserter(fresh.properties));
    std::ranges::move(kept.groups, std::back_inserter(fresh.groups));
    std::ranges::move(kept.definitions, std::back_inserter(fresh.definitions));
    fresh.regions = std::move(kept.regions);
  } else if (!kept.properties.empty() || !kept.regions.empty()) {
    while (kept.name == fresh.name || get_grid_from_manager(kept.name)) kept.name += " earlier";
    progress.warn(fmt::format("\"{}\" has been made anew. What was added to it is now in \"{}\".", fresh.name,
                              kept.name));
    add_object(std::move(kept));
  }
  add_object(std::move(fresh));
}

/// The whole grid, with no data in the air and beyond the limits.
SgemsObject whole_grid_of(BlockModel blocks, const std::string& name) {
  const std::vector<std::size_t> rows = blocks.rows_of_blocks();
  for (Column& column : blocks.columns) column = column.at_rows(rows);
  blocks.places = blocks.places.grid().value_or(Grid());
  blocks.name = name;
  SgemsObject object = named_object_of(blocks);
  for (const char* family : {"d", "p"}) {
    SgemsObject::Group group = *family == 'p'
                                   ? SgemsObject::Group{"probabilities", "CategoricalProbability", {}}
                                   : SgemsObject::Group{"signed distances", "General", {}};
    for (const Column& column : blocks.columns) {
      if (column.family == family) group.members.push_back(column.name);
    }
    object.groups.push_back(std::move(group));
  }
  return object;
}

void replace_solids(const std::string& name, std::vector<Solid> solids) {
  manager_at(solids_manager).delete_interface(name);
  if (!solids.empty()) add_solids(name, std::move(solids));
}

ModelledDeposit blocks_of(const FittedModel& fitted, Progress& progress) {
  if (!fitted.deposit.targets.grid()) throw ParameterError("at", "a model of the project needs blocks.");
  // How many blocks are air would be said again after every edit.
  progress.start("Modelling the blocks", 0);
  Progress::Listener warnings_only = cancel_only(progress);
  warnings_only.on_warning = [&](const std::string& text) { progress.warn(text); };
  Progress quiet(warnings_only);
  return deposit_at(fitted.deposit, fitted.deposit.targets, quiet);
}

}  // namespace

void build_model(const std::string& name, const FittedModel& fitted, Progress& progress) {
  const ModelledDeposit blocks = blocks_of(fitted, progress);
  const GeologicalModel& model = fitted.model();
  const FittedDeposit& deposit = fitted.deposit;
  const RockMesher mesher(deposit.extent.asked, deposit.topography, model.drilling(), {}, progress,
                          model.strata(), deposit.extent.limits);
  replace_solids(name + solids_suffix,
                 mesher.of_distances(model.fields(), progress, model.faults().get()).solids);
  auto faults = fault_surfaces(model, mesher.space(), progress);
  std::erase_if(faults, [](const Solid& fault) { return fault.mesh.triangles.empty(); });
  replace_solids(name + faults_suffix, std::move(faults));
  replace_object(whole_grid_of(rock_blocks(blocks.model, model.rocks(), blocks.targets), name), progress);
}

void simulate_model(const std::string& name, const FittedModel& fitted, const Flags& flags,
                    Progress& progress) {
  RealizationOptions run;
  EnsembleOptions options;
  const Parameters parameters = parameters_of(run) + parameters_of(options.uncertainty);
  for (const auto& [flag, value] : flags) find_parameter(parameters, flag).set(value);
  const ModelledDeposit blocks = blocks_of(fitted, progress);
  const std::vector<std::string>& rocks = fitted.model().rocks();
  BlockModel all = rock_blocks(blocks.model, rocks, blocks.targets);
  std::vector<std::string> members;
  const auto keep = [&](int number, std::span<const CategoryIndex> drawn) {
    members.push_back(fmt::format("rock__real{}", number));
    all.columns.push_back(
        {.name = members.back(), .codes = std::vector<int>(drawn.begin(), drawn.end()), .labels = rocks});
  };
  const Ensemble ensemble = simulate_ensemble({blocks.samples, blocks.targets, blocks.model}, {}, options,
                                              run, {.rocks = keep}, progress);
  all.add_family("share", ensemble.probabilities, rocks);
  all.columns.push_back({"entropy", ensemble.entropy});
  SgemsObject object = whole_grid_of(std::move(all), name);
  object.groups.push_back({"rock", "Simulation", members});
  SgemsObject::Group& shares =
      object.groups.emplace_back(SgemsObject::Group{"shares of the realizations", "General", {}});
  for (const std::string& rock : rocks) shares.members.push_back("share_" + rock);
  replace_object(std::move(object), progress);
}

void show_estimate(const std::string& name, const std::filesystem::path& results, Progress& progress) {
  Progress quiet(cancel_only(progress));
  BlockModel blocks = std::move(read_dataset(results / "blocks.csv", {}, quiet).objects.at(0));
  if (const auto grid = blocks.places.grid() ? std::nullopt : turned_grid_of_centres(blocks.points())) {
    join_parts(blocks, quiet);
    blocks.put_on(*grid, "blocks.csv");
  }
  blocks.name = name + estimate_suffix;
  SgemsObject object = named_object_of(blocks);
  // The grades and the classes stay in sight.
  SgemsObject::Group& details = object.groups.emplace_back(SgemsObject::Group{"details", "General", {}});
  const auto has = [&](const std::string& column) {
    return std::ranges::count(blocks.columns, column, &Column::name) > 0;
  };
  for (const Column& column : blocks.columns) {
    if (column.name != "category" && column.name != "class" && !has(column.name + "_variance"))
      details.members.push_back(column.name);
  }
  replace_object(std::move(object), progress);
}

void show_plan(const std::string& name, const FittedModel& fitted, const std::filesystem::path& results,
               Progress& progress) {
  constexpr int pieces = 100;
  manager_at(gridModels_manager).delete_interface(name + plan_suffix);
  if (!exists(results / "holes.csv")) return;
  Progress quiet(cancel_only(progress));
  const Table table = read_table(results / "holes.csv", quiet);
  std::vector<Point> places;
  std::vector<double> depths, lengths;
  std::vector<int> holes;
  std::vector<std::string> names;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const auto number = [&](const char* column) {
      return to_number(table.cell(row, named_column(table, column))).value_or(0);
    };
    const Trace trace({number("x"), number("y"), number("z")},
                      {{0, hole_direction(number("azimuth"), number("dip"))}});
    names.emplace_back(table.cell(row, named_column(table, "hole")));
    for (int piece = 0; piece < pieces; ++piece) {
      lengths.push_back(number("length") / pieces);
      depths.push_back((piece + 0.5) * lengths.back());
      places.push_back(trace.at(depths.back()));
      holes.push_back(static_cast<int>(row));
    }
  }
  const Targets along(std::move(places));
  SgemsObject object =
      named_object_of({.places = along,
                       .columns = {{.name = hole_property, .codes = holes, .labels = names},
                                   {depth_property, depths},
                                   {length_property, lengths},
                                   {.name = "planned",
                                    .codes = std::vector<int>(holes.size()),
                                    .labels = {planned_hole_label}},
                                   {.name = "expected rock",
                                    .codes = classify(fitted.model().fields_at(along, quiet)),
                                    .labels = fitted.model().rocks()}},
                       .name = name + plan_suffix});
  object.groups.push_back(
      {drillhole_group, "General", {hole_property, depth_property, length_property}, "planned"});
  add_object(std::move(object));
}

}  // namespace isolith::host
