#pragma once

#include <string>
#include <vector>

namespace isolith {

/// A continuous distribution under ar2gems' names: one of twelve families, or a table with tails.
struct NamedDistribution {
  /// How a table goes on past its end: "No Extrapolation", or below it "Power-Lower" or
  /// "Exponential-Lower", and above it "Power-Upper" or "Hyperbolic-Upper".
  struct Tail {
    std::string type = "No Extrapolation";
    double limit = 0;
    double omega = 1;

    [[nodiscard]] bool has_limit() const { return type.starts_with("Power"); }
    [[nodiscard]] bool has_omega() const { return has_limit() || type.starts_with("Hyperbolic"); }
  };

  std::string name{};
  std::string type{};                   ///< such as "Gaussian", or "Non-parametric" for a table
  std::vector<double> parameters{};     ///< in the order of parameter_names()
  std::vector<double> values{};         ///< of a table, rising
  std::vector<double> probabilities{};  ///< of not exceeding each value; linear between them
  Tail lower{};
  Tail upper{};

  [[nodiscard]] bool is_table() const { return type == "Non-parametric"; }
  /// Throws InputError for an unknown type.
  [[nodiscard]] std::vector<std::string> parameter_names() const;
  /// Throws InputError unless the functions below are defined.
  void check() const;

  // Each gives NaN for NaN.
  [[nodiscard]] double cdf(double value) const;
  [[nodiscard]] double pdf(double value) const;
  /// Throws InputError outside 0 to 1.
  [[nodiscard]] double quantile(double probability) const;
};

}  // namespace isolith
