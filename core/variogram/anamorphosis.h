#pragma once

#include <vector>

namespace isolith {

/// Values as a rising function of a standard normal variable, expanded in Hermite polynomials. It relates the
/// correlation of two such variables that are jointly normal to the correlation of their values.
class Anamorphosis {
 public:
  /// The values must be numbers, and not all alike.
  explicit Anamorphosis(std::vector<double> values);

  /// Both correlations are from 0 to 1.
  [[nodiscard]] double value_correlation(double normal_correlation) const;
  [[nodiscard]] double normal_correlation(double of_values) const;

 private:
  std::vector<double> shares_;  ///< of the variance, for the polynomials of degree 1, 2, ...
};

}  // namespace isolith
