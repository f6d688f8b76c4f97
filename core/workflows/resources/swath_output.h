#pragma once

#include "estimation/data/assays.h"
#include "estimation/resources/swaths.h"
#include "report/plot.h"
#include "workflows/resources/figure_table.h"

namespace isolith {

/// The swaths of some elements, with their names.
struct NamedSwaths {
  std::span<const Swaths> swaths;
  std::vector<Element> elements;
  std::vector<std::string> domains;

  /// Each domain's mean grade beside those that check it.
  [[nodiscard]] FigureTable global_means() const;
  /// A row for each slice of each domain.
  [[nodiscard]] FigureTable slices() const;
  /// One for each axis along which there are several slices; none if the domain has no estimate.
  [[nodiscard]] std::vector<Plot> plots(std::size_t element, std::optional<int> domain) const;
};

}  // namespace isolith
