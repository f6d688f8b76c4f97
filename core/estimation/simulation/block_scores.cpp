#include "estimation/simulation/block_scores.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "interpolation/algebra/covariance.h"

namespace isolith {
namespace {

constexpr double largest_score = 6;
constexpr int steps_a_score = 50, scatter_steps = 80;

}  // namespace

Variogram regularised(const Variogram& scores, std::span<const Point> support, bool in_a_plane) {
  Variogram blocks{1};
  for (Structure each : scores.structures) {
    const double share = std::exchange(each.contribution, 1) / scores.sill();
    const double kept = std::max(Covariance(Variogram{0, {each}}).within(support), 1e-6);
    each.contribution = share * kept;
    for (double& range : each.anisotropy.ranges) range /= in_a_plane ? std::sqrt(kept) : std::cbrt(kept);
    blocks.nugget -= each.contribution;
    blocks.structures.push_back(each);
  }
  // A little is left, so that no system is singular.
  blocks.nugget = std::max(blocks.nugget, 1e-4);
  return blocks;
}

BlockGrades::BlockGrades(const NormalScores& scores, double variance_within)
    : table_(static_cast<std::size_t>(2 * largest_score * steps_a_score) + 1) {
  const double deviation = std::sqrt(variance_within);
  for (std::size_t i = 0; i < table_.size(); ++i) {
    double sum = 0, weight = 0;
    for (int step = -scatter_steps; step <= scatter_steps; ++step) {
      const double scatter = 5.0 * step / scatter_steps;
      sum += normal_density(scatter) *
             scores.value_of(static_cast<double>(i) / steps_a_score - largest_score + deviation * scatter);
      weight += normal_density(scatter);
    }
    table_[i] = sum / weight;
  }
}

double BlockGrades::operator()(double mean_score) const {
  const double place =
      std::clamp((mean_score + largest_score) * steps_a_score, 0.0, static_cast<double>(table_.size() - 1));
  const std::size_t below = std::min(static_cast<std::size_t>(place), table_.size() - 2);
  return std::lerp(table_[below], table_[below + 1], place - static_cast<double>(below));
}

}  // namespace isolith
