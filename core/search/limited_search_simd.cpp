// Taking samples nearest first, and passing over those whose hole or octant is full, is a stable matching of
// holes to octants. So it can be had without sorting, by deferred acceptance (Gale and Shapley): each hole
// proposes its nearest samples, each octant keeps the nearest that it is offered, and a hole that loses one
// proposes its next. The order of the holes does not matter, so places that lie together share one walk.
#include <numeric>

#include "search/limited_search.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/limited_search_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "search/ranking-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace {

using RealTag = hn::RebindToFloat<WholeTag>;
using Reals = hn::Vec<RealTag>;

HWY_INLINE Reals real(double value) { return hn::Set(RealTag(), value); }
HWY_INLINE WholeMask not_negative(Reals x) { return hn::RebindMask(WholeTag(), hn::Ge(x, real(0))); }
HWY_INLINE WholeMask up_to(Wholes a, Wholes b) { return hn::Not(hn::Gt(a, b)); }
HWY_INLINE std::int64_t lowest(Wholes x) { return hn::GetLane(hn::MinOfLanes(WholeTag(), x)); }

/// Not fused, so that ties are the same on every processor, and as in dot().
HWY_INLINE Reals sum_of_products(const Reals* a, const Reals* b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// Where a box lies, seen from each place.
struct BoxView {
  Wholes distance;                     ///< none of its samples is nearer
  WholeMask negative[3], positive[3];  ///< whether it reaches that side of each axis
};

/// A place in each lane, perhaps with a metric of its own.
class Viewpoints {
 public:
  /// Spare lanes repeat the last place.
  HWY_INLINE void load(std::span<const std::uint32_t> group, std::span<const Point> places,
                       std::span<const Metric> metrics, std::span<const int> left_out) {
    turned_ = !metrics.empty();
    double values[12][rank_lanes]{};
    std::int64_t holes[rank_lanes];
    for (std::size_t lane = 0; lane < rank_lanes; ++lane) {
      const std::uint32_t place = group[std::min(lane, group.size() - 1)];
      for (std::size_t a = 0; a < 3; ++a) values[a][lane] = places[place][a];
      for (std::size_t j = 0; turned_ && j < 9; ++j) values[3 + j][lane] = metrics[place].rows[j / 3][j % 3];
      holes[lane] = left_out.empty() || left_out[place] < 0 ? unranked : left_out[place];
    }
    for (std::size_t a = 0; a < 3; ++a) place_[a] = hn::LoadU(RealTag(), values[a]);
    for (std::size_t j = 0; j < 9; ++j) rows_[j / 3][j % 3] = hn::LoadU(RealTag(), values[3 + j]);
    left_out_ = hn::LoadU(WholeTag(), holes);
  }

  HWY_INLINE WholeMask may_use(int hole) const { return hn::Not(hn::Eq(left_out_, whole(hole))); }

  HWY_INLINE Rank rank(const HoleTree::Entry& entry) const {
    Reals h[3];
    offset(entry.place, h);
    const Wholes octant = hn::IfThenElseZero(not_negative(h[0]), whole(1)) +
                          hn::IfThenElseZero(not_negative(h[1]), whole(2)) +
                          hn::IfThenElseZero(not_negative(h[2]), whole(4));
    return {hn::BitCast(WholeTag(), sum_of_products(h, h)), whole(8 * std::int64_t{entry.index}) + octant};
  }

  HWY_INLINE BoxView view(const Box& box) const {
    Reals low[3], high[3], gap[3];
    if (turned_) {
      turned_extent(box, low, high);
    } else {
      offset(box.low, low);
      offset(box.high, high);
    }
    BoxView seen;
    HWY_UNROLL(3) for (std::size_t a = 0; a < 3; ++a) {
      gap[a] = hn::Max(hn::Max(low[a], hn::Neg(high[a])), real(0));
      seen.negative[a] = hn::Not(not_negative(low[a]));
      seen.positive[a] = not_negative(high[a]);
    }
    seen.distance = hn::BitCast(WholeTag(), sum_of_products(gap, gap));
    return seen;
  }

 private:
  HWY_INLINE void offset(const Point& p, Reals* out) const {
    const Reals h[3] = {real(p.x) - place_[0], real(p.y) - place_[1], real(p.z) - place_[2]};
    HWY_UNROLL(3) for (std::size_t a = 0; a < 3; ++a) out[a] = turned_ ? sum_of_products(rows_[a], h) : h[a];
  }

  /// Rounding keeps order, so these bound offset() exactly.
  HWY_INLINE void turned_extent(const Box& box, Reals* low, Reals* high) const {
    HWY_UNROLL(3) for (std::size_t a = 0; a < 3; ++a) {
      low[a] = high[a] = real(0);
      HWY_UNROLL(3) for (std::size_t b = 0; b < 3; ++b) {
        const Reals one = rows_[a][b] * (real(box.low[b]) - place_[b]);
        const Reals other = rows_[a][b] * (real(box.high[b]) - place_[b]);
        low[a] += hn::Min(one, other);
        high[a] += hn::Max(one, other);
      }
    }
  }

  Reals place_[3], rows_[3][3];
  Wholes left_out_;
  bool turned_ = false;
};

/// The samples that each octant holds so far. Without a limit for octants, all are in one.
class Octants {
 public:
  Octants(const SearchOptions& options)
      : wanted_(options.max_samples),
        limited_(options.max_per_octant > 0),
        overfull_(8 * options.max_per_octant > options.max_samples),
        held_(limited_ ? 8 : 0, Ranking(options.max_per_octant, reach_of(options))),
        all_(options.max_samples, reach_of(options)) {}

  HWY_INLINE void clear() {
    for (Ranking& each : held_) each.clear();
    all_.clear();
    ceiling_ = whole(unranked - 1);
  }

  /// Whether the sample is held, or would be if it were offered.
  HWY_INLINE WholeMask admits(const Rank& rank) const {
    if (!limited_) return hn::Not(before(all_.last(), rank));
    const WholeMask x = hn::TestBit(rank.label, whole(1)), y = hn::TestBit(rank.label, whole(2));
    const Rank below =
        either(y, either(x, held_[3].last(), held_[2].last()), either(x, held_[1].last(), held_[0].last()));
    const Rank above =
        either(y, either(x, held_[7].last(), held_[6].last()), either(x, held_[5].last(), held_[4].last()));
    return hn::AndNot(before(either(hn::TestBit(rank.label, whole(4)), above, below), rank),
                      up_to(rank.distance, ceiling_));
  }

  /// Whether it might admit a sample of the box.
  HWY_INLINE WholeMask reaches(const BoxView& box) const {
    if (!limited_) return up_to(box.distance, all_.last().distance);
    WholeMask near[8];
    HWY_UNROLL(8) for (std::size_t i = 0; i < 8; ++i) near[i] = up_to(box.distance, held_[i].last().distance);
    HWY_UNROLL(3) for (std::size_t a = 0; a < 3; ++a) {
      const std::size_t pairs = 4U >> a;
      HWY_UNROLL(4) for (std::size_t i = 0; i < pairs; ++i) {
        near[i] = hn::Or(hn::And(box.negative[a], near[2 * i]), hn::And(box.positive[a], near[2 * i + 1]));
      }
    }
    return hn::And(near[0], up_to(box.distance, ceiling_));
  }

  HWY_INLINE void offer(const Rank& rank, WholeMask lanes) {
    if (!limited_) return all_.offer(only(lanes, rank));
    const Wholes octant = hn::And(rank.label, whole(7));
    std::int64_t octants[rank_lanes];
    hn::StoreU(octant, WholeTag(), octants);
    while (any(lanes)) {
      const std::int64_t next = octants[hn::FindFirstTrue(WholeTag(), lanes)];
      const WholeMask there = hn::And(lanes, hn::Eq(octant, whole(next)));
      held_[next].offer(only(there, rank));
      lanes = hn::AndNot(there, lanes);
    }
  }

  /// Looks no farther than `distance` where it holds enough that are as near.
  HWY_INLINE void stop_if_full(Wholes distance) {
    if (!overfull_) return;
    Wholes count = whole(0);
    for (const Ranking& each : held_) {
      for (std::size_t i = 0; i < each.used(); ++i)
        count -= hn::VecFromMask(WholeTag(), hn::Lt(each[i].get().distance, distance));
    }
    ceiling_ =
        hn::IfThenElse(hn::Lt(count, whole(wanted_)), ceiling_, hn::Min(ceiling_, distance - whole(1)));
  }

  /// Fills `labels` with those of the chosen samples, rising in each lane, and gives the number of rows.
  std::size_t choose(std::int64_t* labels) {
    std::size_t rows = 0;
    if (limited_ && !overfull_) {
      for (const Ranking& each : held_) add_labels(each, labels, rows);
      return rows;
    }
    for (const Ranking& each : held_) {
      for (std::size_t i = 0; i < each.used(); ++i) all_.offer(each[i].get());
    }
    add_labels(all_, labels, rows);
    return rows;
  }

 private:
  HWY_INLINE static void add_labels(const Ranking& ranking, std::int64_t* labels, std::size_t& rows) {
    for (std::size_t i = 0; i < ranking.used(); ++i) {
      const Wholes label = ranking[i].get().label;
      Wholes carried = label;
      for (std::size_t row = 0; row < rows; ++row) {
        const Wholes old = hn::LoadU(WholeTag(), labels + row * rank_lanes);
        hn::StoreU(hn::Min(old, carried), WholeTag(), labels + row * rank_lanes);
        carried = hn::Max(old, label);
      }
      hn::StoreU(carried, WholeTag(), labels + rows++ * rank_lanes);
    }
  }

  Wholes ceiling_;
  std::int64_t wanted_;
  bool limited_;
  bool overfull_;  ///< whether the octants can hold more than are wanted
  std::vector<Ranking> held_;
  Ranking all_;
};

/// The search for as many places as there are lanes, kept from group to group for its memory.
class GroupSearch {
 public:
  GroupSearch(const HoleTree& tree, const SearchOptions& options)
      : octants_(options),
        tree_(tree),
        options_(options),
        nearest_(std::max(1, options.max_per_hole), reach_of(options)),
        met_(options.max_per_hole > 0 ? tree.nodes.size() : 0),
        labels_(options.max_samples * rank_lanes) {}

  void run(std::span<const std::uint32_t> group, std::span<const Point> places,
           std::span<const Metric> metrics, std::span<const int> left_out, Neighbours& found) {
    from_.load(group, places, metrics, left_out);
    octants_.clear();
    walk();
    if (options_.max_per_octant > 0) settle();
    for (const std::uint32_t root : holes_) met_[root] = false;
    holes_.clear();

    const std::size_t rows = octants_.choose(labels_.data());
    for (std::size_t lane = 0; lane < group.size(); ++lane) {
      std::uint32_t* const out = found.indices.data() + group[lane] * found.stride;
      unsigned count = 0, octants = 0;
      for (; count < rows && labels_[count * rank_lanes + lane] != unranked; ++count) {
        const std::int64_t label = labels_[count * rank_lanes + lane];
        out[count] = static_cast<std::uint32_t>(label >> 3);
        octants |= 1U << (label & 7);
      }
      found.counts[group[lane]] = meets_minimums(options_, count, octants) ? count : 0;
    }
  }

 private:
  /// Opens the first tree's boxes, the nearest first.
  void walk() {
    waiting_.assign(1, 0);
    while (!waiting_.empty()) {
      std::ranges::pop_heap(waiting_, std::greater{});
      const HoleTree::Node* node = &tree_.nodes[static_cast<std::uint32_t>(waiting_.back())];
      waiting_.pop_back();
      if (node->hole_root != 0 && met_[node->hole_root]) continue;
      const BoxView box = from_.view(node->box);
      if (node->is_leaf) octants_.stop_if_full(box.distance);
      if (!any(octants_.reaches(box))) continue;
      if (!node->is_leaf) {
        for (std::uint32_t child = node->begin; child < node->end; ++child) wait_for(child);
      } else if (node->hole_root != 0) {
        meet(*node);
      } else {
        offer_samples(*node);
      }
    }
  }

  HWY_INLINE void wait_for(std::uint32_t at) {
    const HoleTree::Node& node = tree_.nodes[at];
    if (node.hole_root != 0 && met_[node.hole_root]) return;
    const BoxView box = from_.view(node.box);
    const WholeMask lanes = octants_.reaches(box);
    if (!any(lanes)) return;
    waiting_.push_back(lowest(hn::IfThenElse(lanes, box.distance, whole(unranked))) >> 32 << 32 | at);
    std::ranges::push_heap(waiting_, std::greater{});
  }

  HWY_INLINE void offer_samples(const HoleTree::Node& leaf) {
    for (std::uint32_t i = leaf.begin; i < leaf.end; ++i) {
      const Rank rank = from_.rank(tree_.entries[i]);
      octants_.offer(rank, hn::And(from_.may_use(tree_.entries[i].hole), octants_.admits(rank)));
    }
  }

  void meet(const HoleTree::Node& stretch) {
    const std::uint32_t root = stretch.hole_root;
    met_[root] = true;
    holes_.push_back(root);
    const std::size_t limit = options_.max_per_hole;
    if (proposals_.size() < holes_.size() * limit) proposals_.resize(2 * holes_.size() * limit);
    proposals_[holes_.size() * limit - 1].set({whole(-1), whole(0)});
    propose(holes_.size() - 1, from_.may_use(stretch.hole));
  }

  /// In the given lanes, the hole finds its nearest samples that are admitted, and offers the new ones.
  void propose(std::size_t hole, WholeMask lanes) {
    nearest_.clear();
    rank_samples(tree_.nodes[holes_[hole]], lanes);
    const std::size_t limit = options_.max_per_hole;
    RankRow* const proposed = &proposals_[hole * limit];
    const Rank farthest = proposed[limit - 1].get();
    for (std::size_t i = 0; i < limit; ++i) {
      const Rank rank = nearest_[i].get();
      if (i < nearest_.used())
        octants_.offer(rank, hn::And(before(farthest, rank), hn::Lt(rank.label, whole(unranked))));
      proposed[i].set(either(lanes, rank, i + 1 < limit ? proposed[i].get() : farthest));
    }
  }

  void rank_samples(const HoleTree::Node& node, WholeMask lanes) {
    if (node.is_leaf) {
      for (std::uint32_t i = node.begin; i < node.end; ++i) {
        const Rank rank = from_.rank(tree_.entries[i]);
        nearest_.offer(only(hn::And(lanes, octants_.admits(rank)), rank));
      }
      return;
    }
    const HoleTree::Node* const parts = &tree_.nodes[node.begin];
    const BoxView boxes[2] = {from_.view(parts[0].box), from_.view(parts[1].box)};
    const std::size_t nearer =
        2 * hn::CountTrue(WholeTag(), hn::And(lanes, hn::Lt(boxes[1].distance, boxes[0].distance))) >
        hn::CountTrue(WholeTag(), lanes);
    for (const std::size_t part : {nearer, 1 - nearer}) {
      const WholeMask near = hn::And(lanes, up_to(boxes[part].distance, nearest_.last().distance));
      if (!any(near)) continue;
      const WholeMask open = hn::And(near, octants_.reaches(boxes[part]));
      if (any(open)) rank_samples(parts[part], open);
    }
  }

  /// Lets the full holes that have lost a sample propose again, until there are none.
  void settle() {
    const std::size_t limit = options_.max_per_hole;
    for (std::size_t hole = 0, quiet = 0; quiet < holes_.size(); hole = (hole + 1) % holes_.size()) {
      const RankRow* const proposed = &proposals_[hole * limit];
      const Wholes last = proposed[limit - 1].get().label;
      const WholeMask full =
          hn::And(hn::Lt(last, whole(unranked)), hn::Gt(proposed[limit - 1].get().distance, whole(-1)));
      WholeMask kept = full;
      for (std::size_t i = 0; i < limit && any(kept); ++i)
        kept = hn::And(kept, octants_.admits(proposed[i].get()));
      const WholeMask lost = hn::AndNot(kept, full);
      quiet = any(lost) ? 0 : quiet + 1;
      if (quiet == 0) propose(hole, lost);
    }
  }

  Viewpoints from_;
  Octants octants_;
  const HoleTree& tree_;
  const SearchOptions& options_;
  Ranking nearest_;                    ///< of one hole
  std::vector<bool> met_;              ///< by the node of a hole's root
  std::vector<std::uint32_t> holes_;   ///< the roots of those met
  std::vector<RankRow> proposals_;     ///< of each hole met
  std::vector<std::int64_t> waiting_;  ///< a heap of nodes, with their distances in the high bits
  std::vector<std::int64_t> labels_;
};

/// Orders the places so that each run of `rank_lanes` is compact.
void group_places(std::span<const Point> places, std::span<std::uint32_t> order) {
  if (order.size() <= rank_lanes) return;
  Box box;
  for (const std::uint32_t place : order) box.add(places[place]);
  const std::size_t axis = box.longest_axis(), half = (order.size() / rank_lanes + 1) / 2 * rank_lanes;
  std::ranges::nth_element(order, order.begin() + half, {},
                           [&](std::uint32_t place) { return places[place][axis]; });
  group_places(places, order.first(half));
  group_places(places, order.subspan(half));
}

}  // namespace

