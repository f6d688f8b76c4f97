#pragma once

#include "interpolation/fast_summation/skeleton_tree.h"

namespace isolith {

/// Sums of one kernel from the points of one tree to those of another, or of the same, in linear time.
/// Within one tree the operator is symmetric. Both trees must outlive this.
class PointSum {
 public:
  PointSum(const SkeletonTree& sources, const SkeletonTree& targets);

  /// `weights` has a row for each source, and `sums` for each target.
  void add(const FieldTable& weights, FieldTable& sums, Progress& progress) const;

 private:
  /// The sources' slots that act on a cluster of targets.
  struct Acting {
    std::vector<IndexRun> on_points;
    std::vector<IndexRun> on_skeleton;
  };

  void pair_up(std::uint32_t target, std::uint32_t source);

  const SkeletonTree& sources_;
  const SkeletonTree& targets_;
  std::vector<Acting> acting_;
};

}  // namespace isolith
