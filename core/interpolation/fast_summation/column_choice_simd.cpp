#include <numeric>

#include "interpolation/fast_summation/column_choice.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/fast_summation/column_choice_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace {

HWY_INLINE double lane_total(Lanes values) { return hn::GetLane(hn::SumOfLanes(LaneTag(), values)); }

/// Takes from `count` columns their parts along `pivot`. Gives each part, and the squared length left.
template <std::size_t count>
HWY_INLINE void deflate(const Lanes* pivot, double inverse_square, Lanes* columns, std::size_t height,
                        double* parts, double* squares) {
  Lanes sum[count], part[count];
  HWY_UNROLL(4) for (std::size_t c = 0; c < count; ++c) sum[c] = all(0);
  for (std::size_t i = 0; i < height; ++i) {
    HWY_UNROLL(4)
    for (std::size_t c = 0; c < count; ++c) sum[c] = hn::MulAdd(pivot[i], columns[c * height + i], sum[c]);
  }
  HWY_UNROLL(4) for (std::size_t c = 0; c < count; ++c) {
    parts[c] = lane_total(sum[c]) * inverse_square;
    part[c] = all(parts[c]);
    sum[c] = all(0);
  }
  for (std::size_t i = 0; i < height; ++i) {
    const Lanes along_pivot = pivot[i];
    HWY_UNROLL(4) for (std::size_t c = 0; c < count; ++c) {
      const Lanes left = hn::NegMulAdd(part[c], along_pivot, columns[c * height + i]);
      columns[c * height + i] = left;
      sum[c] = hn::MulAdd(left, left, sum[c]);
    }
  }
  HWY_UNROLL(4) for (std::size_t c = 0; c < count; ++c) squares[c] = lane_total(sum[c]);
}

/// Back-substitution: turns parts along the orthogonal pivots into shares of the chosen columns.
void solve_mixtures(std::vector<double>& parts, ColumnChoice& choice) {
  const LaneTag d;
  const std::size_t n = choice.order.size(), rank = choice.rank;
  choice.mixtures.resize(rank * (n - rank));
  for (std::size_t k = rank; k-- > 0;) {
    double* const row = &parts[k * n];
    for (std::size_t j = rank; j < n; j += lane_count) {
      Lanes sum = hn::LoadU(d, row + j);
      for (std::size_t l = k + 1; l < rank; ++l)
        sum = hn::NegMulAdd(all(row[l]), hn::LoadU(d, &parts[l * n + j]), sum);
      for (std::size_t lane = 0; lane < lane_count && j + lane < n; ++lane)
        choice.mixtures[(j + lane - rank) * rank + k] = row[j + lane] = lane_of(sum, lane);
    }
  }
}

}  // namespace

// Modified Gram-Schmidt with pivoting. LAPACK's pivoted QR cannot stop at the rank.
ColumnChoice choose_columns_in_lanes(const std::vector<double>& matrix, std::size_t rows, double error) {
  const std::size_t n = matrix.size() / rows, height = rows / lane_count;
  const LaneArray<Lanes> a(n * height);
  std::memcpy(static_cast<void*>(a.data()), matrix.data(), matrix.size() * sizeof(double));
  ColumnChoice choice{std::vector<std::uint32_t>(n), 0, {}};
  std::iota(choice.order.begin(), choice.order.end(), 0);
  std::vector<double> squares(n), parts(n * n + lane_count);
  for (std::size_t j = 0; j < n; ++j) deflate<1>(a.data(), 0, &a[j * height], height, &parts[j], &squares[j]);
  const double rounding = 1e-30 * std::ranges::max(squares);
  for (std::size_t& k = choice.rank; k < n; ++k) {
    const std::size_t best = std::max_element(squares.data() + k, squares.data() + n) - squares.data();
    const double square = squares[best];
    if (square <= rounding || (square <= error * error && k % 8 == 0)) break;
    for (std::size_t i = 0; i < height; ++i) std::swap(a[k * height + i], a[best * height + i]);
    for (std::size_t l = 0; l < k; ++l) std::swap(parts[l * n + k], parts[l * n + best]);
    std::swap(choice.order[k], choice.order[best]);
    std::size_t j = k + 1;
    for (; j + 4 <= n; j += 4)
      deflate<4>(&a[k * height], 1 / square, &a[j * height], height, &parts[k * n + j], &squares[j]);
    for (; j < n; ++j)
      deflate<1>(&a[k * height], 1 / square, &a[j * height], height, &parts[k * n + j], &squares[j]);
  }
  solve_mixtures(parts, choice);
  return choice;
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(choose_columns_in_lanes);

ColumnChoice choose_columns(const std::vector<double>& matrix, std::size_t rows, double error) {
  return HWY_DYNAMIC_DISPATCH(choose_columns_in_lanes)(matrix, rows, error);
}

}  // namespace isolith
#endif
