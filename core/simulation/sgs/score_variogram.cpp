#include "base/error.h"
#include "base/text.h"
#include "interpolation/kriging/local_kriging.h"
#include "interpolation/kriging/regularisation.h"
#include "simulation/sgs/scores.h"
#include "simulation/sgs/tied_scores.h"
#include "variogram/automatic.h"

namespace isolith::sgs {
namespace {

/// The nugget that a Gaussian structure needs, as a share of the sill, for errors not to grow along the path.
constexpr double min_gaussian_nugget = 1e-5;
/// Tied scores depend on the variogram and it on them, so each is found from the other in turn. With 90%
/// tied, the nugget is still falling after four turns.
constexpr int tie_refits = 8;

/// Declustered scores have a variance of 1 only with their weights, which the experimental variogram lacks.
Variogram standardised(Variogram model, std::span<const double> scores) {
  double sum = 0, squares = 0;
  for (const double score : scores) {
    sum += score;
    squares += score * score;
  }
  const double variance = (squares - sum * sum / scores.size()) / scores.size();
  if (variance <= 1) return model;
  model.nugget /= variance;
  for (auto& each : model.structures) each.contribution /= variance;
  return model;
}

/// A trend makes the fitted sill too high. Scaling the whole model down would make near places too much
/// alike, so the longest structure gives up the excess, and is shortened to keep its slope.
Variogram with_unit_sill(Variogram model) {
  const auto range = [](const Structure& each) { return each.anisotropy.ranges[0]; };
  const auto longest = std::ranges::max_element(model.structures, {}, range);
  const double excess = model.sill() - 1;
  if (excess > 0 && longest != model.structures.end() && longest->contribution > excess + 0.01) {
    const double kept = 1 - excess / longest->contribution;
    const double shorter = longest->shape == Shape::matern ? std::sqrt(kept) : kept;
    longest->contribution *= kept;
    longest->anisotropy = Anisotropy::sphere(round_to_digits(range(*longest) * shorter, 3));
  }
  const double sill = model.sill();
  model.nugget = round_to_digits(model.nugget / sill, 3);
  for (auto& each : model.structures) each.contribution = round_to_digits(each.contribution / sill, 3);
  return model;
}

Variogram fitted_to_scores(Scores scores, const Samples& samples, const SgsOptions& options,
                           Progress& progress) {
  if (samples.size() == 0) {
    throw ParameterError("variogram",
                         "without samples there is nothing to fit one to; give one, as in \"1 sph(30)\".");
  }
  Progress fitting;
  const auto fit = [&] {
    fitting.reset();
    const Variogram model = choose_variogram(samples, scores.residuals, fitting);
    return options.no_transform || !scores.means.empty()
               ? model
               : with_unit_sill(standardised(model, scores.residuals));
  };
  Variogram model = fit();
  const int refits = draws_ties(scores, samples, options) ? tie_refits : 0;
  for (int refit = 0; refit < refits; ++refit) {
    scores.residuals = draw_ties(scores, samples, model, options, 1, progress)[0];
    model = fit();
  }
  for (const auto& warning : fitting.warnings()) progress.warn(warning);
  progress.note(fmt::format(
      "No variogram was given, so one was fitted to the {}: {}. It is the same in all directions.",
      !scores.means.empty() ? "residuals"
      : scores.transform    ? "normal scores"
                            : "values",
      model.text()));
  return model;
}

void check_sill(const Variogram& model, const Scores& scores, bool any_sill, Progress& progress) {
  if (!model.has_sill()) {
    throw ParameterError("variogram", "a linear structure has no sill, and normal scores need a sill of 1.");
  }
  const double sill = model.sill();
  if (!(sill > 0)) throw ParameterError("variogram", "its sill must be above 0.");
  // A local mean explains some of the scores' variance, and leaves the rest to the variogram.
  if (any_sill || std::abs(sill - 1) <= 0.0501 || (sill < 1 && !scores.means.empty())) return;
  if (sill < 0.5 || sill > 2) {
    throw ParameterError(
        "variogram",
        fmt::format("its sill is {:g}, but normal scores have a variance of 1. Give the variogram of "
                    "the scores, or use --no-transform for values that are Gaussian already.",
                    sill));
  }
  progress.warn(
      fmt::format("The variogram's sill is {:g}, but normal scores have a variance of 1, so the "
                  "realizations will spread {} than the histogram.",
                  sill, sill > 1 ? "more" : "less"));
}

/// The mean of squared error over kriging variance, when some samples are kriged from the others.
double surprise_of_samples(const Variogram& model, const Scores& scores, const Samples& samples,
                           Progress& progress) {
  const std::size_t step = std::max<std::size_t>(2, samples.size() / 512);
  std::array<std::vector<Point>, 2> places;
  std::array<std::vector<double>, 2> values;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    places[i % step == 1 ? 1 : 0].push_back(samples.points[i]);
    values[i % step == 1 ? 1 : 0].push_back(scores.residuals[i]);
  }
  const NeighbourSearch search(places[0], {}, {}, model.main_anisotropy());
  const auto kriged = krige_locally(places[0], FieldTable(values[0]), Targets(places[1]), search,
                                    {.model = model, .mean = 0}, progress);
  double sum = 0;
  for (std::size_t i = 0; i < values[1].size(); ++i) {
    if (kriged.variance[i] > 0) sum += std::pow(kriged.values(i, 0) - values[1][i], 2) / kriged.variance[i];
  }
  return sum / values[1].size();
}

double nugget_to_add(const Variogram& model, const Scores& scores, const Samples& samples,
                     const Targets& targets, Progress& progress) {
  double rough = model.nugget;
  for (const auto& each : model.structures) rough += each.shape == Shape::gaussian ? 0 : each.contribution;
  const double floor = round_to_digits(min_gaussian_nugget * model.sill(), 2);
  const double minimum = rough < floor ? floor : 0;
  if (samples.size() < 2 || model.nugget >= 0.01 * model.sill()) return minimum;
  const FieldTable values(scores.residuals);
  const NeighbourSearch search(samples.points, {}, {}, model.main_anisotropy());
  const Targets probes = probe_targets(targets, 512);
  const auto trial = [&](double nugget) {
    KrigingProblem problem{.model = model, .with_variance = false};
    problem.model.nugget += nugget;
    return krige_locally(samples.points, values, probes, search, problem, progress);
  };
  double nugget = choose_regularisation(model, model.sill(), values, trial, minimum);
  // Nodes are kriged from nodes, which magnifies whatever in the samples is rougher than the model allows.
  for (; nugget > 0 && nugget < 0.05 * model.sill(); nugget = round_to_digits(10 * nugget, 2)) {
    if (surprise_of_samples({model.nugget + nugget, model.structures}, scores, samples, progress) < 4) break;
  }
  return nugget;
}

}  // namespace

Variogram variogram_of(const Scores& scores, const Samples& samples, const Targets& targets,
                       const SgsOptions& options, Progress& progress) {
  auto model = options.variogram ? *options.variogram : fitted_to_scores(scores, samples, options, progress);
  check_sill(model, scores, options.no_transform || !options.variogram, progress);
  const double nugget = nugget_to_add(model, scores, samples, targets, progress);
  if (nugget > 0) {
    progress.warn(
        fmt::format("The variogram {} is numerically singular on places this close together. It was "
                    "regularised with a nugget of {:g}.",
                    model.text(), nugget));
  }
  model.nugget += nugget;
  return model;
}

}  // namespace isolith::sgs
