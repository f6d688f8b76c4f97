// One symmetric system in each SIMD lane. Included once for each instruction set, hence the guard that
// toggles.
#if defined(ISOLITH_LANE_CHOLESKY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef ISOLITH_LANE_CHOLESKY_INL_H
#undef ISOLITH_LANE_CHOLESKY_INL_H
#else
#define ISOLITH_LANE_CHOLESKY_INL_H
#endif

#include <hwy/highway.h>

#include "interpolation/algebra/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {

// A matrix is its lower triangle, row after row, and its order is a multiple of four, since rows are
// taken four at a time to keep sums in registers. An unknown whose pivot is not above the floor is left
// out and solved as 0. So a lane with a smaller system ends in rows with 0 on the diagonal and anything
// finite elsewhere, and its result does not depend on the other lanes.

constexpr std::size_t padded_order(std::size_t order) { return (order + 3) / 4 * 4; }
/// Where a row starts; of the order, the size of the whole matrix.
constexpr std::size_t row_start(std::size_t row) { return row * (row + 1) / 2; }

/// Columns j and j + 1 of four rows.
HWY_INLINE void factor_two_columns(const Lanes* a, Lanes* const* rows, std::size_t j) {
  const Lanes* left = a + row_start(j);
  const Lanes* right = a + row_start(j + 1);
  Lanes first[4], second[4];
  HWY_UNROLL(4) for (int r = 0; r < 4; ++r) {
    first[r] = rows[r][j];
    second[r] = rows[r][j + 1];
  }
  for (std::size_t k = 0; k < j; ++k) {
    const Lanes p = left[k], q = right[k];
    HWY_UNROLL(4) for (int r = 0; r < 4; ++r) {
      const Lanes v = rows[r][k];
      first[r] = hn::NegMulAdd(v, p, first[r]);
      second[r] = hn::NegMulAdd(v, q, second[r]);
    }
  }
  HWY_UNROLL(4) for (int r = 0; r < 4; ++r) {
    first[r] *= left[j];
    rows[r][j] = first[r];
    rows[r][j + 1] = hn::NegMulAdd(first[r], right[j], second[r]) * right[j + 1];
  }
}

/// The triangle on the diagonal of the four rows from i.
HWY_INLINE void factor_corner(Lanes* const* rows, std::size_t i, Lanes floor) {
  Lanes sum[10];
  HWY_UNROLL(4) for (int r = 0; r < 4; ++r) {
    HWY_UNROLL(4) for (int c = 0; c <= r; ++c) sum[row_start(r) + c] = rows[r][i + c];
  }
  for (std::size_t k = 0; k < i; ++k) {
    HWY_UNROLL(4) for (int r = 0; r < 4; ++r) {
      HWY_UNROLL(4)
      for (int c = 0; c <= r; ++c)
        sum[row_start(r) + c] = hn::NegMulAdd(rows[r][k], rows[c][k], sum[row_start(r) + c]);
    }
  }
  HWY_UNROLL(4) for (int c = 0; c < 4; ++c) {
    const Lanes pivot = sum[row_start(c) + c];
    const Lanes inverse = hn::IfThenElseZero(hn::Gt(pivot, floor), all(1) / hn::Sqrt(hn::Max(pivot, floor)));
    rows[c][i + c] = inverse;
    HWY_UNROLL(4) for (int r = c + 1; r < 4; ++r) {
      rows[r][i + c] = sum[row_start(r) + c] *= inverse;
      HWY_UNROLL(4) for (int s = c + 1; s <= r; ++s) {
        sum[row_start(r) + s] =
            hn::NegMulAdd(sum[row_start(r) + c], sum[row_start(s) + c], sum[row_start(r) + s]);
      }
    }
  }
}

/// Replaces A by L, where A = L Lᵀ, with the reciprocals on its diagonal. `floor` is above 0.
inline void factor_lanes(Lanes* a, std::size_t order, double floor) {
  for (std::size_t i = 0; i < order; i += 4) {
    Lanes* const rows[4] = {a + row_start(i), a + row_start(i + 1), a + row_start(i + 2),
                            a + row_start(i + 3)};
    for (std::size_t j = 0; j < i; j += 2) factor_two_columns(a, rows, j);
    factor_corner(rows, i, all(floor));
  }
}

/// Replaces b by L⁻¹ b.
inline void forward_lanes(const Lanes* HWY_RESTRICT l, std::size_t order, Lanes* HWY_RESTRICT b) {
  for (std::size_t i = 0; i < order; i += 4) {
    const Lanes* const rows[4] = {l + row_start(i), l + row_start(i + 1), l + row_start(i + 2),
                                  l + row_start(i + 3)};
    Lanes sum[4] = {b[i], b[i + 1], b[i + 2], b[i + 3]};
    for (std::size_t k = 0; k < i; ++k) {
      HWY_UNROLL(4) for (int r = 0; r < 4; ++r) sum[r] = hn::NegMulAdd(rows[r][k], b[k], sum[r]);
    }
    HWY_UNROLL(4) for (int r = 0; r < 4; ++r) {
      HWY_UNROLL(4) for (int c = 0; c < r; ++c) sum[r] = hn::NegMulAdd(rows[r][i + c], sum[c], sum[r]);
      b[i + r] = sum[r] *= rows[r][i + r];
    }
  }
}

/// Replaces b by L⁻ᵀ b.
inline void backward_lanes(const Lanes* HWY_RESTRICT l, std::size_t order, Lanes* HWY_RESTRICT b) {
  for (std::size_t i = order; i > 0;) {
    i -= 4;
    const Lanes* const rows[4] = {l + row_start(i), l + row_start(i + 1), l + row_start(i + 2),
                                  l + row_start(i + 3)};
    Lanes x[4] = {b[i], b[i + 1], b[i + 2], b[i + 3]};
    HWY_UNROLL(4) for (int r = 3; r >= 0; --r) {
      b[i + r] = x[r] *= rows[r][i + r];
      HWY_UNROLL(4) for (int c = 0; c < r; ++c) x[c] = hn::NegMulAdd(rows[r][i + c], x[r], x[c]);
    }
    for (std::size_t k = 0; k < i; ++k) {
      Lanes sum = b[k];
      HWY_UNROLL(4) for (int r = 0; r < 4; ++r) sum = hn::NegMulAdd(rows[r][k], x[r], sum);
      b[k] = sum;
    }
  }
}

HWY_INLINE Lanes dot_lanes(const Lanes* a, const Lanes* b, std::size_t order) {
  Lanes sum = all(0);
  for (std::size_t i = 0; i < order; ++i) sum = hn::MulAdd(a[i], b[i], sum);
  return sum;
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
