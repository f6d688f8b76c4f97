#include "mesh/rock_mesher.h"

#include <utility>

#include "geology/fields/softmax.h"
#include "mesh/block_fields.h"

namespace isolith {

RockMesher::RockMesher(const Targets& blocks, const std::optional<Surface>& topography,
                       const Drillholes& drilling, const SolidOptions& options, Progress& progress,
                       std::vector<Strata> strata, ModelLimits limits)
    : names_(drilling.samples.category_names),
      strata_(std::move(strata)),
      cell_(solid_cell_for(*blocks.grid(), options, drilling.samples.size(), strata_)),
      cell_given_(!options.solid_cell.empty()),
      space_(blocks, topography, cell_, progress, std::move(limits)) {
  if (drilling.samples.size() == 0) return;
  logged_ = logged_rocks(drilling, options.snap);
  const Box box = bounding_box(drilling.samples.points);
  if (box.size().z == 0 && space_.grid().counts[2] == 1) level_ = space_.grid().origin.z;
  if (options.snap && logged_.contacts.empty())
    progress.warn("--snap has no effect, since the rock changes down no hole.");
}

FieldFunction RockMesher::upright(FieldFunction fields) const {
  if (!level_) return fields;
  return [fields = std::move(fields), level = *level_](const Targets& places, Progress& progress) {
    std::vector<Point> flat(places.size());
    for (std::size_t i = 0; i < flat.size(); ++i) flat[i] = {places[i].x, places[i].y, level};
    return fields(Targets(std::move(flat)), progress);
  };
}

Solids RockMesher::of_distances(const FieldFunction& distances, Progress& progress,
                                const FaultNetwork* faults) const {
  return mesh_solids(upright(distances), names_, space_, cell_, progress, logged_, strata_, faults);
}

Solids RockMesher::of_categories(const Targets& blocks, std::span<const int> categories,
                                 Progress& progress) const {
  const Grid& grid = space_.grid();
  constexpr double max_blocks = 500'000;
  const double share = std::max(1.0, std::cbrt(grid.size() / max_blocks)) / 2;
  Point cell = cell_;
  for (std::size_t axis = 0; axis < 3 && !cell_given_; ++axis) {
    if (grid.counts[axis] > 1) cell[axis] = share * grid.cell[axis];
  }
  return mesh_solids(category_fields(blocks, categories, names_.size()), names_, space_, cell, progress,
                     logged_);
}

std::vector<Solid> RockMesher::shells(const FieldFunction& probabilities, double level, Progress& progress,
                                      const FaultNetwork* faults) const {
  // Log-odds are nearly linear across a contact, where probabilities level off on both sides.
  const double floor = std::min(level, 1 - level) / 1000;
  const auto log_odds = [floor](double p) {
    p = std::clamp(p, 0.0, 1.0);
    return std::log((p + floor) / (1 - p + floor));
  };
  std::vector<Solid> shells;
  shells.reserve(names_.size());
  for (std::size_t k = 0; k < names_.size(); ++k) {
    const auto in_and_out = [&](const Targets& places, Progress& work) {
      const FieldTable found = probabilities(places, work);
      FieldTable sides(places.size(), 2, 1e-9);
      for (std::size_t i = 0; i < places.size(); ++i) sides(i, 0) = log_odds(level) - log_odds(found(i, k));
      return sides;
    };
    LoggedRocks own;
    for (Intercept intercept : logged_.intercepts) {
      if (std::exchange(intercept.rock, 0) == static_cast<int>(k)) own.intercepts.push_back(intercept);
    }
    std::vector<Strata> strata = strata_;
    for (Strata& event : strata) {
      for (Stratum& stratum : event.each)
        stratum.rock = stratum.rock == static_cast<int>(k) ? 0 : no_category;
    }
    const std::array<std::string, 2> sides{names_[k], ""};
    shells.push_back(std::move(
        mesh_solids(upright(in_and_out), sides, space_, cell_, progress, own, strata, faults).solids[0]));
  }
  return shells;
}

FieldFunction probability_fields(FieldFunction distances, double omega) {
  return [distances = std::move(distances), omega](const Targets& places, Progress& progress) {
    return softmax(distances(places, progress), omega);
  };
}

}  // namespace isolith
