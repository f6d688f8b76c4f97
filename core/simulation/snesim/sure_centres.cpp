#include "simulation/snesim/sure_centres.h"

namespace isolith::snesim_detail {
namespace {

constexpr std::size_t max_states = std::size_t{1} << 16U;

struct CentreRange {
  std::uint32_t replicates = 0;
  Mark lowest = std::numeric_limits<Mark>::max();
  Mark highest = 0;

  void add(const CentreRange& other) {
    replicates += other.replicates;
    lowest = std::min(lowest, other.lowest);
    highest = std::max(highest, other.highest);
  }
};

}  // namespace

SureCentres::SureCentres(const MarkedImage& image, std::uint32_t min_replicates) {
  const std::size_t base = image.categories + 1;
  std::size_t states = 1;
  for (; digits_.size() < image.steps.size() && states * base <= max_states; states *= base) {
    digits_.push_back(states);
  }
  std::vector<CentreRange> ranges(states);
  for (const auto place : image.centres) {
    const Mark* centre = &image.marks[place];
    ranges[state_of(centre, image.steps)].add({1, *centre, *centre});
  }
  // An uninformed node matches every category.
  for (const std::size_t digit : digits_) {
    for (std::size_t high = 0; high < states; high += digit * base) {
      for (std::size_t state = high; state < high + digit; ++state) {
        for (std::size_t mark = 1; mark < base; ++mark) ranges[state].add(ranges[state + mark * digit]);
      }
    }
  }
  sure_.reserve(states);
  for (const auto& range : ranges) {
    sure_.push_back(range.replicates >= min_replicates && range.lowest == range.highest ? range.lowest : 0);
  }
}

}  // namespace isolith::snesim_detail
