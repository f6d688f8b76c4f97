#include "interpolation/kriging/global_kriging.h"

#include "base/error.h"
#include "interpolation/fast_summation/cluster_tree.h"

namespace isolith {
namespace {

/// Up to here, factoring is about as quick as iterating.
constexpr std::size_t few_samples = 2'000;
/// Up to here it is possible, in 600 MB and some seconds.
constexpr std::size_t max_dense_samples = 12'000;
/// A tree takes over a kilobyte a sample.
constexpr std::size_t max_samples_with_trees = 50'000;

std::vector<Trend> drifts_of(const KrigingProblem& problem, std::span<const Point> points) {
  if (problem.mean) return {};
  auto drifts = problem.drift == Drift::linear ? supported_slopes(points, 1e-3) : std::vector<Trend>{};
  drifts.insert(drifts.begin(), Trend{1});
  return drifts;
}

}  // namespace

bool GlobalKriging::affords_variance(std::size_t samples, std::size_t targets) {
  return samples <= max_dense_samples && 1.0 * samples * samples * targets <= 2e12;
}

GlobalKriging::GlobalKriging(std::span<const Point> points, const FieldTable& values, KrigingProblem problem,
                             Progress& progress)
    : problem_(std::move(problem)),
      field_{
          Covariance(problem_.model, bounding_box(points)), points.empty() ? Point{} : points.front(), {}} {
  const bool can_factor = points.size() <= max_dense_samples;
  if (problem_.with_variance && !can_factor) {
    throw ParameterError("no-variance", fmt::format("is needed past {} samples.", max_dense_samples));
  }
  if (points.empty()) return;
  field_.drifts = problem_.field_drifts;
  const FieldTable data = load(points, values);
  const auto drifts = drifts_of(problem_, field_.points);
  if (!problem_.with_variance && points.size() > few_samples) {
    DualField solved = field_;
    const Metric metric = problem_.model.main_anisotropy().metric();
    std::tie(convergence_, min_pivot_) = solve_iteratively(
        data, drifts, metric, {problem_.tolerance, can_factor ? 150 : 1000}, solved, progress);
    if (!can_factor || convergence_.residual <= problem_.tolerance) {
      field_ = std::move(solved);
      return;
    }
    convergence_ = {};
  }
  min_pivot_ = dense_.emplace(field_, drifts, progress).min_pivot() / field_.covariance.at_zero();
  if (min_pivot_ > 0) dense_->solve(data, field_);
  if (!problem_.with_variance) dense_.reset();
}

FieldTable GlobalKriging::load(std::span<const Point> points, const FieldTable& values) {
  const std::size_t n = points.size();
  const std::vector<Point> local = Metric{}(points, field_.origin);
  // Neighbours in space become neighbours in memory.
  const std::vector<std::uint32_t> order = ClusterTree(local).order;
  for (const auto i : order) field_.points.push_back(local[i]);
  FieldTable data(n, values.columns());
  for (std::size_t k = 0; k < values.columns(); ++k) {
    double mean = values(0, k), squares = 0;
    for (std::size_t i = 0; i < n; ++i) mean += (values(i, k) - values(0, k)) / n;
    for (std::size_t i = 0; i < n; ++i) squares += (values(i, k) - mean) * (values(i, k) - mean);
    field_.spreads.push_back(squares > 0 ? std::sqrt(squares / n) : 1);
    field_.means.push_back({problem_.mean.value_or(mean)});
    for (std::size_t i = 0; i < n; ++i) data(i, k) = values(order[i], k) - field_.means[k].constant;
  }
  return data;
}

void GlobalKriging::keep_little() {
  problem_.with_variance = false;
  dense_.reset();
  if (field_.points.size() <= max_samples_with_trees) return;
  field_.trees = std::vector<SkeletonTree>();
  field_.accuracy = 0;
}

Kriged GlobalKriging::at(const Targets& targets, Progress& progress) const {
  if (min_pivot_ == 0) {
    return {FieldTable(targets.size(), field_.means.size()),
            std::vector(problem_.with_variance ? targets.size() : 0, no_data), 0};
  }
  return {evaluate_dual(field_, targets, problem_, progress),
          dense_ ? dense_->variance(field_, targets, problem_.support, progress) : std::vector<double>{},
          min_pivot_};
}

}  // namespace isolith
