#pragma once

#include "base/error.h"
#include "base/parameter.h"

namespace isolith {

/// For a run with no realizations. Throws ParameterError for the first parameter that is not at its default.
inline void refuse_realization_flags(const Parameters& given, const Parameters& defaults) {
  for (const Parameter& each : given) {
    if (each.text() != find_parameter(defaults, each.name).text())
      throw ParameterError(each.name, "needs --realizations, as in --realizations 100.");
  }
}

}  // namespace isolith
