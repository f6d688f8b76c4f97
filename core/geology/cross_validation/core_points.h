#pragma once

#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/drillholes.h"
#include "geology/cross_validation/patch.h"

namespace isolith {

/// Points down the logs of some holes, so close together that they show the thinnest rock wherever a model
/// puts it.
struct CorePoints {
  std::vector<const Drillhole*> holes{};
  std::vector<std::size_t> firsts{0};  ///< each hole's first point, and last the number of points
  std::vector<Point> places{};
  std::vector<int> numbers{};          ///< of each point's hole
  std::vector<RockInterval> logged{};  ///< the piece of the log that each point is the middle of

  /// Values at the patches' probes, linear between them down each hole.
  [[nodiscard]] FieldTable between_probes(const Patches& patches, const FieldTable& values) const;
  /// Each point's hole among `pieces`, which has the same samples in holes that faults have cut up.
  [[nodiscard]] std::vector<int> numbers_in(const Drillholes& pieces) const;
};

/// The holes must outlive the points. Unless that makes too many, the thinnest rock's usual interval gets
/// `fineness` of them.
[[nodiscard]] CorePoints core_points(std::vector<const Drillhole*> holes, double fineness = 8);
/// For the logged holes that have probes.
[[nodiscard]] CorePoints core_points(const Drillholes& drilling, const Patches& patches, double fineness = 8);

}  // namespace isolith
