#pragma once

#include <optional>

#include "base/parameter.h"
#include "estimation/data/assays.h"
#include "estimation/data/domains.h"

namespace isolith {

/// Whether an assay takes the domain that was logged there, or that of the solid which it lies in.
enum class FlagBy { automatic, log, solid };

struct CompositeOptions {
  FlagBy flag_by = FlagBy::automatic;  ///< by log, unless the domains are wireframes
  std::optional<double> unassayed{};   ///< the grade of what was logged and not assayed
};

[[nodiscard]] Parameters parameters_of(CompositeOptions& options);

/// About half a block's height, in whole assays. Without a height it is the usual assay's length.
[[nodiscard]] double choose_grade_composite_length(const Assays& assays, std::optional<double> block_height);

/// Gives each assay its domain, and cuts each run of one domain into equal composites of up to `length`.
/// Points are only flagged. The categories are the domains, every sample has a hole, and a column is no-data
/// where less than half of a composite was assayed. Throws InputError.
[[nodiscard]] Samples composite_in_domains(const Assays& assays, const Domains& domains, double length,
                                           const CompositeOptions& options, Progress& progress);

}  // namespace isolith
