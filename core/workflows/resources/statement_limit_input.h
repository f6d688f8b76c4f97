#pragma once

#include <filesystem>

#include "estimation/resources/statement_limits.h"
#include "formats/samples/sample_input.h"

namespace isolith {

/// The files that limit a statement.
struct StatementLimitInput {
  std::filesystem::path pit{}, region{};

  /// `spelling` has the names and the unit of the coordinates. Throws ParameterError.
  [[nodiscard]] StatementLimits read(const SampleInput& spelling, Progress& progress) const;
  /// Continues a sentence, as in "above the pit surface pit.dxf". Empty without limits.
  [[nodiscard]] std::string text() const;
};

[[nodiscard]] Parameters parameters_of(StatementLimitInput& input);

}  // namespace isolith
