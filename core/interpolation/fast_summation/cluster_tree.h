#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Consecutive entries of an array.
struct IndexRun {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  [[nodiscard]] std::uint32_t size() const { return end - begin; }
};

/// Adds a run to a list, as part of the last one if it follows on.
void append_run(std::vector<IndexRun>& runs, IndexRun run);

struct PointCluster {
  IndexRun members;  ///< in the tree's order
  Box box{};
  double radius = 0;        ///< about the box's centre
  std::uint32_t child = 0;  ///< the first of two

  [[nodiscard]] bool is_leaf() const { return child == 0; }
};

/// Points halved again and again across the longest side of their box.
struct ClusterTree {
  explicit ClusterTree(std::span<const Point> points);

  std::vector<std::uint32_t> order;    ///< the points' indices, with each cluster's together
  std::vector<PointCluster> clusters;  ///< the root, then level after level
  std::vector<IndexRun> levels;        ///< of the clusters
};

/// The least distance between places in two boxes.
[[nodiscard]] double gap_between(const Box& a, const Box& b);
/// The greatest.
[[nodiscard]] double span_across(const Box& a, const Box& b);

}  // namespace isolith
