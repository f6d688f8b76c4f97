#include "workflows/demo/copper_demo.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/tables/target_csv.h"
#include "workflows/demo/copper_pictures.h"
#include "workflows/realizations/realization_output.h"

namespace isolith {
namespace {

void write_copper_tables(StudyFolder& folder, const CopperCase& study, const CopperEstimates& estimates,
                         Progress& progress) {
  const Samples& composites = study.composites;
  const std::vector<Column> assays{
      {.name = "hole", .codes = composites.holes, .labels = composites.hole_names},
      {"Cu", composites.values}};
  write_block_csv(folder.file("composites.csv"), {Targets(composites.points), assays}, progress);
  const std::vector<Column> grades{{"truth", study.blocks},
                                   {"etype", estimates.etype},
                                   {"median", estimates.median},
                                   {"kriging", estimates.kriging}};
  write_block_csv(folder.file("comparison.csv"), {study.ore, grades}, progress);
}

std::vector<std::vector<std::string>> report_copper(const std::vector<CopperStatistics>& rows,
                                                    nlohmann::ordered_json& results) {
  const std::vector<std::string> heading{"Cu %", "count", "min", "q1", "median", "mean",
                                         "sd",   "q3",    "max", "cv", "rmse",   "r"};
  std::vector<std::vector<std::string>> table{heading};
  for (const auto& row : rows) {
    auto& entry = results["comparison"][row.name];
    entry["count"] = row.count;
    std::vector<std::string> line{row.name, std::to_string(row.count)};
    for (const double figure : {row.minimum, row.q1, row.median, row.mean, row.deviation, row.q3, row.maximum,
                                row.deviation / row.mean, row.rmse, row.correlation}) {
      if (!std::isnan(figure)) entry[heading[line.size()]] = figure;
      line.push_back(std::isnan(figure) ? "-" : fmt::format("{:.3f}", figure));
    }
    table.push_back(std::move(line));
  }
  return table;
}

void report_copper_geology(const CopperGeology& geology, nlohmann::ordered_json& results,
                           Progress& progress) {
  const std::vector<int> truth = CopperDeposit::block_rocks();
  const auto is_ore = [](int rock) { return rock >= static_cast<int>(CopperRock::mineralised_sandstone); };
  double blocks = 0, right = 0, ore = 0, modelled = 0, both = 0;
  for (std::size_t i = 0; i < truth.size(); ++i) {
    if (truth[i] == no_category) continue;
    ++blocks;
    right += geology.rocks[i] == truth[i] ? 1 : 0;
    ore += is_ore(truth[i]) ? 1 : 0;
    modelled += is_ore(geology.rocks[i]) ? 1 : 0;
    both += is_ore(truth[i]) && is_ore(geology.rocks[i]) ? 1 : 0;
  }
  const Fault& fault = geology.hosts.faults()->each.front();
  results["geology"] = {{"right", right / blocks},
                        {"ore_found", both / ore},
                        {"dilution", 1 - both / modelled},
                        {"dip", fault.dip()}};
  progress.note(
      fmt::format("The holes give a fault that dips {:.0f} degrees. The model "
                  "has the right rock in {:.0f}% of the blocks. Its ore holds {:.0f}% of the true ore, and "
                  "is {:.0f}% waste.",
                  fault.dip(), 100 * right / blocks, 100 * both / ore, 100 * (1 - both / modelled)));
}

}  // namespace

TextRows run_copper_demo(const std::filesystem::path& out, const Parameters& given, Progress& progress) {
  StudyFolder folder(out);
  RealizationOptions run{.realizations = 100};
  SummaryOptions summary{
      .cutoffs = {0.6, 1}, .density = 2.7, .units = {LengthUnit::metres, GradeUnit::percent}};
  CopperCase copper = make_copper_case(run.seed, progress);
  progress.note(fmt::format(
      "{} holes give {} bench composites in the ore. The variogram fitted to their normal scores is {}.",
      copper.logs.hole_names.size(), copper.composites.size(), copper.options.variogram->text()));

  const NormalScores scores({copper.composites.values});
  ValueOutput output(folder, {out}, copper.ore, run, summary,
                     {.name = "Cu",
                      .values = copper.composites.values,
                      .variogram = copper.options.variogram,
                      .to_score = [&](double grade) { return scores.score_of(grade); },
                      .samples = copper.composites});
  const CopperEstimates estimates = estimate_copper(copper, run, output.sink(), progress);
  nlohmann::ordered_json results;
  output.finish(results, progress);
  report_copper_geology(copper.geology, results, progress);
  write_copper_tables(folder, copper, estimates, progress);
  // After the usual pictures, of which it redraws two in the scale of the truth.
  write_copper_pictures(folder, copper, estimates, progress);
  TextRows table = report_copper(compare_copper(copper, estimates), results);
  folder.commit("demo", given, parameters_of(copper.options) + parameters_of(run) + parameters_of(summary),
                results, progress);
  return table;
}

}  // namespace isolith
