#include "estimation/simulation/simulated_resources.h"

#include <algorithm>
#include <cmath>

#include "base/pieces.h"
#include "interpolation/surfaces/topography.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

/// They share their kriging weights and the model's fields.
constexpr int realizations_at_once = 100;

/// Runs realizations as pieces, each of which is `Sums` with its parts added. `figures` views those sums.
template <class Sums, class Add, class Figures>
void run_sums(const ResourceSimulation& simulation, const Targets& blocks, const RealizationOptions& run,
              const Sums& empty, Add add, Figures figures,
              const std::function<void(std::span<const double>)>& take, Progress& progress) {
  const auto make = [&](int first, int end, const PieceSink& made) {
    for (; first < end; first += realizations_at_once) {
      std::vector sums(std::min(realizations_at_once, end - first), empty);
      simulation.run(
          blocks, {static_cast<int>(sums.size()), first, run.seed},
          [&](const ResourceSimulation::Part& part) { add(sums[part.realization], part); }, progress);
      for (int r = 0; r < std::ssize(sums); ++r) made(first + r, {piece_part(figures(sums[r]))});
    }
  };
  run_pieces(
      {"realizations", run.first_realization, run.end(), make},
      [&](int /*number*/, const Piece& piece) { take(part_values<double>(piece[0])); }, progress);
}

Grid panels_over(const Grid& blocks, double side) {
  Grid panels = blocks;
  Point first_centre;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double each = std::clamp<double>(std::round(side / blocks.cell[axis]), 1, blocks.counts[axis]);
    panels.counts[axis] =
        static_cast<std::size_t>(std::ceil(static_cast<double>(blocks.counts[axis]) / each));
    panels.cell[axis] *= each;
    first_centre[axis] = (each - 1) / 2;
  }
  panels.origin = blocks.origin + blocks.offset(first_centre);
  return panels;
}

}  // namespace

std::vector<Statement> simulated_statements(const ResourceSimulation& simulation, const Targets& blocks,
                                            const std::vector<bool>& counted,
                                            std::span<const ResourceClass> classes, const Statement& empty,
                                            const RealizationOptions& run, Progress& progress) {
  std::vector<ResourceClass> kept;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (counted[i]) kept.push_back(classes[i]);
  }
  std::vector<Statement> statements;
  run_sums(
      simulation, some_targets(blocks, counted), run, empty,
      [&](Statement& sums, const ResourceSimulation::Part& part) {
        sums.add(part.domain, part.is_resource ? kept[part.block] : ResourceClass::unclassified, part.tonnes,
                 part.grades);
      },
      [](Statement& sums) { return sums.figures(); },
      [&](std::span<const double> figures) {
        std::ranges::copy(figures, statements.emplace_back(empty).figures().begin());
      },
      progress);
  return statements;
}

PanelPrecision::PanelPrecision(const ResourceSimulation& simulation, const Targets& blocks, double side,
                               const RealizationOptions& run, Progress& progress)
    : panels_(panels_over(blocks.grid().value(), side)), errors_(panels_.size()) {
  std::vector<double> sums(panels_.size()), squares(panels_.size());
  run_sums(
      simulation, blocks, run, std::vector<double>(panels_.size()),
      [&](std::vector<double>& metal, const ResourceSimulation::Part& part) {
        metal[panels_.cell_of(blocks[part.block]).value()] += part.tonnes * part.grades[0];
      },
      [](std::vector<double>& metal) { return std::span(metal); },
      [&](std::span<const double> metal) {
        for (std::size_t i = 0; i < metal.size(); ++i) {
          sums[i] += metal[i];
          squares[i] += metal[i] * metal[i];
        }
      },
      progress);
  const double count = run.realizations;
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    const double variance = std::max(0.0, squares[i] - sums[i] * sums[i] / count) / (count - 1);
    errors_[i] = sums[i] > 0 ? normal_quantile(0.95) * std::sqrt(variance) * count / sums[i] : no_data;
  }
}

double PanelPrecision::at(const Point& place) const {
  const Point position = panels_.position(place);
  double sum = 0, total = 0;
  for (unsigned corner = 0; corner < 8; ++corner) {
    std::array<std::size_t, 3> panel{};
    double weight = 1;
    for (unsigned axis = 0; axis < 3; ++axis) {
      const double node = std::floor(position[axis]) + ((corner >> axis) & 1U);
      weight *= 1 - std::abs(position[axis] - node);
      panel[axis] = static_cast<std::size_t>(std::clamp<double>(node, 0, panels_.counts[axis] - 1));
    }
    const double error = errors_[panels_.index(panel[0], panel[1], panel[2])];
    if (std::isnan(error)) continue;
    sum += weight * error;
    total += weight;
  }
  return total > 0 ? sum / total : no_data;
}

}  // namespace isolith
