#pragma once

#include <array>
#include <vector>

#include "data/samples.h"
#include "geometry/targets.h"
#include "search/neighbour_search.h"

namespace isolith {

/// How closely a deposit is drilled. Samples that name no hole are sorted into holes where they line up.
class HoleSpacing {
 public:
  /// There must be a sample.
  explicit HoleSpacing(const Samples& samples);

  /// The side of the square pattern that would put the three nearest holes as near to each place: the mean
  /// distance to them, times the root of two. No-data with fewer than three holes.
  [[nodiscard]] std::vector<double> at(const Targets& places) const;
  /// Those three distances, rising.
  [[nodiscard]] std::vector<std::array<double, 3>> nearest_holes(const Targets& places) const;
  /// The median, over the drilled ground, of the distance to the two nearest other holes, to two digits. With
  /// fewer than three holes it is a quarter of the samples' extent.
  [[nodiscard]] double typical() const { return typical_; }
  /// A little more than the same in the sparser drilling, as a cell for declustering. One that is too small
  /// leaves the clusters as they are, and one that is too large does little harm.
  [[nodiscard]] double sparse() const { return sparse_; }

 private:
  std::vector<Point> points_;
  NeighbourSearch search_;
  double typical_ = 1, sparse_ = 1;
};

/// The usual distance from one composite to the next.
[[nodiscard]] double usual_step(const Samples& composites);

/// At most so many of `count` rows, evenly spread.
[[nodiscard]] std::vector<std::size_t> spread_rows(std::size_t count, std::size_t maximum);

}  // namespace isolith
