#pragma once

#include "uncertainty/calibrated/contact_odds.h"

namespace isolith {

/// Places the rocks one after another. Each takes the free targets where its calibrated score exceeds a
/// smooth Gaussian field of variance 1, part of which is one shift of the whole contact.
class CalibratedSimulator : public RockSimulator {
 public:
  /// Warns where the holes are too few for the intervals to be trusted.
  CalibratedSimulator(const ModelledRocks& rocks, Progress& progress);

  void describe(nlohmann::ordered_json& findings) const override;

 private:
  struct Placing {
    int rock;
    Probit probit;
    Variogram field;
    double shift;                     ///< the standard deviation of the part that is the same everywhere
    Targets places;                   ///< those in doubt
    std::vector<std::size_t> rows{};  ///< of those, among all targets
    std::vector<float> scores{};
  };

  void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const override;
  [[nodiscard]] std::vector<CategoryIndex> drawn(std::uint64_t seed, int number, Progress& progress) const;

  ModelledRocks rocks_;
  std::vector<Placing> placings_;
  std::vector<CategoryIndex> sure_;  ///< each target's rock unless one that is in doubt there takes it
};

}  // namespace isolith
