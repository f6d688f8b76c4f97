#include "workflows/realizations/realization_store.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "formats/files/json_file.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

Targets read_target_array(const std::filesystem::path& file, const std::optional<Grid>& grid) {
  NpyReader reader(file);
  if (reader.shape().columns != 3)
    throw InputError(file.string() + ": should have three columns: x, y and z.");
  std::vector<double> values(3 * reader.shape().rows);
  reader.read<double>(0, 0, values);
  std::vector<Point> places;
  for (std::size_t i = 0; i < values.size(); i += 3)
    places.push_back({values[i], values[i + 1], values[i + 2]});
  if (!grid) return Targets(std::move(places));
  std::vector<bool> mask(grid->size());
  for (const auto& place : places) {
    if (const auto cell = grid->cell_of(place)) mask[*cell] = true;
  }
  return {*grid, mask};
}

StoredRun stored_run_from(const std::filesystem::path& folder, const nlohmann::ordered_json& summary) {
  const auto file = folder / "realizations.npy";
  const NpyShape shape = NpyReader(file).shape();
  const auto& about = summary.at("realizations");
  std::optional<Grid> grid;
  if (about.contains("grid")) grid = Grid::parse(about["grid"].get<std::string>());
  const bool whole = grid && about.at("targets") == grid->size();
  StoredRun stored{file,
                   whole ? Targets(*grid) : read_target_array(folder / "targets.npy", grid),
                   {about.at("count"), about.at("first"), about.at("seed")},
                   summary.value("value", "value")};
  if (shape.columns != stored.targets.size() || about["count"] != shape.rows) {
    throw InputError(fmt::format(
        "{}: has {} rows of {} values, but the run made {} realizations of {} blocks or points.",
        file.string(), shape.rows, shape.columns, stored.run.realizations, stored.targets.size()));
  }
  if (shape.holds_integers()) stored.categories = summary.at("categories").get<std::vector<std::string>>();
  if (const double density = summary.value("density", 0.0); density > 0) stored.density = density;
  stored.units = recorded_units(summary);
  return stored;
}

}  // namespace

RealizationStore::RealizationStore(StudyFolder& folder, const StudyOutput& output, const Targets& targets,
                                   const RealizationOptions& run, NpyType type, bool needed_again)
    : folder_(folder),
      targets_(targets),
      run_(run),
      type_(type),
      published_(output.wants("realizations")),
      needed_again_(needed_again) {}

NpyWriter* RealizationStore::next(std::size_t values) {
  if (values != targets_.size()) throw std::invalid_argument("a realization has the wrong size.");
  if (added_++ == 0 && (published_ || needed_again_)) {
    file_ = published_ ? folder_.file("realizations.npy") : folder_.scratch_file("realizations.npy");
    writer_.emplace(file_, NpyShape{type_, static_cast<std::size_t>(run_.realizations), values});
  }
  return writer_ ? &*writer_ : nullptr;
}

void RealizationStore::finish(nlohmann::ordered_json& results) {
  if (added_ != run_.realizations) {
    throw std::logic_error(fmt::format("{} of {} realizations were made.", added_, run_.realizations));
  }
  if (writer_) writer_->close();
  if (writer_ && published_) write_target_array(folder_, targets_);
  describe_realizations(run_, targets_, results);
}

void write_target_array(StudyFolder& folder, const Targets& targets) {
  if (const auto& grid = targets.grid(); grid && grid->size() == targets.size()) return;
  NpyWriter writer(folder.file("targets.npy"), {NpyType::float64, targets.size(), 3});
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const Point place = targets[i];
    writer.append<double>(std::array{place.x, place.y, place.z});
  }
  writer.close();
}

void describe_realizations(const RealizationOptions& run, const Targets& targets,
                           nlohmann::ordered_json& results) {
  auto& about = results["realizations"];
  about = {{"count", run.realizations},
           {"first", run.first_realization},
           {"seed", run.seed},
           {"targets", targets.size()}};
  if (const auto& grid = targets.grid()) about["grid"] = grid->text();
}

StoredRun read_stored_run(const std::filesystem::path& folder) {
  const auto summary_file = folder / "summary.json";
  std::error_code absent;
  if (!std::filesystem::is_regular_file(summary_file, absent)) {
    throw InputError(
        fmt::format("{} holds no summary.json; give the --out folder of a simulation.", folder.string()));
  }
  if (!std::filesystem::exists(folder / "realizations.npy", absent)) {
    throw InputError(
        fmt::format("{} holds no realizations.npy; give the --out folder of a simulation whose "
                    "--write included realizations.",
                    folder.string()));
  }
  try {
    return stored_run_from(folder, read_json(summary_file, summary_format));
  } catch (const nlohmann::ordered_json::exception& error) {
    const std::string message = error.what();
    throw InputError(fmt::format("{}: is not the summary of a simulation ({}).", summary_file.string(),
                                 message.substr(message.find("] ") + 2)));
  }
}

}  // namespace isolith
