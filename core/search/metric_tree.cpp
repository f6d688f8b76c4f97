#include "search/metric_tree.h"

#include <queue>

namespace isolith {
namespace {

constexpr std::uint32_t points_in_a_leaf = 8;

/// A box or a point that a walk has still to visit.
struct Waiting {
  double squared_distance;
  std::uint32_t
      rank;  ///< 0 for a box, which is opened before a point as near is taken; else its number plus 1
  std::uint32_t item;

  bool operator<(const Waiting& other) const {
    return squared_distance != other.squared_distance ? squared_distance > other.squared_distance
                                                      : rank > other.rank;
  }
};

/// No point of a box is nearer than this, squared.
double squared_gap(const Metric& metric, const Point& to_centre, const Point& half) {
  double sum = 0;
  for (const Point& row : metric.rows) {
    const double gap =
        std::abs(dot(row, to_centre)) - dot({std::abs(row.x), std::abs(row.y), std::abs(row.z)}, half);
    if (gap > 0) sum += gap * gap;
  }
  return sum * (1 - 1e-9);
}

}  // namespace

MetricTree::MetricTree(std::span<const Point> points) : entries_(points.size()) {
  for (std::uint32_t i = 0; i < points.size(); ++i) entries_[i] = {points[i], i};
  if (!points.empty()) nodes_.push_back({0, static_cast<std::uint32_t>(points.size())});
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const std::uint32_t begin = nodes_[n].begin, end = nodes_[n].end, middle = begin + (end - begin) / 2;
    const auto own = std::span(entries_).subspan(begin, end - begin);
    Box box;
    for (const Entry& entry : own) {
      box.add(entry.place);
      nodes_[n].earliest = std::min(nodes_[n].earliest, entry.index);
    }
    nodes_[n].centre = box.centre();
    nodes_[n].half = box.size() * 0.5;
    if (own.size() <= points_in_a_leaf) continue;
    std::ranges::nth_element(own, own.begin() + (middle - begin), {},
                             [axis = box.longest_axis()](const Entry& entry) { return entry.place[axis]; });
    nodes_[n].children = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back({begin, middle});
    nodes_.push_back({middle, end});
  }
}

void MetricTree::walk(const Point& place, const Metric& metric, const Visit& visit, double reach,
                      std::uint32_t before) const {
  std::vector<Waiting> room;
  room.reserve(256);
  std::priority_queue<Waiting> waiting({}, std::move(room));
  const auto add = [&](const Waiting& next) {
    if (next.squared_distance <= reach * reach) waiting.push(next);
  };
  if (!nodes_.empty()) add({0, 0, 0});
  while (!waiting.empty()) {
    const Waiting next = waiting.top();
    waiting.pop();
    if (next.rank > 0) {
      if (!visit(next.rank - 1, metric(entries_[next.item].place - place))) return;
      continue;
    }
    const Node& node = nodes_[next.item];
    for (std::uint32_t n = node.children; node.children > 0 && n < node.children + 2; ++n) {
      if (nodes_[n].earliest < before)
        add({squared_gap(metric, nodes_[n].centre - place, nodes_[n].half), 0, n});
    }
    for (std::uint32_t e = node.begin; node.children == 0 && e < node.end; ++e) {
      if (entries_[e].index < before)
        add({squared_norm(metric(entries_[e].place - place)), entries_[e].index + 1, e});
    }
  }
}

}  // namespace isolith