void find_limited_in_lanes(const HoleTree& tree, const SearchOptions& options, std::span<const Point> places,
                           std::span<const Metric> metrics, std::span<const int> left_out,
                           Neighbours& found) {
  std::vector<std::uint32_t> order(places.size());
  std::iota(order.begin(), order.end(), 0U);
  group_places(places, order);
  GroupSearch search(tree, options);
  for (std::size_t first = 0; first < order.size(); first += rank_lanes) {
    search.run(std::span(order).subspan(first, std::min(rank_lanes, order.size() - first)), places, metrics,
               left_out, found);
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {
namespace {

SearchOptions felt_limits(SearchOptions options, std::size_t samples) {
  options.max_samples = static_cast<int>(std::min<std::size_t>(options.max_samples, samples));
  if (options.max_per_octant >= options.max_samples) options.max_per_octant = 0;
  if (options.max_per_octant > 0)
    options.max_samples = std::min(options.max_samples, 8 * options.max_per_octant);
  if (options.max_per_hole >= options.max_samples) options.max_per_hole = 0;
  return options;
}

}  // namespace

HWY_EXPORT(find_limited_in_lanes);

LimitedSearch::LimitedSearch(std::span<const Point> points, std::span<const int> holes,
                             const SearchOptions& options)
    : options_(felt_limits(options, points.size())), tree_(points, holes, options_.max_per_hole > 0) {}

Neighbours LimitedSearch::find(std::span<const Point> places, std::span<const Metric> metrics,
                               std::span<const int> left_out) const {
  Neighbours found = Neighbours::none(places.size(), options_.max_samples);
  if (!found.indices.empty())
    HWY_DYNAMIC_DISPATCH(find_limited_in_lanes)(tree_, options_, places, metrics, left_out, found);
  return found;
}

}  // namespace isolith
#endif
