#include "interpolation/fast_summation/grid_sum.h"

#include "base/parallel.h"
#include "interpolation/fast_summation/grid_patch.h"

namespace isolith {
namespace {

/// Sources are far from a patch at this many times its longest half-side.
constexpr double far_in_half_sides = 1.6;
/// An interpolation's error is of high order, and mostly cancels between neighbouring sources.
constexpr double interpolation_allowance = 200;

/// Where a patch lies in the kernel's metric.
struct PatchShape {
  Point centre;
  std::array<Point, 3> half_sides{};
  Box box{};
  std::size_t longest = 0;

  [[nodiscard]] double half_length() const { return norm(half_sides[longest]); }
  /// No more than the least distance. The box alone is loose round a sheared patch.
  [[nodiscard]] double gap_to(const Box& other) const {
    const Point apart = other.centre() - centre, half = other.size() * 0.5;
    double clear = squared_norm(apart);
    for (std::size_t a = 0; a < 3; ++a)
      clear -= std::abs(dot(half_sides[a], apart)) + half[a] * std::abs(apart[a]);
    return std::max(gap_between(box, other), clear > 0 ? clear / norm(apart) : 0);
  }
};

struct GridDescent {
  const SkeletonTree& tree;
  const SumKernel& kernel;
  WeightedPlaces sources;
  const Targets& targets;
  const Grid& grid;
  Point first;
  std::array<Point, 3> steps;
  double error;
  FieldTable& sums;
  Progress& progress;

  /// What a patch does with the clusters that it is handed.
  struct Sorting {
    bool last;
    std::vector<IndexRun> taken{};
    std::vector<std::uint32_t> left{};
  };

  [[nodiscard]] Point place(double i, double j, double k) const {
    return first + steps[0] * i + steps[1] * j + steps[2] * k;
  }

  [[nodiscard]] PatchShape shape_of(const GridPatch& patch) const {
    PatchShape shape{place(patch.axes[0].middle(), patch.axes[1].middle(), patch.axes[2].middle())};
    Point half;
    for (std::size_t a = 0; a < 3; ++a) {
      const Point side = shape.half_sides[a] = steps[a] * (0.5 * (patch.axes[a].count - 1));
      half = half + Point{std::abs(side.x), std::abs(side.y), std::abs(side.z)};
      if (norm(side) > shape.half_length()) shape.longest = a;
    }
    shape.box = {shape.centre - half, shape.centre + half};
    return shape;
  }

  /// The error falls with each node by the size of the Bernstein ellipse through the nearest far source.
  void place_nodes(GridPatch& patch, const PatchShape& shape, const GridPatch& parent) const {
    const double digits = std::log(std::max(kernel.variation(shape.half_length()) / error, 100.0));
    for (std::size_t a = 0; a < 3; ++a) {
      PatchAxis& axis = patch.axes[a];
      if (axis.count == 1 || parent.axes[a].is_exact()) {
        axis.place_nodes(axis.count);
        continue;
      }
      const double rate = std::asinh(far_in_half_sides * shape.half_length() / norm(shape.half_sides[a]));
      axis.place_nodes(static_cast<std::size_t>(std::clamp(std::ceil(digits / rate), 3.0, 20.0)));
    }
  }

  void sort(std::uint32_t index, const PatchShape& shape, Sorting& sorting) const {
    const PointCluster& cluster = tree.clusters()[index];
    const double gap = shape.gap_to(cluster.box), size = shape.half_length();
    if (gap >= kernel.cutoff) return;
    const bool smooth = kernel.is_smooth_between(shape.box, cluster.box);
    if (sorting.last || (smooth && gap >= far_in_half_sides * size && size <= kernel.widest)) {
      const Point centre = cluster.box.centre();
      if (smooth && shape.gap_to({centre, centre}) >= tree.skeleton(index).reach)
        return append_run(sorting.taken, tree.skeleton(index).slots);
      if (cluster.is_leaf()) return append_run(sorting.taken, cluster.members);
    } else if (cluster.is_leaf() || cluster.radius < size) {
      return sorting.left.push_back(index);
    }
    sort(cluster.child, shape, sorting);
    sort(cluster.child + 1, shape, sorting);
  }

  void take(GridPatch& patch, std::span<const IndexRun> runs) const {
    if (runs.empty()) return;
    std::vector<Point> nodes;
    nodes.reserve(patch.nodes());
    for (const double k : patch.axes[2].nodes) {
      for (const double j : patch.axes[1].nodes) {
        for (const double i : patch.axes[0].nodes) nodes.push_back(place(i, j, k));
      }
    }
    kernel.add_sums(PlaceColumns(nodes), {0, static_cast<std::uint32_t>(nodes.size())}, sources, runs,
                    patch.values.data());
  }

  void store(const GridPatch& patch) const {
    const auto& [x, y, z] = patch.axes;
    const double* value = patch.values.data();
    for (std::size_t row = 0; row < y.count * z.count; ++row) {
      const std::size_t start = grid.index(x.first, y.first + row % y.count, z.first + row / y.count);
      for (std::size_t i = 0; i < x.count; ++i, value += sources.fields) {
        const auto target = targets.target_of_cell(start + i);
        for (std::size_t k = 0; target && k < sources.fields; ++k) sums(*target, k) += value[k];
      }
    }
    progress.advance(patch.blocks());
  }

  void descend(GridPatch patch, const GridPatch& parent, std::span<const std::uint32_t> clusters) const {
    const PatchShape shape = shape_of(patch);
    place_nodes(patch, shape, parent);
    const bool last = patch.blocks() <= 200 && patch.blocks() <= 2 * patch.nodes();
    for (std::size_t a = 0; last && a < 3; ++a) patch.axes[a].place_nodes(patch.axes[a].count);
    if (parent.values.empty()) {
      patch.values.resize(patch.nodes() * sources.fields);
    } else {
      patch.interpolate_from(parent);
    }
    Sorting sorting{last};
    for (const auto cluster : clusters) sort(cluster, shape, sorting);
    take(patch, sorting.taken);
    if (last) return store(patch);
    const auto into_half = [&](std::size_t half, std::size_t) {
      GridPatch part{patch.axes};
      PatchAxis& axis = part.axes[shape.longest];
      axis.first += half * (axis.count / 2);
      axis.count = (axis.count + half) / 2;
      descend(std::move(part), patch, sorting.left);
    };
    parallel_for(2, 1, into_half);
  }
};

}  // namespace

void add_grid_sums(const SkeletonTree& sources, const FieldTable& weights, const Targets& targets,
                   const Point& first, double accuracy, FieldTable& sums, Progress& progress) {
  const SumKernel& kernel = sources.kernel();
  const Metric& metric = kernel.term.metric;
  const Grid& grid = targets.grid().value();
  const std::vector<double> slot_weights = sources.slot_weights(weights);
  const GridDescent descent{
      sources,
      kernel,
      {sources.places(), slot_weights, weights.columns()},
      targets,
      grid,
      metric(first),
      {metric(grid.offset({1, 0, 0})), metric(grid.offset({0, 1, 0})), metric(grid.offset({0, 0, 1}))},
      interpolation_allowance * accuracy * kernel.variation(sources.bulk_radius()),
      sums,
      progress};
  const GridPatch whole{{{{0, grid.counts[0]}, {0, grid.counts[1]}, {0, grid.counts[2]}}}};
  descent.descend(whole, whole, std::array{std::uint32_t{0}});
}

}  // namespace isolith
