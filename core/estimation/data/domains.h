#pragma once

#include <optional>
#include <string>
#include <vector>

#include "comparison/rock_source.h"
#include "geology/rock_frame.h"
#include "geometry/surface.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {

/// The parts of a deposit whose grades are estimated apart, and the topography above which there are none.
class Domains {
 public:
  /// The whole deposit as one domain, named "all".
  explicit Domains(const std::optional<Surface>& topography = {});
  /// The rocks of a model. If `asked` are a grid's blocks, its solids are made in that grid's box.
  Domains(GeologicalModel model, const Targets& asked, const std::optional<Surface>& topography,
          Progress& progress);
  /// The user's blocks or wireframes. What lies in no wireframe is a last domain, named "outside".
  Domains(RockSource source, const std::optional<Surface>& topography);

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] const std::optional<GeologicalModel>& model() const { return model_; }
  /// Empty without a topography.
  [[nodiscard]] const Ground& ground() const { return ground_; }
  [[nodiscard]] bool are_wireframes() const { return source_.wireframes; }
  [[nodiscard]] bool is_outside(int domain) const {
    return are_wireframes() && domain + 1 == std::ssize(names_);
  }

  /// The domain of each place, in the air too, or no_category where the user's blocks have none.
  [[nodiscard]] std::vector<int> at(const Targets& places, Progress& progress) const;
  /// Whether each place is rock and not air.
  [[nodiscard]] std::vector<bool> under_ground(const Targets& places) const;
  /// The share of each block that each domain has below the topography. A loose point is all in one, or air.
  [[nodiscard]] FieldTable shares(const Targets& blocks, Progress& progress) const;

 private:
  /// The share of each block that lies below the topography.
  [[nodiscard]] std::vector<double> rock_shares(const Targets& blocks) const;
  /// The shares of some of the blocks, from a lattice of points in each. `lost` gets what each wireframe
  /// holds of the air and of smaller wireframes.
  void sample_shares(const Targets& blocks, std::span<const std::size_t> some, FieldTable& shares,
                     FieldTable* lost, Progress& progress) const;
  [[nodiscard]] FieldTable wireframe_shares(const Targets& blocks, Progress& progress) const;

  std::vector<std::string> names_{"all"};
  Ground ground_;
  std::optional<GeologicalModel> model_;
  RockSource source_;
  std::vector<Solid> solids_;  ///< of each domain, facing outward
};

}  // namespace isolith
