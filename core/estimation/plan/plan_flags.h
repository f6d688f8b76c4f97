#pragma once

#include <span>

#include "base/progress.h"
#include "estimation/plan/estimate_plan.h"

namespace isolith {

struct CapFlags {
  std::vector<std::string> cap{};
  bool no_cap = false;
};

[[nodiscard]] Parameters parameters_of(CapFlags& flags);

/// The parts of a plan that have flags of their own.
struct PlanFlags {
  CapFlags caps{};
  std::vector<std::string> high_grade{}, soft{}, accumulate{}, skip_domain{}, density_for{};
  bool no_follow = false;
  std::optional<Variogram> variogram{};
  std::vector<double> discretization{};
  ClassRule classes{};
  std::optional<double> composite{}, density{};  ///< no parameters: the tables' flags give them
};

[[nodiscard]] Parameters parameters_of(PlanFlags& flags);

/// What a plan is for.
struct PlanSubjects {
  std::vector<std::string> domains, elements;
  std::string density{};  ///< its column, if it was measured
};

/// A plan with an entry for each domain and, in each, for each element and then any density. It has what the
/// `file` states, and else what the flags do; where they differ it warns. Throws InputError.
[[nodiscard]] EstimatePlan stated_plan(const EstimatePlan& file, const PlanFlags& flags,
                                       const PlanSubjects& subjects, Progress& progress);

/// Warns that these flags were overruled by a file, unless there are none.
void warn_of_overruled(std::vector<std::string> flags, const std::string& file, Progress& progress);

}  // namespace isolith
