#include "workflows/boundsim/sphere.h"

#include <fmt/core.h>

#include "base/random.h"

namespace isolith {

Samples drill_sphere(std::uint64_t layout) {
  const std::size_t level = sphere_grid.counts[0] * sphere_grid.counts[1];
  const Point centre = sphere_grid.centre(sphere_grid.size() / 2);
  const auto columns = Random(layout, 0, Purpose::demo).permutation(level);
  Samples samples{.category_names = {"ore", "waste"}};
  for (int hole = 0; hole < 100; ++hole) {
    samples.hole_names.push_back(fmt::format("H{:03}", hole + 1));
    for (std::size_t k = sphere_grid.counts[2]; k-- > 0;) {
      samples.points.push_back(sphere_grid.centre(columns[hole] + k * level));
      samples.categories.push_back(norm(samples.points.back() - centre) <= sphere_radius ? 0 : 1);
      samples.holes.push_back(hole);
    }
  }
  return samples;
}

}  // namespace isolith
