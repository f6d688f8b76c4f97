#pragma once

#include <array>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "geology/strata/horizon.h"
#include "geology/strata/outline.h"

namespace isolith {

/// Small, local lifts of a wall, which take it exactly through the ends of intercepts. An inclined hole meets
/// the two walls at different places, where a middle surface and a thickness are not quite enough.
class WallLifts {
 public:
  WallLifts() = default;
  /// Each datum's value is the lift at its place, and none is wider than `radius`.
  WallLifts(std::span<const PlaneDatum> lifts, double radius);

  void add_to(std::vector<double>& wall, const Plan& plan) const;

 private:
  struct Lift {
    Point place;  ///< with the lift as z
    double squared_radius = 0;
    int hole = -1;
  };

  /// The column or the row of the cell that holds a place, which may be outside.
  [[nodiscard]] double cell_of(const Point& place, std::size_t axis) const {
    return std::floor((place[axis] - corner_[axis]) / cell_);
  }

  Point corner_;
  double cell_ = 1;
  std::size_t side_ = 0;
  std::vector<std::vector<Lift>> cells_;  ///< a square of them, each with the lifts that may reach it
};

/// A vein, a dyke or a seam: a curved middle surface over a plane, and a thickness along that plane's pole.
struct Sheet {
  /// Another sheet, at whose middle surface this one stops.
  struct Ending {
    PlaneFrame frame;
    std::shared_ptr<const Horizon> middle;
    double side = 1;  ///< 1 if this one lies above it, and -1 if below
  };

  PlaneFrame frame;
  Outline outline;      ///< of its intercepts
  double reach = 0;     ///< it ends this far beyond the outline
  double thickest = 0;  ///< of its intercepts
  std::shared_ptr<const Horizon> middle{}, thickness{};
  std::vector<Ending> endings{};
  std::array<WallLifts, 2> lifts{};  ///< of the top and of the base

  /// Half a thickness, once the sheet has thinned out over some distance beyond its outline.
  [[nodiscard]] double tapered(double half, double distance) const;
  /// `plan` is in its frame.
  [[nodiscard]] Walls walls(Plan& plan) const;
};

}  // namespace isolith
