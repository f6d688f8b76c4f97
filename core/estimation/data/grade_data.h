#pragma once

#include <optional>
#include <vector>

#include "estimation/data/assays.h"
#include "estimation/data/contact_profiles.h"
#include "estimation/data/grade_statistics.h"

namespace isolith {

/// What the composites of one element come to, before any is capped.
struct GradeData {
  struct InDomain {
    std::vector<std::size_t> rows;  ///< among the samples
    std::vector<double> values, weights;
    GradeStatistics statistics;
    std::optional<double> suggested_cap;
  };

  /// The composites' categories are the domains. They are declustered together, in cells of the given side.
  GradeData(const Samples& composites, Element of, double declustering_cell);

  Element element;
  Samples samples;  ///< those that have it, as their values
  std::vector<double> weights;
  std::vector<InDomain> domains;
  std::vector<ContactProfile> contacts;
};

}  // namespace isolith
