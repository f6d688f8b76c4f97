#include "simulation/plurigaussian/slice_pairs.h"

#include <algorithm>
#include <cmath>

#include "variogram/pair_plan.h"

namespace isolith {
namespace {

constexpr std::size_t slice_shells = 28;  ///< each √2 times as wide as the one inside it
constexpr std::size_t slice_directions = 14;
constexpr std::size_t kept_pairs = 48, kept_offsets = 12;

/// To the nearest face, edge or corner of a cube, with opposite ones alike.
std::size_t cube_direction(const Point& h) {
  const double level = 0.41 * std::max({std::abs(h.x), std::abs(h.y), std::abs(h.z)});
  const auto step = [&](double along) { return (along > level ? 1 : 0) - (along < -level ? 1 : 0); };
  return std::abs(9 * step(h.x) + 3 * step(h.y) + step(h.z));
}

/// The sums of a lag, and a random few of its pairs.
struct PairTally {
  std::uint64_t pairs = 0, differing = 0;
  double squared_distances = 0;
  std::vector<std::pair<std::size_t, std::size_t>> kept{};

  void add(std::size_t i, std::size_t j, bool differ, double squared_distance) {
    // Reservoir sampling, in random order.
    const auto place = static_cast<std::size_t>((scrambled(pairs) >> 32U) * (pairs + 1) >> 32U);
    if (kept.size() < kept_pairs) kept.push_back(place < kept.size() ? kept[place] : std::pair(i, j));
    if (place < kept_pairs) kept[place] = {i, j};
    ++pairs;
    differing += differ ? 1 : 0;
    squared_distances += squared_distance;
  }
};

}  // namespace

SlicePairs::SlicePairs(const TruncationRule& rule, std::size_t cut, const Samples& samples,
                       const FieldTable& proportions) {
  const auto& own = rule.cuts()[cut];
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::size_t slice = own.slice_of(samples.categories[i]);
    if (slice == own.slices.size()) continue;
    rows.push_back(i);
    points_.push_back(relative(samples.points[i], samples.points[0]));
    slices_.push_back(slice);
  }
  if (proportions.rows() == 1) rows = {0};
  limits_ = FieldTable(rows.size(), own.slices.size() + 1);
  for (std::size_t k = 0; k < rows.size(); ++k)
    std::ranges::copy(rule.limits_of(cut, rule.limits(proportions.row(rows[k]))), limits_.row(k).begin());
}

std::size_t SlicePairs::minority() const {
  std::vector<std::size_t> counts(limits_.columns());
  for (const std::size_t slice : slices_) ++counts[slice];
  return slices_.size() - std::ranges::max(counts);
}

std::vector<SliceLag> SlicePairs::lags(const Metric& metric) const {
  const std::vector<Point> scaled = metric(points_, {});
  const PairPlan plan(scaled, {.width = 0.25, .count = 8, .max_pairs = 2'000'000});
  std::vector<PairTally> tallies(slice_shells * slice_directions);
  for (std::size_t cluster = 0; cluster < plan.clusters(); ++cluster) {
    plan.visit(cluster, [&](std::size_t first, std::size_t second, double) {
      const std::size_t i = plan.order()[first], j = plan.order()[second];
      const Point h = scaled[j] - scaled[i];
      const double squared = squared_norm(h);
      if (squared >= 4 || squared < 1e-20) return;
      const std::size_t shell = std::min<std::size_t>(1 - std::ilogb(squared), slice_shells - 1);
      tallies[shell * slice_directions + cube_direction(h)].add(i, j, slices_[i] != slices_[j], squared);
    });
  }
  const bool stationary = limits_.rows() == 1;
  const PairCurve everywhere =
      stationary ? PairCurve::slices_differ(limits_.row(0), limits_.row(0)) : PairCurve();
  std::vector<SliceLag> lags;
  for (const PairTally& tally : tallies) {
    if (tally.pairs < 4) continue;
    const auto pairs = static_cast<double>(tally.pairs);
    SliceLag lag{pairs, tally.differing / pairs, std::sqrt(tally.squared_distances / pairs), everywhere};
    for (const auto& [i, j] : tally.kept) {
      if (lag.offsets.size() < kept_offsets) lag.offsets.push_back(points_[j] - points_[i]);
      if (!stationary)
        lag.expected.add(PairCurve::slices_differ(limits_.row(i), limits_.row(j)), 1.0 / tally.kept.size());
    }
    lags.push_back(std::move(lag));
  }
  return lags;
}

}  // namespace isolith
