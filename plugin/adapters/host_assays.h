#pragma once

#include "bridge/host_data.h"
#include "estimation/data/assays.h"

namespace isolith::plugin {

/// Samples with one or more grades. A host's points have no intervals, so they are used as they are.
class HostAssays {
 public:
  Selection selection;
  SampleProperties properties;  ///< `further` has the grades

  /// samples, values, category, hole, length and grade_unit.
  [[nodiscard]] Fields fields();
  /// The field "densities".
  [[nodiscard]] Field density_field();

  /// `units` are those of length, density and mass. Throws ParameterError.
  [[nodiscard]] Assays read(const DepositUnits& units, Progress& progress) const;
  /// The node of each of some of the samples that were read.
  [[nodiscard]] Nodes nodes_of(const Samples& samples) const;

 private:
  std::string density_, grade_unit_;
};

}  // namespace isolith::plugin
