// Drills a ball of ore, models it, and estimates and simulates its grade.
#include <isolith.h>

#include <algorithm>
#include <iostream>
#include <numbers>
#include <string>

using namespace isolith;

namespace {

constexpr Point centre{100, 100, 100};
constexpr double radius = 60;

/// Vertical holes 20 m apart, with a sample every 4 m. The grade falls from 2% at the centre.
Samples drill() {
  Samples samples{.category_names = {"ore", "waste"}};
  for (int hole = 0; hole < 100; ++hole) {
    samples.hole_names.push_back("DH" + std::to_string(hole + 1));
    const int column = hole % 10, row = hole / 10;
    for (int depth = 2; depth < 200; depth += 4) {
      const Point place{10.0 + 20 * column, 10.0 + 20 * row, 200.0 - depth};
      samples.points.push_back(place);
      samples.holes.push_back(hole);
      samples.categories.push_back(norm(place - centre) < radius ? 0 : 1);
      samples.values.push_back(2 - norm(place - centre) / 100);
    }
  }
  return samples;
}

void model_the_ore(const Samples& samples, const Grid& grid, Progress& progress) {
  // An empty Geology leaves everything to be inferred.
  const GeologicalModel model = fit(samples, Geology{}, progress);

  // The rock at a place is the one whose field is lowest there.
  const FieldTable fields = model.fields_at(Targets({centre, Point{20, 20, 20}}), progress);
  for (std::size_t i = 0; i < fields.rows(); ++i) {
    const auto row = fields.row(i);
    std::cout << "rock at point " << i << ": " << model.rocks()[std::ranges::min_element(row) - row.begin()]
              << '\n';
  }

  const RockMesher mesher(grid, std::nullopt, samples, {}, progress, model.strata());
  const Solid ore = mesher.of_distances(model.fields(), progress).solids[0];
  std::cout << "modelled volume: " << volume(ore.mesh) << " m3\n"
            << "true volume: " << 4 * std::numbers::pi / 3 * radius * radius * radius << " m3\n";
}

void estimate_the_grade(const Samples& samples, const Grid& grid, Progress& progress) {
  const std::size_t block = grid.cell_of({145, 105, 105}).value_or(0);
  const Estimates kriged =
      krige(samples, FieldTable(samples.values), grid,
            {.interpolation = {.variogram = Variogram::parse("0.1 sph(200)")}}, progress);
  std::cout << "kriged grade: " << kriged.values(block, 0) << " %\n";

  constexpr int realizations = 20;
  double mean = 0;
  simulate_sgs(
      {.samples = samples}, grid, {.variogram = Variogram::parse("1 sph(200)")},
      {.realizations = realizations},
      [&](int /*number*/, std::span<const float> grades) { mean += grades[block] / realizations; }, progress);
  std::cout << "mean simulated grade: " << mean << " %\n";
}

}  // namespace

int main() try {
  Progress progress({.on_warning = [](const std::string& text) { std::cerr << text << '\n'; }});
  const Samples samples = drill();
  const Grid grid{.counts = {20, 20, 20}, .origin = {5, 5, 5}, .cell = {10, 10, 10}};
  model_the_ore(samples, grid, progress);
  estimate_the_grade(samples, grid, progress);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
