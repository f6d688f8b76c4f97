#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "uncertainty/domain_grades.h"
#include "uncertainty/reliability.h"
#include "uncertainty/uncertainty.h"
#include "uncertainty/volumes.h"

namespace isolith {

struct EnsembleOptions {
  UncertaintyOptions uncertainty{};
  bool compare_methods = false;
  GradeOptions grades{};
  DensityOptions densities{};
};

[[nodiscard]] Parameters parameters_of(EnsembleOptions& options);

/// What realizations may take besides the rock model. Any part may be empty.
struct EnsembleInput {
  std::vector<int> reference{};  ///< see UncertainRocks
  std::vector<Region> regions{};
  Samples assays{};      ///< see DomainGrades
  bool is_tile = false;  ///< if so, the check on left-out holes is left to the caller, who needs it only once
};

/// Where each realization goes as it is made. Either may be empty.
struct EnsembleSinks {
  CategorySink rocks{};
  ValueSink grades{};
};

/// One method's volumes, to set beside the others'.
struct MethodVolumes {
  std::string method;
  std::vector<Amount> volumes;  ///< of each category; `modelled` is the reference model's
  std::vector<double> in_zone;  ///< the reference model's volume of each, inside the method's zone
};

/// What a run of realizations comes to. Tables have a row for each target.
struct Ensemble {
  /// Makes any of the realizations again. It needs the ModelledRocks. Null if none were asked for.
  std::shared_ptr<const RockSimulator> simulator{};
  UncertaintyOptions chosen{};  ///< the options, with what they left open filled in
  FieldTable probabilities{};   ///< each category's share of the realizations
  std::vector<double> entropy{};
  std::vector<int> zone{};  ///< 1 where realizations may differ, and 0 elsewhere
  Volumes volumes{};
  std::optional<Jackknife> jackknife{};  ///< if C was calibrated
  std::vector<MethodVolumes> methods{};  ///< if they were compared
  std::vector<double> etype{};           ///< the mean grade, given assays
  std::vector<std::string> grade_variograms{};
  std::optional<Reliability> reliability{};  ///< if the method can leave holes out
};

/// Simulates the rocks, and the grades inside them, and sums them up. Memory does not grow with the number of
/// realizations, and each is the same in any run with this seed. Throws InputError.
[[nodiscard]] Ensemble simulate_ensemble(const ModelledRocks& rocks, const EnsembleInput& input,
                                         const EnsembleOptions& options, const RealizationOptions& run,
                                         const EnsembleSinks& sinks, Progress& progress);

/// Checks the simulator's intervals on left-out holes, and warns if they fail. A note says if it cannot.
[[nodiscard]] std::optional<Reliability> check_intervals(const RockSimulator& simulator,
                                                         std::size_t rock_count, std::uint64_t seed,
                                                         Progress& progress);

/// The volumes and tonnes of the rock model alone.
[[nodiscard]] Volumes modelled_volumes(const ModelledRocks& rocks, std::span<const Region> regions,
                                       const DensityOptions& densities, Progress& progress);

}  // namespace isolith
