#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "data/drillholes.h"
#include "geometry/orientation.h"

namespace isolith {

/// A point on a geological surface that a fault may have offset.
struct Marker {
  Point place;
  Point normal;     ///< of length 1, and to the same side all over the surface; at first only roughly
  int surface = 0;  ///< several seams that are logged alike have the same
  int hole = -1;    ///< -1 for a point that is in none
  /// The rocks on either side, and the logarithms of their logged lengths, if those are known.
  std::array<int, 2> rocks{no_category, no_category};
  std::array<double, 2> log_lengths{no_data, no_data};
  int block = 0;          ///< markers with the same number have no fault between them
  bool measured = false;  ///< whether the normal is a dip's, and so is kept
};

/// Any `cover`, and then the rocks that lie against several others on one side, as intrusions do.
[[nodiscard]] std::vector<int> cross_cutting_rocks(const Drillholes& drilling,
                                                   std::optional<std::size_t> cover);

/// The logged contacts. Each pair of rocks has a surface, but the whole boundary of a `cutting` rock is one.
[[nodiscard]] std::vector<Marker> markers_of(const Drillholes& drilling, std::span<const int> cutting);

/// Gives each marker that has a dip measured near it that dip's pole.
void take_dips(std::span<const Orientation> dips, std::span<Marker> markers);

/// From 0 for markers whose rocks are equally thick, to 2 for those that are quite unlike.
[[nodiscard]] double unlikeness(const Marker& a, const Marker& b);

/// The usual distance from a marker to the third nearest of its surface in other holes; 0 if there are none.
[[nodiscard]] double marker_spacing(std::span<const Marker> markers);

/// Finds how the surfaces lie at their markers, from their neighbours in the same block.
class MarkerNeighbours {
 public:
  MarkerNeighbours(std::span<const Marker> markers, double spacing);

  /// These take the same markers, which may have moved. Where a block has too few to tell, the normals follow
  /// those across the faults. The first rounds are for normals that are too rough to tell seams apart.
  void fit_normals(std::span<Marker> markers, int rough_rounds, int fine_rounds) const;
  /// For each marker, its distance from the plane of its neighbours, or unless `with_curvature` from an
  /// evenly curved surface through them. No-data if it has too few.
  [[nodiscard]] std::vector<double> roughness(std::span<const Marker> markers, bool with_curvature) const;

  /// Where a surface recurs down the holes, as seams do, half the way to the next. A marker that misses this
  /// one by more is on another seam.
  [[nodiscard]] double room(const Marker& marker) const { return room_.at(marker.surface); }

 private:
  /// The likeliest continuation of a marker's surface in each of a few holes round it.
  [[nodiscard]] std::vector<std::size_t> continuations(std::span<const Marker> markers, std::size_t i,
                                                       bool roughly) const;

  double spacing_;
  std::map<int, double> room_;
  std::vector<std::vector<std::size_t>> in_block_, on_surface_;  ///< for each marker, nearest first
};

}  // namespace isolith
