#include "geology/faults/fault_placing.h"

#include <algorithm>

#include "geology/faults/fault_order.h"

namespace isolith {
namespace {

/// Picks within this share of their fault's size of a younger fault could be in either of its walls.
constexpr double doubtful_wall = 0.004;

/// Whether a surface passes through a younger fault within a box.
bool meets_within(const FaultNetwork& younger, std::size_t k, const FaultSurface& surface, const Box& box) {
  constexpr int steps = 12;
  std::array<std::array<bool, 2>, 2> seen{};
  for (int i = 0; i < steps * steps * steps; ++i) {
    Point place = box.low;
    for (int axis = 0, rest = i; axis < 3; ++axis, rest /= steps)
      place[axis] += box.size()[axis] * (rest % steps) / (steps - 1);
    const auto found = younger.restore(place, younger.each.size());
    seen[found.walls[k] ? 1 : 0][surface.over(found.place) > 0 ? 1 : 0] = true;
  }
  return seen[0][0] && seen[0][1] && seen[1][0] && seen[1][1];
}

/// Whether nearly all of a younger fault's picks, taken in one of its walls, are in a surface's hanging wall.
bool lies_in_hanging_wall(const FaultNetwork& younger, const FaultEnding& ending,
                          const FaultSurface& surface) {
  const Fault& other = younger.each[ending.on];
  const Point nudge =
      other.surface.frame().pole() * (other.surface.spacing() * (ending.in_hanging_wall ? 0.1 : -0.1));
  const auto above = std::ranges::count_if(other.picks, [&](const Point& pick) {
    return surface.over(younger.restore(pick + nudge, younger.each.size()).place) > 0;
  });
  return 4 * above > 3 * std::ssize(other.picks);
}

}  // namespace

Fault place_fault(const FaultNetwork& younger, const FaultPicks& picks, const FaultEvent& event,
                  const Box& drilled) {
  const std::size_t count = younger.each.size();
  const double size = norm(bounding_box(picks.places).size());
  std::vector<std::vector<double>> heights(count);
  std::vector<bool> doubtful(picks.places.size());
  for (std::size_t p = 0; p < picks.places.size(); ++p) {
    const std::vector<FaultSide> sides = younger.sides_at(picks.places[p]);
    for (std::size_t k = 0; k < count; ++k) {
      heights[k].push_back(sides[k].over);
      if (sides[k].share_of_slip > 0 && std::abs(sides[k].over) < doubtful_wall * size) doubtful[p] = true;
    }
  }
  std::vector<FaultEnding> endings;
  for (std::size_t k = 0; k < count; ++k) {
    const bool above =
        2 * std::ranges::count_if(heights[k], [](double each) { return each > 0; }) > std::ssize(heights[k]);
    const std::optional<bool> wall = only_wall(heights[k], size);
    if (event.ends_on ? std::ranges::count(*event.ends_on, younger.each[k].name) > 0 : wall.has_value())
      endings.push_back({k, wall.value_or(above)});
    // A stray pick beyond the other fault would be moved away from the rest.
    for (std::size_t p = 0; wall && p < doubtful.size(); ++p) {
      if ((heights[k][p] > 0) != *wall && younger.each[k].slip.size > 0 && may_have_strays(doubtful.size()))
        doubtful[p] = true;
    }
  }

  FaultPicks restored{picks.name, {}, picks.dips, {}, picks.source};
  for (Orientation& dip : restored.dips) dip.place = younger.restore(dip.place, count).place;
  for (const bool all : {false, true}) {
    restored.places.clear();
    for (std::size_t p = 0; p < picks.places.size(); ++p) {
      if (all || !doubtful[p]) restored.places.push_back(younger.restore(picks.places[p], count).place);
    }
    if (FaultSurface::is_fixed_by(restored)) break;
  }
  Fault fault{picks.name, FaultSurface(restored), {}, {}, event.independent, picks.places};
  for (FaultEnding& ending : endings) {
    if (!event.ends_on && !meets_within(younger, ending.on, fault.surface, drilled)) continue;
    ending.beyond_is_hanging_wall = lies_in_hanging_wall(younger, ending, fault.surface);
    fault.endings.push_back(ending);
  }
  return fault;
}

double fault_clearance(const Fault& fault, const Point& place, double spacing) {
  double nearest = spacing * spacing;
  for (const Point& pick : fault.picks) nearest = std::min(nearest, squared_norm(pick - place));
  return 0.002 * spacing + 0.04 * std::sqrt(nearest) + std::min(2.5 * fault.surface.error(), 0.1 * spacing);
}

FaultWalls faults_at(const FaultNetwork& faults, const Point& place, double spacing) {
  FaultWalls on;
  const std::vector<FaultSide> sides = faults.sides_at(place);
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const double away = std::abs(sides[k].over);
    on[k] = sides[k].share_of_slip > 0 && away < spacing &&
            away < fault_clearance(faults.each[k], place, spacing);
  }
  return on;
}

}  // namespace isolith
