#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geology/geological_model.h"

namespace isolith {

class StructuralTrend;

/// The coordinates in which the grades or facies of one rock are continuous. The faults that displace it and
/// any folds are undone. A sheet or a layer is also flattened: x is along its strike, y up its dip, and z
/// runs from wall to wall in proportion. Several sheets of the rock lie far apart along z.
class RockFrame {
 public:
  /// It leaves places as they are.
  RockFrame() = default;
  RockFrame(const GeologicalModel& model, int rock);

  struct Restored {
    std::vector<Point> places;
    /// Where it has two walls, for each place: the z of the middle surface, and the thickness there.
    std::vector<double> middles{}, thicknesses{};
    std::vector<int> sheets{};  ///< likewise, as indices into sheet_names()
  };

  /// A place beyond a wall is taken to that wall. It is in the nearest sheet, unless `sheets` says in which.
  [[nodiscard]] Restored restored(std::span<const Point> places, std::span<const int> sheets = {}) const;
  /// For each place and sheet, how much of a line of this length across the sheet is in it. It must have
  /// walls.
  [[nodiscard]] FieldTable sheet_overlaps(std::span<const Point> places, double length) const;
  [[nodiscard]] std::vector<std::string> sheet_names() const;
  [[nodiscard]] std::vector<Point> restore(std::span<const Point> places) const {
    return restored(places).places;
  }

  [[nodiscard]] bool moves_places() const { return frame_ || is_flattened(); }
  [[nodiscard]] bool is_flattened() const { return !own_.empty(); }
  [[nodiscard]] bool is_sheet() const { return is_flattened() && strata_.each[own_[0]].is_sheet; }
  /// The mean at its intercepts, which is its extent along z. It is 0 unless the rock has two walls.
  [[nodiscard]] double thickness() const { return thickness_; }
  /// A displacement along these axes. Of several sheets, they are those of the best drilled.
  [[nodiscard]] Point turned(const Point& direction) const {
    return is_flattened() ? strata_.each[own_[0]].frame.turned(direction) : direction;
  }
  /// The structural trend that the rock follows, in these coordinates. Null if it has none.
  [[nodiscard]] const std::shared_ptr<const StructuralTrend>& trend() const { return trend_; }

 private:
  void measure_strata();
  [[nodiscard]] Targets unfaulted(std::span<const Point> places) const;

  std::shared_ptr<const Frame> frame_;
  std::shared_ptr<const StructuralTrend> trend_;
  Strata strata_;
  std::vector<std::size_t> own_;  ///< the rock's among the strata, the best drilled first
  double thickness_ = 0;
  double sheet_gap_ = 0;
};

}  // namespace isolith
