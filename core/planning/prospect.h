#pragma once

#include "estimation/kriging/resource_estimator.h"
#include "estimation/resources/statement_limits.h"
#include "geology/fields/extrapolation.h"
#include "geology/realizations/realizations.h"
#include "geology/structure/geological_control.h"

namespace isolith {

/// One rock of a deposit as it is known today, and the part of it that more drilling is for.
class Prospect {
 public:
  /// The part is what lies in the grid's `blocks`, under the ground and inside the limits. Without limits it
  /// ends where the model is extrapolated. `grades` is null, or is ready for realizations and outlives this,
  /// as the domains do. Throws InputError.
  Prospect(const Domains& domains, GeologicalControl control, int rock, const ResourceEstimator* grades,
           Targets blocks, StatementLimits limits, Progress& progress);

  [[nodiscard]] const Domains& domains() const { return domains_; }
  /// What a model of the domains was fitted with.
  [[nodiscard]] const GeologicalControl& control() const { return control_; }
  [[nodiscard]] int rock() const { return rock_; }
  [[nodiscard]] const std::string& name() const { return domains_.names()[rock_]; }
  [[nodiscard]] const ResourceEstimator* grades() const { return grades_; }
  /// Empty unless the domains are a model of ours.
  [[nodiscard]] const std::optional<Realizations>& realizations() const { return realizations_; }
  [[nodiscard]] const Drillholes& drilling() const { return drilling_; }
  [[nodiscard]] const HoleSpacing& spacing() const { return spacing_; }
  [[nodiscard]] const DepositUnits& units() const { return drilling_.samples.units; }
  [[nodiscard]] const Grid& grid() const { return blocks_.grid().value(); }
  /// The lengths of the holes that were drilled, rising.
  [[nodiscard]] const std::vector<double>& hole_lengths() const { return lengths_; }
  /// Where the part ends, if that is at a distance from the samples.
  [[nodiscard]] std::optional<double> extrapolation_distance() const { return extrapolation_; }
  /// The mean thickness of a vein, seam or layer, and 0 for any other rock.
  [[nodiscard]] double thickness() const { return thickness_; }

  /// The topography, or without one the surface through the collars, over each place.
  [[nodiscard]] std::vector<double> ground_over(const Targets& places) const { return ground_(places); }
  [[nodiscard]] std::vector<bool> holds(const Targets& places, Progress& progress) const;
  /// The unit normal of the rock's nearest wall at each place. Empty unless it is a vein, seam or layer.
  [[nodiscard]] std::vector<Point> wall_normals(std::span<const Point> places) const;

 private:
  const Domains& domains_;
  GeologicalControl control_;
  int rock_;
  const ResourceEstimator* grades_;
  Targets blocks_;
  StatementLimits limits_;
  Drillholes drilling_;
  HoleSpacing spacing_;
  DataDistance to_samples_;
  std::optional<double> extrapolation_;
  std::vector<double> lengths_;
  double thickness_ = 0;
  Ground ground_;
  std::optional<Realizations> realizations_;
};

}  // namespace isolith
