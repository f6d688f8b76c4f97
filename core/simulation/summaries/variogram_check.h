#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "geometry/targets.h"
#include "variogram/experimental.h"
#include "variogram/variogram.h"

namespace isolith {

/// Measures the variograms of realizations beside their model, on a bounded number of the targets: along
/// a grid's axes, or for loose points in all directions, with distances stretched to the major axis.
class VariogramCheck {
 public:
  struct Axis {
    std::string name;
    Point direction;                                ///< a unit vector
    std::vector<ExperimentalVariogram> measured{};  ///< one for each realization
  };

  VariogramCheck(const Targets& targets, const Variogram& model);

  /// `to_score` turns a value into what has the model's variogram; it may be empty.
  void add(std::span<const float> realization, const std::function<double(double)>& to_score);
  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }

 private:
  void plan_grid(const Targets& targets, const Variogram& model);
  void plan_points(const Targets& targets, const Variogram& model);

  static constexpr std::size_t no_target = -1;
  std::vector<std::size_t> chosen_;  ///< the target of each block of the lattice, or of each point
  std::optional<Grid> lattice_;
  std::vector<std::pair<std::array<int, 3>, int>> steps_;  ///< the offset and the lags of each axis
  std::vector<Point> points_;
  Lags lags_;
  std::vector<Axis> axes_;
};

}  // namespace isolith
