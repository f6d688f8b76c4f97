#pragma once

#include "geology/realizations/realizations_at.h"
#include "uncertainty/model/rock_simulator.h"

namespace isolith {

/// Realizations of the model's own events, whose spread is measured on left-out holes.
class CalibratedSimulator : public RockSimulator {
 public:
  CalibratedSimulator(const ModelledRocks& rocks, Progress& progress);

  void describe(nlohmann::ordered_json& findings) const override;
  [[nodiscard]] LeftOutRealizations left_out(std::uint64_t seed, Progress& progress) const override;

 private:
  void draw(const RealizationOptions& run, const Draws& draws, Progress& progress) const override;

  std::shared_ptr<const Realizations> realizations_;
  RealizationsAt at_targets_;
};

}  // namespace isolith
