#include "interpolation/kriging/dual_field.h"

#include "base/error.h"
#include "base/parallel.h"
#include "geometry/point_index.h"
#include "interpolation/fast_summation/direct_sum.h"
#include "interpolation/fast_summation/grid_sum.h"
#include "interpolation/fast_summation/point_sum.h"

namespace isolith {
namespace {

/// Sums of the structures' covariances at the targets, added up over a support.
struct SupportSums {
  const DualField& field;
  std::span<const Point> support;
  Progress& progress;

  [[nodiscard]] FieldTable directly(const Targets& targets, Progress& counted) const {
    FieldTable sums(targets.size(), field.means.size(), 0);
    for (const Point& offset : support) {
      const auto place = [&](std::size_t target) { return relative(targets[target], field.origin) + offset; };
      add_direct_sums(field.covariance, field.points, field.weights, place, sums, counted);
    }
    return sums;
  }

  void start(std::size_t places) const {
    progress.start("Kriging", places * support.size() * field.covariance.terms.size());
  }

  [[nodiscard]] FieldTable fast(const Targets& targets, double accuracy) const {
    const auto& grid = targets.grid();
    start(grid ? grid->size() : targets.size());
    FieldTable sums(targets.size(), field.means.size(), 0);
    const bool ready = accuracy == field.accuracy;
    const auto made = ready ? std::vector<SkeletonTree>() : field.make_trees(accuracy, progress);
    for (const SkeletonTree& sources : ready ? field.trees : made) {
      for (const Point& offset : support) {
        if (grid) {
          add_grid_sums(sources, field.weights, targets, grid->origin - field.origin + offset, accuracy, sums,
                        progress);
          continue;
        }
        std::vector<Point> places(targets.size());
        for (std::size_t i = 0; i < places.size(); ++i)
          places[i] = relative(targets[i], field.origin) + offset;
        const SkeletonTree receivers(sources.kernel(), places, accuracy, progress);
        PointSum(sources, receivers).add(field.weights, sums, progress);
        progress.advance(places.size());
      }
    }
    return sums;
  }

  [[nodiscard]] double error_of(const FieldTable& sums, const Targets& targets) const {
    const auto rows = rows_to_check(targets.size(), 512);
    std::vector<Point> places(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) places[i] = targets[rows[i]];
    FieldTable errors = directly(Targets(std::move(places)), progress);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t k = 0; k < sums.columns(); ++k) errors(i, k) -= sums(rows[i], k);
    }
    return field.worst_share(errors) / support.size();
  }

  [[nodiscard]] FieldTable within(double tolerance, const Targets& targets) const {
    const std::size_t n = field.points.size(), m = targets.size();
    const bool few = m <= 4096 || n * m <= (targets.grid() ? 50'000'000 : 20'000 * (n + m));
    std::optional<double> accuracy =
        field.trees.empty() ? first_accuracy(field.covariance, tolerance) : field.accuracy;
    while (!few && accuracy) {
      FieldTable sums = fast(targets, *accuracy);
      const double error = error_of(sums, targets);
      // The worst of all the targets is some times the worst of those checked.
      if (error <= tolerance / 4) return sums;
      accuracy = finer_accuracy(*accuracy, error, tolerance);
      if (!accuracy && n * m > 100'000'000'000) {
        progress.warn(
            fmt::format("Rounding limits the estimates to about {:.1g} of the standard deviation, for a "
                        "--tolerance of {:g}.",
                        4 * error, tolerance));
        return sums;
      }
    }
    start(m);
    return directly(targets, progress);
  }
};

/// A target at a sample's place shares that sample's nugget.
void add_shared_nuggets(const DualField& field, const Targets& targets, FieldTable& values) {
  const auto share = [&](std::size_t target, std::size_t sample) {
    if (norm(relative(targets[target], field.origin) - field.points[sample]) > same_place) return;
    for (std::size_t k = 0; k < values.columns(); ++k)
      values(target, k) += field.covariance.nugget * field.weights(sample, k);
  };
  if (targets.grid()) {
    for (std::size_t sample = 0; sample < field.points.size(); ++sample) {
      if (const auto target = targets.target_holding(field.points[sample] + field.origin))
        share(*target, sample);
    }
    return;
  }
  const PointIndex index(field.points);
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t target = begin; target < end; ++target) {
      for (const auto sample : index.within(targets[target] - field.origin, 2 * same_place))
        share(target, sample);
    }
  });
}

}  // namespace

std::vector<SkeletonTree> DualField::make_trees(double to_accuracy, Progress& progress) const {
  std::vector<SkeletonTree> made;
  made.reserve(covariance.terms.size());
  for (const auto& term : covariance.terms) made.emplace_back(SumKernel(term), points, to_accuracy, progress);
  return made;
}

double DualField::worst_share(const FieldTable& errors) const {
  double worst = 0;
  for (std::size_t i = 0; i < errors.rows(); ++i) {
    for (std::size_t k = 0; k < errors.columns(); ++k)
      worst = std::isnan(errors(i, k)) ? Box::far : std::max(worst, std::abs(errors(i, k)) / spreads[k]);
  }
  return worst;
}

double first_accuracy(const Covariance& covariance, double tolerance) {
  // Structures that are smooth at the origin take large weights of opposite signs.
  const bool smooth = std::ranges::any_of(covariance.terms, [](const Covariance::Term& term) {
    const Structure& s = term.structure;
    return s.shape == Shape::gaussian || s.shape == Shape::cubic ||
           (s.shape == Shape::matern && s.smoothness > 1);
  });
  return std::min(tolerance, 1e-3) * 2e-4 * (smooth ? 0.01 : 1);
}

std::optional<double> finer_accuracy(double accuracy, double error, double tolerance) {
  constexpr double finest = 1e-14;
  if (accuracy <= finest) return std::nullopt;
  return std::max(finest, accuracy * std::min(0.1, 0.03 * tolerance / error));
}

FieldTable evaluate_dual(const DualField& field, const Targets& targets, const KrigingProblem& problem,
                         Progress& progress) {
  FieldTable values = SupportSums{field, problem.support, progress}.within(problem.tolerance, targets);
  const double each = 1.0 / problem.support.size();
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t target = begin; target < end; ++target) {
      const Point place = relative(targets[target], field.origin);
      for (std::size_t k = 0; k < values.columns(); ++k)
        values(target, k) = values(target, k) * each + field.means[k](place);
    }
  });
  if (problem.support.size() == 1 && field.covariance.nugget > 0) add_shared_nuggets(field, targets, values);
  return values;
}

}  // namespace isolith
