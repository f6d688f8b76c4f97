#include "workflows/demo/copper_study.h"

#include <fmt/core.h>

#include <numeric>

#include "interpolation/kriging/krige.h"
#include "search/neighbour_search.h"
#include "simulation/sgs/sgs.h"
#include "simulation/summaries/target_quantiles.h"
#include "simulation/summaries/value_summary.h"
#include "statistics/percentiles.h"
#include "variogram/fit.h"

namespace isolith {
namespace {

Targets copper_ore_blocks(std::span<const int> rocks, const Samples& composites, const SearchOptions& limits,
                          Progress& progress) {
  const Grid grid = CopperDeposit::grid();
  const NeighbourSearch search(composites.points, composites.holes, limits);
  std::vector<bool> mask(grid.size());
  std::size_t ore = 0;
  for (std::size_t i = 0; i < mask.size(); ++i) {
    const Point centre = grid.centre(i);
    if (rocks[i] < static_cast<int>(CopperRock::mineralised_sandstone)) continue;
    ++ore;
    mask[i] = search.find({&centre, 1}).counts[0] > 0;
  }
  Targets reached(grid, mask);
  progress.note(fmt::format("Of {} ore blocks, the {} with composites in at least {} octants are studied.",
                            ore, reached.size(), limits.min_octants));
  return reached;
}

void add_true_grades(const CopperDeposit& deposit, CopperCase& study, Progress& progress) {
  std::vector<Point> places;
  const Grid inside{{3, 3, 3}, {-2, -2, -1.7}, {2, 2, 1.7}};
  for (std::size_t block = 0; block < study.ore.size(); ++block) {
    for (std::size_t i = 0; i < inside.size(); ++i) places.push_back(study.ore[block] + inside.centre(i));
  }
  const auto grades = deposit.grades(places, progress);
  for (std::size_t first = 0; first < grades.size(); first += inside.size()) {
    const auto before = static_cast<std::ptrdiff_t>(study.cells.size());
    std::copy_if(&grades[first], &grades[first] + inside.size(), std::back_inserter(study.cells),
                 [](double grade) { return !std::isnan(grade); });
    study.blocks.push_back(std::accumulate(study.cells.begin() + before, study.cells.end(), 0.0) /
                           std::max<std::ptrdiff_t>(1, std::ssize(study.cells) - before));
  }
}

/// As in the paper: one spherical structure, from four directions in the fault's plane and one across it.
Variogram copper_variogram(const Samples& composites, Progress& progress) {
  const WeightedValues grades{composites.values};
  const FieldTable scores(NormalScores(grades).scores_of(grades));
  const std::vector<Direction> along{
      {0, 0, 15, 10}, {35, -30, 15, 10}, {90, -45, 15, 10}, {145, -30, 15, 10}};
  const Direction across{270, -45, 15};
  auto measured =
      experimental_variograms(composites.points, scores, along, {.width = 20, .count = 8}, progress)[0];
  measured.push_back(experimental_variograms(composites.points, scores, {&across, 1},
                                             {.width = 7, .count = 5}, progress)[0][0]);
  Variogram model = fit_variogram(measured, VariogramForm::parse("sph"), {.angles = {{0, 0, 45}}}).model;
  model.structures.at(0).contribution = 1;
  return model;
}

CopperStatistics copper_statistics(std::string name, const std::vector<double>& grades,
                                   std::span<const double> truth = {}) {
  const auto sorted = sorted_values(grades);
  const auto at = [&](double p) { return sorted_quantile(sorted, p); };
  const double count = sorted.size();
  const double mean = std::accumulate(sorted.begin(), sorted.end(), 0.0) / count;
  double squares = 0;
  for (const double grade : sorted) squares += (grade - mean) * (grade - mean);
  CopperStatistics row{
      std::move(name), sorted.size(), at(0), at(0.25), at(0.5), mean, std::sqrt(squares / count),
      at(0.75),        at(1)};
  if (truth.empty()) return row;
  const auto real = copper_statistics("", {truth.begin(), truth.end()});
  double errors = 0;
  double products = 0;
  for (std::size_t i = 0; i < grades.size(); ++i) {
    errors += (grades[i] - truth[i]) * (grades[i] - truth[i]);
    products += (grades[i] - mean) * (truth[i] - real.mean);
  }
  row.rmse = std::sqrt(errors / count);
  row.correlation = products / count / (row.deviation * real.deviation);
  return row;
}

}  // namespace

CopperCase make_copper_case(std::uint64_t seed, Progress& progress) {
  progress.start("Making the deposit", 0);
  const CopperDeposit deposit(seed);
  Samples logs = deposit.drill(progress);
  const Samples composites = bench_composites(logs, CopperDeposit::grid().cell.z);
  const SearchOptions search{.radius = SearchRadius::parse("103,69,30; 0,0,45"),
                             .max_samples = 5,
                             .max_per_octant = 2,
                             .min_octants = 3};
  CopperGeology geology = model_copper_geology(deposit, logs, progress);
  Targets ore = copper_ore_blocks(geology.rocks, composites, search, progress);
  CopperCase study{std::move(logs), composites, std::move(geology), std::move(ore)};
  add_true_grades(deposit, study, progress);
  study.options = {.variogram = copper_variogram(composites, progress),
                   .search = search,
                   .max_nodes = 4,
                   .no_assign = true};
  return study;
}

CopperEstimates estimate_copper(const CopperCase& study, const RealizationOptions& run, const ValueSink& sink,
                                Progress& progress) {
  const std::size_t blocks = study.ore.size();
  ValueSummary summary(blocks);
  std::vector<std::vector<float>> kept;
  const auto take = [&](int number, std::span<const float> values) {
    summary.add(values);
    kept.emplace_back(values.begin(), values.end());
    sink(number, values);
  };
  simulate_sgs({study.composites}, study.ore, study.options, run, take, progress);
  const auto read = [&](std::size_t row, std::size_t first, std::span<float> values) {
    std::copy_n(&kept[row][first], values.size(), values.begin());
  };
  const KrigingOptions kriging{
      .interpolation = {.variogram = study.options.variogram, .search = study.options.search},
      .no_variance = true};
  return {{kept[0].begin(), kept[0].end()},
          summary.etype(),
          target_quantiles({kept.size(), blocks, read}, std::array{0.5}, progress).column(0),
          krige(study.composites, FieldTable(study.composites.values), study.ore, kriging, progress)
              .values.column(0)};
}

std::vector<CopperStatistics> compare_copper(const CopperCase& study, const CopperEstimates& estimates) {
  return {copper_statistics("true cells", study.cells),
          copper_statistics("composites", study.composites.values),
          copper_statistics("true blocks", study.blocks),
          copper_statistics("one realization", estimates.realization, study.blocks),
          copper_statistics("E-type", estimates.etype, study.blocks),
          copper_statistics("median", estimates.median, study.blocks),
          copper_statistics("kriging", estimates.kriging, study.blocks)};
}

}  // namespace isolith
