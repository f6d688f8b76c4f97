// What a block takes from its parts. Each rule has the number of parts, and functions of a part's number.
#pragma once

#include <cmath>
#include <cstddef>
#include <map>
#include <tuple>

#include "base/field_table.h"
#include "geometry/point.h"

namespace isolith {

/// The largest part of the domain that has most of the block. A domain has a part for each of its sheets.
template <class Domain, class Share>
[[nodiscard]] std::size_t largest_part(std::size_t parts, Domain domain_of, Share share_of) {
  if (parts == 1) return 0;
  std::map<int, double> totals;
  for (std::size_t i = 0; i < parts; ++i) totals[domain_of(i)] += share_of(i);
  const auto size = [&](std::size_t i) { return std::tuple(totals[domain_of(i)], share_of(i)); };
  std::size_t largest = 0;
  for (std::size_t i = 1; i < parts; ++i) {
    if (size(i) > size(largest)) largest = i;
  }
  return largest;
}

/// The part of the highest rank gives a block its class and the figures of its kriging.
[[nodiscard]] inline std::tuple<bool, double, double> part_rank(bool is_resource, double grade,
                                                                double share) {
  return {is_resource, std::isnan(grade) ? -Box::far : grade * share, share};
}

/// No-data if no part has a term.
template <class Term>
[[nodiscard]] double sum_of_parts(std::size_t parts, Term term_of) {
  double sum = no_data;
  for (std::size_t i = 0; i < parts; ++i) {
    if (const double term = term_of(i); !std::isnan(term)) sum = std::isnan(sum) ? term : sum + term;
  }
  return sum;
}

/// A part without a value dilutes the others.
template <class Value, class Weight>
[[nodiscard]] double mean_of_parts(std::size_t parts, Value value_of, Weight weight_of) {
  const double total = sum_of_parts(parts, weight_of);
  return sum_of_parts(parts, [&](std::size_t i) { return value_of(i) * (weight_of(i) / total); });
}

}  // namespace isolith
