#include "simulation/snesim/pattern_table.h"

#include <bit>

namespace isolith::snesim_detail {
namespace {

struct Pattern {
  std::uint64_t key = 0;  ///< some of its nodes, packed for sorting
  std::uint32_t place = 0;
  std::uint32_t occurrences = 0;  ///< 0 when an earlier pattern is the same
};

/// Sorts patterns by the marks at `steps`, a word's worth at a time, and counts those that are the same.
void sort_patterns(std::span<Pattern> patterns, const std::vector<Mark>& marks,
                   std::span<const std::ptrdiff_t> steps, unsigned bits) {
  if (patterns.empty()) return;
  if (patterns.size() == 1 || steps.empty()) {
    patterns[0].occurrences = static_cast<std::uint32_t>(patterns.size());
    return;
  }
  const auto packed = steps.first(std::min<std::size_t>(steps.size(), 64 / bits));
  for (auto& pattern : patterns) {
    const Mark* centre = &marks[pattern.place];
    std::uint64_t key = 0;
    for (const auto step : packed) key = key << bits | centre[step];
    pattern.key = key;
  }
  std::ranges::sort(patterns, {}, &Pattern::key);
  for (std::size_t begin = 0, end = 0; begin < patterns.size(); begin = end) {
    while (end < patterns.size() && patterns[end].key == patterns[begin].key) ++end;
    sort_patterns(patterns.subspan(begin, end - begin), marks, steps.subspan(packed.size()), bits);
  }
}

/// Runs of at most a block's worth of patterns with one centre category.
std::vector<std::span<const Pattern>> cut_blocks(std::span<const Pattern> patterns,
                                                 const std::vector<Mark>& marks) {
  std::vector<std::span<const Pattern>> blocks;
  while (!patterns.empty()) {
    const std::size_t maximum = std::min(patterns.size(), BitLine::bits);
    std::size_t size = 1;
    while (size < maximum && marks[patterns[size].place] == marks[patterns[0].place]) ++size;
    blocks.push_back(patterns.first(size));
    patterns = patterns.subspan(size);
  }
  return blocks;
}

void fill_block(PatternTable& table, std::size_t block, std::span<const Pattern> patterns,
                const std::vector<Mark>& marks, std::span<const std::ptrdiff_t> steps) {
  const std::size_t categories = table.categories;
  std::vector<BitLine> lines(table.conditions);
  table.centre[block] = marks[patterns[0].place] - 1;
  for (std::size_t bit = 0; bit < patterns.size(); ++bit) {
    const Mark* centre = &marks[patterns[bit].place];
    for (std::size_t node = 0; node < steps.size(); ++node) {
      if (const Mark mark = centre[steps[node]]) lines[node * categories + mark - 1].set(bit);
    }
    table.totals[*centre - 1] += patterns[bit].occurrences;
    table.repeats[block * BitLine::bits + bit] = patterns[bit].occurrences - 1;
    if (patterns[bit].occurrences > 1) table.repeated[block].set(bit);
  }
  for (std::size_t condition = 0; condition < lines.size(); ++condition) {
    table.meets[condition * table.centre.size() + block] = lines[condition];
    if (lines[condition].word == BitLine().word) continue;
    table.index[condition * table.index_lines + block / BitLine::bits].set(block % BitLine::bits);
  }
}

}  // namespace

PatternTable::PatternTable(const MarkedImage& image)
    : categories(image.categories), conditions(image.steps.size() * categories), totals(categories) {
  const auto& marks = image.marks;
  std::vector<Pattern> patterns(image.centres.size());
  for (std::size_t i = 0; i < patterns.size(); ++i) patterns[i].place = image.centres[i];
  auto steps = image.steps;
  steps.insert(steps.begin(), 0);
  sort_patterns(patterns, marks, steps, static_cast<unsigned>(std::bit_width(categories)));
  std::erase_if(patterns, [](const Pattern& pattern) { return pattern.occurrences == 0; });

  const auto blocks = cut_blocks(patterns, marks);
  centre.resize(blocks.size());
  meets.resize(blocks.size() * conditions);
  repeated.resize(blocks.size());
  repeats.resize(blocks.size() * BitLine::bits);
  index_lines = (blocks.size() + BitLine::bits - 1) / BitLine::bits;
  index.resize(conditions * index_lines);
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    fill_block(*this, block, blocks[block], marks, image.steps);
  }
}

}  // namespace isolith::snesim_detail
