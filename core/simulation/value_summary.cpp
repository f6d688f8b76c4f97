#include "simulation/value_summary.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/parallel.h"

namespace isolith {
namespace {

constexpr std::size_t summary_grain = 16384;

}  // namespace

float single_precision(double cutoff) {
  constexpr double most = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(cutoff, -most, most));
}

ValueSummary::ValueSummary(std::size_t targets, std::span<const double> cutoffs) : sums_(targets) {
  for (const double cutoff : cutoffs) {
    cutoffs_.push_back(single_precision(cutoff));
    above_.emplace_back(targets);
  }
}

void ValueSummary::add(std::span<const float> realization) {
  if (realization.size() != sums_.size()) throw std::invalid_argument("a realization has the wrong size.");
  parallel_for(sums_.size(), summary_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const float value = realization[i];
      if (std::isnan(value)) continue;
      Sums& sums = sums_[i];
      if (sums.count++ == 0) sums.first = value;
      const double difference = static_cast<double>(value) - sums.first;
      sums.sum += difference;
      sums.squares += difference * difference;
    }
    for (std::size_t c = 0; c < cutoffs_.size(); ++c) {
      const float cutoff = cutoffs_[c];
      std::uint32_t* const above = above_[c].data();
      for (std::size_t i = begin; i < end; ++i) above[i] += realization[i] >= cutoff ? 1 : 0;
    }
  });
}

std::vector<double> ValueSummary::etype() const {
  std::vector<double> out(sums_.size());
  std::ranges::transform(sums_, out.begin(),
                         [](const Sums& s) { return s.count == 0 ? no_data : s.first + s.sum / s.count; });
  return out;
}

std::vector<double> ValueSummary::variance() const {
  std::vector<double> out(sums_.size());
  std::ranges::transform(sums_, out.begin(), [](const Sums& s) {
    return s.count == 0 ? no_data : std::max(0.0, (s.squares - s.sum * s.sum / s.count) / s.count);
  });
  return out;
}

std::vector<double> ValueSummary::probability_above(std::size_t cutoff) const {
  std::vector<double> out(sums_.size());
  std::ranges::transform(sums_, above_.at(cutoff), out.begin(), [](const Sums& s, double above) {
    return s.count == 0 ? no_data : above / s.count;
  });
  return out;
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
