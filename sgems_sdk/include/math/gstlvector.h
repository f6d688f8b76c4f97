#pragma once

#include <array>

#include "utils/gstl_types.h"

template <class T>
class GsTLVector {
 public:
  GsTLVector() = default;
  GsTLVector(T x, T y, T z) : parts_{x, y, z} {}

  T& operator[](unsigned axis) { return parts_[axis]; }
  const T& operator[](unsigned axis) const { return parts_[axis]; }
  T& x() { return parts_[0]; }
  T& y() { return parts_[1]; }
  T& z() { return parts_[2]; }
  const T& x() const { return parts_[0]; }
  const T& y() const { return parts_[1]; }
  const T& z() const { return parts_[2]; }

  bool operator==(const GsTLVector& other) const { return parts_ == other.parts_; }
  bool operator!=(const GsTLVector& other) const { return parts_ != other.parts_; }
  GsTLVector operator+(const GsTLVector& b) const { return {x() + b.x(), y() + b.y(), z() + b.z()}; }
  GsTLVector operator-(const GsTLVector& b) const { return {x() - b.x(), y() - b.y(), z() - b.z()}; }

 private:
  std::array<T, 3> parts_{};
};

using GsTLCoordVector = GsTLVector<GsTLCoord>;
