#include "support/drilling.h"

#include <cmath>

namespace isolith::test {
namespace {

std::vector<RockInterval> log_of(const Trace& trace, double length,
                                 const std::function<int(const Point&)>& rock_at) {
  constexpr double step = 0.125;
  std::vector<RockInterval> log{{0, length, rock_at(trace.at(0))}};
  for (int i = 1; i * step < length; ++i) {
    const int rock = rock_at(trace.at(i * step));
    if (rock == log.back().rock) continue;
    double above = (i - 1) * step, below = i * step;
    while (below - above > 1e-6) {
      const double middle = (above + below) / 2;
      (rock_at(trace.at(middle)) == log.back().rock ? above : below) = middle;
    }
    log.back().to = below;
    log.push_back({below, length, rock});
  }
  return log;
}

}  // namespace

std::vector<PlannedHole> hole_pattern(const PlannedHole& first, int columns, int rows, double spacing) {
  std::vector<PlannedHole> holes;
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i)
      holes.push_back({first.collar + Point{i + 0.2 * (j % 2), j + 0.1 * (i % 2), 0} * spacing,
                       first.direction, first.length});
  }
  return holes;
}

Drillholes drill(const std::vector<PlannedHole>& planned, const std::function<int(const Point&)>& rock_at,
                 std::vector<std::string> rocks) {
  Samples samples;
  samples.category_names = std::move(rocks);
  std::vector<Drillhole> holes;
  for (const auto& [collar, direction, length] : planned) {
    const int number = static_cast<int>(holes.size());
    Drillhole& hole =
        holes.emplace_back(Drillhole{number, "H" + std::to_string(number), Trace(collar, {{0, direction}})});
    hole.intervals = log_of(hole.trace, length, rock_at);
    samples.hole_names.push_back(hole.name);
    for (const RockInterval& each : hole.intervals) {
      const int count = static_cast<int>(std::ceil(each.length() / 5));
      for (int j = 0; j < count; ++j) {
        samples.lengths.push_back(each.length() / count);
        samples.depths.push_back(each.from + (j + 0.5) * samples.lengths.back());
        samples.points.push_back(hole.trace.at(samples.depths.back()));
        samples.categories.push_back(each.rock);
        samples.holes.push_back(number);
      }
    }
  }
  return {std::move(samples), std::move(holes)};
}

}  // namespace isolith::test
