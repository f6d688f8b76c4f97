#include "adapters/host_limits.h"

#include "base/error.h"
#include "interpolation/surfaces/topography.h"
#include "interpolation/surfaces/underground_collars.h"

namespace isolith::plugin {

void keep_targets(HostTargets& targets, const std::vector<bool>& wanted) {
  std::vector<int> kept;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (wanted[i]) kept.push_back(targets.nodes.ids[i]);
  }
  targets = {{targets.nodes.object, kept}, some_targets(targets.targets, wanted)};
}

Fields HostLimits::fields() {
  constexpr auto optional = Selection::Need::optional;
  return Fields{topography_.object_field(
                    "topography",
                    "Points or a one-level grid on the topography, above which blocks or points get no data",
                    optional),
                topography_.further_property("elevation", elevation_,
                                             "The topography's elevation, if it is not the nodes' own z",
                                             optional)} +
         fields_of({parameter(
             "collar-topography", are_collars_,
             {.help = "The topography's points are collars, and those underground are left out"})}) +
         fields_of(parameters_of(stated_));
}

std::optional<Surface> HostLimits::read_topography(Progress& progress) const {
  if (topography_.object == nullptr && are_collars_)
    throw ParameterError("topography", "choose the points that are the collars.");
  if (topography_.object == nullptr) return std::nullopt;
  const auto [nodes, places] = read_host_targets(topography_);
  const FieldTable heights =
      elevation_.empty() ? FieldTable() : read_host_fields(nodes, std::array{elevation_});
  Surface surface;
  for (std::size_t i = 0; i < places.size(); ++i)
    surface.points.push_back({places[i].x, places[i].y, elevation_.empty() ? places[i].z : heights(i, 0)});
  if (surface.known_points().empty()) throw ParameterError("elevation", "has no values.");
  if (are_collars_) return topography_of_collars(surface.known_points(), {}, progress);
  const auto& grid = places.grid();
  if (grid && grid->counts[2] == 1 && grid->size() == places.size()) {
    surface.raster = grid;
  } else {
    surface.points = surface.known_points();
  }
  return surface;
}

void HostLimits::apply(HostTargets& targets, std::span<const Point> samples, Progress& progress) {
  stated_.read.reset();
  extent_ = {targets.targets, StatedLimits(stated_, samples, {}, progress).among(targets.targets)};
  if (!extent_.limits.empty()) keep_targets(targets, inside_limits(extent_, progress));
  surface_ = read_topography(progress);
  if (surface_) keep_targets(targets, under_ground(targets.targets, *surface_, progress));
}

}  // namespace isolith::plugin
