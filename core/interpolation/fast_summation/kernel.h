#pragma once

#include <span>
#include <vector>

#include "interpolation/algebra/covariance.h"
#include "interpolation/fast_summation/cluster_tree.h"

namespace isolith {

/// SIMD code may read this many numbers past the last that it needs.
inline constexpr std::size_t lane_room = 8;

/// Places, coordinate by coordinate.
class PlaceColumns {
 public:
  PlaceColumns() = default;
  explicit PlaceColumns(std::span<const Point> places);
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const double* along(std::size_t axis) const { return &values_[axis * size_]; }

 private:
  std::size_t size_ = 0;
  std::vector<double> values_;
};

/// Places with a weight in each field.
struct WeightedPlaces {
  const PlaceColumns& places;
  std::span<const double> weights;  ///< place after place, then `lane_room` more
  std::size_t fields;
};

/// One structure's covariance as a function of distance in its own metric, in which all places are given.
/// A linear structure is -r, so its weights must sum to 0.
struct SumKernel {
  explicit SumKernel(const Covariance::Term& whole);

  /// Adds to `sums`, target after target, the weighted covariances with some runs of the sources.
  void add_sums(const PlaceColumns& targets, IndexRun some, const WeightedPlaces& sources,
                std::span<const IndexRun> runs, double* sums) const;
  /// The correlations of each column with the rows, whose number is a multiple of `lane_room`. A spherical
  /// or cubic structure keeps its formula past its range.
  [[nodiscard]] std::vector<double> smooth_matrix(const PlaceColumns& rows,
                                                  std::span<const Point> columns) const;
  /// False if the boxes hold pairs on both sides of the range at which the formula changes.
  [[nodiscard]] bool is_smooth_between(const Box& a, const Box& b) const {
    return !compact || span_across(a, b) <= 1;
  }
  /// How much the correlation changes across a ball.
  [[nodiscard]] double variation(double radius) const { return term.structure.unit_gamma(2 * radius); }

  Covariance::Term term;
  bool compact;
  double cutoff = Box::far;  ///< past this distance the correlation is lost in rounding
  double widest = Box::far;  ///< the radius of the largest cluster that looks smooth from afar
};

}  // namespace isolith
