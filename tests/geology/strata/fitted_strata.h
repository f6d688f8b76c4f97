#pragma once

#include <gtest/gtest.h>

#include "geology/fields/distance_fields.h"
#include "geology/fit.h"
#include "geology/options/model_options.h"
#include "support/drilling.h"

namespace isolith::test {

inline GeologicalModel fit_strata(const Drillholes& drilling, const StrataOptions& flags = {},
                                  const GeologicalControl& control = {}) {
  Progress progress;
  return fit(drilling, stated_geology({.strata = flags}, drilling.samples.category_names), control,
             Targets(drilling.samples.points), progress);
}

inline std::vector<int> rocks_of(const GeologicalModel& model, std::vector<Point> places) {
  Progress progress;
  return classify(model.fields_at(Targets(std::move(places)), progress));
}

/// Where a rock starts along a line, and how much of it there is.
struct Crossed {
  double from = no_data, length = 0;
};

inline Crossed crossed(const GeologicalModel& model, int rock, const PlannedHole& line) {
  constexpr double step = 0.05;
  std::vector<Point> places;
  for (int i = 0; i * step < line.length; ++i)
    places.push_back(line.collar + line.direction * ((i + 0.5) * step));
  const std::vector<int> rocks = rocks_of(model, places);
  const auto first = std::ranges::find(rocks, rock);
  return {first == rocks.end() ? no_data : step * static_cast<double>(first - rocks.begin()),
          step * static_cast<double>(std::ranges::count(rocks, rock))};
}

/// Expects the logged rock a centimetre inside both ends of every interval.
inline void expect_logs_honoured(const GeologicalModel& model) {
  std::vector<Point> places;
  std::vector<int> logged;
  for (const Drillhole& hole : model.drilling().holes) {
    for (const RockInterval& each : hole.intervals) {
      if (each.length() < 0.05) continue;
      places.insert(places.end(), {hole.trace.at(each.from + 0.01), hole.trace.at(each.to - 0.01)});
      logged.insert(logged.end(), 2, each.rock);
    }
  }
  EXPECT_EQ(rocks_of(model, places), logged);
}

}  // namespace isolith::test
