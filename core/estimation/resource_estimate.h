// From an estimator to classes, a statement and the checks of both.
#pragma once

#include <functional>

#include "base/pieces.h"
#include "estimation/kriging/resource_estimator.h"
#include "estimation/resources/statement.h"
#include "estimation/resources/statement_limits.h"
#include "estimation/resources/swaths.h"
#include "estimation/validation/hole_validation.h"

namespace isolith {

struct ResourceOptions {
  std::vector<double> cutoffs{};
  std::optional<int> realizations{};
  std::uint64_t seed = 1;
};

[[nodiscard]] Parameters parameters_of(ResourceOptions& options);

/// Some blocks that follow each other, with everything that is known of them.
struct EstimatedTile {
  const Targets& blocks;
  const BlockParts& parts;
  std::span<const ResourceClass> classes;  ///< of each block
  const std::vector<bool>& counted;        ///< whether each block is inside the statement's limits

  [[nodiscard]] ResourceClass class_of_part(std::size_t row) const {
    return parts.parts[row].is_resource ? classes[parts.parts[row].block] : ResourceClass::unclassified;
  }
};

/// How the blocks are worked through. A block's class depends on its neighbours, so the tiles are put aside
/// until all have been estimated.
struct Tiling {
  std::size_t blocks = std::size_t{1} << 18U;
  /// Both or neither. By default the tiles stay in memory.
  PieceSink keep{};
  std::function<std::vector<std::vector<std::byte>>(int tile)> recall{};
};

struct ResourceEstimate {
  std::vector<double> cutoffs;  ///< to report, rising. The statements also have those of the curves
  Statement statement;          ///< empty for loose points
  Statement of_sheets;          ///< the same with the estimator's sheets for domains
  std::vector<Statement> realizations{};
  std::vector<double> ungraded{};  ///< each domain's tonnes inside the limits that have no first grade
  /// For each element. They are of the classified blocks, unless there are none.
  std::vector<Swaths> swaths{};
  bool has_classified = false;
  bool reaches_edge = false;  ///< whether classified rock lies at a side or the bottom of a grid
  std::vector<std::vector<HoleValidation>> validations{};  ///< by domain and element
  std::vector<std::vector<SearchTrial>> searches{};        ///< by domain
};

/// Estimates and classifies the blocks, hands them to `take` in order, sums them and checks them. Nothing
/// depends on the tiles' size. Throws InputError.
[[nodiscard]] ResourceEstimate estimate_resource(const ResourceEstimator& estimator, const Targets& blocks,
                                                 const ResourceOptions& options,
                                                 const StatementLimits& limits, const Tiling& tiling,
                                                 const std::function<void(const EstimatedTile&)>& take,
                                                 Progress& progress);

/// Of a block's parts from `first` on, the one of the resource with most of the first element, or else the
/// largest.
[[nodiscard]] std::size_t main_part(const BlockParts& parts, std::size_t first);

/// Throws ParameterError for what cannot be had of these blocks or points, before the long work starts.
void check_resource_options(const ResourceOptions& options, const ClassRule& rule,
                            const StatementLimits& limits, const Targets& blocks);

}  // namespace isolith
