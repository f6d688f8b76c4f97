#include "simulation/plurigaussian/truncation_rule.h"

#include <algorithm>
#include <bit>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

double share_of_rocks(RockSet rocks, std::span<const double> proportions) {
  double sum = 0;
  for (; rocks != 0; rocks &= rocks - 1) sum += proportions[std::countr_zero(rocks)];
  return sum;
}

}  // namespace

RockSet TruncationRule::Cut::rocks() const {
  RockSet all = 0;
  for (const RockSet slice : slices) all |= slice;
  return all;
}

std::size_t TruncationRule::Cut::slice_of(int rock) const {
  return std::ranges::find_if(slices, [&](RockSet slice) { return (slice >> rock & 1U) != 0; }) -
         slices.begin();
}

void TruncationRule::check_rocks(std::span<const std::string> rocks) {
  if (rocks.size() < 2) {
    throw InputError(fmt::format("a simulation needs at least two rocks, but there is {}.",
                                 rocks.empty() ? "none" : fmt::format("only \"{}\"", rocks[0])));
  }
  if (rocks.size() > max_rocks) {
    throw InputError(fmt::format("a truncation rule takes at most {} rocks, but there are {}; merge some.",
                                 max_rocks, rocks.size()));
  }
}

TruncationRule::TruncationRule(std::vector<Cut> cuts, std::vector<std::string> rocks)
    : cuts_(std::move(cuts)), rocks_(std::move(rocks)), starts_{0} {
  check_rocks(rocks_);
  for (const Cut& cut : cuts_) fields_ = std::max(fields_, cut.field + 1);
  slots_.assign(rocks_.size() * fields_, -1);
  for (const Cut& cut : cuts_) {
    parents_.push_back(slot(std::countr_zero(cut.rocks()), cut.field));
    for (std::size_t s = 0; s < cut.slices.size(); ++s) {
      for (RockSet rest = cut.slices[s]; rest != 0; rest &= rest - 1)
        slots_[std::countr_zero(rest) * fields_ + cut.field] = static_cast<int>(starts_.back() + s);
    }
    starts_.push_back(starts_.back() + cut.slices.size() + 1);
  }
}

std::vector<std::string> TruncationRule::field_names() const {
  std::vector<std::string> names(fields_);
  for (std::size_t f = 0; f < fields_; ++f) names[f] = fmt::format("G{}", f + 1);
  return names;
}

std::size_t TruncationRule::cut_of(RockSet rocks) const {
  return std::ranges::find(cuts_, rocks, &Cut::rocks) - cuts_.begin();
}

void TruncationRule::find_limits(std::span<const double> proportions, std::vector<double>& limits) const {
  limits.resize(starts_.back());
  for (std::size_t c = 0; c < cuts_.size(); ++c) {
    const auto& slices = cuts_[c].slices;
    const Slice whole = parents_[c] < 0 ? Slice{} : Slice{limits[parents_[c]], limits[parents_[c] + 1]};
    double total = 0, below = 0;
    for (const RockSet slice : slices) total += share_of_rocks(slice, proportions);
    for (std::size_t s = 0; s < slices.size(); ++s) {
      limits[starts_[c] + s] = whole.low + whole.width() * (total > 0 ? below / total : 0);
      below += share_of_rocks(slices[s], proportions);
    }
    limits[starts_[c + 1] - 1] = whole.high;
  }
}

std::vector<double> TruncationRule::limits(std::span<const double> proportions) const {
  std::vector<double> found;
  find_limits(proportions, found);
  return found;
}

Slice TruncationRule::slice_of(int rock, std::size_t field, std::span<const double> limits) const {
  const int below = slot(rock, field);
  return below < 0 ? Slice{} : Slice{limits[below], limits[below + 1]};
}

bool TruncationRule::keeps_apart(int first, int second, std::span<const double> limits) const {
  for (std::size_t f = 0; f < fields_; ++f) {
    const Slice a = slice_of(first, f, limits), b = slice_of(second, f, limits);
    if (std::max(a.low, b.low) > std::min(a.high, b.high) + 1e-12) return true;
  }
  return false;
}

}  // namespace isolith
