#pragma once

#include <cstdint>
#include <vector>

#include "simulation/sequential/covariance_table.h"
#include "simulation/sequential/site_search.h"

namespace isolith::sequential {

struct Term {
  std::uint32_t node;
  float weight;
};

/// A node's value is `from_samples`, plus its terms, plus `deviation` times a standard normal number.
struct Step {
  std::uint32_t node;
  std::uint32_t terms;  ///< how many of the plan's, following those of the step before
  float from_samples;
  float deviation;
};

/// The kriging of a run of nodes on the path, which serves every realization that takes that path.
struct Plan {
  std::vector<Step> steps;
  std::vector<Term> terms;
};

/// What kriging needs that is the same on every path.
struct Model {
  Covariance covariance;
  CovarianceTable table;
  SequentialKriging kriging;
  /// Of the sites that are not nodes. If empty, those are terms of the plans, as nodes are.
  std::vector<double> residuals{};
};

/// Solves the nodes' systems, one in each SIMD lane. What the plan held is replaced.
void make_plan(const Model& model, const Sites& sites, const Neighbourhoods& neighbourhoods, Plan& plan);

}  // namespace isolith::sequential
