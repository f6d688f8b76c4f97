#pragma once

#include <optional>
#include <vector>

#include "simulation/fields/gaussian_field.h"
#include "uncertainty/band.h"

namespace isolith {

/// Boundary simulation with the C parameter (Wilde and Deutsch 2011; Amarante, Rolo and Costa 2019). At each
/// split, a target is inside where its modified distance is below 2 C Φ(y) - C, for a Gaussian field y.
class BoundarySimulator : public RockSimulator {
 public:
  /// `variogram` is the fields', with any sill; unset, each split has the band's. Throws ParameterError.
  BoundarySimulator(const ModelledRocks& rocks, const Band& band, const std::optional<Variogram>& variogram);

  void describe(nlohmann::ordered_json& findings) const override;

 private:
  struct Split {
    std::vector<CategoryIndex> inside;  ///< 1 or 0 for each target of the band, where the model decides
    Targets places;                     ///< where the field decides
    std::vector<std::size_t> rows{};    ///< of those, in the band
    std::vector<float> limits{};        ///< they are inside where the field is above this
    Variogram variogram{};
  };

  void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const override;
  [[nodiscard]] CategoryIndex category_at(std::size_t row,
                                          const std::vector<std::vector<CategoryIndex>>& inside) const;

  ModelledRocks rocks_;
  Hierarchy hierarchy_;
  std::vector<std::size_t> band_;  ///< its targets
  std::vector<Split> splits_;
};

}  // namespace isolith
