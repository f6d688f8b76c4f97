#include "simulation/sis/layering.h"

#include <numeric>

#include "base/text.h"
#include "geometry/point_index.h"

namespace isolith::sis {
namespace {

/// The mean separation of some pairs of samples, and the mean number of indicators in which they differ.
class PairContrast {
 public:
  explicit PairContrast(const Indicators& indicators) : indicators_(indicators) {}

  void add(std::size_t a, std::size_t b, double distance) {
    const int apart = std::abs(indicators_.of_sample[a] - indicators_.of_sample[b]);
    differences_ += indicators_.cumulative ? apart : std::min(apart, 1);
    distances_ += distance;
    ++pairs_;
  }
  [[nodiscard]] bool enough() const { return pairs_ >= 30 && distances_ > 0; }
  [[nodiscard]] double distance() const { return distances_ / pairs_; }
  [[nodiscard]] double difference() const { return differences_ / pairs_; }

 private:
  const Indicators& indicators_;
  double pairs_ = 0, distances_ = 0, differences_ = 0;
};

/// Of samples so many apart in a hole. `order` goes through one hole after another, by elevation.
PairContrast contrast_down(const Samples& samples, const Indicators& indicators,
                           std::span<const std::size_t> order, std::size_t apart) {
  PairContrast down(indicators);
  for (std::size_t i = apart; i < order.size(); ++i) {
    const std::size_t a = order[i - apart], b = order[i];
    if (samples.holes[a] == samples.holes[b]) down.add(a, b, samples.points[b].z - samples.points[a].z);
  }
  return down;
}

/// Of samples and the nearest in another hole, when elevations are multiplied by `stretch`.
PairContrast contrast_across(const Samples& samples, const Indicators& indicators, double stretch) {
  const PointIndex index(Anisotropy{{1, 1, 1 / stretch}}.metric()(samples.points, samples.points[0]));
  PairContrast across(indicators);
  for (std::size_t a = 0; a < samples.size(); a += samples.size() / 4000 + 1) {
    for (const auto& hit : index.nearest(index.points()[a], 8)) {
      if (samples.holes[hit.index] == samples.holes[a]) continue;
      across.add(a, hit.index, norm(samples.points[hit.index] - samples.points[a]));
      break;
    }
  }
  return across;
}

}  // namespace

double layering_ratio(const Samples& samples, const Indicators& indicators) {
  if (samples.holes.empty()) return 1;
  std::vector<std::size_t> order(samples.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](std::size_t i) { return std::pair(samples.holes[i], samples.points[i].z); });
  const PairContrast next = contrast_down(samples, indicators, order, 1);
  const Point size = bounding_box(samples.points).size();
  if (!next.enough() || size.x + size.y == 0) return 1;
  // One step down a hole then counts as much as the spacing of the holes.
  const double spacing = std::max(size.x, size.y) / std::sqrt(std::ranges::max(samples.holes) + 1.0);
  const PairContrast across = contrast_across(samples, indicators, spacing / next.distance());
  PairContrast unrelated(indicators);
  for (std::size_t i = 0; i < 20000; ++i)
    unrelated.add(i * 7919 % order.size(), (i * i * 104729 + 1) % 15485863 % order.size(), 1);
  if (!across.enough() || across.difference() > 0.95 * unrelated.difference()) return 1;

  double depth = 0, difference = 0;
  for (std::size_t apart = 1;; apart += apart / 2 + 1) {
    const PairContrast down = contrast_down(samples, indicators, order, apart);
    if (!down.enough()) return 1;
    if (down.difference() > across.difference()) {
      depth = std::lerp(depth, down.distance(),
                        (across.difference() - difference) / (down.difference() - difference));
      return round_to_digits(across.distance() / std::max(depth, next.distance() / 4), 1);
    }
    depth = down.distance();
    difference = down.difference();
  }
}

}  // namespace isolith::sis
