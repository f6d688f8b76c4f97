#pragma once

#include <optional>
#include <span>
#include <vector>

#include "data/drillholes.h"
#include "geology/strata/horizon.h"
#include "geology/structure/age_order.h"

namespace isolith {

/// The layers of a series, from the top down, each above its base. A base that is an unconformity cuts those
/// below it. Any other stops against them, so that its layer laps onto them or pinches out.
struct LayerStack {
  PlaneFrame frame;
  Horizons bases{};
  std::vector<bool> erodes{};

  /// `plan` is in its frame. The youngest layer has no top. A layer that is absent has its base above its
  /// top.
  [[nodiscard]] std::vector<Walls> walls(Plan& plan) const;
};

struct LayerSetting {
  std::vector<std::optional<bool>> erodes{};  ///< for each layer; unset to be inferred
  std::span<const Orientation> dips{};
  Ground ground{};
};

/// Fits the level's rocks as layers on all that is older. Empty if no hole passes from one to an older rock.
[[nodiscard]] std::optional<LayerStack> fit_layers(const Drillholes& drilling, const AgeLevel& level,
                                                   const LayerSetting& setting);

}  // namespace isolith
