#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/search_options.h"

namespace isolith {

struct Neighbours;

/// The search with limits for each octant or hole. It walks a tree of boxes nearest first and skips
/// those whose octants or hole are full; a k-d tree library cannot, and would read every sample in
/// reach whenever one octant is empty.
class LimitedSearch {
 public:
  /// Points, places and the reach are in the frame in which the ellipsoid is a sphere.
  LimitedSearch(std::span<const Point> points, std::span<const int> holes, const SearchOptions& options,
                double reach);
  void find(std::span<const Point> places, std::span<const int> left_out, Neighbours& found) const;

 private:
  struct Entry {
    Point place;
    std::uint32_t index;
    int hole;
  };
  struct Node {
    Box box;
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t children;  ///< the first of two; 0 for a leaf
    int hole;                ///< of all its samples; -1 where they differ
  };
  class Walk;

  void split(std::uint32_t node);

  SearchOptions options_;
  double reach_;
  int hole_count_ = 1;
  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
};

}  // namespace isolith
