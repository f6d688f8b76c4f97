#include "interpolation/fast_summation/direct_sum.h"

#include <numbers>

#include "base/parallel.h"
#include "interpolation/fast_summation/kernel.h"

namespace isolith {

void add_direct_sums(const Covariance& covariance, std::span<const Point> points, const FieldTable& weights,
                     const std::function<Point(std::size_t)>& place, FieldTable& sums, Progress& progress) {
  constexpr std::uint32_t slice = 2048;  // of the points, which stays in the cache
  const auto n = static_cast<std::uint32_t>(points.size());
  std::vector<double> padded(weights.values().size() + lane_room);
  std::ranges::copy(weights.values(), padded.begin());
  for (const auto& term : covariance.terms) {
    const SumKernel kernel(term);
    const PlaceColumns from(term.metric(points, {}));
    parallel_for(sums.rows(), 64, [&](std::size_t begin, std::size_t end) {
      std::vector<Point> places;
      for (std::size_t row = begin; row < end; ++row) places.push_back(term.metric(place(row)));
      const PlaceColumns to(places);
      for (std::uint32_t first = 0; first < n; first += slice) {
        kernel.add_sums(to, {0, static_cast<std::uint32_t>(to.size())}, {from, padded, weights.columns()},
                        std::array{IndexRun{first, std::min(n, first + slice)}}, &sums(begin, 0));
      }
      progress.advance(end - begin);
    });
  }
}

std::vector<std::size_t> rows_to_check(std::size_t total, std::size_t count) {
  std::vector<std::size_t> rows(std::min(total, count));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    // The golden ratio falls into step with no row or level of a grid.
    rows[i] = total <= count ? i : static_cast<std::size_t>(std::fmod(i * std::numbers::phi, 1.0) * total);
  }
  return rows;
}

}  // namespace isolith
