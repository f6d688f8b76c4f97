#pragma once

#include "workflows/resources/blocks/given_blocks.h"
#include "workflows/resources/figure_table.h"

namespace isolith {

struct ClassifyOptions {
  ClassRule rule{};
  std::string measure{};  ///< the blocks' column of what the rule is by
};

[[nodiscard]] Parameters parameters_of(ClassifyOptions& options);

/// The classes of a block model. A block that has several parts takes the measure of the richest.
struct BlockClasses {
  /// With `samples` the rule is by their hole spacing, and otherwise by a column. Throws InputError.
  BlockClasses(const GivenBlocks& model, std::optional<Samples> samples, const ClassifyOptions& options,
               Progress& progress);

  ClassifyOptions chosen;              ///< with nothing left open
  std::vector<double> measures;        ///< of each block
  std::vector<ResourceClass> classes;  ///< likewise

  /// A column "class" with a value for each of the model's rows and, if it was measured here, "hole_spacing".
  [[nodiscard]] std::vector<Column> columns(const GivenBlocks& model) const;
  /// How much rock each class has.
  [[nodiscard]] FigureTable table(const GivenBlocks& model) const;
};

}  // namespace isolith
