#pragma once

#include "base/field_table.h"
#include "base/progress.h"
#include "interpolation/fast_summation/column_choice.h"
#include "interpolation/fast_summation/kernel.h"

namespace isolith {

/// A few of a cluster's points that, suitably weighted, look like all of them from afar.
struct Skeleton {
  double reach = Box::far;  ///< it serves at this distance from the cluster's centre, and beyond
  IndexRun slots{};
  ColumnChoice choice{};  ///< among the slots of a leaf's points, or of the children's skeletons
};

/// Clusters with nested skeletons: the basis of a kernel-independent multipole method. A stretch of
/// drillhole needs far fewer skeleton points than a full box would.
///
/// Weights and sums are kept in slots: first the points in the tree's order, then every skeleton.
class SkeletonTree {
 public:
  /// `accuracy` is the error of one covariance, as a share of its variation among the points.
  SkeletonTree(const SumKernel& kernel, std::span<const Point> points, double accuracy, Progress& progress);

  /// The weights of all slots, as WeightedPlaces takes them, from a row for each point.
  [[nodiscard]] std::vector<double> slot_weights(const FieldTable& weights) const;
  /// The transpose: hands the skeletons' sums down to the points, and adds them to `sums`.
  void add_slot_sums(std::vector<double> slot_sums, FieldTable& sums) const;

  /// Of the least cluster that holds nine tenths of the points, which a stray one does not stretch.
  [[nodiscard]] double bulk_radius() const;
  [[nodiscard]] const SumKernel& kernel() const { return kernel_; }
  [[nodiscard]] const std::vector<PointCluster>& clusters() const { return tree_.clusters; }
  [[nodiscard]] const Skeleton& skeleton(std::size_t cluster) const { return skeletons_[cluster]; }
  [[nodiscard]] const PlaceColumns& places() const { return places_; }

 private:
  void choose_skeleton(std::size_t index, std::span<const Point> slots, double accuracy);

  SumKernel kernel_;
  ClusterTree tree_;
  std::vector<Skeleton> skeletons_;
  PlaceColumns places_;  ///< of the slots, in the kernel's metric
};

}  // namespace isolith
