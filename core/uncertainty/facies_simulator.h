#pragma once

#include <optional>

#include "uncertainty/model/rock_simulator.h"
#include "variogram/variogram.h"

namespace isolith {

enum class FaciesMethod { sis, plurigaussian };

/// Simulates the rocks as facies, from the samples alone and without the model's contacts. Their proportions
/// follow a 3D trend of the samples. It suits rocks that are interleaved too finely to have surfaces.
class FaciesSimulator : public RockSimulator {
 public:
  /// `variogram` is that of every indicator or hidden field. Unset, each is fitted. Throws InputError.
  FaciesSimulator(const ModelledRocks& rocks, FaciesMethod method, const std::optional<Variogram>& variogram,
                  Progress& progress);

  void describe(nlohmann::ordered_json& findings) const override;

 private:
  void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const override;

  std::function<void(const RealizationOptions&, const CategorySink&, Progress&)> engine_;
  std::string rule_;
  std::vector<std::string> variograms_;
};

}  // namespace isolith
