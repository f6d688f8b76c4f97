#include "planning/redrilling.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "data/composite.h"
#include "geology/fit.h"
#include "geology/realizations/realizations_at.h"
#include "planning/prognosis.h"

namespace isolith {
namespace {

constexpr int drilled_realizations = 5, realizations_of_each = 64;

double mean_sample_length(const Drillholes& drilling) {
  double length = 0;
  for (const Drillhole& hole : drilling.holes) {
    for (const RockInterval& each : hole.intervals) length += each.length();
  }
  return length / static_cast<double>(drilling.samples.size());
}

Drillholes logged_hole(const PlannedHole& hole, std::span<const int> log, double composite,
                       const std::vector<std::string>& rocks) {
  const double step = hole.length / static_cast<double>(log.size());
  std::vector<Interval> steps(log.size());
  for (std::size_t i = 0; i < log.size(); ++i)
    steps[i] = {step * static_cast<double>(i), step * static_cast<double>(i + 1), i};
  const std::vector<Interval> runs = join_runs(steps, log);
  Drillhole logged{.trace = Trace(hole.collar, {{0, hole.direction()}})};
  for (const Interval& run : runs) logged.intervals.push_back({run.from, run.to, log[run.row]});
  Samples samples{.category_names = rocks, .hole_names = {hole.name}};
  for (const Interval& piece : balanced_composites(runs, log, composite)) {
    samples.points.push_back(hole.at(piece.middle()));
    samples.categories.push_back(log[piece.row]);
    samples.depths.push_back(piece.middle());
    samples.lengths.push_back(piece.length());
    samples.holes.push_back(0);
  }
  return {std::move(samples), {std::move(logged)}};
}

}  // namespace

Drillholes with_holes(Drillholes drilling, std::span<const PlannedHole> holes,
                      std::span<const std::vector<int>> logs) {
  const double composite = mean_sample_length(drilling);
  Samples& samples = drilling.samples;
  for (std::size_t h = 0; h < holes.size(); ++h) {
    const Drillholes added = logged_hole(holes[h], logs[h], composite, samples.category_names);
    const int number =
        std::max<int>(drilling.holes.back().number + 1, static_cast<int>(samples.hole_names.size()));
    Drillhole& hole = drilling.holes.emplace_back(added.holes[0]);
    hole.number = number;
    hole.name = samples.holes.empty() ? "" : "(planned " + std::to_string(number) + ")";
    for (Contact& contact : hole.contacts) contact.hole = number;
    for (SampleDepth& each : hole.samples) each.sample += samples.size();
    const auto append = [&](auto Samples::*field) {
      if (!(samples.*field).empty())
        std::ranges::copy(added.samples.*field, std::back_inserter(samples.*field));
    };
    append(&Samples::points);
    append(&Samples::categories);
    append(&Samples::depths);
    append(&Samples::lengths);
    drilling.hole_of.resize(samples.size(), number);
    drilling.drawn.resize(samples.size());
    if (samples.holes.empty()) continue;
    samples.holes.resize(samples.size(), number);
    samples.hole_names.resize(number + 1);
    samples.hole_names.back() = hole.name;
  }
  samples.lines.clear();
  samples.values.clear();
  samples.columns.clear();
  return drilling;
}

double deviation_after_drilling(const Prospect& prospect, const PlaceCloud& cloud,
                                std::span<const PlannedHole> holes, std::uint64_t seed, Progress& progress) {
  progress.start("Modelling again with the holes", drilled_realizations);
  Progress quiet(cancel_only(progress));
  const GeologicalModel& model = prospect.domains().model().value();
  const LoggedPlaces core(prospect, holes);
  std::vector<double> deviations;
  for (const auto& rocks :
       ProspectDraws(prospect, {drilled_realizations, 0, seed}, false, quiet).rocks(core.places, quiet)) {
    std::vector<std::vector<int>> logs(holes.size());
    for (std::size_t h = 0; h < holes.size(); ++h)
      logs[h].assign(core.of(h, rocks).begin(), core.of(h, rocks).end());
    const GeologicalModel again = fit(with_holes(prospect.drilling(), holes, logs), model.geology(),
                                      prospect.control(), prospect.grid(), quiet);
    std::vector<double> volumes;
    for (const auto& drawn :
         drawn_rocks({again, quiet}, Targets(cloud.places), {realizations_of_each, 0, seed}, quiet)) {
      volumes.push_back(
          std::inner_product(drawn.begin(), drawn.end(), cloud.volumes.begin(), 0.0, std::plus{},
                             [&](int rock, double volume) { return rock == prospect.rock() ? volume : 0; }));
    }
    deviations.push_back(std::sqrt(ensemble_variance(volumes)));
    progress.advance();
  }
  // One ragged realization can double the errors that are measured.
  return percentiles_of(deviations).p50;
}

}  // namespace isolith
