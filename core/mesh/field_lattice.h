#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "interpolation/algebra/field_function.h"
#include "mesh/model_space.h"
#include "mesh/tetrahedra.h"

namespace isolith {

/// Distance fields at the nodes of tetrahedra that fill a model's box. Each node has the rock of least
/// distance, or no_category outside the model's space and where a distance is missing.
/// Places are in the lattice's own frame: from the box's corner, along its axes, in cells.
class FieldLattice {
 public:
  using Index = Tetrahedra::Index;

  /// The number of places at which to evaluate at once, which bounds the memory that it takes.
  static constexpr std::size_t batch_size = 1 << 16;

  /// How far each wall of a fault is from the fault itself, in cells. See mesh/lattice_faults.h.
  static constexpr double half_gouge = 5e-4;

  /// Evaluates the fields on a coarse lattice. The arguments must outlive this object.
  FieldLattice(const FieldFunction& fields, std::size_t rocks, const ModelSpace& space, const Point& cell,
               Progress& progress);

  /// For each fault along which it was cut, it carries the nodes' levels: their heights over that, in cells.
  Tetrahedra tetrahedra;
  /// Where the contact crosses an edge, if that is known better than from the edge's ends: the share of
  /// the way from the end of the lower number.
  std::unordered_map<std::uint64_t, double> crossings;
  /// For some nodes, the thickness in cells of the stratum that they are in. It is 0 or missing for the rest.
  std::vector<float> thicknesses;
  /// For some leaves, a place within that all their contacts must pass through.
  std::unordered_map<Index, Point> pins;
  /// For some faces, by their nodes in order, where their three rocks meet.
  std::map<std::array<Index, 3>, Point> meetings;
  /// If it is set, it gives the place in the world at which to evaluate a place, from where that lies.
  std::function<Point(const Point& place, const Point& world)> settle;

  [[nodiscard]] Point from_world(const Point& place) const;
  [[nodiscard]] Point to_world(const Point& place) const;
  /// The size of a cell in the world, which is at most what was asked for.
  [[nodiscard]] Point cell() const;
  /// The length in the world of one cell, measured across planes that have this pole.
  [[nodiscard]] double cell_along(const Point& pole) const;
  /// Whether a place is in the model's space.
  [[nodiscard]] bool holds(const Point& place) const;
  /// The depth at which tetrahedra are a cell long.
  [[nodiscard]] int full_depth() const { return 3 * halvings_; }

  [[nodiscard]] std::size_t rocks() const { return rocks_; }
  [[nodiscard]] int rock(Index node) const { return labels_[node]; }
  [[nodiscard]] std::span<const double> distances(Index node) const {
    return {distances_.data() + node * rocks_, rocks_};
  }
  /// The distances that are linear in a leaf.
  [[nodiscard]] std::vector<double> distances(const Tetrahedra::Location& location) const;
  [[nodiscard]] bool is_mixed(const Tetrahedra::Cell& cell) const;
  /// The thickness in cells of the thinner stratum at an edge's ends, or 0 if neither is in one.
  [[nodiscard]] double thickness_at(Index a, Index b) const;
  /// The youngest fault in whose gouge an edge lies, between its walls. The fields jump along such an edge.
  [[nodiscard]] std::optional<std::size_t> gouge_of(Index a, Index b) const;
  /// The youngest fault on one of whose walls an edge lies.
  [[nodiscard]] std::optional<std::size_t> fault_along(Index a, Index b) const;
  /// The faces that make up a fault's wall of this level, anticlockwise as seen from the other wall.
  [[nodiscard]] std::vector<std::array<Index, 3>> faces_at(std::size_t fault, double level) const;
  /// A node's neighbours that have another rock, apart from those across a fault.
  [[nodiscard]] std::vector<Index> strangers_round(Index node) const;

  /// The same places in the world.
  [[nodiscard]] Targets targets_at(std::span<const Point> places) const;
  /// The fields themselves, at any places.
  [[nodiscard]] FieldTable fields_at(std::span<const Point> places);
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }
  /// Gives distances to the first node that has none, or new ones to an earlier node.
  void set(Index node, std::span<const double> distances);
  /// Evaluates the fields at the nodes that have no distances yet.
  void evaluate();

  /// Bisects to the full depth wherever a contact passes, or may pass unseen.
  void refine_contacts();
  /// Bisects the leaf at a place until it is so deep. The new nodes wait for evaluate().
  void refine_at(const Point& place, int depth);

 private:
  [[nodiscard]] Point position(const Point& place) const;
  [[nodiscard]] bool may_hide_contact(const Tetrahedra::Cell& cell) const;

  const FieldFunction& fields_;
  const ModelSpace& space_;
  Progress& progress_;
  std::size_t rocks_;
  int halvings_;
  Point blocks_in_cell_;
  std::vector<double> distances_;
  std::vector<int> labels_;
  std::size_t evaluations_ = 0;
  std::size_t examined_ = 0;
};

/// To the nearest multiple of 1 / scale.
[[nodiscard]] inline Point rounded(const Point& p, double scale) {
  return {std::rint(p.x * scale) / scale + 0.0, std::rint(p.y * scale) / scale + 0.0,
          std::rint(p.z * scale) / scale + 0.0};
}
/// The category of least distance, or no_category if one is missing.
[[nodiscard]] int nearest_rock_of(std::span<const double> distances);
/// A rock's distance less the least of the others: negative where the rock is.
[[nodiscard]] double margin_of(int rock, std::span<const double> distances);

}  // namespace isolith
