#include "geology/faults/fault.h"

#include <algorithm>
#include <numbers>

namespace isolith {

double Fault::dip() const {
  return std::acos(std::min(surface.frame().pole().z, 1.0)) * 180 / std::numbers::pi;
}

double Fault::dip_direction() const {
  const Point& pole = surface.frame().pole();
  return std::fmod(std::atan2(pole.x, pole.y) * 180 / std::numbers::pi + 360, 360);
}

double Fault::share_of_slip(const Point& local) const {
  const SlipTaper& taper = slip.taper;
  if (std::isinf(taper.length) && std::isinf(taper.height)) return 1;
  const Point offset = local - surface.frame().local(taper.centre);
  const double along = 2 * offset.x / taper.length, up = 2 * offset.y / taper.height;
  const double share = std::max(0.0, 1 - along * along - up * up);
  return taper.power == 1 ? share : std::pow(share, taper.power);
}

Point Fault::restore(const Point& local, double over, bool in_hanging_wall) const {
  const SlipTaper& taper = slip.taper;
  const double away = std::min(std::abs(over) / taper.width, 1.0);
  const double moved = slip.size * ((in_hanging_wall ? 1 : 0) - taper.footwall_share) * share_of_slip(local) *
                       (1 - away * away * (3 - 2 * away));
  if (moved == 0) return surface.frame().world(local);
  Point was = local - Point{std::cos(radians(slip.rake)), std::sin(radians(slip.rake)), 0} * moved;
  // The walls stay in touch round the fault's bends, which far rocks do not feel.
  const double felt = over / (2 * std::max(surface.spacing(), slip.size));
  was.z += (surface.height(was) - (local.z - over)) / (1 + felt * felt);
  return surface.frame().world(was);
}

}  // namespace isolith
