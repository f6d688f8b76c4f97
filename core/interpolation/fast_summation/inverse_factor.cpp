#include "interpolation/fast_summation/inverse_factor.h"

#include <numeric>

#include "base/parallel.h"
#include "geometry/point_index.h"
#include "geometry/tiles.h"
#include "search/neighbour_search.h"

namespace isolith {
namespace {

/// A multiple of four. More entries save iterations, at 12 bytes each.
constexpr std::size_t entries_in_row = 52;

/// Nearly the maximin order: each point is about as far as any from those before it.
std::vector<std::uint32_t> coarse_to_fine(const std::vector<Point>& points, Progress& progress) {
  const PointIndex index(points);
  std::vector<std::uint32_t> order, waiting(points.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  std::vector<double> squared_gaps(points.size(), Box::far);
  while (!waiting.empty()) {
    double widest = 0;
    for (const auto i : waiting) widest = std::max(widest, squared_gaps[i]);
    std::vector<std::uint32_t> passed;
    for (const auto i : waiting) {
      if (squared_gaps[i] < 0.6 * widest) {
        passed.push_back(i);
        continue;
      }
      order.push_back(i);
      for (const auto j : index.within(points[i], std::sqrt(widest)))
        squared_gaps[j] = std::min(squared_gaps[j], squared_norm(points[j] - points[i]));
    }
    waiting = std::move(passed);
    progress.advance(0);
  }
  return order;
}

/// Adds the ranks below `own` that are not yet in the list.
void add_earlier(std::span<const std::uint32_t> ranks, std::size_t own, std::vector<std::uint32_t>& list) {
  const auto before = static_cast<std::ptrdiff_t>(list.size());
  for (const auto rank : ranks) {
    if (rank < own && std::count(list.begin(), list.begin() + before, rank) == 0) list.push_back(rank);
  }
}

}  // namespace

InverseFactor::InverseFactor(const Covariance& covariance, const Metric& metric,
                             std::span<const Point> points, Progress& progress)
    : width_(entries_in_row),
      whole_(covariance.at_zero()),
      columns_(points.size() * width_),
      entries_(columns_.size()) {
  progress.start("Preparing the global system", 2 * points.size());
  find_neighbours(metric(points, {}), progress);
  parallel_for(points.size(), 512, [&](std::size_t begin, std::size_t end) {
    solve_factor_rows(covariance, points, width_, {&columns_[begin * width_], (end - begin) * width_},
                      &entries_[begin * width_]);
    progress.advance(end - begin);
  });
}

void InverseFactor::find_neighbours(const std::vector<Point>& points, Progress& progress) {
  const std::vector<std::uint32_t> order = coarse_to_fine(points, progress);
  std::vector<Point> ranked(order.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) ranked[rank] = points[order[rank]];
  const auto among_first = [&](std::size_t count, int maximum) {
    return NeighbourSearch({ranked.data(), std::max<std::size_t>(count, 1)}, {}, {.max_samples = maximum});
  };
  // Each stretch of the order searches an index that holds few points after its own.
  for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
    end = std::min(order.size(), begin + begin / 4 + 8);
    // The nearest points often lie in one hole; some from coarser stages tell of the holes around it.
    const std::array searches{among_first(end, 32), among_first(begin / 8, 16), among_first(begin / 64, 12)};
    for_each_tile(Targets(std::vector(ranked.data() + begin, ranked.data() + end)), [&](const Tile& tile) {
      const std::array found{searches[0].find(tile.places), searches[1].find(tile.places),
                             searches[2].find(tile.places)};
      for (std::size_t place = 0; place < tile.targets.size(); ++place) {
        const std::size_t rank = begin + tile.targets[place];
        std::vector<std::uint32_t> earlier;
        for (const auto& stage : found) add_earlier(stage.of(place), rank, earlier);
        earlier.resize(width_ - 1, static_cast<std::uint32_t>(rank));
        earlier.push_back(static_cast<std::uint32_t>(rank));
        for (std::size_t j = 0; j < width_; ++j) columns_[order[rank] * width_ + j] = order[earlier[j]];
      }
      progress.advance(tile.targets.size());
    });
  }
}

FieldTable InverseFactor::times(const FieldTable& columns) const {
  const std::size_t n = columns.rows();
  FieldTable product(n, columns.columns());
  parallel_for(columns.columns(), 1, [&](std::size_t k, std::size_t) {
    const std::vector<double> given = columns.column(k);
    std::vector<double> sums(n);
    for (std::size_t at = 0; at < entries_.size(); at += width_) {
      const double* const entries = &entries_[at];
      const std::uint32_t* const rows = &columns_[at];
      double even = 0, odd = 0;
      for (std::size_t j = 0; j < width_; j += 2) {
        even += entries[j] * given[rows[j]];
        odd += entries[j + 1] * given[rows[j + 1]];
      }
      for (std::size_t j = 0; j < width_; ++j) sums[rows[j]] += entries[j] * (even + odd);
    }
    for (std::size_t i = 0; i < n; ++i) product(i, k) = sums[i];
  });
  return product;
}

double InverseFactor::min_pivot() const {
  double minimum = 1;
  for (std::size_t at = width_ - 1; at < entries_.size(); at += width_)
    minimum = std::min(minimum, entries_[at] > 0 ? 1 / (entries_[at] * entries_[at] * whole_) : 0);
  return minimum;
}

}  // namespace isolith
