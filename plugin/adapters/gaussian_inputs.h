#pragma once

#include <string>
#include <vector>

#include "adapters/host_limits.h"
#include "bridge/host_data.h"
#include "simulation/realization_options.h"
#include "simulation/sgs/sgs_options.h"

namespace isolith::plugin {

/// What every Gaussian simulation takes from the host.
struct GaussianInputs {
  std::string prefix;
  Selection targets{}, samples{}, histogram{};
  std::string hole{}, weight{}, histogram_weight{}, local_mean{}, sample_mean{};
  std::string category{};  ///< has no field in fields()
  RealizationOptions run{};
  HostLimits limits{};

  [[nodiscard]] Fields fields(const Parameters& options);
  /// It takes what is beyond the limits out of `where`.
  [[nodiscard]] SgsData read(HostTargets& where, Progress& progress);
};

}  // namespace isolith::plugin
