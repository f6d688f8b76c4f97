#pragma once

#include "estimation/data/domains.h"
#include "geology/options/model_options.h"
#include "workflows/inputs/control_input.h"
#include "workflows/inputs/target_input.h"
#include "workflows/resources/grade_input.h"

namespace isolith {

/// Domains that the user brings, if any.
struct DomainInput {
  std::filesystem::path model{};
  std::string model_column{};
  std::vector<std::filesystem::path> wireframes{};
};

[[nodiscard]] Parameters parameters_of(DomainInput& input);

/// The assays, their domains and the blocks.
struct DepositInput {
  GradeInput grades{};
  DomainInput domains{};
  TargetInput targets{};
  ControlInput control{};  ///< the topography, and what steers a model that is fitted here
  ModelOptions geology{};  ///< only its statements of structure are parameters
  bool no_topography = false;
};

/// Those after the grades' and the domains'.
[[nodiscard]] Parameters block_and_geology_parameters(DepositInput& input);

/// The statements of structure that a model which is fitted for an estimate takes.
[[nodiscard]] Parameters structure_parameters(ModelOptions& geology);

/// The logged rocks as domains that lie nowhere else, or the only one as the whole deposit.
[[nodiscard]] RockSource logged_source(const std::vector<std::string>& rocks);

struct GradedDeposit {
  Assays assays;
  Domains domains;
  Targets blocks = Targets(std::vector<Point>());
  std::string origin{};                   ///< of the domains, as a sentence
  bool is_fitted_here = false;            ///< whether they are a model that was fitted for this study
  std::optional<double> log_composite{};  ///< the length into which that cut the logs
  GeologicalControl control{};            ///< what any model of ours was fitted with
};

/// The domains are the user's, or else a model of the logged rocks, or else the whole deposit. `input` gets
/// the grid and the topography that were chosen. Throws InputError.
[[nodiscard]] GradedDeposit read_deposit(DepositInput& input, Progress& progress);

/// The same without blocks. No model is fitted: without the user's domains they are the logged rocks.
[[nodiscard]] GradedDeposit read_domains(const GradeInput& grades, const DomainInput& domains,
                                         Progress& progress);

}  // namespace isolith
