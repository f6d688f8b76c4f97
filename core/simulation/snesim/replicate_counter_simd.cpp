#include <bit>

#include "simulation/snesim/pattern_table.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/snesim/replicate_counter_simd.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::snesim_detail::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::CappedTag<std::uint64_t, BitLine::words>;

HWY_INLINE bool is_empty(hn::Vec<Words> bits) {
  return hn::AllTrue(Words(), hn::Eq(bits, hn::Zero(Words())));
}

/// A branch-and-bound search for the greatest depth that has enough replicates. The index bounds the depth
/// that each block can reach, and blocks are tried from the highest bound until none can reach the best.
class DepthSearch {
 public:
  DepthSearch(const PatternTable& table, std::span<const std::uint32_t> event, std::uint32_t minimum,
              ReplicateCounter::Memory& memory)
      : table_(table), event_(event), minimum_(minimum), memory_(memory) {}

  HWY_INLINE std::size_t run() {
    const std::size_t lines = table_.index_lines;
    for (std::size_t bound = narrow_candidates(); bound >= std::max<std::size_t>(best_, 1); --bound) {
      const BitLine* reaching = &memory_.candidates[bound * lines];
      for (std::size_t w = 0; w * 64 < table_.centre.size(); ++w) {
        const std::size_t line = w / BitLine::words, word = w % BitLine::words;
        std::uint64_t blocks = reaching[line].word[word] & ~reaching[lines + line].word[word];
        for (; blocks != 0; blocks &= blocks - 1) try_block(w * 64 + std::countr_zero(blocks), bound);
      }
    }
    return best_;
  }

 private:
  /// Finds the blocks that may reach each depth, and gives the last depth that has any.
  HWY_INLINE std::size_t narrow_candidates() {
    const Words d;
    const std::size_t lines = table_.index_lines, depths = event_.size();
    const BitLine* index = table_.index.data();
    const std::uint32_t* event = event_.data();
    BitLine* candidates = memory_.candidates.data();
    std::size_t deepest = 0;
    for (std::size_t w = 0; w * 64 < table_.centre.size(); w += hn::Lanes(d)) {
      const std::size_t line = w / BitLine::words, word = w % BitLine::words;
      auto blocks = hn::Set(d, ~std::uint64_t{0});
      std::size_t reached = 0;
      for (std::size_t depth = 0; depth < depths; ++depth) {
        blocks = hn::And(blocks, hn::Load(d, &index[event[depth] * lines + line].word[word]));
        hn::Store(blocks, d, &candidates[(depth + 1) * lines + line].word[word]);
        reached += is_empty(blocks) ? 0 : 1;
      }
      hn::Store(hn::Zero(d), d, &candidates[(depths + 1) * lines + line].word[word]);
      deepest = std::max(deepest, reached);
    }
    return deepest;
  }

  HWY_INLINE void try_block(std::size_t block, std::size_t bound) {
    const Words d;
    const BitLine* meets = &table_.meets[block];
    const std::size_t blocks = table_.centre.size();
    const std::uint32_t* event = event_.data();
    for (std::size_t word = 0; word < BitLine::words; word += hn::Lanes(d)) {
      const std::size_t needed = std::max<std::size_t>(best_, 1);
      auto alive = meeting_first(meets, word, needed);
      if (is_empty(alive)) continue;
      BitLine* survivors = memory_.survivors.data();
      std::size_t depth = needed;
      for (;; ++depth) {
        hn::Store(alive, d, survivors[depth].word.data());
        if (depth == bound) break;
        alive = hn::And(alive, hn::Load(d, &meets[event[depth] * blocks].word[word]));
        if (is_empty(alive)) break;
      }
      tally(block, word, depth);
      while (depth > needed && memory_.sums[depth] < minimum_) tally(block, word, --depth);
      if (memory_.sums[depth] >= minimum_) best_ = depth;
    }
  }

  /// The patterns that meet the first `count` conditions. The farthest go first, since the patterns of a
  /// block mostly agree on the nearest.
  HWY_INLINE hn::Vec<Words> meeting_first(const BitLine* meets, std::size_t word, std::size_t count) const {
    constexpr std::size_t between_tests = 8;
    const Words d;
    const std::uint32_t* event = event_.data();
    const std::size_t blocks = table_.centre.size();
    auto alive = hn::Set(d, ~std::uint64_t{0});
    for (; count >= between_tests; count -= between_tests) {
      HWY_UNROLL(8)
      for (std::size_t i = 1; i <= between_tests; ++i) {
        alive = hn::And(alive, hn::Load(d, &meets[event[count - i] * blocks].word[word]));
      }
      if (is_empty(alive)) return alive;
    }
    while (count > 0) alive = hn::And(alive, hn::Load(d, &meets[event[--count] * blocks].word[word]));
    return alive;
  }

  /// Adds the occurrences of the survivors at a depth to its counts.
  HWY_INLINE void tally(std::size_t block, std::size_t word, std::size_t depth) {
    std::uint32_t found = 0;
    for (std::size_t lane = 0; lane < hn::Lanes(Words()); ++lane) {
      const std::uint64_t alive = memory_.survivors[depth].word[lane];
      const std::uint32_t* repeats = &table_.repeats[block * BitLine::bits + (word + lane) * 64];
      found += std::popcount(alive);
      for (auto bits = alive & table_.repeated[block].word[word + lane]; bits != 0; bits &= bits - 1) {
        found += repeats[std::countr_zero(bits)];
      }
    }
    memory_.counts[depth * table_.categories + table_.centre[block]] += found;
    memory_.sums[depth] += found;
  }

  const PatternTable& table_;
  std::span<const std::uint32_t> event_;
  std::uint32_t minimum_;
  ReplicateCounter::Memory& memory_;
  std::size_t best_ = 0;
};

std::size_t search_depth(const PatternTable& table, std::span<const std::uint32_t> event,
                         std::uint32_t minimum, ReplicateCounter::Memory& memory) {
  return DepthSearch(table, event, minimum, memory).run();
}

}  // namespace isolith::snesim_detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith::snesim_detail {

HWY_EXPORT(search_depth);

ReplicateCounter::Replicates ReplicateCounter::count(const PatternTable& table,
                                                     std::span<const std::uint32_t> event,
                                                     std::uint32_t minimum) {
  const std::size_t depths = event.size() + 2;
  const auto at_least = [](auto& list, std::size_t size) {
    if (list.size() < size) list.resize(size);
  };
  at_least(memory_.candidates, depths * table.index_lines);
  at_least(memory_.survivors, depths);
  at_least(memory_.counts, depths * table.categories);
  at_least(memory_.sums, depths);
  std::fill_n(memory_.counts.begin(), depths * table.categories, 0);
  std::fill_n(memory_.sums.begin(), depths, 0);
  const std::size_t depth = HWY_DYNAMIC_DISPATCH(search_depth)(table, event, minimum, memory_);
  if (depth == 0) return {0, table.totals};
  return {depth, std::span(memory_.counts).subspan(depth * table.categories, table.categories)};
}

}  // namespace isolith::snesim_detail
#endif
