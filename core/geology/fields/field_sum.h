#pragma once

#include "geology/fields/distance_fields.h"

namespace isolith {

/// Adds a weighted column of one table to a column of another.
struct FieldTerm {
  std::size_t from = 0;
  std::size_t to = 0;
  double weight = 1;
};

/// Fields that are 0 everywhere.
[[nodiscard]] DistanceFields zero_fields(std::size_t targets, std::size_t categories);

/// Adds terms of `part` to `sums`, at the targets that both have and everywhere else.
void add_fields(DistanceFields& sums, const DistanceFields& part, const std::vector<FieldTerm>& terms);

/// Takes the fields through a step, at their targets and everywhere else. The step must own its data.
void change_fields(DistanceFields& fields, const Targets& targets,
                   const std::function<void(const Targets&, FieldTable&)>& step);

[[nodiscard]] DistanceFields fields_of(Estimates estimates);

}  // namespace isolith
