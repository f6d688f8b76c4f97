#pragma once

#include <span>
#include <utility>
#include <vector>

#include "interpolation/kriging/krige.h"

namespace isolith {

/// Adds a weighted column of one table to a column of another.
struct FieldTerm {
  std::size_t from = 0;
  std::size_t to = 0;
  double weight = 1;
};

void add_terms(const FieldTable& part, const std::vector<FieldTerm>& terms, FieldTable& sums);

/// Some columns of a table, in the order given.
[[nodiscard]] FieldTable some_columns(const FieldTable& table, std::span<const std::size_t> columns);

/// Weighted sums of kriged fields, which can be evaluated anywhere.
struct FieldSum {
  std::size_t columns = 0;
  std::vector<std::pair<FieldFunction, std::vector<FieldTerm>>> parts{};
  double regularisation = 0;  ///< the largest of the parts'; see Estimates
  double residual = 0;

  void add(const Estimates& part, std::vector<FieldTerm> terms);
  [[nodiscard]] FieldTable at(const Targets& targets, Progress& progress) const;
};

}  // namespace isolith
