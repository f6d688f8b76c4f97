#include "simulation/summaries/summary_blocks.h"

namespace isolith {

BlockModel summary_blocks(Targets targets, const ValueSummary& summary, const SummaryOptions& options,
                          const StoredRealizations& stored, Progress& progress) {
  const auto names = summary_names(options);
  BlockModel blocks{std::move(targets), {{names[0], summary.etype()}, {names[1], summary.variance()}}};
  for (std::size_t c = 0; c < options.cutoffs.size(); ++c)
    blocks.columns.push_back({names[2 + c], summary.probability_above(c)});
  if (!options.quantiles.empty()) {
    blocks.add_family("", target_quantiles(stored, options.quantiles, progress),
                      std::span(names).last(options.quantiles.size()));
  }
  return blocks;
}

BlockModel summary_blocks(Targets targets, const CategorySummary& summary,
                          const std::vector<std::string>& names) {
  BlockModel blocks{std::move(targets),
                    {{.name = "category", .codes = summary.most_likely(), .labels = names}}};
  blocks.add_family("p", summary.frequencies(), names);
  blocks.columns.push_back({"entropy", summary.entropy()});
  return blocks;
}

}  // namespace isolith
