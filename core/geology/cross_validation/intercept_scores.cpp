#include "geology/cross_validation/intercept_scores.h"

#include <algorithm>
#include <cmath>

#include "data/intervals.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

using RockRuns = std::vector<RockInterval>;

RockRuns modelled_log(const CorePoints& points, std::size_t hole, std::span<const int> modelled) {
  RockRuns log;
  for (std::size_t i = points.firsts[hole]; i < points.firsts[hole + 1]; ++i) {
    const RockInterval& piece = points.logged[i];
    if (log.empty() || log.back().rock != modelled[i] || piece.from > log.back().to + depth_tolerance)
      log.push_back({piece.from, piece.to, modelled[i]});
    log.back().to = piece.to;
  }
  return intercepts_in(log);
}

RockRuns runs_of(RockRuns log, int rock) {
  std::erase_if(log, [&](const RockInterval& each) { return each.rock != rock; });
  return log;
}

double total_length(const RockRuns& runs) {
  double sum = 0;
  for (const RockInterval& each : runs) sum += each.length();
  return sum;
}

double tolerance_for(std::span<const Drillhole* const> holes, int rock, double spacing) {
  double drilled = 0, count = 0;
  for (const Drillhole* hole : holes) {
    const auto own = static_cast<double>(runs_of(intercepts_in(hole->intervals), rock).size());
    drilled += own > 0 ? total_length(hole->intervals) : 0;
    count += own;
  }
  return std::min(tuning::found_over_spacing * spacing, tuning::found_over_hole * drilled / count);
}

struct InterceptTally {
  double tolerance = 0;
  double intercepts = 0, found = 0, logged = 0, modelled = 0, missed = 0, matched = 0;
  std::vector<double> offsets{};

  void add(const Drillhole& hole, const RockRuns& truth, const RockRuns& made) {
    logged += total_length(truth);
    modelled += total_length(made);
    missed += std::abs(total_length(made) - total_length(truth));
    std::vector<double> unused(made.size());
    std::ranges::transform(made, unused.begin(), &RockInterval::length);
    for (const RockInterval& each : truth) {
      double wanted = each.length(), top = Box::far, base = Box::far;
      for (std::size_t m = 0; m < made.size(); ++m) {
        if (made[m].from > each.to + tolerance || made[m].to < each.from - tolerance) continue;
        const double near =
            std::min(made[m].to, each.to + tolerance) - std::max(made[m].from, each.from - tolerance);
        const double taken = std::min({wanted, unused[m], near});
        wanted -= taken;
        unused[m] -= taken;
        matched += taken;
        top = std::min(top, std::abs(made[m].from - each.from));
        base = std::min(base, std::abs(made[m].to - each.to));
      }
      ++intercepts;
      if (std::isinf(top)) continue;
      ++found;
      if (each.from > hole.intervals.front().from) offsets.push_back(top);
      if (each.to < hole.intervals.back().to) offsets.push_back(base);
    }
  }

  [[nodiscard]] InterceptScore score() const {
    if (logged <= 0) return {};
    return {static_cast<std::size_t>(intercepts),
            tolerance,
            found / intercepts,
            sorted_quantile(sorted_values(offsets), 0.5),
            missed / logged,
            modelled / logged,
            2 * matched / (logged + modelled)};
  }
};

}  // namespace

std::vector<InterceptScore> score_intercepts(const CorePoints& points, std::span<const int> modelled,
                                             std::size_t rocks, double spacing) {
  std::vector<RockRuns> logs;
  for (std::size_t h = 0; h < points.holes.size(); ++h) logs.push_back(modelled_log(points, h, modelled));
  std::vector<InterceptScore> scores;
  for (int rock = 0; rock < static_cast<int>(rocks); ++rock) {
    InterceptTally tally{tolerance_for(points.holes, rock, spacing)};
    for (std::size_t h = 0; h < logs.size(); ++h)
      tally.add(*points.holes[h], runs_of(intercepts_in(points.holes[h]->intervals), rock),
                runs_of(logs[h], rock));
    scores.push_back(tally.score());
  }
  return scores;
}

double hole_spacing(const Drillholes& drilling) {
  const std::vector<Point>& points = drilling.samples.points;
  std::vector<double> gaps;
  const std::size_t stride = drilling.holes.size() / 200 + 1;
  for (std::size_t h = 0; h < drilling.holes.size(); h += stride) {
    const Drillhole& hole = drilling.holes[h];
    const Point middle = points[hole.samples[hole.samples.size() / 2].sample];
    double squared = Box::far;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (drilling.hole_of[i] != hole.number) squared = std::min(squared, squared_norm(points[i] - middle));
    }
    if (std::isfinite(squared)) gaps.push_back(std::sqrt(squared));
  }
  return gaps.empty() ? 0 : sorted_quantile(sorted_values(std::move(gaps)), 0.5);
}

}  // namespace isolith
