#pragma once

#include <optional>
#include <vector>

#include "simulation/sgs/sgs_options.h"
#include "uncertainty/model/rock_simulator.h"

namespace isolith {

/// Direct simulation (Amarante, Rolo and Costa 2019): SGS of each category's signed distances in the zone,
/// through their normal scores. Each target takes the category whose simulated distance is least.
class DirectSimulator : public RockSimulator {
 public:
  /// `variogram` is that of every category's scores; unset, each is fitted in its category's anisotropy.
  DirectSimulator(const ModelledRocks& rocks, const std::vector<bool>& zone,
                  const std::optional<Variogram>& variogram, Progress& progress);

  void describe(nlohmann::ordered_json& findings) const override;

 private:
  struct Distances {
    SgsData data;
    Variogram variogram;
    double regularisation = 0;
  };

  void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const override;

  std::vector<std::string> names_;
  std::vector<bool> simulated_;
  Targets places_;
  std::vector<Distances> distances_;  ///< of each category
};

/// How many realizations may share a path, if those in hand are to fit in memory with so many nodes each.
[[nodiscard]] int realizations_per_path(std::size_t nodes);

}  // namespace isolith
