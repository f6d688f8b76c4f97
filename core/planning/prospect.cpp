#include "planning/prospect.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "geology/extrapolated_part.h"
#include "interpolation/surfaces/underground_collars.h"

namespace isolith {

Prospect::Prospect(const Domains& domains, GeologicalControl control, int rock,
                   const ResourceEstimator* grades, Targets blocks, StatementLimits limits,
                   Progress& progress)
    : domains_(domains),
      control_(std::move(control)),
      rock_(rock),
      grades_(grades),
      blocks_(std::move(blocks)),
      limits_(std::move(limits)),
      drilling_(domains.model() ? domains.model()->drilling() : Drillholes(grades->composites().samples)),
      spacing_(drilling_.samples),
      to_samples_(drilling_.samples.points),
      ground_(domains.ground()) {
  std::vector<Point> collars;
  std::vector<std::string> names;
  for (const Drillhole& hole : drilling_.holes) {
    const double length = hole.intervals.empty() ? hole.samples.back().depth : hole.intervals.back().to;
    if (hole.samples.size() < 2 || length <= 0) continue;
    lengths_.push_back(length);
    collars.push_back(hole.trace.at(0));
    names.push_back(hole.label());
  }
  if (lengths_.size() < 3 || bounding_box(drilling_.samples.points).size().z == 0)
    throw InputError("a drilling plan needs a three-dimensional model of at least three holes.");
  std::ranges::sort(lengths_);
  if (grades) drilling_.samples.units = grades->units();
  assume_metres(drilling_.samples.units, "The model's --coordinate-unit", progress);
  if (!ground_) {
    progress.note("The model has no topography, so the new collars lie on the surface through the old ones.");
    ground_ = ground_from(topography_of_collars(collars, names, progress));
  }
  const auto& model = domains.model();
  if (limits_.empty())
    extrapolation_ = model ? extrapolation_distance_of(*model) : usual_extrapolation_distance(drilling_);
  if (!model) return;
  thickness_ = RockFrame(*model, rock).thickness();
  realizations_.emplace(*model, progress);
}

std::vector<bool> Prospect::holds(const Targets& places, Progress& progress) const {
  if (places.size() == 0) return {};
  std::vector<bool> inside = limits_.holds(places, progress);
  const std::vector<double> ground = ground_(places);
  const std::vector<int> far =
      extrapolation_ ? to_samples_.flag_beyond(*extrapolation_, places) : std::vector(places.size(), 0);
  for (std::size_t i = 0; i < inside.size(); ++i)
    inside[i] = inside[i] && far[i] == 0 && places[i].z <= ground[i] && blocks_.target_holding(places[i]);
  return inside;
}

std::vector<Point> Prospect::wall_normals(std::span<const Point> places) const {
  if (thickness_ == 0 || places.empty()) return {};
  const double step = spacing_.typical() / 20;
  std::vector<Point> probes, normals(places.size());
  for (const Point& place : places)
    probes.insert(probes.end(),
                  {place, place + Point{step, 0, 0}, place + Point{0, step, 0}, place + Point{0, 0, step}});
  std::vector nearest(places.size(), Box::far);
  for (const Strata& strata : domains_.model().value().strata()) {
    const FieldTable heights = strata.heights(Targets(probes));
    for (std::size_t wall = 0; wall < heights.columns(); ++wall) {
      const Stratum& stratum = strata.each[wall / 2];
      for (std::size_t i = 0; i < places.size() && stratum.rock == rock_; ++i) {
        const double height = heights(4 * i, wall);
        if (!(std::abs(height) < nearest[i])) continue;
        nearest[i] = std::abs(height);
        const auto rise = [&](std::size_t axis) { return (heights(4 * i + 1 + axis, wall) - height) / step; };
        const auto pole = [&](const Point& axis) { return stratum.frame.turned(axis).z; };
        const Point slope{rise(0), rise(1), rise(2)};
        // Across a fault or at its end a wall has no slope of its own.
        normals[i] = norm(slope) > 0.5 && norm(slope) < 3
                         ? slope * (1 / norm(slope))
                         : Point{pole({1, 0, 0}), pole({0, 1, 0}), pole({0, 0, 1})};
      }
    }
  }
  return normals;
}

}  // namespace isolith
