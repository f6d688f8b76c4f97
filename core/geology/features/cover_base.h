#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "data/drillholes.h"
#include "geometry/surface.h"
#include "geometry/targets.h"
#include "variogram/variogram.h"

namespace isolith {

class GlobalKriging;

/// The category that lies on top of the others, as overburden does: the one that the most holes start in
/// and leave, if there are enough of them and it is seldom met again below another rock.
[[nodiscard]] std::optional<std::size_t> likely_cover(const Drillholes& drilling);

/// What one hole says of the base of a cover.
struct BasePoint {
  enum class Side {
    on,     ///< the hole leaves the cover here
    under,  ///< it starts here in another rock
    over,   ///< it ends here, still in the cover
  };
  Point place;
  int hole = 0;
  Side side = Side::on;
};

[[nodiscard]] inline bool is_on_base(const BasePoint& point) { return point.side == BasePoint::Side::on; }

/// A point for each hole that runs downwards.
[[nodiscard]] std::vector<BasePoint> base_points(const Drillholes& drilling, std::size_t cover);

/// The usual distance in plan between neighbouring points, twins apart. 0 unless two places differ.
[[nodiscard]] double base_spacing(std::span<const BasePoint> points);

/// The base as an elevation over the plan, kriged from the points that are on it and those that it would
/// otherwise pass on the wrong side. There must be a point that is on it.
class CoverBase {
 public:
  CoverBase(std::span<const BasePoint> points, double roughness, double spacing);

  struct Elevations {
    std::vector<double> kriged;
    std::vector<double> gaps;  ///< in plan to the nearest point, levelling off at a few spacings

    [[nodiscard]] double lifted(std::size_t i, double lift) const { return kriged[i] + lift * gaps[i]; }
  };
  [[nodiscard]] Elevations at(std::span<const Point> places) const;
  /// Over a box, finely enough for the spacing.
  [[nodiscard]] Surface raster(const Box& box, double lift) const;

 private:
  [[nodiscard]] Elevations over(const Targets& plan) const;
  void add(const Point& place);
  void solve();

  Variogram model_;
  double spacing_;
  std::vector<Point> plan_;
  std::vector<double> elevations_;
  std::shared_ptr<const GlobalKriging> system_;
};

}  // namespace isolith
