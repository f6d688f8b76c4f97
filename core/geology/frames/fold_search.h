#pragma once

#include <optional>
#include <vector>

#include "data/drillholes.h"
#include "geology/structure/geology.h"
#include "interpolation/potential/fold_frame.h"
#include "interpolation/potential/potential_field.h"

namespace isolith {

/// A potential field, and the map that makes it linear. Places move only along the pole.
struct Warp {
  PotentialField field;
  Point pole;
  Point centre;

  [[nodiscard]] std::vector<Point> operator()(const Targets& places, double flattening,
                                              Progress& progress) const;
};

struct FoundFold {
  Warp warp;
  double flattening;
  FoldShape shape;
  /// The shares of left-out samples whose nearest other sample is of another rock: when unfolded, and
  /// as they lie. The logged contacts of a left-out hole are left out too.
  double wrong, wrong_before;
};

/// The warp under which left-out holes are most like their neighbours. `guides` are dips without polarity
/// and at most one surface; `given` may add the samples' contacts, and what it states is not searched.
/// Nothing, if all of these are too few.
[[nodiscard]] std::optional<FoundFold> find_fold(const Drillholes& drilling, const SeriesData& guides,
                                                 const Folding& given, Progress& progress);

}  // namespace isolith
