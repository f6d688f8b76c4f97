#pragma once

#include <optional>
#include <vector>

#include "base/parameter.h"
#include "data/samples.h"
#include "search/search_options.h"

namespace isolith {

/// What the user asks of the searches of every domain.
struct PassOptions {
  std::optional<SearchRadius> radius{};
  std::vector<double> passes{};  ///< multiples of the first radius
  std::optional<int> min_samples{}, max_samples{}, max_per_hole{}, max_per_octant{}, min_octants{};

  /// The passes with whatever is set here in place of their own. Throws ParameterError.
  [[nodiscard]] std::vector<SearchOptions> applied_to(std::vector<SearchOptions> searches) const;
};

[[nodiscard]] Parameters parameters_of(PassOptions& options);

/// Three passes of growing radius, of which two need three holes and one needs two, and a last without
/// limits. The samples must have holes. `continuity` is their variogram's anisotropy, and
/// `composites_a_block` the block's height over the distance from one composite to the next.
[[nodiscard]] std::vector<SearchOptions> choose_passes(const Samples& samples, const Anisotropy& continuity,
                                                       bool flattened, double composites_a_block);

}  // namespace isolith
