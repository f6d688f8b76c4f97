#pragma once

#include <string>
#include <vector>

#include "variogram/domain_variogram.h"

namespace isolith {

/// What a fit knows of its own support, beyond the variograms that it reports.
struct FitSupport {
  bool given = false;
  double misfit = 0;       ///< the weighted root mean square of the residuals, over the sill
  double last_gamma = 0;   ///< the mean semivariance in the last third of the lags, over the sill
  double uncertainty = 0;  ///< of the anisotropy, as in SupportedAnisotropy
};

/// The reasons to doubt a domain's variogram, as sentences. Every sample must have a value and a hole, which
/// is below 0 where it is not known.
[[nodiscard]] std::vector<std::string> variogram_cautions(const Samples& samples,
                                                          const DomainVariogram& fitted,
                                                          const FitSupport& support);

}  // namespace isolith
