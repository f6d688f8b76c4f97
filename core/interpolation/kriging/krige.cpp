#include "interpolation/kriging/krige.h"

#include <memory>

#include "base/error.h"
#include "interpolation/kriging/block_support.h"
#include "interpolation/kriging/chosen_options.h"
#include "interpolation/kriging/global_kriging.h"
#include "interpolation/kriging/inverse_distance.h"
#include "interpolation/kriging/local_kriging.h"
#include "interpolation/kriging/regularisation.h"
#include "interpolation/kriging/trend_kriging.h"
#include "interpolation/kriging/unreached.h"
#include "variogram/automatic.h"

namespace isolith {
namespace {

bool weighs_by_distance(const InterpolationOptions& options) {
  return options.interpolator == Interpolator::idw || options.interpolator == Interpolator::nearest;
}

KrigingProblem with_nugget(KrigingProblem problem, double nugget) {
  problem.model.nugget += nugget;
  return problem;
}

/// What a local interpolator needs at any target.
struct SearchedSamples {
  std::vector<Point> points;
  FieldTable values;
  NeighbourSearch search;
  std::shared_ptr<const StructuralTrend> trend;
  std::optional<TrendSearch> turned;

  SearchedSamples(const Samples& samples, FieldTable fields, const SearchOptions& limits,
                  const Anisotropy& continuity, std::shared_ptr<const StructuralTrend> followed = {})
      : points(samples.points),
        values(std::move(fields)),
        search(points, samples.holes, limits, continuity),
        trend(std::move(followed)) {
    if (trend) turned.emplace(points, samples.holes, limits, continuity);
  }

  [[nodiscard]] Kriged krige(const FieldTable& fields, const Targets& targets, const KrigingProblem& problem,
                             Progress& progress) const {
    return turned ? krige_along_trend(points, fields, targets, *turned, *trend, problem, progress)
                  : krige_locally(points, fields, targets, search, problem, progress);
  }
};

/// One call of krige(), with the options that were left open already chosen.
struct KrigingRun {
  const Samples& samples;
  const FieldTable& values;
  const Targets& targets;
  Progress& progress;
  Estimates& result;

  void by_distance() const {
    const auto& options = result.chosen.interpolation;
    if (options.mean) throw ParameterError("mean", "is for kriging, not for idw or nearest.");
    if (options.drift != Drift::constant)
      throw ParameterError("drift", "is for kriging, not for idw or nearest.");
    if (!result.chosen.discretization.empty())
      throw ParameterError("discretization", "is for kriging, not for idw or nearest.");
    const bool nearest = options.interpolator == Interpolator::nearest;
    SearchOptions limits = options.search;
    if (nearest && limits.min_octants == 0) limits.max_samples = limits.min_samples;
    const auto data = std::make_shared<const SearchedSamples>(
        samples, values, limits, options.variogram.value_or(Variogram{}).main_anisotropy());
    result.at = [data, power = nearest ? Box::far : options.power](const Targets& places, Progress& work) {
      work.start("Interpolating", places.size());
      return inverse_distance(data->points, data->values, places, data->search, power, work);
    };
    result.values = result.at(targets, progress);
  }

  void by_kriging() const {
    const auto& options = result.chosen.interpolation;
    Drift drift = options.drift;
    for (const Drift own : result.chosen.field_drifts) drift = std::max(drift, own);
    const KrigingProblem problem{
        *options.variogram,         options.mean, block_support(result.chosen.discretization, targets),
        !result.chosen.no_variance, drift,        options.tolerance,
        result.chosen.field_drifts};
    if (options.mean && drift != Drift::constant)
      throw ParameterError("drift", "estimates the mean, so it cannot go with --mean; leave one out.");
    if (options.mean && !problem.model.has_sill()) {
      throw ParameterError("mean",
                           "simple kriging needs a variogram with a sill, and a linear structure has none.");
    }
    const bool global = options.interpolator == Interpolator::global;
    if (!global && !problem.field_drifts.empty())
      throw ParameterError("drift", "can differ from field to field only in global kriging.");
    if (global && options.search != SearchOptions{})
      progress.warn("Global kriging uses every sample, so the search options have no effect.");
    const auto data =
        std::make_shared<const SearchedSamples>(samples, values, global ? SearchOptions{} : options.search,
                                                problem.model.main_anisotropy(), result.chosen.trend);
    const Targets probes = probe_targets(targets, 2048);
    const double variance = Covariance(problem.model, bounding_box(samples.points)).at_zero();
    progress.start("Checking the systems", 0);
    result.regularisation = choose_regularisation(problem.model, variance, values, [&](double nugget) {
      return data->krige(values, probes, with_nugget(problem, nugget), progress);
    });

    const auto locally = [&](const FieldTable& fields, const char* stage) {
      progress.start(stage, targets.size());
      return data->krige(fields, targets, with_nugget(problem, result.regularisation), progress);
    };
    Kriged kriged = global ? globally(problem, probes, variance) : locally(values, "Kriging");
    if (problem.with_variance && kriged.variance.size() < targets.size()) {
      progress.note(
          fmt::format("The variance is that of kriging from the nearest {} samples, which is a little "
                      "larger: the exact one would take too long.",
                      SearchOptions{}.max_samples));
      kriged.variance = locally(FieldTable(values.column(0)), "Kriging the variance").variance;
    }
    settle_singular(problem.model, kriged);
    result.values = std::move(kriged.values);
    result.variance = std::move(kriged.variance);
    if (!global) {
      KrigingProblem values_only = with_nugget(problem, result.regularisation);
      values_only.with_variance = false;
      result.at = [data, values_only](const Targets& places, Progress& work) {
        work.start("Kriging", places.size());
        return data->krige(data->values, places, values_only, work).values;
      };
    }
    if (result.regularisation == 0) return;
    result.at = [data, unheld = result.at](const Targets& places, Progress& work) {
      FieldTable estimates = unheld(places, work);
      hold_near_data(estimates, data->values);
      return estimates;
    };
  }

