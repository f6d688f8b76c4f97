#pragma once

#include "planning/candidates.h"
#include "planning/prognosis.h"
#include "planning/spacing_study.h"

namespace isolith {

enum class PlanAim { contacts, volume, metal, resource_class };

struct PlanOptions {
  PlanAim aim = PlanAim::contacts;
  std::optional<int> holes{};
  std::optional<double> budget{};
  std::optional<double> class_spacing{};
  RigLimits rig{};
  SpacingOptions spacing{};
  std::optional<double> density{};
  std::uint64_t seed = 1;
  std::vector<PlannedHole> planned{};  ///< no parameter: the user's own, for which the new ones allow

  [[nodiscard]] bool asks_for_holes() const { return holes || budget; }
};

[[nodiscard]] Parameters parameters_of(PlanOptions& options);

/// Throws ParameterError unless the options ask for something that can be had.
void check_plan_options(const PlanOptions& options, bool has_model, bool has_grades);

/// The spread of a total over the realizations, and what the holes are expected to leave of it.
struct Narrowing {
  Percentiles now{};
  double explained = 0;  ///< the share of its variance

  [[nodiscard]] double width() const { return now.p90 - now.p10; }
  [[nodiscard]] double width_after() const { return width() * std::sqrt(1 - explained); }
};

struct DrillPlan {
  struct Hole {
    PlannedHole hole;
    double gain = 0;  ///< given those before it, in the unit of `stake`
    bool is_users = false;
    HolePrognosis prognosis{};
  };
  std::vector<Hole> holes{};  ///< best first
  /// All that there is to gain: the volume that is expected to be misplaced, the width from P10 to P90 of the
  /// volume or the metal, or the rock that is not yet in the class.
  double stake = 0;
  std::optional<Narrowing> volume{}, metal{};
  std::optional<SpacingStudy> spacing{};
  std::optional<double> mass_per_volume{};  ///< of the rock, if it is known. The class's rock is then a mass
  PlanOptions chosen{};
  /// Where the stake lies: places, with the share of it that each has.
  std::vector<Point> places{};
  std::vector<double> shares{};
};

/// docs/methods/planning.md gives the method. Throws InputError.
[[nodiscard]] DrillPlan plan_drilling(const Prospect& prospect, const PlanOptions& options,
                                      Progress& progress);

}  // namespace isolith
