#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "variogram/experimental.h"

namespace isolith {

/// Bits that look random and depend only on `key` (the SplitMix64 finaliser).
[[nodiscard]] constexpr std::uint64_t scrambled(std::uint64_t key) {
  key = (key + 0x9e3779b97f4a7c15U) * 0xbf58476d1ce4e5b9U;
  key = (key ^ (key >> 27)) * 0x94d049bb133111ebU;
  return key ^ (key >> 31);
}

/// Which pairs of points to measure. The points are split into compact clusters. Two clusters beyond
/// the last lag are skipped; of the pairs between two others every n-th is taken, where n is set for
/// each lag so that the lags share the budget evenly.
class PairPlan {
 public:
  PairPlan(std::span<const Point> points, const Lags& lags);

  /// The points, cluster by cluster. `visit` names a point by its place in this list.
  [[nodiscard]] const std::vector<std::size_t>& order() const { return order_; }
  [[nodiscard]] std::size_t clusters() const { return clusters_.size(); }
  [[nodiscard]] bool takes_every_pair() const { return std::ranges::max(strides_) == 1; }

  /// The lag of a distance, or one past the last. A distance on a boundary falls the same way wherever
  /// the origin is.
  [[nodiscard]] std::size_t lag_of(double distance) const {
    return static_cast<std::size_t>(std::min(distance * per_width_ + (0.5 - 1e-7), beyond_));
  }

  /// Calls `take(i, j, weight)` for the chosen pairs of a cluster with itself and with those after it.
  /// The weight is the number of pairs that this one stands for.
  template <class Take>
  void visit(std::size_t first, Take take) const {
    const Cluster& a = clusters_[first];
    for (std::size_t second = first; second < clusters_.size(); ++second) {
      const Cluster& b = clusters_[second];
      const std::size_t lag = nearest_lag(a, b);
      if (lag == strides_.size()) continue;
      const std::size_t stride = strides_[lag], down = stride / b.size, across = stride % b.size;
      const std::size_t start = scrambled(first * clusters_.size() + second) % stride;
      for (std::size_t i = start / b.size, j = start % b.size; i < a.size;) {
        if (second != first || i < j) take(a.begin + i, b.begin + j, static_cast<double>(stride));
        const bool wraps = j + across >= b.size;
        j = j + across - (wraps ? b.size : 0);
        i += down + (wraps ? 1 : 0);
      }
    }
  }

 private:
  struct Cluster {
    std::size_t begin;
    std::size_t size;
    Box box;
  };

  void split(std::span<const Point> points, std::size_t cluster_size);
  void share_budget(double budget);
  [[nodiscard]] std::size_t nearest_lag(const Cluster& a, const Cluster& b) const;

  double per_width_;
  double beyond_;
  std::vector<std::size_t> order_;
  std::vector<Cluster> clusters_;
  std::vector<std::size_t> strides_;  ///< by the nearest lag of two clusters
};

}  // namespace isolith
