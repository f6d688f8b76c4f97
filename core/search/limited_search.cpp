#include "search/limited_search.h"

#include <tuple>

#include "search/neighbour_search.h"

namespace isolith {

/// The state of one place's search, kept from place to place for its memory.
class LimitedSearch::Walk {
 public:
  explicit Walk(const LimitedSearch& search) : search_(search), in_hole_(search.hole_count_) {}

  /// Fills `out` as far as it can, and gives the number found.
  std::uint32_t run(const Point& place, int left_out, std::span<std::uint32_t> out) {
    left_out_ = left_out;
    place_ = place;
    open_octants_ = 0xFF;
    in_octant_ = {};
    queue_.clear();
    push_node(0);
    while (!queue_.empty() && taken_.size() < out.size() && open_octants_ != 0) {
      std::ranges::pop_heap(queue_, later);
      const Item item = queue_.back();
      queue_.pop_back();
      item.rank == 0 ? open(search_.nodes_[item.at]) : take(search_.entries_[item.at]);
    }
    const auto count = static_cast<std::uint32_t>(taken_.size());
    for (std::uint32_t i = 0; i < count; ++i) {
      out[i] = taken_[i]->index;
      in_hole_[taken_[i]->hole] = 0;
    }
    taken_.clear();
    std::ranges::sort(out.first(count));
    return count;
  }

 private:
  struct Item {
    double squared_distance;
    std::uint32_t rank;  ///< 0 for a box, which goes before equally near samples; else the index + 1
    std::uint32_t at;
  };
  static constexpr auto later = [](const Item& a, const Item& b) {
    return std::tie(a.squared_distance, a.rank) > std::tie(b.squared_distance, b.rank);
  };

  [[nodiscard]] bool hole_is_full(int hole) const {
    if (hole >= 0 && hole == left_out_) return true;
    return hole >= 0 && search_.options_.max_per_hole > 0 && in_hole_[hole] >= search_.options_.max_per_hole;
  }

  [[nodiscard]] bool wanted(const Entry& entry) const {
    return (open_octants_ >> octant_of(entry.place - place_) & 1U) != 0 && !hole_is_full(entry.hole);
  }

  [[nodiscard]] bool wanted(const Node& node) const {
    constexpr std::array<unsigned, 3> positive_side{0xAA, 0xCC, 0xF0};
    unsigned octants = open_octants_;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (node.box.low[axis] >= place_[axis]) octants &= positive_side[axis];
      if (node.box.high[axis] < place_[axis]) octants &= ~positive_side[axis];
    }
    return octants != 0 && !hole_is_full(node.hole);
  }

  void push(const Point& nearest, std::uint32_t rank, std::uint32_t at) {
    const double squared_distance = squared_norm(nearest - place_);
    if (squared_distance > search_.reach_ * search_.reach_) return;
    queue_.push_back({squared_distance, rank, at});
    std::ranges::push_heap(queue_, later);
  }

  void push_node(std::uint32_t at) {
    const Node& node = search_.nodes_[at];
    if (!wanted(node)) return;
    Point nearest;
    for (std::size_t axis = 0; axis < 3; ++axis)
      nearest[axis] = std::clamp(place_[axis], node.box.low[axis], node.box.high[axis]);
    push(nearest, 0, at);
  }

  void open(const Node& node) {
    if (!wanted(node)) return;
    if (node.children != 0) {
      push_node(node.children);
      push_node(node.children + 1);
      return;
    }
    for (std::uint32_t at = node.begin; at < node.end; ++at) {
      const Entry& entry = search_.entries_[at];
      if (wanted(entry)) push(entry.place, entry.index + 1, at);
    }
  }

  void take(const Entry& entry) {
    if (!wanted(entry)) return;
    taken_.push_back(&entry);
    ++in_hole_[entry.hole];
    const unsigned octant = octant_of(entry.place - place_);
    if (++in_octant_[octant] == search_.options_.max_per_octant) open_octants_ &= ~(1U << octant);
  }

  const LimitedSearch& search_;
  Point place_;
  int left_out_ = -1;
  unsigned open_octants_ = 0;
  std::array<int, 8> in_octant_{};
  std::vector<int> in_hole_;
  std::vector<Item> queue_;
  std::vector<const Entry*> taken_;
};

LimitedSearch::LimitedSearch(std::span<const Point> points, std::span<const int> holes,
                             const SearchOptions& options, double reach)
    : options_(options), reach_(reach) {
  if (!holes.empty()) hole_count_ = std::ranges::max(holes) + 1;
  const bool named = !holes.empty();
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    // A sample of no hole is a hole of its own.
    entries_.push_back({points[i], i, !named ? 0 : holes[i] < 0 ? hole_count_++ : holes[i]});
  }
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(points.size()), 0, -1});
  if (!points.empty()) split(0);
}

void LimitedSearch::split(std::uint32_t node) {
  Node whole = nodes_[node];
  const auto entries = std::span(entries_).subspan(whole.begin, whole.end - whole.begin);
  whole.hole = entries.front().hole;
  for (const auto& entry : entries) {
    whole.box.add(entry.place);
    if (entry.hole != whole.hole) whole.hole = -1;
  }
  constexpr std::size_t leaf_size = 6;
  if (entries.size() > leaf_size) whole.children = static_cast<std::uint32_t>(nodes_.size());
  nodes_[node] = whole;
  if (whole.children == 0) return;

  const std::size_t axis = whole.box.longest_axis();
  const auto half = static_cast<std::uint32_t>(entries.size() / 2);
  std::ranges::nth_element(entries, entries.begin() + half, {},
                           [&](const Entry& entry) { return entry.place[axis]; });
  nodes_.push_back({{}, whole.begin, whole.begin + half, 0, -1});
  nodes_.push_back({{}, whole.begin + half, whole.end, 0, -1});
  split(whole.children);
  split(whole.children + 1);
}

void LimitedSearch::find(std::span<const Point> places, std::span<const int> left_out,
                         Neighbours& found) const {
  Walk walk(*this);
  for (std::size_t place = 0; place < places.size(); ++place) {
    found.counts[place] = walk.run(places[place], left_out.empty() ? -1 : left_out[place],
                                   std::span(found.indices).subspan(place * found.stride, found.stride));
  }
}

}  // namespace isolith
