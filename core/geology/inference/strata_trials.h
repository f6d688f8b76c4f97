#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "base/progress.h"
#include "geology/cross_validation/intercept_scores.h"
#include "geology/features/walled_rocks.h"
#include "geology/strata/layer_stack.h"
#include "geology/structure/sheet_intercept.h"

namespace isolith {

/// How well one way of modelling some rocks predicts holes that are left out.
struct Trial {
  double agreement = 0;  ///< of their intercepts; the mean over the rocks
  double found = 0;      ///< likewise
  double wrong = 0;      ///< the share of the core
};

/// Tries rocks as sheets, as layers and as bodies, on the same holes.
class StrataTrials {
 public:
  /// The progress must outlive this.
  StrataTrials(std::shared_ptr<const Drillholes> drilling, Ground ground, Progress& progress);

  [[nodiscard]] double spacing() const { return spacing_; }

  /// The level's one rock as the sheets that its intercepts are sorted into. A left-out hole helped to sort
  /// them, so this flatters a rock that has many.
  [[nodiscard]] Trial as_sheets(const AgeLevel& level, std::span<const SheetIntercept> intercepts) const;
  /// The same, sorting the intercepts again without each fifth of the holes.
  [[nodiscard]] Trial as_sheets_sorted_anew(const AgeLevel& level) const;
  [[nodiscard]] Trial as_layers(const AgeLevel& level, const LayerStack& stack) const;
  /// By signed distances, flattened along a pole by as much as is best.
  [[nodiscard]] Trial as_bodies(const AgeLevel& level, const Point& pole) const;

 private:
  [[nodiscard]] FieldTable left_out(const WalledRocks& rocks) const;
  /// `fields` has a column for each of the level's rocks, of which the first that is negative wins.
  [[nodiscard]] Trial score(const CorePoints& points, const AgeLevel& level, const FieldTable& fields) const;

  std::shared_ptr<const Drillholes> drilling_;
  Ground ground_;
  Progress& progress_;
  Patches patches_;
  CorePoints points_;
  double spacing_;
};

}  // namespace isolith
