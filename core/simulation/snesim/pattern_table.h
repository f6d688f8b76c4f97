#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "simulation/snesim/marked_image.h"

namespace isolith::snesim_detail {

/// One bit for each of 512 things: a cache line.
struct alignas(64) BitLine {
  static constexpr std::size_t words = 8;
  static constexpr std::size_t bits = 64 * words;
  std::array<std::uint64_t, words> word{};

  void set(std::size_t bit) { word[bit / 64] |= std::uint64_t{1} << (bit % 64); }
};

/// The different patterns that a template sees in an image, as bitsets, in place of a search tree.
///
/// A condition is "this template node has this category", numbered node * categories + category. Patterns
/// are sorted, nearest node first, and cut into blocks of 512 with one centre category, so that a block
/// holds similar patterns and most blocks can be ruled out unread.
struct PatternTable {
  PatternTable() = default;
  explicit PatternTable(const MarkedImage& image);

  std::size_t categories = 0;
  std::size_t conditions = 0;
  std::vector<std::uint32_t> totals;  ///< of centres, by category

  std::vector<std::uint8_t> centre;    ///< by block
  std::vector<BitLine> meets;          ///< by condition, then block: the patterns that meet it
  std::vector<BitLine> repeated;       ///< by block: the patterns that occur more than once
  std::vector<std::uint32_t> repeats;  ///< by block, then pattern: its occurrences after the first

  std::size_t index_lines = 0;  ///< enough for a bit a block
  std::vector<BitLine> index;   ///< by condition, then line: the blocks in which some pattern meets it
};

/// Counts replicates of data events. It holds working memory, so each thread needs its own.
class ReplicateCounter {
 public:
  struct Replicates {
    std::size_t data_used = 0;
    std::span<const std::uint32_t> counts;  ///< by centre category, until the next call
  };

  /// The replicates of the longest run of `event`'s first conditions that has at least `minimum` of them.
  /// A place where a condition falls outside the image does not meet it.
  [[nodiscard]] Replicates count(const PatternTable& table, std::span<const std::uint32_t> event,
                                 std::uint32_t minimum);

  /// Each by depth, which is the number of conditions applied.
  struct Memory {
    std::vector<BitLine> candidates;
    std::vector<BitLine> survivors;
    std::vector<std::uint32_t> counts;
    std::vector<std::uint32_t> sums;
  };

 private:
  Memory memory_;
};

}  // namespace isolith::snesim_detail
