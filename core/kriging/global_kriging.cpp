#include "kriging/global_kriging.h"

#include <numeric>

#include "base/error.h"
#include "base/parallel.h"

namespace isolith {
namespace {

double inner(const std::vector<double>& a, const double* b) {
  return std::inner_product(a.begin(), a.end(), b, 0.0);
}

}  // namespace

GlobalKriging::GlobalKriging(std::span<const Point> points, const FieldTable& values, KrigingProblem problem,
                             Progress& progress)
    : problem_(std::move(problem)),
      covariance_(problem_.model, bounding_box(points)),
      target_variance_(covariance_.within(problem_.support)),
      origin_(points.empty() ? Point{} : points.front()),
      points_(Metric{}(points, origin_)),
      cholesky_(factor(progress)),
      means_(values.columns(), Trend{problem_.mean.value_or(0)}) {
  if (!points_.empty() && cholesky_.least_pivot() > 0) solve(values);
}

DenseCholesky GlobalKriging::factor(Progress& progress) const {
  const std::size_t n = points_.size();
  if (n > most_samples) {
    throw ParameterError("interpolator", fmt::format("global kriging of {} samples needs {:.0f} GB, and its "
                                                     "limit is {} samples; use local, or longer composites.",
                                                     n, 4e-9 * n * n, most_samples));
  }
  const auto fill = [&](std::size_t row, std::size_t rows, std::size_t column, std::size_t columns,
                        double* out) {
    covariance_block(covariance_, std::span(points_).subspan(row, rows),
                     std::span(points_).subspan(column, columns), false, out, rows);
    for (std::size_t i = 0; row == column && i < rows; ++i) out[i * (rows + 1)] += covariance_.nugget;
  };
  return {n, fill, progress};
}

void GlobalKriging::whiten_drifts() {
  if (problem_.drift == Drift::linear) drifts_ = supported_slopes(points_, 1e-3);
  drifts_.insert(drifts_.begin(), Trend{1});
  for (Trend& drift : drifts_) {
    std::vector<double> column(points_.size());
    std::ranges::transform(points_, column.begin(), drift);
    cholesky_.forward(column.data(), 1);
    for (std::size_t b = 0; b < whitened_.size(); ++b) {
      const double shared = inner(whitened_[b], column.data());
      for (std::size_t i = 0; i < column.size(); ++i) column[i] -= shared * whitened_[b][i];
      drift.add(-shared, drifts_[b]);
    }
    const double length = std::sqrt(inner(column, column.data()));
    for (double& entry : column) entry /= length;
    drift = {drift.constant / length, drift.slope * (1 / length)};
    whitened_.push_back(std::move(column));
  }
}

void GlobalKriging::solve(const FieldTable& values) {
  const std::size_t n = points_.size();
  if (!problem_.mean) whiten_drifts();
  weights_.resize(n * means_.size());
  for (std::size_t k = 0; k < means_.size(); ++k) {
    for (std::size_t i = 0; i < n; ++i) weights_[k * n + i] = values(i, k) - means_[k].constant;
  }
  cholesky_.forward(weights_.data(), means_.size());
  for (std::size_t k = 0; k < means_.size(); ++k) {
    // Ordinary kriging is simple kriging about the generalised least-squares mean.
    for (std::size_t a = 0; a < drifts_.size(); ++a) {
      const double coefficient = inner(whitened_[a], &weights_[k * n]);
      means_[k].add(coefficient, drifts_[a]);
      for (std::size_t i = 0; i < n; ++i) weights_[k * n + i] -= coefficient * whitened_[a][i];
    }
  }
  cholesky_.backward(weights_.data(), means_.size());
}

void GlobalKriging::right_sides(std::span<const Point> samples, std::span<const Point> places, double* out,
                                std::size_t stride) const {
  const auto& support = problem_.support;
  if (support.size() == 1) return covariance_block(covariance_, samples, places, true, out, stride);
  std::vector<Point> nodes(support.size());
  std::vector<double> block(samples.size() * support.size());
  for (std::size_t p = 0; p < places.size(); ++p) {
    for (std::size_t s = 0; s < support.size(); ++s) nodes[s] = places[p] + support[s];
    covariance_block(covariance_, samples, nodes, false, block.data(), samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
      double sum = 0;
      for (std::size_t s = 0; s < support.size(); ++s) sum += block[s * samples.size() + i];
      out[p * stride + i] = sum / support.size();
    }
  }
}

void GlobalKriging::estimate(std::span<const Point> places, std::size_t first_target, Kriged& result) const {
  constexpr std::size_t slice = 256;
  const std::size_t n = points_.size(), fields = means_.size();
  // The variance needs whole right-hand sides; without it, one slice at a time stays in the cache.
  const std::size_t stride = problem_.with_variance ? n : slice;
  std::vector<double> sides(stride * places.size());
  for (std::size_t p = 0; p < places.size(); ++p) {
    for (std::size_t k = 0; k < fields; ++k) result.values(first_target + p, k) = means_[k](places[p]);
  }
  for (std::size_t first = 0; first < n; first += slice) {
    const std::size_t count = std::min(slice, n - first);
    double* const part = sides.data() + (problem_.with_variance ? first : 0);
    right_sides(std::span(points_).subspan(first, count), places, part, stride);
    add_product(fields, places.size(), count, 1, {&weights_[first], n, true}, {part, stride},
                &result.values(first_target, 0), fields);
  }
  if (!problem_.with_variance) return;
  cholesky_.forward(sides.data(), places.size());
  for (std::size_t p = 0; p < places.size(); ++p) {
    const double* const side = &sides[p * n];
    double variance = target_variance_ - std::inner_product(side, side + n, side, 0.0);
    for (std::size_t a = 0; a < drifts_.size(); ++a) {
      const double shortfall = drifts_[a](places[p]) - inner(whitened_[a], side);
      variance += shortfall * shortfall;
    }
    result.variance[first_target + p] = variance > 1e-13 * covariance_.at_zero() ? variance : 0;
  }
}

Kriged GlobalKriging::at(const Targets& targets, Progress& progress) const {
  Kriged result{FieldTable(targets.size(), means_.size()),
                std::vector(problem_.with_variance ? targets.size() : 0, no_data),
                cholesky_.least_pivot() / covariance_.at_zero()};
  if (weights_.empty()) return result;
  parallel_for(targets.size(), 192, [&](std::size_t begin, std::size_t end) {
    std::vector<Point> places;
    for (std::size_t target = begin; target < end; ++target)
      places.push_back(relative(targets[target], origin_));
    estimate(places, begin, result);
    progress.advance(end - begin);
  });
  return result;
}

}  // namespace isolith
