#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Finds the facets whose boxes meet a box, while they move. Coordinates are in cells, and above -1.
class FacetBuckets {
 public:
  explicit FacetBuckets(std::size_t facets);

  /// Adds a facet, or moves it.
  void put(std::uint32_t facet, const Box& box);
  void remove(std::uint32_t facet) { entries_[facet].gone = true; }
  /// Each facet once. The list lasts until the next call.
  [[nodiscard]] const std::vector<std::uint32_t>& meeting(const Box& box);

 private:
  struct Bounds {
    std::array<float, 3> low{}, high{};
  };
  struct Entry {
    Bounds bounds;
    std::uint32_t last_search = 0;
    bool placed = false, gone = false;
  };
  [[nodiscard]] static Bounds bounds_of(const Box& box);
  /// Calls `take` with each bucket that the bounds reach and `except` does not.
  template <class Take>
  void for_buckets(const Bounds& bounds, const Bounds* except, const Take& take);

  std::vector<std::vector<std::uint32_t>> buckets_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> found_;
  std::uint32_t searches_ = 0;
};

}  // namespace isolith
