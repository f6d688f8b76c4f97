#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"

namespace isolith {

/// What SNESIM is conditioned on. Any part may be empty. Categories are in the image's order.
struct SnesimData {
  /// Hard data, matched to the image by category name. Each sets the block that holds it.
  Samples samples{};
  /// For each target, the category that it keeps, or no_category where it is to be simulated.
  std::vector<int> frozen{};
  /// Soft probabilities: a row for each target and a column for each category. A row may be no-data.
  FieldTable soft{};
  /// Proportions to aim at: a row for each layer of the grid, lowest first. A row may be no-data.
  FieldTable vertical_proportions{};
  /// For each target, which of the options' angles applies, from 0.
  std::vector<int> rotation_zones{};
  /// Likewise for the affinity factors.
  std::vector<int> affinity_zones{};
};

/// Zones from a column or a property. Throws ParameterError for `parameter` unless all are whole and from 0.
[[nodiscard]] std::vector<int> zone_numbers(std::span<const double> values, const std::string& parameter);

}  // namespace isolith
