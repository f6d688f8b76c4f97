#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace isolith {

/// A function to minimise within a box, without derivatives.
struct Minimisation {
  std::function<double(std::span<const double>)> cost;
  std::vector<double> low;
  std::vector<double> high;

  /// The `keep` cheapest of `count` points spread evenly over the box (a Halton sequence).
  [[nodiscard]] std::vector<std::vector<double>> survey(std::size_t count, std::size_t keep) const;
  /// The local minimum below each start, cheapest first.
  [[nodiscard]] std::vector<std::vector<double>> descend(std::vector<std::vector<double>> starts) const;
};

}  // namespace isolith