  [[nodiscard]] Kriged globally(KrigingProblem problem, const Targets& probes, double variance) const {
    problem.with_variance &= GlobalKriging::affords_variance(samples.size(), targets.size());
    std::shared_ptr<GlobalKriging> system;
    const auto trial = [&](double nugget) {
      system.reset();
      system =
          std::make_shared<GlobalKriging>(samples.points, values, with_nugget(problem, nugget), progress);
      // Only a system that has needed a nugget is judged by its estimates and its convergence.
      Kriged probed = system->at(nugget > 0 ? probes : Targets(std::vector<Point>{}), progress);
      if (nugget > 0 && system->convergence().residual > problem.tolerance) probed.min_pivot = 0;
      return probed;
    };
    result.regularisation =
        choose_regularisation(problem.model, variance, values, trial, result.regularisation);
    report(system->convergence(), problem.tolerance);
    Kriged kriged = system->at(targets, progress);
    system->keep_little();
    result.at = [system](const Targets& places, Progress& work) { return system->at(places, work).values; };
    return kriged;
  }

  void report(const Convergence& reached, double tolerance) const {
    result.residual = reached.residual;
    if (reached.iterations == 0 && reached.residual <= tolerance) return;
    const auto outcome =
        fmt::format("the largest misfit at a sample is {:.2g} of the standard deviation after {} iterations",
                    reached.residual, reached.iterations);
    if (reached.residual <= tolerance)
      return progress.note(fmt::format("Global kriging converged: {}.", outcome));
    const char* const remedy = "A nugget, a less smooth structure or --interpolator local would avoid this.";
    if (reached.residual > 0.05)
      throw ParameterError("variogram",
                           fmt::format("global kriging did not converge: {}. {}", outcome, remedy));
    progress.warn(
        fmt::format("Global kriging did not reach --tolerance {:g}: {}. {}", tolerance, outcome, remedy));
  }

  void settle_singular(const Variogram& model, Kriged& kriged) const {
    if (result.regularisation > 0) {
      const std::size_t held = hold_near_data(kriged.values, values);
      progress.warn(fmt::format(
          "{}{}.", regularisation_words(model, result.regularisation),
          held > 0
              ? fmt::format(", and {} estimates that still strayed were held near the data's range", held)
              : ""));
    } else if (kriged.min_pivot <= pivot_floor) {
      progress.warn(
          "Some kriging systems were singular, and the samples that repeat others got no weight there. A "
          "small nugget would regularise them.");
    }
  }
};

}  // namespace

void check_fields(const Samples& samples, const FieldTable& values) {
  if (samples.size() == 0 || values.columns() == 0)
    throw InputError("there are no samples to estimate from.");
  if (values.rows() != samples.size()) {
    throw InputError(
        fmt::format("there are {} rows of values for {} samples.", values.rows(), samples.size()));
  }
  if (!std::ranges::all_of(values.values(), [](double value) { return std::isfinite(value); })) {
    throw InputError("a sample has no value; leave such samples out.");
  }
}

KrigingOptions chosen_options(const Samples& samples, const FieldTable& values, KrigingOptions options,
                              Progress& progress) {
  check_options(options);
  check_fields(samples, values);
  InterpolationOptions& chosen = options.interpolation;
  if (chosen.interpolator == Interpolator::automatic) chosen.interpolator = Interpolator::local;
  if (options.trend && chosen.interpolator != Interpolator::local)
    throw ParameterError("interpolator", "only local kriging can follow a structural trend.");
  if (!chosen.variogram && !weighs_by_distance(chosen))
    chosen.variogram = choose_variogram(samples, values.column(0), progress);
  return options;
}

Estimates krige(const Samples& samples, const FieldTable& values, const Targets& targets,
                const KrigingOptions& options, Progress& progress) {
  Estimates result{.chosen = chosen_options(samples, values, options, progress)};
  const KrigingRun run{samples, values, targets, progress, result};
  weighs_by_distance(result.chosen.interpolation) ? run.by_distance() : run.by_kriging();
  warn_of_unreached(count_unreached(result.values), targets.size(), progress);
  return result;
}

}  // namespace isolith
