#include "workflows/demo/tutorial_demo.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "formats/files/json_file.h"
#include "workflows/demo/tutorials/demo_tables.h"
#include "workflows/estimate/estimate_study.h"

namespace isolith {
namespace {

DemoTables commit_tutorial_tables(const TutorialDeposit& deposit, const std::filesystem::path& out,
                                  const Parameters& given, Progress& progress) {
  StudyFolder folder(out);
  DemoTables tables = write_demo_tables(deposit, [&](const std::string& name) { return folder.file(name); });
  folder.commit("demo", given, {}, {{"holes", deposit.holes.size()}}, progress);
  for (auto* file : {&tables.collar, &tables.survey, &tables.lithology, &tables.assays, &tables.topography,
                     &tables.boundary, &tables.faults})
    if (!file->empty()) *file = out / file->filename();
  return tables;
}

/// Tonnes, and tonnes times the first grade.
struct RockContent {
  double tonnes = 0, content = 0;
};
using RockContents = std::map<std::string, RockContent, std::less<>>;

/// In the box of an unrotated grid, from points of a low-discrepancy sequence, which thin bodies cannot
/// fall between as they can between the centres of blocks.
RockContents true_contents(const TutorialDeposit& deposit, const Grid& grid) {
  constexpr int count = 400'000;
  constexpr Point steps{0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
  const double volume = grid.cell_volume() * static_cast<double>(grid.size()) / count;
  RockContents contents;
  for (int i = 0; i < count; ++i) {
    Point blocks;
    for (std::size_t axis = 0; axis < 3; ++axis)
      blocks[axis] = std::fmod(i * steps[axis], 1) * static_cast<double>(grid.counts[axis]) - 0.5;
    const Point place = grid.origin - deposit.corner + grid.offset(blocks);
    if (place.z > deposit.topography(place.x, place.y)) continue;
    const std::string_view rock = deposit.rock(place);
    if (std::ranges::count(deposit.ore, rock) == 0) continue;
    const std::vector<double> grades = deposit.grades(rock, place);
    RockContent& sum = contents[std::string(rock)];
    sum.tonnes += volume * grades.back();
    sum.content += volume * grades.back() * grades.front();
  }
  return contents;
}

TextRows compare_with_truth(const TutorialDeposit& deposit, const std::filesystem::path& resource) {
  const auto summary = summary_in(resource);
  const std::string& value = deposit.values.front();
  RockContents estimated;
  for (const auto& row : summary.at("resources")) {
    if (row.at("cutoff") != 0) continue;
    RockContent& sum = estimated[row.at("category").get<std::string>()];
    sum.tonnes += row.at("tonnes").get<double>();
    sum.content += row.at("tonnes").get<double>() * row.at(value).get<double>();
  }
  RockContents truth =
      true_contents(deposit, Grid::parse(summary.at("parameters").at("grid").get<std::string>()));
  TextRows table{{"Rock", "estimated Mt", "true Mt", "estimated " + value, "true " + value}};
  for (const std::string& rock : deposit.ore) {
    const RockContent &found = estimated[rock], &known = truth[rock];
    table.push_back({rock, fmt::format("{:.2f}", found.tonnes / 1e6),
                     fmt::format("{:.2f}", known.tonnes / 1e6),
                     fmt::format("{:.2f}", found.content / found.tonnes),
                     fmt::format("{:.2f}", known.content / known.tonnes)});
  }
  return table;
}

template <std::size_t Number>
TextRows run_tutorial_demo(const std::filesystem::path& out, const Parameters& given, Progress& progress) {
  const TutorialDeposit deposit = tutorial_deposit(tutorial_names().at(Number));
  const DemoTables tables = commit_tutorial_tables(deposit, out, given, progress);
  EstimateStudy study;
  study.output.out = out / "resource";
  // The flags of the tutorial's command.
  const Parameters flags = parameters_of(study);
  const std::map<std::string, std::string> values{{"collar", tables.collar.string()},
                                                  {"survey", tables.survey.string()},
                                                  {"intervals", tables.lithology.string()},
                                                  {"assays", tables.assays.string()},
                                                  {"topography", tables.topography.string()},
                                                  {"boundary", tables.boundary.string()},
                                                  {"faults", tables.faults.string()},
                                                  {"slip", tables.slip},
                                                  {"category", tables.category},
                                                  {"value", join(tables.values, ",")},
                                                  {"skip-domain", join(tables.waste, "\n")},
                                                  {"cutoffs", deposit.cutoffs},
                                                  {"block", deposit.block}};
  for (const auto& [flag, value] : values)
    if (!value.empty()) find_parameter(flags, flag).set(value);
  run_study(study, progress);
  return compare_with_truth(deposit, study.output.out);
}

}  // namespace

TextRows write_tutorial_tables(std::string_view name, const std::filesystem::path& out,
                               const Parameters& given, Progress& progress) {
  const TutorialDeposit deposit = tutorial_deposit(name);
  const DemoTables tables = commit_tutorial_tables(deposit, out, given, progress);
  TextRows list;
  const auto add = [&](const std::filesystem::path& file, const std::string& content) {
    if (!file.empty()) list.push_back({fmt::format("{} has {}.", file.filename().string(), content)});
  };
  add(tables.collar, fmt::format("the collars of {} holes", deposit.holes.size()));
  add(tables.survey, "their azimuths and dips");
  add(tables.lithology, "the logged rocks, in the column " + tables.category);
  add(tables.assays, join(tables.values, ", ") + " and " + tables.density);
  add(tables.topography, "spot heights");
  add(tables.boundary, "the corners of the lease");
  add(tables.faults, "the depth of the fault in each hole");
  return list;
}

std::vector<Demonstration> tutorial_demonstrations() {
  const std::vector<std::string> names = tutorial_names();
  return {{names[0], "estimates copper and gold in a stock and its breccia pipe", run_tutorial_demo<0>},
          {names[1], "estimates three faulted veins", run_tutorial_demo<1>},
          {names[2], "estimates the tonnes, ash and sulphur of three seams", run_tutorial_demo<2>}};
}

}  // namespace isolith
