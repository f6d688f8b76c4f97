#include "simulation/sis/indicator_variograms.h"

#include <numeric>

#include "base/error.h"
#include "base/per_category.h"
#include "base/text.h"
#include "data/hole_strings.h"
#include "simulation/sis/layering.h"
#include "variogram/domain_variogram.h"

namespace isolith::sis {
namespace {

/// An indicator's variogram is fitted only if so many samples are 1, and so many are 0.
constexpr std::size_t min_samples_each_side = 20;
/// As a share of the sill, what a smooth model needs beside it for steps from 0 to 1 to be kriged stably.
constexpr double min_rough_share = 0.01;
/// Classes that persist so many times as far horizontally as vertically are taken to lie in level layers.
constexpr double min_layering_ratio = 3;

Variogram usable_for_indicators(Variogram model, const std::string& parameter, Progress& progress) {
  if (!model.has_sill())
    throw ParameterError(parameter, "a linear structure has no sill, and an indicator has one.");
  if (!(model.sill() > 0)) throw ParameterError(parameter, "its sill must be above 0.");
  double rough = model.nugget;
  for (const auto& each : model.structures) {
    const bool linear_at_origin = each.shape == Shape::spherical || each.shape == Shape::exponential ||
                                  (each.shape == Shape::matern && each.smoothness == 0.5);
    rough += linear_at_origin ? each.contribution : 0;
  }
  if (rough >= 0.9 * min_rough_share * model.sill()) return model;
  const double nugget = round_to_digits(min_rough_share * model.sill(), 2);
  progress.warn(
      fmt::format("The variogram {} is smoother at the origin than an indicator can be, so it was given "
                  "a nugget of {:g}. A spherical or exponential model suits indicators.",
                  model.text(), nugget));
  model.nugget += nugget;
  return model;
}

std::vector<std::optional<Variogram>> given_variograms(const Indicators& indicators,
                                                       const SisOptions& options, Progress& progress) {
  if (options.indicator_kriging == IndicatorKriging::median && !options.variogram_for.empty())
    throw ParameterError("variogram-for",
                         "median indicator kriging has one variogram; give it as --variogram.");
  const auto texts = values_by_category("variogram-for", options.variogram_for, indicators.names);
  std::vector<std::optional<Variogram>> models(texts.size());
  for (std::size_t k = 0; k < texts.size(); ++k) {
    if (texts[k].empty()) {
      if (options.variogram) models[k] = usable_for_indicators(*options.variogram, "variogram", progress);
      continue;
    }
    Variogram own;
    try {
      own = Variogram::parse(texts[k]);
    } catch (const InputError& error) {
      throw ParameterError("variogram-for", fmt::format("{}: {}", indicators.names[k], error.what()));
    }
    models[k] = usable_for_indicators(own, "variogram-for", progress);
  }
  return models;
}

std::string indicator_label(const Indicators& indicators, std::size_t k) {
  return (indicators.cumulative ? "the threshold " : "") + indicators.names[k];
}

class IndicatorFitter {
 public:
  IndicatorFitter(Samples samples, const Indicators& indicators, bool flattened)
      : samples_(std::move(samples)), indicators_(indicators), flattened_(flattened) {
    if (samples_.size() == 0) {
      throw ParameterError("variogram",
                           "without samples there is nothing to fit one to; give one, as in \"1 sph(30)\".");
    }
    if (bounding_box(samples_.points).size().z == 0) return;
    samples_.holes = holes_or_strings(samples_);
    // The search for an anisotropy starts from a sphere, which would not reach from one hole to the next.
    const double ratio = layering_ratio(samples_, indicators);
    if (ratio < min_layering_ratio) return;
    flattened_ = true;
    stretch_ = ratio;
    for (Point& place : samples_.points) place.z *= ratio;
    for (double& depth : samples_.depths) depth *= ratio;
  }

  [[nodiscard]] Variogram fit(std::size_t k, Progress& progress) {
    samples_.values.resize(samples_.size());
    for (std::size_t i = 0; i < samples_.size(); ++i)
      samples_.values[i] = indicators_.holds(k, indicators_.of_sample[i]) ? 1 : 0;
    // The scores of an indicator are the indicator itself, with a sill of 1.
    auto fitted = fit_domain_variogram(samples_, {.flattened = flattened_, .of_scores = true}, progress);
    for (auto& each : fitted.model.structures)
      each.anisotropy.ranges[2] = round_to_digits(each.anisotropy.ranges[2] / stretch_, 3);
    const std::string label = indicator_label(indicators_, k);
    progress.note(fmt::format("The indicator variogram of {} was fitted, with a sill of 1: {}.", label,
                              fitted.model.text()));
    // Those of the others mostly repeat them.
    if (k != median_indicator(indicators_)) fitted.cautions.clear();
    for (const auto& caution : fitted.cautions)
      progress.warn(fmt::format("The indicator variogram of {}: {}", label, caution));
    return fitted.model;
  }

 private:
  Samples samples_;
  const Indicators& indicators_;
  bool flattened_;
  double stretch_ = 1;  ///< of the samples' elevations
};

}  // namespace

std::size_t median_indicator(const Indicators& indicators) {
  const auto& means = indicators.means;
  return std::ranges::min_element(means, {}, [](double mean) { return std::abs(mean - 0.5); }) -
         means.begin();
}

std::vector<Variogram> indicator_variograms(const Samples& samples, const Indicators& indicators,
                                            const SisOptions& options, Progress& progress) {
  const auto given = given_variograms(indicators, options, progress);
  const std::size_t median = median_indicator(indicators);
  // From the median outwards, so that an indicator's lender comes before it.
  std::vector<std::size_t> order(given.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](std::size_t k) { return std::max(k, median) - std::min(k, median); });
  // The indicators of two categories are each other's complement, and have one variogram.
  const bool one_for_all = options.indicator_kriging == IndicatorKriging::median || indicators.classes() == 2;
  std::vector<Variogram> models(given.size());
  std::optional<IndicatorFitter> fitter;
  for (const std::size_t k : order) {
    const std::size_t lender = !indicators.cumulative ? median : k < median ? k + 1 : k - 1;
    const std::size_t ones =
        std::ranges::count_if(indicators.of_sample, [&](Class in) { return indicators.holds(k, in); });
    const bool shown = std::min(ones, samples.size() - ones) >= min_samples_each_side;
    if (const auto& own = given[k]) {
      models[k] = *own;
    } else if (k == median || (shown && !one_for_all)) {
      if (!fitter) fitter.emplace(samples, indicators, options.flattened);
      models[k] = fitter->fit(k, progress);
    } else {
      models[k] = models[lender];
      if (one_for_all) continue;
      progress.note(fmt::format("Too few samples show the indicator variogram of {}, so it takes that of {}.",
                                indicator_label(indicators, k), indicator_label(indicators, lender)));
    }
  }
  return models;
}

}  // namespace isolith::sis
