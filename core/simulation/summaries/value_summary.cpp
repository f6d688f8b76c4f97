#include "simulation/summaries/value_summary.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/parallel.h"

namespace isolith {
namespace {

constexpr std::size_t summary_grain = 16384;

}  // namespace

float single_precision(double cutoff) {
  constexpr double maximum = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(cutoff, -maximum, maximum));
}

ValueSummary::ValueSummary(std::size_t targets, std::span<const double> cutoffs) : sums_(targets) {
  for (const double cutoff : cutoffs) {
    cutoffs_.push_back(single_precision(cutoff));
    above_.emplace_back(targets);
  }
}

void ValueSummary::add(std::span<const float> realization) {
  if (realization.size() != sums_.count.size())
    throw std::invalid_argument("a realization has the wrong size.");
  parallel_for(realization.size(), summary_grain, [&](std::size_t begin, std::size_t end) {
    const auto values = realization.subspan(begin, end - begin);
    add_to_sums(values, begin, sums_);
    for (std::size_t c = 0; c < cutoffs_.size(); ++c) count_above(values, cutoffs_[c], &above_[c][begin]);
  });
}

template <class Figure>
std::vector<double> ValueSummary::at_each_target(const Figure& figure) const {
  std::vector<double> out(sums_.count.size());
  for (std::size_t i = 0; i < out.size(); ++i) out[i] = sums_.count[i] == 0 ? no_data : figure(i);
  return out;
}

std::vector<double> ValueSummary::etype() const {
  return at_each_target([&](std::size_t i) { return sums_.first[i] + sums_.sum[i] / sums_.count[i]; });
}

std::vector<double> ValueSummary::variance() const {
  return at_each_target([&](std::size_t i) {
    return std::max(0.0, (sums_.squares[i] - sums_.sum[i] * sums_.sum[i] / sums_.count[i]) / sums_.count[i]);
  });
}

std::vector<double> ValueSummary::probability_above(std::size_t cutoff) const {
  const auto& above = above_.at(cutoff);
  return at_each_target([&](std::size_t i) { return static_cast<double>(above[i]) / sums_.count[i]; });
}

RealizationMoments moments_of(std::span<const float> realization) {
  const auto found = std::ranges::find_if(realization, [](float value) { return !std::isnan(value); });
  if (found == realization.end()) return {};
  const double first = *found;
  struct Piece {
    std::size_t count = 0;
    double sum = 0;
    double squares = 0;
  };
  std::vector<Piece> pieces(realization.size() / summary_grain + 1);
  parallel_for(realization.size(), summary_grain, [&](std::size_t begin, std::size_t end) {
    Piece piece;
    for (const float value : realization.subspan(begin, end - begin)) {
      if (std::isnan(value)) continue;
      ++piece.count;
      piece.sum += value - first;
      piece.squares += (value - first) * (value - first);
    }
    pieces[begin / summary_grain] = piece;
  });
  Piece all;
  for (const auto& piece : pieces) {
    all = {all.count + piece.count, all.sum + piece.sum, all.squares + piece.squares};
  }
  const double mean = all.sum / all.count;
  return {all.count, first + mean, std::max(0.0, all.squares / all.count - mean * mean)};
}

}  // namespace isolith
