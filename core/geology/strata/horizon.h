#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "geometry/plane_frame.h"
#include "interpolation/plane/plane_field.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// A height or a thickness over a frame's plane. It is the sum of the parts that it has.
struct Horizon {
  std::shared_ptr<const Horizon> parent{};  ///< in the same frame
  double parent_share = 1;                  ///< of the parent's relief
  Ground ground{};                          ///< only in a level frame
  std::optional<PlaneField> field{};
  std::map<int, double> influences{};  ///< how much each hole moves the field at its own place

  /// The mean by which the field misses a hole that is left out.
  [[nodiscard]] double error() const { return field ? field->variogram().error : 0; }
};

using Horizons = std::vector<std::shared_ptr<const Horizon>>;

/// Some places as seen along a frame's pole. Those that follow each other on one line along it share a
/// column, and each horizon is found once for each column.
class Plan {
 public:
  /// `left_out` is empty, or has for each place the hole that is to count as not drilled.
  Plan(const PlaneFrame& frame, std::span<const Point> places, std::span<const int> left_out = {});

  [[nodiscard]] const PlaneFrame& frame() const { return frame_; }
  /// In the frame, with a z of 0.
  [[nodiscard]] const std::vector<Point>& columns() const { return columns_; }
  /// For each column; -1 if no hole is.
  [[nodiscard]] const std::vector<int>& left_out() const { return left_out_; }
  [[nodiscard]] std::size_t column_of(std::size_t place) const { return column_of_[place]; }
  [[nodiscard]] double height(std::size_t place) const { return heights_[place]; }

  /// For each column.
  [[nodiscard]] const std::vector<double>& of(const Horizon& horizon);
  [[nodiscard]] double at(const Horizon& horizon, std::size_t place) {
    return of(horizon)[column_of_[place]];
  }
  [[nodiscard]] double height_over(const Horizon& horizon, std::size_t place) {
    return heights_[place] - at(horizon, place);
  }

 private:
  PlaneFrame frame_;
  std::vector<Point> columns_;
  std::vector<int> left_out_;
  std::vector<std::size_t> column_of_;
  std::vector<double> heights_;
  std::map<const Horizon*, std::vector<double>> known_;
};

/// The same places in any number of frames. They must outlive this.
class Plans {
 public:
  explicit Plans(std::span<const Point> places, std::span<const int> left_out = {})
      : places_(places), left_out_(left_out) {}

  [[nodiscard]] Plan& in(const PlaneFrame& frame);

 private:
  std::span<const Point> places_;
  std::span<const int> left_out_;
  std::deque<Plan> each_;
};

/// The heights of a stratum's walls in the columns of a plan. It is absent where `top` is not above `base`.
struct Walls {
  std::vector<double> top, base;
};

/// A surface through some data in a frame, of which one at least is of the kind `equal`. It runs parallel to
/// the one of `parents` that makes it easiest to predict, if any does.
[[nodiscard]] std::shared_ptr<const Horizon> fit_horizon(const PlaneFrame& frame,
                                                         std::span<const PlaneDatum> data, double spacing,
                                                         const Horizons& parents = {});

/// The same for a thickness, which has no tilt and no parent.
[[nodiscard]] std::shared_ptr<const Horizon> fit_thickness(std::span<const PlaneDatum> data, double spacing);

/// The topography as a parent, if there is one and the frame is level.
[[nodiscard]] Horizons ground_as_parent(const PlaneFrame& frame, const Ground& ground);

}  // namespace isolith
