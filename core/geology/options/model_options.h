#pragma once

#include <optional>
#include <span>
#include <string>

#include "geology/blocks/assignment.h"
#include "geology/blocks/cleaning.h"
#include "geology/blocks/servo.h"
#include "geology/fields/signed_distances.h"
#include "geology/fields/softmax.h"
#include "geology/options/fault_flags.h"
#include "geology/options/rock_flags.h"
#include "geology/structure/fault_picks.h"
#include "geology/structure/geology.h"

namespace isolith {

struct UnfoldingOptions {
  bool unfold = false;                 ///< follow the logged contacts
  std::optional<double> flattening{};  ///< unset: chosen by cross-validation
};

[[nodiscard]] Parameters parameters_of(UnfoldingOptions& options);

/// A model as its flags give it.
struct ModelOptions {
  DistanceOptions distances{};
  FieldOptions fields{};
  AgeOptions ages{};
  BlendOptions blends{};
  SoftmaxOptions softmax{};
  ServoOptions servo{};
  CleaningOptions cleaning{};
  AssignmentOptions assignment{};
  UnfoldingOptions unfolding{};
  Geology geology{};  ///< such as a file's. It is no parameter, and the others overrule it
  StrataOptions strata{};
  FaultOptions faults{};
  FaultRockOptions fault_rocks{};
  std::vector<std::string> trend_for{};  ///< "CATEGORY=TRENDS"
};

[[nodiscard]] Parameters parameters_of(ModelOptions& options);

/// Those that make the distances and the probabilities, without the steps that work on blocks.
[[nodiscard]] Parameters field_parameters(ModelOptions& options);

/// All that the options say of the geology. This is the one place where their text is parsed. Any option of
/// the published method asks for that method. What is said of all faults is said of those that are `picked`.
/// Throws InputError.
[[nodiscard]] Geology stated_geology(const ModelOptions& options, std::span<const std::string> rocks,
                                     std::span<const FaultPicks> picked = {});

/// Fills in the flags that give a fitted geology again, for summary.json.
void record_choices(const Geology& fitted, std::span<const std::string> rocks, ModelOptions& options,
                    Progress& progress);

}  // namespace isolith
