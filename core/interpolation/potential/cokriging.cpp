#include "interpolation/potential/cokriging.h"

#include <numeric>

#include "base/error.h"

namespace isolith {
namespace {

double sum_of_products(const std::vector<double>& a, const double* b) {
  return std::transform_reduce(a.begin(), a.end(), b, 0.0);
}

double sum_of_squares(const double* a, std::size_t count) {
  return std::transform_reduce(a, a + count, a, 0.0);
}

void add_multiple(std::vector<double>& sum, const std::vector<double>& other, double scale) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += scale * other[i];
}

/// The least nugget keeps coincident readings from making the matrix singular.
DenseCholesky factor_readings(const Readings& readings, Progress& progress) {
  const std::span probes(readings.probes);
  for (const double min_nugget : {1e-12, 1e-10, 1e-8}) {
    const auto fill = [&](std::size_t row, std::size_t rows, std::size_t column, std::size_t columns,
                          double* out) {
      probe_covariances(probes.subspan(row, rows), probes.subspan(column, columns), out);
      for (std::size_t j = 0; !readings.fields.empty() && j < columns; ++j) {
        const auto sills = readings.sills.row(readings.fields[column + j]);
        for (std::size_t i = 0; i < rows; ++i) out[i + j * rows] *= sills[readings.fields[row + i]];
      }
      for (std::size_t i = 0; row == column && i < rows; ++i)
        out[i * (rows + 1)] *= 1 + std::max(min_nugget, readings.nuggets[row + i]);
    };
    DenseCholesky cholesky(probes.size(), fill, progress);
    if (cholesky.min_pivot() > 0) return cholesky;
  }
  throw InputError("the contacts and orientations give a singular system. Check their coordinates.");
}

}  // namespace

Cokriging::Cokriging(const Readings& readings, Progress& progress)
    : probes_(readings.probes),
      fields_(readings.fields),
      sills_(readings.sills),
      cholesky_(factor_readings(readings, progress)),
      weights_(readings.values),
      drift_(readings.drift.columns()) {
  for (std::size_t column = 0; column < drift_.size(); ++column) add_term(readings.drift, column);
  cholesky_.forward(weights_.data(), 1);
  for (const Term& term : terms_) {
    const double amount = sum_of_products(term.readings, weights_.data());
    add_multiple(weights_, term.readings, -amount);
    add_multiple(drift_, term.mixture, amount);
  }
  cholesky_.backward(weights_.data(), 1);
}

void Cokriging::add_term(const FieldTable& drift, std::size_t column) {
  Term term{drift.column(column), std::vector<double>(drift.columns())};
  term.mixture[column] = 1;
  cholesky_.forward(term.readings.data(), 1);
  const double whole = sum_of_squares(term.readings.data(), probes_.size());
  // Gram-Schmidt twice over is orthogonal to rounding.
  for (int pass = 0; pass < 2; ++pass) {
    for (const Term& earlier : terms_) {
      const double overlap = sum_of_products(earlier.readings, term.readings.data());
      add_multiple(term.readings, earlier.readings, -overlap);
      add_multiple(term.mixture, earlier.mixture, -overlap);
    }
  }
  const double rest = sum_of_squares(term.readings.data(), probes_.size());
  if (rest <= 1e-20 * whole) return;
  for (double& each : term.readings) each /= std::sqrt(rest);
  for (double& each : term.mixture) each /= std::sqrt(rest);
  terms_.push_back(std::move(term));
}

double Cokriging::mix_fields(std::span<const double> shares, double* covariances) const {
  std::vector<double> with_field(sills_.rows());
  for (std::size_t k = 0; k < with_field.size(); ++k)
    with_field[k] = std::transform_reduce(shares.begin(), shares.end(), sills_.row(k).begin(), 0.0);
  for (std::size_t i = 0; i < fields_.size(); ++i) covariances[i] *= with_field[fields_[i]];
  return sum_of_products(with_field, shares.data());
}

std::vector<double> Cokriging::variances(std::span<const Probe> places, const FieldTable& drift,
                                         const FieldTable& shares) const {
  const std::size_t n = probes_.size();
  std::vector<double> sides(n * places.size()), result(places.size(), 1);
  probe_covariances(probes_, places, sides.data());
  for (std::size_t p = 0; p < shares.rows(); ++p) result[p] = mix_fields(shares.row(p), &sides[p * n]);
  cholesky_.forward(sides.data(), places.size());
  for (std::size_t p = 0; p < places.size(); ++p) {
    const double* const side = &sides[p * n];
    double variance = result[p] - sum_of_squares(side, n);
    for (const Term& term : terms_) {
      const double shortfall =
          sum_of_products(term.mixture, drift.row(p).data()) - sum_of_products(term.readings, side);
      variance += shortfall * shortfall;
    }
    result[p] = std::max(variance, 0.0);
  }
  return result;
}

double Cokriging::fitted_sill(std::size_t count) const {
  // Dubrule's identity: a left-out reading errs by its weight times its variance, which is the
  // reciprocal of its diagonal entry in the inverse of the whole system.
  const std::size_t n = probes_.size(), tried = std::min<std::size_t>(count, 512);
  const auto row_of = [&](std::size_t k) { return k * count / tried; };
  std::vector<double> sides(n * tried);
  for (std::size_t k = 0; k < tried; ++k) sides[k * n + row_of(k)] = 1;
  cholesky_.forward(sides.data(), tried);
  double sum = 0, used = 0;
  for (std::size_t k = 0; k < tried; ++k) {
    const double whole = sum_of_squares(&sides[k * n], n);
    double precision = whole;
    for (const Term& term : terms_) precision -= std::pow(sum_of_products(term.readings, &sides[k * n]), 2);
    if (precision < 1e-10 * whole) continue;  // the drift cannot do without this reading
    sum += weights_[row_of(k)] * weights_[row_of(k)] / precision;
    ++used;
  }
  return used > 0 ? sum / used : no_data;
}

}  // namespace isolith
