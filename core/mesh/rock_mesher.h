#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mesh/solids.h"

namespace isolith {

/// The probabilities at which there are shells.
inline constexpr Limits shell_levels{
    .minimum = 0, .maximum = 1, .above_minimum = true, .below_maximum = true};

/// Makes the solids of one model: of its distances, of its realizations and of its probabilities.
class RockMesher {
 public:
  /// `blocks` must be a grid's, with the air still among them. The samples name the rocks; there need be no
  /// points among them. `strata` are those of the fitted model. The solids end at the `limits`. Throws
  /// ParameterError.
  RockMesher(const Targets& blocks, const std::optional<Surface>& topography, const Drillholes& drilling,
             const SolidOptions& options, Progress& progress, std::vector<Strata> strata = {},
             ModelLimits limits = {});

  /// `faults` are those of the fitted model, across which the distances jump.
  [[nodiscard]] Solids of_distances(const FieldFunction& distances, Progress& progress,
                                    const FaultNetwork* faults = nullptr) const;
  /// Of a category for each of some of the blocks, or a negative number for none. Unless a resolution was
  /// given it is half a block, so that single blocks show.
  [[nodiscard]] Solids of_categories(const Targets& blocks, std::span<const int> categories,
                                     Progress& progress) const;
  /// For each rock, the closed solid in which its probability is at least `level`. Below a half, they
  /// overlap.
  [[nodiscard]] std::vector<Solid> shells(const FieldFunction& probabilities, double level,
                                          Progress& progress, const FaultNetwork* faults = nullptr) const;

  /// The resolution along the grid's axes.
  [[nodiscard]] const Point& cell() const { return cell_; }
  [[nodiscard]] const ModelSpace& space() const { return space_; }
  /// What the numbers of the missed intercepts and contacts refer to.
  [[nodiscard]] const LoggedRocks& logged() const { return logged_; }

 private:
  /// Samples in plan say nothing of other levels, so their solids are prisms.
  [[nodiscard]] FieldFunction upright(FieldFunction fields) const;

  std::vector<std::string> names_;
  std::vector<Strata> strata_;
  Point cell_;
  bool cell_given_;
  std::optional<double> level_;
  ModelSpace space_;
  LoggedRocks logged_;
};

/// The softmax of distances, anywhere.
[[nodiscard]] FieldFunction probability_fields(FieldFunction distances, double omega);

}  // namespace isolith
