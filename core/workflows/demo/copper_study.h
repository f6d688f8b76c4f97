#pragma once

#include <string>
#include <vector>

#include "simulation/realization_options.h"
#include "simulation/sgs/sgs_options.h"
#include "workflows/demo/copper_geology.h"

namespace isolith {

/// What the copper study starts from.
struct CopperCase {
  Samples logs;
  Samples composites;
  CopperGeology geology;
  Targets ore;                   ///< the blocks that are modelled as ore, and meet the search
  std::vector<double> cells{};   ///< true grades of 27 cells spread through each block, less those in waste
  std::vector<double> blocks{};  ///< their mean in each block, or 0 for one that is all waste
  SgsOptions options{};          ///< the paper's search, and a variogram fitted to the composites' scores
};

[[nodiscard]] CopperCase make_copper_case(std::uint64_t seed, Progress& progress);

/// Grades of the ore blocks.
struct CopperEstimates {
  std::vector<double> realization;  ///< the first
  std::vector<double> etype;
  std::vector<double> median;
  std::vector<double> kriging;  ///< ordinary, of the grades, with the same search and variogram
};

/// Simulates and kriges. Each realization also goes to `sink`.
[[nodiscard]] CopperEstimates estimate_copper(const CopperCase& study, const RealizationOptions& run,
                                              const ValueSink& sink, Progress& progress);

/// The statistics of the paper's tables, and for block grades the errors against the true blocks.
struct CopperStatistics {
  std::string name;
  std::size_t count = 0;
  double minimum = no_data, q1 = no_data, median = no_data, mean = no_data;
  double deviation = no_data, q3 = no_data, maximum = no_data;
  double rmse = no_data;
  double correlation = no_data;
};

/// Rows for the true cells, the composites, the true blocks and each estimate.
[[nodiscard]] std::vector<CopperStatistics> compare_copper(const CopperCase& study,
                                                           const CopperEstimates& estimates);

}  // namespace isolith
