#pragma once

#include <memory>
#include <optional>

#include "search/search_options.h"

namespace isolith {

class StructuralTrend;

enum class SequentialKriging { simple, ordinary };

/// The path and the search of any sequential simulation.
struct SequentialOptions {
  /// The radius is for samples and nodes, and the limits are for samples. A target that fails
  /// `min_samples` above 1, or `min_octants`, is no-data. Otherwise every target is simulated.
  SearchOptions search{};
  /// Unset: 32, and up to 96 early on the path, where 32 far-apart nodes would lengthen the range.
  std::optional<int> max_nodes{};
  SequentialKriging kriging = SequentialKriging::simple;
  int multigrids = 4;
  /// Unless set, a block that holds samples takes the one nearest its centre. Samples then count as
  /// nodes, as in GSLIB, except where the search has minimums or limits for an octant or a hole.
  bool no_assign = false;
  int realizations_per_path = 64;
  /// The search and the variogram follow it. It is no parameter.
  std::shared_ptr<const StructuralTrend> trend{};
};

/// The parameters of these fields, in SequentialOptions or in options that have them under the same names.
template <class Options>
[[nodiscard]] Parameters sequential_parameters(Options& options) {
  return parameters_of(options.search) +
         Parameters{
             parameter(
                 "max-nodes", options.max_nodes,
                 {.help = "The maximum number of simulated nodes for one block or point. By default 32, "
                          "and up to 96 while they lie far apart. Samples assigned to blocks count as "
                          "nodes, unless the search has minimums or limits for an octant or a hole",
                  .limits = {1, 500}}),
             choice("kriging", options.kriging, {"simple", "ordinary"},
                    {.help = "Simple kriging reproduces the histogram and the variogram; ordinary follows "
                             "local means"}),
             parameter(
                 "multigrids", options.multigrids,
                 {.help = "Nested grids, each twice as fine as the one before; 1 is a plain random path",
                  .limits = {1, 12}}),
             parameter("no-assign", options.no_assign,
                       {.help = "Leave samples in place, instead of giving each block the sample nearest its "
                                "centre"}),
             parameter("realizations-per-path", options.realizations_per_path,
                       {.help = "So many realizations in a row share a path and its kriging weights, which "
                                "saves time",
                        .limits = {.minimum = 1}})};
}

}  // namespace isolith
