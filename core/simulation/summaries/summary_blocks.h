// What realizations say at each target, for the simulations, postprocess and their plugins alike.
#pragma once

#include "data/block_model.h"
#include "simulation/summaries/category_summary.h"
#include "simulation/summaries/summary_options.h"
#include "simulation/summaries/target_quantiles.h"
#include "simulation/summaries/value_summary.h"

namespace isolith {

/// The columns of summary_names(). `summary` has the options' cut-offs; `stored` is read only for quantiles.
[[nodiscard]] BlockModel summary_blocks(Targets targets, const ValueSummary& summary,
                                        const SummaryOptions& options, const StoredRealizations& stored,
                                        Progress& progress);

/// The most likely category, the family p of frequencies, and their entropy.
[[nodiscard]] BlockModel summary_blocks(Targets targets, const CategorySummary& summary,
                                        const std::vector<std::string>& names);

}  // namespace isolith
