#pragma once

#include "estimation/resources/statement_limits.h"
#include "workflows/resources/blocks/given_blocks.h"
#include "workflows/resources/statement_output.h"

namespace isolith {

/// Whether each block is inside the limits. Throws ParameterError if none is.
[[nodiscard]] std::vector<bool> blocks_inside(const StatementLimits& limits, const Targets& blocks,
                                              Progress& progress);

/// The sums of a block model's rows, each held to the cut-off by its own first grade.
class BlockStatement {
 public:
  /// `counted` says whether each block is inside the statement's limits. Without `cutoffs` they are chosen.
  /// The model must outlive this. Throws InputError.
  BlockStatement(const GivenBlocks& model, const std::vector<bool>& counted, std::vector<double> cutoffs,
                 Progress& progress);

  /// It views this object. `limits` is as NamedStatement has it.
  [[nodiscard]] NamedStatement named(std::string limits) const {
    return {statement_, cutoffs_, model_.domain_names, model_.elements, model_.units, {}, std::move(limits)};
  }

 private:
  const GivenBlocks& model_;
  std::vector<double> cutoffs_;
  Statement statement_;
};

}  // namespace isolith
