#pragma once

#include <span>
#include <vector>

#include "geology/faults/fault.h"
#include "geology/faults/markers.h"

namespace isolith {

/// A marker in the hanging wall and one in the footwall that may be on the same surface.
struct MarkerPair {
  std::size_t hanging = 0, foot = 0;
  double doubt = 1;  ///< how many times farther than usual they may miss each other, for their distance
};

/// The markers round one fault, and how well a slip makes their surfaces meet across it.
class Cutoffs {
 public:
  /// The markers are restored for all younger faults, and their blocks are those of the other faults.
  Cutoffs(Fault fault, std::span<const Marker> markers, double spacing);

  [[nodiscard]] const Fault& fault() const { return fault_; }
  [[nodiscard]] double spacing() const { return spacing_; }
  /// By how much a surface usually misses a neighbouring marker in the same block.
  [[nodiscard]] double usual_miss() const { return usual_miss_; }
  /// Of the markers that are compared, in the fault's frame.
  [[nodiscard]] const Box& extent() const { return extent_; }
  /// The markers in the hanging wall that have any counterpart.
  [[nodiscard]] std::size_t size() const { return hanging_.size(); }
  [[nodiscard]] const Marker& hanging(std::size_t h) const { return markers_[hanging_[h]]; }
  /// Whether all their surfaces recur down the holes, so that wrong slips make them meet too.
  [[nodiscard]] bool all_recur() const;
  /// From 1 beside the fault's picks to 0 far from them.
  [[nodiscard]] double nearness(std::size_t h) const { return nearness_[h]; }

  /// For each of those, from 0 to 1, how well it continues a surface of the footwall within `tolerance`.
  [[nodiscard]] std::vector<double> matches(const Slip& slip, double tolerance) const;
  /// The markers that face each other across the fault, apart from those of some surfaces.
  [[nodiscard]] std::vector<MarkerPair> pairs(const Slip& slip, std::span<const int> passed_over) const;
  /// How far each pair's surfaces miss each other, over its doubt.
  [[nodiscard]] std::vector<double> misses(const Slip& slip, std::span<const MarkerPair> pairs) const;
  [[nodiscard]] std::size_t count_holes(std::span<const MarkerPair> pairs) const;

  /// A slip that varies bends the walls, so the normals are found again where it puts them. One that is
  /// constant gives the first ones back.
  void fit_normals(const Slip& slip);
  /// The logarithm of how bent the restored surfaces are, summed over the markers.
  [[nodiscard]] double bending(const Slip& slip) const;

 private:
  struct Seat {
    Point local;
    double over = 0;
    Point normal{};  ///< before any slip
  };
  [[nodiscard]] Point restored(std::size_t i) const;
  [[nodiscard]] std::vector<Marker> all_restored(const Slip& slip) const;

  mutable Fault fault_;  ///< with the slip that was last tried
  double spacing_, usual_miss_ = 0;
  Box extent_;
  std::vector<Marker> markers_;
  std::vector<Seat> seats_;
  std::optional<MarkerNeighbours> neighbours_;
  std::vector<std::size_t> hanging_, foot_;
  std::vector<double> nearness_;
  std::vector<double> looseness_;  ///< how many times rougher than usual each one's surface is
  struct Counterpart {
    std::size_t marker;
    double unlikeness;
  };
  std::vector<std::vector<Counterpart>> counterparts_;
};

}  // namespace isolith
