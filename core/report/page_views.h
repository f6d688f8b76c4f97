#pragma once

#include <array>
#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "geometry/mesh.h"
#include "report/page.h"
#include "report/scene.h"

// What report.html draws its sections and its 3D view from. Each part thins itself to fit its room.

namespace isolith {

/// The page's axes: from the middle of the model, along those of its rows that are nearest east and north.
class PageFrame {
 public:
  /// There is at least one target.
  PageFrame(const Targets& targets, const Scene& scene);

  /// The model's sides.
  [[nodiscard]] const Point& size() const { return size_; }
  [[nodiscard]] Point local(const Point& world) const { return axes_.position(world); }
  [[nodiscard]] Point world(const Point& local) const { return axes_.origin + axes_.offset(local); }
  /// The grid's blocks along each of the page's axes.
  [[nodiscard]] const std::array<std::size_t, 3>& counts() const { return counts_; }

  /// Whether a local place is in the model or the margin round it.
  [[nodiscard]] bool reaches(const Point& local) const;
  /// A local place in 65,535ths of the model and its margin.
  [[nodiscard]] std::array<std::uint16_t, 3> quantised(const Point& local) const;

  /// With the planes and the corridors of the scene's views.
  [[nodiscard]] nlohmann::ordered_json json(const Scene& scene) const;

 private:
  Grid axes_;
  Point size_;
  Point reach_;
  std::array<std::size_t, 3> counts_{};
};

/// What is known of each target.
struct PageLayers {
  std::span<const int> categories;
  const FieldTable& probabilities;
  std::span<const std::size_t> mapped;  ///< the categories whose probabilities are shown
  std::span<const int> extrapolated;    ///< may be empty
};

/// The layers on a lattice over the grid, or at the loose targets.
[[nodiscard]] nlohmann::ordered_json page_blocks(const PageFrame& frame, const Targets& targets,
                                                 const PageLayers& layers,
                                                 std::size_t room = page_room::blocks);

/// The logs as straight pieces of one category. A sample without a hole is a piece of no length.
[[nodiscard]] nlohmann::ordered_json page_holes(const PageFrame& frame, const Scene& scene,
                                                const Samples& samples, std::size_t room = page_room::holes);

/// The solids, of which there is one for each category.
[[nodiscard]] nlohmann::ordered_json page_solids(const PageFrame& frame, std::span<const Solid> solids,
                                                 std::size_t room = page_room::solids);

/// How the page numbers a category: 0 is no target, 1 a target without a category, and 2 the first one.
[[nodiscard]] inline std::uint16_t page_code(int category) {
  return static_cast<std::uint16_t>(std::clamp(category + 2, 1, 65535));
}

/// The places of the greatest few weights above 0, in order.
[[nodiscard]] std::vector<std::size_t> heaviest(std::span<const double> weights, std::size_t maximum);

}  // namespace isolith
