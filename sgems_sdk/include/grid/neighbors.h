#pragma once

#include <vector>

#include "grid/geovalue.h"

/// What a Neighborhood found, nearest first.
class Neighbors : public std::vector<Geovalue> {
 public:
  bool is_empty() const { return empty(); }
  Geovalue center() const { return center_; }
  void center_is(const Geovalue& center) { center_ = center; }

 private:
  Geovalue center_;
};
