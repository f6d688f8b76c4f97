#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/pieces.h"
#include "simulation/sgs/domain_sgs.h"
#include "uncertainty/model/rock_simulator.h"

namespace isolith {

struct GradeOptions {
  std::optional<Variogram> grade_variogram{};  ///< of the normal scores; unset: fitted in each rock
  std::vector<std::string> grade_variogram_for{};
};

[[nodiscard]] Parameters parameters_of(GradeOptions& options);

/// Grades by SGS inside each realization's rocks, with hard boundaries. Each rock's grades are simulated from
/// its own samples wherever it may occur, so they do not depend on which realizations a run holds.
class DomainGrades {
 public:
  /// The categories of `assays` are matched to the rocks by name; without any, each takes the nearest rock
  /// sample's. Throws InputError.
  DomainGrades(const ModelledRocks& rocks, const RockSimulator& simulator, const Samples& assays,
               const GradeOptions& options, const RealizationOptions& run, Progress& progress);

  /// Simulates every rock's grades for the run's next realization, which last until the next call: a part for
  /// each rock. `progress` is only asked whether to stop.
  [[nodiscard]] Piece next(Progress& progress);
  /// Such grades, inside the rocks of any realization. No-data in a rock that has no assays.
  [[nodiscard]] std::vector<float> inside(std::span<const CategoryIndex> rocks, const Piece& drawn) const;

  /// For each rock, empty unless its grades are simulated.
  [[nodiscard]] std::vector<std::string> variograms() const;

 private:
  struct Domain {
    std::vector<std::uint32_t> targets{};
    std::optional<DomainSgs> engine{};
    float constant = 0;  ///< the grade, where the assays all agree and there is no engine
  };

  std::vector<Domain> domains_;
};

}  // namespace isolith
