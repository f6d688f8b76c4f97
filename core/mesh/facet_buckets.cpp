#include "mesh/facet_buckets.h"

#include <bit>

namespace isolith {
namespace {

/// Buckets are a cell wide, and offset so that few facets of the lattice straddle two.
std::array<std::uint32_t, 3> bucket_at(const std::array<float, 3>& place) {
  return {static_cast<std::uint32_t>(place[0] + 1.97F), static_cast<std::uint32_t>(place[1] + 1.95F),
          static_cast<std::uint32_t>(place[2] + 1.98F)};
}

}  // namespace

FacetBuckets::FacetBuckets(std::size_t facets) : buckets_(std::bit_ceil(facets / 2 + 1)), entries_(facets) {}

FacetBuckets::Bounds FacetBuckets::bounds_of(const Box& box) {
  // Rounding keeps the order of numbers, so boxes that meet still do.
  Bounds bounds;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    bounds.low[axis] = static_cast<float>(box.low[axis]);
    bounds.high[axis] = static_cast<float>(box.high[axis]);
  }
  return bounds;
}

template <class Take>
void FacetBuckets::for_buckets(const Bounds& bounds, const Bounds* except, const Take& take) {
  const auto low = bucket_at(bounds.low), high = bucket_at(bounds.high);
  const auto from = except ? bucket_at(except->low) : low;
  const auto to = except ? bucket_at(except->high) : std::array<std::uint32_t, 3>{};
  for (std::uint32_t k = low[2]; k <= high[2]; ++k) {
    for (std::uint32_t j = low[1]; j <= high[1]; ++j) {
      for (std::uint32_t i = low[0]; i <= high[0]; ++i) {
        if (except && i >= from[0] && i <= to[0] && j >= from[1] && j <= to[1] && k >= from[2] && k <= to[2])
          continue;
        take(buckets_[(i + j * 19349663U + k * 83492791U) & (buckets_.size() - 1)]);
      }
    }
  }
}

void FacetBuckets::put(std::uint32_t facet, const Box& box) {
  Entry& entry = entries_[facet];
  const Bounds bounds = bounds_of(box);
  for_buckets(bounds, entry.placed ? &entry.bounds : nullptr, [&](std::vector<std::uint32_t>& bucket) {
    if (bucket.empty()) bucket.reserve(16);
    bucket.push_back(facet);
  });
  entry.bounds = bounds;
  entry.placed = true;
}

const std::vector<std::uint32_t>& FacetBuckets::meeting(const Box& box) {
  const Bounds bounds = bounds_of(box);
  found_.clear();
  ++searches_;
  for_buckets(bounds, nullptr, [&](std::vector<std::uint32_t>& bucket) {
    std::size_t kept = 0;
    for (const std::uint32_t facet : bucket) {
      Entry& entry = entries_[facet];
      bucket[kept] = facet;
      kept += !entry.gone;
      bool meets = !entry.gone & (entry.last_search != searches_);
      entry.last_search = searches_;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        meets &= entry.bounds.low[axis] <= bounds.high[axis];
        meets &= entry.bounds.high[axis] >= bounds.low[axis];
      }
      if (meets) found_.push_back(facet);
    }
    bucket.resize(kept);
  });
  return found_;
}

}  // namespace isolith
