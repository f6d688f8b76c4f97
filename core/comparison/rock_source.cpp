#include "comparison/rock_source.h"

#include <fmt/core.h>

#include <memory>
#include <numeric>

#include "base/field_table.h"
#include "base/parallel.h"
#include "geometry/inside_solid.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

std::vector<int> at_each_place(const Targets& places, const std::function<int(const Point&)>& rock_at,
                               Progress& progress) {
  std::vector<int> found(places.size());
  parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) found[i] = rock_at(places[i]);
    progress.advance(0);
  });
  return found;
}

}  // namespace

RockSource block_source(Targets blocks, std::vector<int> rocks, std::vector<std::string> names) {
  RockSource source{.names = std::move(names), .box = blocks.bounds(), .grid = blocks.grid()};
  source.rocks_at = [blocks = std::move(blocks), rocks = std::move(rocks)](const Targets& places,
                                                                           Progress& progress) {
    const auto rock_at = [&](const Point& place) {
      const auto block = blocks.target_holding(place);
      return block ? rocks[*block] : no_category;
    };
    return at_each_place(places, rock_at, progress);
  };
  return source;
}

RockSource box_source(std::vector<Point> centres, BlockBoxes boxes, std::vector<int> rocks,
                      std::vector<std::string> names) {
  RockSource source{.names = std::move(names)};
  double reach = 0;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const Point size = boxes.sizes[i];
    Point half;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (std::size_t k = 0; k < 3; ++k) half[k] += std::abs(boxes.axes[axis][k]) * size[axis] / 2;
    }
    source.box.add(centres[i] - half);
    source.box.add(centres[i] + half);
    reach = std::max(reach, 0.501 * norm(size));
  }
  source.rocks_at = [index = std::make_shared<const PointIndex>(std::move(centres)), boxes = std::move(boxes),
                     rocks = std::move(rocks), reach](const Targets& places, Progress& progress) {
    const auto rock_at = [&](const Point& place) {
      std::size_t holder = rocks.size();
      for (const std::size_t i : index->within(place, reach)) {
        // Files round centres and sizes, which must not open gaps between blocks.
        const Point h = along_axes(boxes.axes, place - index->points()[i]), half = boxes.sizes[i] * 0.5001;
        if (std::abs(h.x) <= half.x && std::abs(h.y) <= half.y && std::abs(h.z) <= half.z)
          holder = std::min(holder, i);
      }
      return holder < rocks.size() ? rocks[holder] : no_category;
    };
    return at_each_place(places, rock_at, progress);
  };
  return source;
}

RockSource wireframe_source(std::vector<Solid> solids, Progress& progress) {
  RockSource source{.wireframes = true, .solids = solids};
  std::vector<double> volumes;
  for (const Solid& solid : solids) {
    source.names.push_back(solid.name);
    volumes.push_back(std::abs(volume(solid.mesh)));
    for (const Point& vertex : solid.mesh.vertices) source.box.add(vertex);
    if (const std::size_t open = edge_faults(solid.mesh).unpaired; open > 0) {
      progress.warn(fmt::format(
          "The wireframe \"{}\" is open at {} edges. Lines along three axes vote on what is inside it.",
          solid.name, open));
    }
  }
  std::vector<int> order(solids.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int k) { return volumes[k]; });
  source.rocks_at = [solids = std::move(solids), order](const Targets& places, Progress& work) {
    std::vector<int> found(places.size(), no_category);
    std::size_t shared = 0;
    for (const int k : order) {
      const std::vector<bool> inside = inside_solid(solids[k].mesh, places);
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (!inside[i]) continue;
        shared += found[i] != no_category;
        if (found[i] == no_category) found[i] = k;
      }
      work.advance(0);
    }
    if (shared > 0 && places.grid())
      work.warn(fmt::format("Wireframes overlap in {} blocks, which go to the smaller one.", shared));
    return found;
  };
  return source;
}

}  // namespace isolith
