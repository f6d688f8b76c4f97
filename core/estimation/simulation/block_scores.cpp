#include "estimation/simulation/block_scores.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "interpolation/algebra/covariance.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

constexpr int largest_score = 6, steps_a_score = 40;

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

BlockGrades::BlockGrades(const std::function<double(double)>& point_grade, double variance_within)
    : table_(2 * largest_score * steps_a_score + 1) {
  const double deviation = std::sqrt(variance_within) * steps_a_score;
  const int margin = static_cast<int>(5 * deviation);
  std::vector<double> kernel(2 * margin + 1), grades(table_.size() + kernel.size() - 1);
  for (int i = 0; i < std::ssize(kernel); ++i)
    kernel[i] = margin > 0 ? normal_density((i - margin) / deviation) : 1;
  for (int i = 0; i < std::ssize(grades); ++i)
    grades[i] = point_grade(1.0 * (i - margin) / steps_a_score - largest_score);
  const double total = std::accumulate(kernel.begin(), kernel.end(), 0.0);
  for (std::size_t i = 0; i < table_.size(); ++i)
    table_[i] = std::inner_product(kernel.begin(), kernel.end(), &grades[i], 0.0) / total;
}

double BlockGrades::operator()(double mean_score) const {
  const double place =
      std::clamp((mean_score + largest_score) * steps_a_score, 0.0, static_cast<double>(table_.size() - 1));
  const std::size_t below = std::min(static_cast<std::size_t>(place), table_.size() - 2);
  return std::lerp(table_[below], table_[below + 1], place - static_cast<double>(below));
}

}  // namespace isolith
