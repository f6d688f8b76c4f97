#pragma once

#include "estimation/data/assays.h"
#include "formats/samples/sample_input.h"

namespace isolith {

struct AssayColumns {
  std::vector<std::string> values;
  std::string category{};
  bool needs_category = true;  ///< otherwise a table may lack it
  std::string density{};
  bool finds_density = false;  ///< whether to take a column that is named as a density, if none is given
};

/// Every row that has a rock or a grade, as it was sampled. A few negative grades are taken as detection
/// limits or codes, and unlikely densities as missing, each with a warning. Throws InputError.
[[nodiscard]] Assays read_assays(const SampleInput& given, const AssayColumns& asked, Progress& progress);

}  // namespace isolith
