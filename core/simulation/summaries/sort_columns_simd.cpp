#include <bit>

#include "simulation/summaries/sort_columns.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/summaries/sort_columns_simd.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE void order_rows(float* low, float* high) {
  const hn::CappedTag<float, sorted_columns> d;
  for (std::size_t lane = 0; lane < sorted_columns; lane += hn::Lanes(d)) {
    const auto a = hn::LoadU(d, low + lane);
    const auto b = hn::LoadU(d, high + lane);
    hn::StoreU(hn::Min(a, b), d, low + lane);
    hn::StoreU(hn::Max(a, b), d, high + lane);
  }
}

/// Batcher's merge exchange, whose comparisons do not depend on the values.
void merge_exchange(float* table, std::size_t rows) {
  const std::size_t top = std::bit_ceil(rows) / 2;
  for (std::size_t p = top; p > 0; p /= 2) {
    for (std::size_t q = top, offset = 0, gap = p; gap > 0; gap = q - p, q /= 2, offset = p) {
      for (std::size_t run = offset; run + gap < rows; run += 2 * p) {
        for (std::size_t i = run; i < run + p && i + gap < rows; ++i) {
          order_rows(table + i * sorted_columns, table + (i + gap) * sorted_columns);
        }
      }
    }
  }
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(merge_exchange);

void sort_columns(std::span<float> table) {
  HWY_DYNAMIC_DISPATCH(merge_exchange)(table.data(), table.size() / sorted_columns);
}

}  // namespace isolith
#endif
