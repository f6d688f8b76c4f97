#pragma once

#include <vector>

#include "base/parameter.h"
#include "data/samples.h"

namespace isolith {

struct ShellOptions {
  std::vector<double> cutoffs{};  ///< rising
};

[[nodiscard]] Parameters parameters_of(ShellOptions& options);

/// The samples with their values' classes as categories, in rising order: "below 0.3", "0.3 to 0.5" and
/// "0.5 and above". Throws ParameterError if a class has no sample.
[[nodiscard]] Samples grade_classes(Samples samples, const ShellOptions& options);

}  // namespace isolith
