#include "workflows/potential/potential_study.h"

#include <nlohmann/json.hpp>

#include "base/memory.h"
#include "base/text.h"
#include "formats/geology/faults_file.h"
#include "formats/samples/shared_unit.h"
#include "formats/tables/columns.h"
#include "formats/tables/target_csv.h"
#include "geology/extrapolated_part.h"
#include "geology/rock_model.h"
#include "mesh/rock_mesher.h"
#include "statistics/declustering.h"
#include "workflows/model/fault_files.h"
#include "workflows/model/faults/fault_tables.h"
#include "workflows/model/solid_files.h"
#include "workflows/potential/series_blocks.h"
#include "workflows/realizations/value_pictures.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

constexpr const char* unit_column_names =
    "interface horizon surface contact formation unit unitname name rock lithology category val value";

SeriesData read_contacts_and_dips(PotentialStudy& study, Progress& progress) {
  const Table table = read_table(study.contacts.points, progress);
  if (study.interface_column.empty()) {
    const auto column = usual_column(table, unit_column_names);
    if (!column) {
      throw ParameterError("interface",
                           fmt::format("name the column of {} that names the interfaces: one of {}.",
                                       table.source(), join(table.header().names, ", ")));
    }
    study.interface_column = table.name(*column);
    progress.note(fmt::format("Chose --interface {}.", study.interface_column));
  }
  SeriesData series{read_samples(study.contacts, {.category = study.interface_column}, progress), {}};
  study.contacts = in_unit_of(series.contacts, study.contacts);
  const auto& [dip, direction, polarity] = study.columns;
  if (!study.orientations.empty()) {
    series.orientations =
        read_orientations(read_table(study.orientations, progress), study.columns, study.contacts, progress);
  } else if (!(dip + direction + polarity).empty() || holds_orientations(table)) {
    series.orientations = read_orientations(table, study.columns, study.contacts, progress);
    progress.note(
        fmt::format("{} also holds orientations ({}).", table.source(), series.orientations.size()));
  }
  return series;
}

std::vector<std::string> read_unit_order(const std::filesystem::path& file, Progress& progress) {
  const Table table = read_table(file, progress);
  const auto column = table.columns() == 1 ? 0 : usual_column(table, unit_column_names);
  if (!column)
    throw InputError(table.source(), table.header().line, "call the column of the units \"unit\".");
  std::vector<std::string> names;
  for (std::size_t row = 0; row < table.rows(); ++row) names.push_back(plain_code(table.cell(row, *column)));
  return names;
}

void write_series_pictures(StudyFolder& folder, const SeriesModel& model, Samples contacts,
                           const Targets& targets, std::span<const Solid> faults) {
  for (int& category : contacts.categories) category = model.units().of_interface[category];
  contacts.category_names = model.units().names;
  contacts.holes.clear();
  write_sections(folder, "model", draw_sections(targets, model.categories, contacts, "unit", faults));
  write_sections(folder, "potential", draw_sections(targets, model.potential, contacts, "potential"));
  std::vector<double> deviation = model.variance;
  for (double& each : deviation) each = std::sqrt(each);
  if (!deviation.empty())
    write_sections(folder, "deviation", draw_sections(targets, deviation, contacts, "standard deviation"));
}

nlohmann::ordered_json distances_json(const DistanceSummary& summary) {
  return {{"count", summary.count},
          {"mean", summary.mean},
          {"median", summary.median},
          {"p90", summary.p90},
          {"greatest", summary.greatest}};
}

nlohmann::ordered_json series_results(const PotentialOutcome& outcome, const SeriesModel& model,
                                      const SeriesData& series) {
  nlohmann::ordered_json results{{"categories", outcome.units},
                                 {"contacts", series.contacts.size()},
                                 {"orientations", series.orientations.size()},
                                 {"targets", model.categories.size()}};
  for (std::size_t k = 0; k < outcome.units.size(); ++k) {
    const std::string& name = outcome.units[k];
    const auto count = static_cast<double>(outcome.targets[k]);
    if (k < model.units().bases.size()) results["base_potentials"][name] = model.units().bases[k];
    if (!std::isnan(outcome.block_volume)) {
      results["volumes"][name] = {{"estimate", count * outcome.block_volume}};
      results["extrapolated_volumes"][name] = outcome.extrapolated[k] * outcome.block_volume;
    }
    results["proportions"][name] = {{"estimate", count / model.categories.size()}};
  }
  results["misfit"] = distances_json(outcome.misfit);
  if (model.left_out) {
    results["validation"] = {{"to_interface", distances_json(outcome.left_out)},
                             {"to_nearest_contact", distances_json(outcome.spacing)}};
  }
  return results;
}

}  // namespace

