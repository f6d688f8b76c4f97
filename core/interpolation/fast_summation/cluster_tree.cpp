#include "interpolation/fast_summation/cluster_tree.h"

#include <numeric>

#include "base/parallel.h"

namespace isolith {
namespace {

constexpr std::uint32_t max_in_leaf = 48;

/// Measures a cluster and, unless it is a leaf, sorts its members into halves. Gives the first half's size.
std::uint32_t halve_cluster(PointCluster& cluster, std::span<std::uint32_t> members,
                            std::span<const Point> points) {
  for (const auto i : members) cluster.box.add(points[i]);
  const Point centre = cluster.box.centre();
  for (const auto i : members) cluster.radius = std::max(cluster.radius, norm(points[i] - centre));
  if (members.size() <= max_in_leaf) return 0;
  const std::size_t axis = cluster.box.longest_axis();
  const auto middle = std::stable_partition(members.begin(), members.end(),
                                            [&](std::uint32_t i) { return points[i][axis] < centre[axis]; });
  return static_cast<std::uint32_t>(middle - members.begin());
}

}  // namespace

void append_run(std::vector<IndexRun>& runs, IndexRun run) {
  if (!runs.empty() && runs.back().end == run.begin) {
    runs.back().end = run.end;
  } else {
    runs.push_back(run);
  }
}

ClusterTree::ClusterTree(std::span<const Point> points)
    : order(points.size()), clusters{{{0, static_cast<std::uint32_t>(points.size())}}} {
  std::iota(order.begin(), order.end(), 0);
  for (IndexRun level{0, 1}; level.size() > 0;
       level = {level.end, static_cast<std::uint32_t>(clusters.size())}) {
    levels.push_back(level);
    std::vector<std::uint32_t> halves(level.size());
    parallel_for(level.size(), 1, [&](std::size_t i, std::size_t) {
      PointCluster& cluster = clusters[level.begin + i];
      halves[i] =
          halve_cluster(cluster, {order.data() + cluster.members.begin, cluster.members.size()}, points);
    });
    for (std::size_t i = 0; i < halves.size(); ++i) {
      if (halves[i] == 0) continue;
      const IndexRun members = clusters[level.begin + i].members;
      clusters[level.begin + i].child = static_cast<std::uint32_t>(clusters.size());
      clusters.push_back({{members.begin, members.begin + halves[i]}});
      clusters.push_back({{members.begin + halves[i], members.end}});
    }
  }
}

double gap_between(const Box& a, const Box& b) {
  const Point above = a.low - b.high, below = b.low - a.high;
  return norm({std::max({above.x, below.x, 0.0}), std::max({above.y, below.y, 0.0}),
               std::max({above.z, below.z, 0.0})});
}

double span_across(const Box& a, const Box& b) {
  const Point above = a.high - b.low, below = b.high - a.low;
  return norm({std::max(above.x, below.x), std::max(above.y, below.y), std::max(above.z, below.z)});
}

}  // namespace isolith
