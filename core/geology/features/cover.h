#pragma once

#include <vector>

#include "data/drillholes.h"
#include "geology/cross_validation/patch.h"
#include "geology/features/bodies.h"
#include "geology/features/cover_base.h"
#include "geology/structure/geology.h"
#include "geometry/point_index.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// A cover's base over the probes, each without its own hole, for any shape that the base might have.
class LeftOutBase {
 public:
  /// `ground` is empty if the base is not to be draped. The samples and the patches must outlive this.
  LeftOutBase(const Drillholes& drilling, const Patches& patches, std::size_t cover, const Ground& ground);

  [[nodiscard]] const std::vector<BasePoint>& points() const { return points_; }
  /// As heights above the probes. No-data where too few holes are left.
  [[nodiscard]] CoverBase::Elevations heights(double drape, double roughness, double spacing) const;

 private:
  const Drillholes& drilling_;
  const Patches& patches_;
  std::vector<BasePoint> points_;
  std::vector<std::vector<std::size_t>>
      neighbours_;  ///< for each of the patches' holes, the points of the nearest others
  std::vector<double> over_points_, over_probes_;  ///< the topography's elevations
};

/// A cover's field away from the samples, from its blend and the height of its base.
[[nodiscard]] double mixed_cover_field(const BaseSurface& base, double blend, double height);

/// A series of one surface, which lies on all other rocks. Signed distances lose a thin cover on rough ground
/// between the holes, so its field is mostly the height of its base above the place. Close to a sample it is
/// the rock's blend, so that every log is honoured.
class Cover : public Feature {
 public:
  /// `body` is the same rock's blend. Of `base`, only the drape may be unset, which needs `ground`.
  Cover(const FeatureData& data, Bodies body, const BaseSurface& base, Ground ground);

  [[nodiscard]] FieldTable at(const Targets& restored, Progress& progress) const override;
  [[nodiscard]] FieldTable open_at(const Targets& restored, Progress& progress) const override;
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override;
  [[nodiscard]] SolverOutcome solver() const override { return body_.solver(); }
  /// Empty unless it is draped.
  [[nodiscard]] const Ground& ground() const { return ground_; }

 private:
  std::shared_ptr<const Drillholes> drilling_;
  std::size_t category_;
  Bodies body_;
  BaseSurface base_;
  double drape_, spacing_;
  Ground ground_;  ///< empty unless it is draped
  Box plan_;       ///< beyond this, the base is level but for its drape
  Surface undraped_;
  PointIndex index_;
};

}  // namespace isolith
