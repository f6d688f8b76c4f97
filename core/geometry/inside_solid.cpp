#include "geometry/inside_solid.h"

#include <cstdint>

#include "base/parallel.h"
#include "geometry/triangle_tree.h"

namespace isolith {
namespace {

/// What one line through a solid says of the places along it.
class LineVote {
 public:
  /// Where faces are `oriented` alike, parts that overlap are joined; otherwise crossings are only counted.
  LineVote(const TriangleTree& tree, bool oriented) : tree_(&tree), oriented_(oriented) {}

  void aim(const Point& place, std::size_t axis) {
    tree_->cross(place, axis, crossings_);
    int sum = 0;
    for (const auto& crossing : crossings_) sum += crossing.sense;
    by_sense_ = oriented_ && sum == 0;
    passed_ = 0;
    winding_ = 0;
  }

  /// 1 for inside, -1 for outside and 0 for no vote. Places must come in rising order.
  int at(double along) {
    if (crossings_.size() % 2 != 0) return 0;
    for (; passed_ < crossings_.size() && crossings_[passed_].at <= along; ++passed_)
      winding_ += crossings_[passed_].sense;
    return (by_sense_ ? winding_ != 0 : passed_ % 2 != 0) ? 1 : -1;
  }

 private:
  const TriangleTree* tree_;
  bool oriented_;
  bool by_sense_ = false;
  std::vector<Crossing> crossings_;
  std::size_t passed_ = 0;
  int winding_ = 0;
};

void vote_on_blocks(const LineVote& voter, const Grid& grid, std::size_t axis,
                    std::vector<std::int8_t>& votes) {
  const std::size_t u = axis == 0 ? 1 : 0, v = axis == 2 ? 1 : 2;
  parallel_for(grid.counts[u] * grid.counts[v], 256, [&](std::size_t begin, std::size_t end) {
    LineVote line = voter;
    for (std::size_t i = begin; i < end; ++i) {
      std::array<std::size_t, 3> at{};
      at[u] = i % grid.counts[u];
      at[v] = i / grid.counts[u];
      line.aim({1.0 * at[0], 1.0 * at[1], 1.0 * at[2]}, axis);
      for (; at[axis] < grid.counts[axis]; ++at[axis])
        votes[grid.index(at[0], at[1], at[2])] += line.at(1.0 * at[axis]);
    }
  });
}

void vote_on_points(const LineVote& voter, const Targets& points, std::size_t axis,
                    std::vector<std::int8_t>& votes) {
  parallel_for(points.size(), 256, [&](std::size_t begin, std::size_t end) {
    LineVote line = voter;
    for (std::size_t i = begin; i < end; ++i) {
      line.aim(points[i], axis);
      votes[i] += line.at(points[i][axis]);
    }
  });
}

/// The mesh in blocks along the grid's own axes, so that a row of blocks takes one line.
Mesh in_blocks_of(const Grid& grid, Mesh mesh) {
  for (auto& vertex : mesh.vertices) vertex = relative(grid.position(vertex), {});
  return mesh;
}

}  // namespace

SolidInterior::SolidInterior(const Mesh& mesh) : tree_(mesh) {
  const std::size_t unpaired = edge_faults(mesh).unpaired;
  oriented_ = 100 * unpaired <= mesh.triangles.size();
  first_axis_ = unpaired == 0 ? 2 : 0;
}

bool SolidInterior::holds(const Point& place) const {
  LineVote line(tree_, oriented_);
  int sum = 0;
  for (std::size_t axis = first_axis_; axis < 3; ++axis) {
    line.aim(place, axis);
    sum += line.at(place[axis]);
  }
  return sum > 0;
}

std::vector<std::int8_t> SolidInterior::votes(const Targets& targets) const {
  const auto& grid = targets.grid();
  const LineVote voter(tree_, oriented_);
  std::vector<std::int8_t> sums(grid ? grid->size() : targets.size());
  for (std::size_t axis = first_axis_; axis < 3; ++axis)
    grid ? vote_on_blocks(voter, *grid, axis, sums) : vote_on_points(voter, targets, axis, sums);
  return sums;
}

std::vector<bool> inside_solid(const Mesh& mesh, const Targets& targets) {
  const auto& grid = targets.grid();
  const auto votes = (grid ? SolidInterior(in_blocks_of(*grid, mesh)) : SolidInterior(mesh)).votes(targets);
  std::vector<bool> inside(targets.size());
  for (std::size_t i = 0; i < inside.size(); ++i) inside[i] = votes[targets.cell(i)] > 0;
  return inside;
}

}  // namespace isolith
