#pragma once

#include "planning/planned_hole.h"
#include "planning/prospect_draws.h"
#include "statistics/percentiles.h"

namespace isolith {

/// Places down some holes, in steps that are fine enough for the model's thinnest vein or seam.
struct LoggedPlaces {
  LoggedPlaces(const Prospect& prospect, std::span<const PlannedHole> holes);

  std::vector<std::size_t> starts{0};  ///< of each hole, and the end
  Targets places = Grid{};

  /// One hole's part of something that each place has.
  template <class T>
  [[nodiscard]] std::span<const T> of(std::size_t hole, const std::vector<T>& all) const {
    return std::span(all).subspan(starts[hole], starts[hole + 1] - starts[hole]);
  }
};

/// Where a hole may enter a rock.
struct ContactPrognosis {
  int above = no_category, below = no_category;
  double depth = no_data;  ///< in the model; no-data if only realizations have it
  double probability = 0;
  Percentiles depths{};  ///< in the realizations that have it
};

struct HolePrognosis {
  std::vector<ContactPrognosis> contacts{};  ///< from the top down
  double chance = 0;                         ///< that it meets the prospect's rock
};

/// Each of the model's contacts along a hole, and the top of the prospect's rock if only realizations meet
/// that. A realization's entry into a rock stands for the model's nearest entry into the same rock.
[[nodiscard]] std::vector<HolePrognosis> prognose(const Prospect& prospect, const ProspectDraws& draws,
                                                  std::span<const PlannedHole> holes, Progress& progress);

}  // namespace isolith
