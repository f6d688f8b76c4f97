#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/field_table.h"
#include "interpolation/algebra/dense_cholesky.h"
#include "interpolation/potential/probe.h"

namespace isolith {

/// Noisy readings of a random field plus a drift. Each vector has an entry for each reading.
struct Readings {
  std::vector<Probe> probes;
  std::vector<double> values;
  std::vector<double> nuggets;  ///< as shares of each reading's variance
  FieldTable drift;             ///< what each term of the drift adds to each reading
  /// Where several correlated fields are read: which one each reading is of, and their covariances at no lag.
  std::vector<int> fields;
  FieldTable sills;
};

/// Universal cokriging of values and derivatives, in dual form. Terms of the drift that the readings
/// cannot tell from earlier ones are left at 0.
class Cokriging {
 public:
  Cokriging(const Readings& readings, Progress& progress);

  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] const std::vector<double>& drift() const { return drift_; }
  /// The kriging variance, for a sill of 1, of the field at each place plus its row of the drift's terms.
  /// Of several fields, it is the mixture that the place's row of `shares` gives.
  [[nodiscard]] std::vector<double> variances(std::span<const Probe> places, const FieldTable& drift,
                                              const FieldTable& shares = {}) const;
  /// The sill under which the first `count` readings, left out one at a time, err as their variances say.
  [[nodiscard]] double fitted_sill(std::size_t count) const;

 private:
  /// A combination of the drift's terms. Their readings under L⁻¹ are orthonormal.
  struct Term {
    std::vector<double> readings;
    std::vector<double> mixture;
  };

  void add_term(const FieldTable& drift, std::size_t column);
  /// Turns covariances at a sill of 1 into those of a mixture of the fields, and gives its variance.
  double mix_fields(std::span<const double> shares, double* covariances) const;

  std::vector<Probe> probes_;
  std::vector<int> fields_;
  FieldTable sills_;
  DenseCholesky cholesky_;
  std::vector<Term> terms_;
  std::vector<double> weights_;
  std::vector<double> drift_;
};

}  // namespace isolith
