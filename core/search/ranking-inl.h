// The nearest few of some samples, for a different place in each SIMD lane. Included once for each
// instruction set, hence the guard that toggles.
#if defined(ISOLITH_RANKING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOLITH_RANKING_INL_H
#undef ISOLITH_RANKING_INL_H
#else
#define ISOLITH_RANKING_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using WholeTag = hn::CappedTag<std::int64_t, 8>;
using Wholes = hn::Vec<WholeTag>;
using WholeMask = hn::Mask<WholeTag>;
inline constexpr std::size_t rank_lanes = hn::MaxLanes(WholeTag());

HWY_INLINE Wholes whole(std::int64_t value) { return hn::Set(WholeTag(), value); }
HWY_INLINE bool any(WholeMask mask) { return !hn::AllFalse(WholeTag(), mask); }

/// Beyond every label and every squared distance.
inline constexpr std::int64_t unranked = INT64_MAX;

/// What orders samples exactly: distance, and then number.
struct Rank {
  Wholes distance;  ///< the bits of the squared distance, which rise with it
  Wholes label;     ///< 8 times the sample's index, plus its octant
};

HWY_INLINE WholeMask before(const Rank& a, const Rank& b) {
  // A true mask is -1, which settles equal distances and no others.
  return hn::Lt(a.distance + hn::VecFromMask(WholeTag(), hn::Lt(a.label, b.label)), b.distance);
}

HWY_INLINE Rank either(WholeMask first, const Rank& a, const Rank& b) {
  return {hn::IfThenElse(first, a.distance, b.distance), hn::IfThenElse(first, a.label, b.label)};
}

/// In the other lanes it comes before nothing.
HWY_INLINE Rank only(WholeMask lanes, const Rank& rank) {
  return {hn::IfThenElse(lanes, rank.distance, whole(unranked)), rank.label};
}

/// A Rank in memory.
struct alignas(8 * rank_lanes) RankRow {
  std::int64_t distance[rank_lanes], label[rank_lanes];

  HWY_INLINE Rank get() const { return {hn::Load(WholeTag(), distance), hn::Load(WholeTag(), label)}; }
  HWY_INLINE void set(const Rank& rank) {
    hn::Store(rank.distance, WholeTag(), distance);
    hn::Store(rank.label, WholeTag(), label);
  }
};

/// The first so many of the ranks that it is offered, in order. A vacant row ranks just beyond the reach.
class Ranking {
 public:
  Ranking(std::size_t size, double reach)
      : rows_(size), vacant_(std::bit_cast<std::int64_t>(reach * reach)), used_(size) {
    clear();
  }

  HWY_INLINE void clear() {
    for (std::size_t i = 0; i < used_; ++i) rows_[i].set({whole(vacant_), whole(unranked)});
    used_ = 0;
  }

  HWY_INLINE void offer(const Rank& rank) {
    RankRow* const first = rows_.data();
    RankRow* row = first + std::min(used_, rows_.size() - 1);
    Rank old = row->get();
    WholeMask moves = before(rank, old);
    if (!any(moves)) return;
    used_ = row - first + 1;
    for (; row != first; --row) {
      const Rank above = row[-1].get();
      const WholeMask passes = before(rank, above);
      if (!any(passes)) break;
      row->set(either(passes, above, either(moves, rank, old)));
      old = above;
      moves = passes;
    }
    row->set(either(moves, rank, old));
  }

  /// What a rank has to come before.
  HWY_INLINE Rank last() const { return rows_.back().get(); }
  /// The rows from here on are vacant in every lane.
  [[nodiscard]] std::size_t used() const { return used_; }
  const RankRow& operator[](std::size_t row) const { return rows_[row]; }

 private:
  std::vector<RankRow> rows_;
  std::int64_t vacant_;
  std::size_t used_;
};

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
