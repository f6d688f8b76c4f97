#include "search/hole_tree.h"

namespace isolith {
namespace {

using HoleEntries = std::span<HoleTree::Entry>;
/// The sizes of the runs into which some entries have been put. None makes a leaf.
using EntryRuns = std::vector<std::size_t>;

constexpr std::size_t samples_in_a_leaf = 16;
/// A box with no more holes than this is split into them.
constexpr std::size_t holes_in_a_box = 8;

/// The same for the samples of one hole, and for no others.
std::int64_t hole_key(const HoleTree::Entry& entry) {
  return entry.hole >= 0 ? entry.hole : -1 - std::int64_t{entry.index};
}

EntryRuns halve_entries(HoleEntries entries, const Box& box) {
  const std::size_t half = entries.size() / 2, axis = box.longest_axis();
  std::ranges::nth_element(entries, entries.begin() + half, {},
                           [axis](const HoleTree::Entry& entry) { return entry.place[axis]; });
  return {half, entries.size() - half};
}

EntryRuns sort_into_holes(HoleEntries entries) {
  std::ranges::sort(entries, {}, hole_key);
  EntryRuns runs;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (i == 0 || hole_key(entries[i]) != hole_key(entries[i - 1])) runs.push_back(0);
    ++runs.back();
  }
  return runs;
}

EntryRuns split_by_place(HoleEntries entries, const Box& box) {
  return entries.size() > samples_in_a_leaf ? halve_entries(entries, box) : EntryRuns{};
}

EntryRuns split_towards_holes(HoleEntries entries, const Box& box) {
  std::vector<std::int64_t> holes;
  for (const auto& entry : entries) {
    if (std::ranges::count(holes, hole_key(entry)) == 0) holes.push_back(hole_key(entry));
    if (holes.size() > holes_in_a_box) return halve_entries(entries, box);
  }
  return holes.size() > 1 ? sort_into_holes(entries) : EntryRuns{};
}

/// Adds a tree over some of the entries, and gives its root.
std::uint32_t grow_boxes(HoleTree& tree, std::uint32_t begin, std::uint32_t end,
                         EntryRuns (*split)(HoleEntries, const Box&)) {
  auto& nodes = tree.nodes;
  const auto root = static_cast<std::uint32_t>(nodes.size());
  nodes.push_back({.begin = begin, .end = end});
  for (std::size_t n = root; n < nodes.size(); ++n) {
    std::uint32_t first = nodes[n].begin;
    const auto own = std::span(tree.entries).subspan(first, nodes[n].end - first);
    for (const auto& entry : own) nodes[n].box.add(entry.place);
    const EntryRuns runs = split(own, nodes[n].box);
    if (runs.empty()) continue;
    nodes[n].is_leaf = false;
    nodes[n].begin = static_cast<std::uint32_t>(nodes.size());
    for (const std::size_t size : runs) {
      nodes.push_back({.begin = first, .end = first + static_cast<std::uint32_t>(size)});
      first = nodes.back().end;
    }
    nodes[n].end = static_cast<std::uint32_t>(nodes.size());
  }
  return root;
}

}  // namespace

HoleTree::HoleTree(std::span<const Point> points, std::span<const int> holes, bool by_hole)
    : entries(points.size()) {
  const auto count = static_cast<std::uint32_t>(points.size());
  for (std::uint32_t i = 0; i < count; ++i) entries[i] = {points[i], i, holes.empty() ? -1 : holes[i]};
  grow_boxes(*this, 0, count, by_hole ? split_towards_holes : split_by_place);
  if (!by_hole || count == 0) return;

  const std::vector<Entry> by_place = entries;
  const std::size_t first_tree = nodes.size();
  std::vector<std::uint32_t> root_of(count);
  std::uint32_t next = 0;
  for (const std::size_t size : sort_into_holes(entries)) {
    const std::uint32_t end = next + static_cast<std::uint32_t>(size);
    const std::uint32_t root = grow_boxes(*this, next, end, split_by_place);
    for (; next < end; ++next) root_of[entries[next].index] = root;
  }
  for (Node& node : std::span(nodes).first(first_tree)) {
    if (!node.is_leaf) continue;
    const Entry& entry = by_place[node.begin];
    node = {.box = node.box, .hole_root = root_of[entry.index], .hole = entry.hole};
  }
}

}  // namespace isolith