Parameters parameters_of(PotentialStudy& study) {
  const auto column = [](const char* name, std::string& field, const std::string& what) {
    return parameter(
        name, field,
        {.help = "The column of " + what + ", if its name is not a usual one", .syntax = "COLUMN"});
  };
  Parameters list{
      parameter("contacts", study.contacts.points,
                {.help = "A table of points on the interfaces: x, y, z and the interface's name",
                 .syntax = "CONTACTS",
                 .required = true,
                 .positional = true}),
      parameter(
          "orientations", study.orientations,
          {.help = "A table of x, y, z with dip, dip direction and polarity, or with normals nx, ny, nz. "
                   "By default, those in the table of contacts"}),
      parameter("order-table", study.order_table,
                {.help = "A table of the units, youngest first, for --order"}),
      faults_parameter(study.faults),
      column("interface", study.interface_column, "the interfaces' names"),
      column("dip", study.columns.dip, "dips"),
      column("dip-direction", study.columns.dip_direction, "dip directions"),
      column("polarity", study.columns.polarity, "polarities")};
  const Parameters of_samples = parameters_of(study.contacts);
  for (const char* name : {"x", "y", "z", "hole", "ignore", "group", "exact-codes", "missing", "keep"})
    list.push_back(find_parameter(of_samples, name));
  return list + parameters_of(study.output) + parameters_of(study.targets) +
         Parameters{find_parameter(parameters_of(study.ground), "topography"),
                    extrapolation_parameter(study.extrapolation_distance)} +
         parameters_of(study.options) +
         Parameters{find_parameter(parameters_of(study.meshing), "solid-cell")};
}

SeriesData read_series(PotentialStudy& study, Progress& progress) {
  SeriesData series = read_contacts_and_dips(study, progress);
  if (!study.order_table.empty()) {
    if (!study.options.units.order.empty()) throw InputError("give only one of --order and --order-table.");
    study.options.units.order = read_unit_order(study.order_table, progress);
    study.order_table.clear();
  }
  return series;
}

PotentialOutcome run_study(const PotentialStudy& study, Progress& progress) {
  check_options(study);
  StudyFolder folder(study.output.out);
  PotentialStudy given = study, chosen = study;
  const SeriesData series = read_series(chosen, progress);
  const std::vector<Point> data = series.places();
  const ModelExtent extent = read_extent(chosen.targets, data, chosen.contacts, progress);
  const auto topography = read_topography(study.ground, study.contacts, series.contacts, progress);
  const Targets targets = without_air(limited_targets(extent, progress), topography, progress);
  if (const auto& grid = targets.grid()) static_cast<void>(solid_cell_for(*grid, study.meshing));
  require_target_memory(targets.size(), 20, "Modelling");
  const SeriesModel model = model_series(series, targets, chosen.options, progress,
                                         read_faults(study.faults, study.contacts, progress));
  chosen.options = model.chosen;

  if (study.output.wants("blocks"))
    write_block_csv(folder.file("blocks.csv"), series_blocks(model, targets), progress);
  PotentialOutcome outcome{model.units().names,
                           count_categories(model.categories, model.units().names.size()),
                           targets.grid() ? targets.grid()->cell_volume() : no_data, model.misfit};
  if (model.left_out) {
    outcome.left_out = summarise_distances(model.left_out->to_interface);
    outcome.spacing = summarise_distances(model.left_out->to_nearest_contact);
  }
  // Contacts crowd along traces and holes, so the gaps between those give the spacing.
  if (!study.extrapolation_distance) chosen.extrapolation_distance = choose_declustering_cell(data);
  outcome.extrapolated = count_extrapolated<int>(
      model.categories, DataDistance(data).flag_beyond(chosen.extrapolation_distance.value_or(0), targets),
      outcome.units.size());
  nlohmann::ordered_json results = series_results(outcome, model, series);
  if (model.fitted.faults()) {
    results["faults"] = faults_json(model.fitted);
    outcome.faults = fault_table(model.fitted);
  }
  const auto faults =
      write_faults({model.fitted, extent, topography}, study.output, "", folder, results, progress);
  if (study.output.wants("pictures")) write_series_pictures(folder, model, series.contacts, targets, faults);
  if (study.output.wants("solids") && targets.grid()) {
    const RockMesher mesher(extent.asked, topography, Samples{.category_names = model.fitted.rocks()},
                            study.meshing, progress, model.fitted.strata(), extent.limits);
    results["solids"] = write_solid_set(
        [&](const std::string& name) { return folder.file(name); }, "solids",
        mesher.of_distances(model.fitted.fields(), progress, model.fitted.faults().get()).solids, progress);
  }
  outcome.measures = series.contacts.units;
  record_units(outcome.measures, results);
  folder.commit("potential", parameters_of(given), parameters_of(chosen), results, progress);
  return outcome;
}

}  // namespace isolith
