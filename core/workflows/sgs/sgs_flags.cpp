#include "workflows/sgs/sgs_input.h"

namespace isolith {

Parameters parameters_of(SgsInput& input) {
  const auto column = [](const char* name, std::string& field, const char* help) {
    return parameter(name, field, {.help = help, .syntax = "COLUMN"});
  };
  const Parameters further{
      column("weight", input.weight, "The samples' column of declustering weights"),
      parameter(
          "histogram", input.histogram,
          {.help = "A table of values whose histogram is reproduced in place of the samples'. If it has a "
                   "column of domains, each domain takes its own rows"}),
      column("histogram-column", input.histogram_column,
             "Its column of values, if not the only one or --value"),
      column("histogram-weight", input.histogram_weight, "Its column of weights"),
      parameter("local-mean", input.local_mean,
                {.help = "A file with a locally varying mean for each block or point, in the values' units"}),
      column("local-mean-column", input.local_mean_column, "Its column, if not the only one or \"estimate\""),
      column("sample-mean", input.sample_mean,
             "The samples' column of local means. By default, the nearest location's"),
      parameter(
          "domains", input.domains,
          {.help = "A file with each location's rock domain, such as the blocks.csv of isolith model. Each "
                   "domain is simulated from its own samples. By default the file's blocks are the blocks or "
                   "points"}),
      column("domain-column", input.domain_column, "Its column, if not the only one or \"category\""),
      column("category", input.category, "The samples' column of domains"),
      variogram_for_parameter(input.variogram_for)};
  return parameters_of(input.samples) +
         Parameters{column("value", input.value, "The samples' column to simulate")} +
         parameters_of(input.targets) + parameters_of(input.ground) + further;
}

}  // namespace isolith
