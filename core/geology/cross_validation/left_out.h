#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/drillholes.h"
#include "geometry/targets.h"

namespace isolith {

/// Each sample's fold: its hole's place among the sorted names, modulo `count`.
[[nodiscard]] std::vector<int> folds_of(const Drillholes& drilling, int count);

/// Models the kept samples, whose categories are only those present in them, at the places given.
using DistanceModel = std::function<FieldTable(const Drillholes& kept, const Targets& places)>;

/// Each sample's distances as modelled without its fold. The model sees no left-out sample, so it
/// measures its distances anew. A category that only the fold holds is infinitely far.
/// The samples of folds below 0 stay in and get no distances. Those of `ignored` categories inform nothing.
[[nodiscard]] FieldTable left_out_distances(const Drillholes& drilling, const std::vector<int>& folds,
                                            const DistanceModel& model,
                                            const std::vector<bool>& ignored = {});

/// A DistanceModel that is told which fold is left out.
using FoldModel = std::function<FieldTable(int fold, const Drillholes& kept, const Targets& places)>;

/// The same at other places, each of which has a fold.
[[nodiscard]] FieldTable left_out_at(const Drillholes& drilling, const std::vector<int>& folds,
                                     const FoldModel& model, std::span<const Point> places,
                                     std::span<const int> their_folds, const std::vector<bool>& ignored = {});

}  // namespace isolith
