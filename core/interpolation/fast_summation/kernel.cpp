#include "interpolation/fast_summation/kernel.h"

namespace isolith {

PlaceColumns::PlaceColumns(std::span<const Point> places)
    : size_(places.size()), values_(3 * size_ + lane_room) {
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t axis = 0; axis < 3; ++axis) values_[axis * size_ + i] = places[i][axis];
  }
}

SumKernel::SumKernel(const Covariance::Term& whole)
    : term(whole), compact(term.structure.shape == Shape::spherical || term.structure.shape == Shape::cubic) {
  if (term.structure.shape == Shape::linear) {
    term.level = 0;
  } else if (compact) {
    cutoff = 1;
    widest = 0.4;
  } else if (term.structure.shape == Shape::gaussian) {
    cutoff = 3.4;
    widest = 0.6;
  } else {
    cutoff = 10;
    widest = 3;
  }
}

}  // namespace isolith
