#include "variogram/domain_cautions.h"

#include <fmt/core.h>

#include <functional>
#include <numeric>

#include "base/text.h"
#include "variogram/fit.h"
#include "variogram/pair_plan.h"

namespace isolith {
namespace {

/// The share of the structures' sill that is left between a sample and the nearest one of another hole, at
/// the upper quartile: the best that the closer drilling shows.
double continuity_between_holes(const Samples& samples, const Variogram& model) {
  constexpr std::size_t probes = 100;
  const Metric metric = model.main_anisotropy().metric();
  const auto places = metric(samples.points, samples.points[0]);
  std::vector<double> shares;
  for (std::size_t k = 0; k < probes; ++k) {
    const std::size_t i = scrambled(k) % samples.size();
    std::size_t nearest = i;
    double least = Box::far;
    for (std::size_t j = 0; j < samples.size(); ++j) {
      if (samples.holes[j] == samples.holes[i] && samples.holes[i] >= 0) continue;
      const double distance2 = squared_norm(places[j] - places[i]);
      if (distance2 >= least || distance2 == 0) continue;
      least = distance2;
      nearest = j;
    }
    shares.push_back(model.covariance(samples.points[nearest] - samples.points[i]) /
                     (model.sill() - model.nugget));
  }
  std::ranges::sort(shares);
  return shares[probes * 3 / 4];
}

/// The share of the variance that comes from the samples farthest from the mean.
double variance_share_of(std::size_t extremes, std::vector<double> values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value = (value - mean) * (value - mean);
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(extremes);
  std::partial_sort(values.begin(), end, values.end(), std::greater{});
  return std::accumulate(values.begin(), end, 0.0) / std::accumulate(values.begin(), values.end(), 0.0);
}

/// Whether the major axis stands out, and nearly all the drilling is within about 20 degrees of it.
bool follows_the_holes(const DomainVariogram& fitted) {
  const Anisotropy shape = fitted.model.main_anisotropy();
  if (fitted.downhole.lags.empty() || shape.ranges[0] < 1.5 * shape.ranges[1]) return false;
  const DirectionSpread axis = spread_along(shape.axes()[0]), &holes = fitted.downhole.lags[0].spread;
  double cosine2 = 0;
  for (std::size_t k = 0; k < axis.size(); ++k) cosine2 += (k < 3 ? 1 : 2) * axis[k] * holes[k];
  return cosine2 > 0.88;
}

/// The axis whose last quarter of lags lies farthest above the model, and by what share of the sill.
std::pair<std::string, double> highest_axis(const DomainVariogram& fitted) {
  constexpr double fewest_pairs = 1000;
  const Variogram& model = fitted.measured_model;
  std::pair<std::string, double> highest;
  for (const auto& each : fitted.axes) {
    const auto& lags = each.experimental.lags;
    double sum = 0, pairs = 0;
    for (const Lag& lag : lags) {
      if (4 * lag.distance < 3 * lags.back().distance) continue;
      sum += lag.pairs * (lag.gamma - model.gamma(each.axis * lag.distance)) / model.sill();
      pairs += lag.pairs;
    }
    if (pairs >= fewest_pairs && sum / pairs > highest.second)
      highest = {each.experimental.name, sum / pairs};
  }
  return highest;
}

void doubt_the_fit(std::vector<std::string>& out, const Samples& samples, const DomainVariogram& fitted,
                   const FitSupport& support) {
  const Variogram& model = fitted.measured_model;
  const bool few_holes = !fitted.downhole.lags.empty() && fitted.holes < 8;
  if (fitted.samples < 100 || few_holes) {
    out.push_back(fmt::format(
        "The variogram rests on only {} samples{}; consider that of a similar, better drilled domain.",
        fitted.samples,
        few_holes ? fmt::format(" in {} hole{}", fitted.holes, fitted.holes == 1 ? "" : "s") : ""));
  } else if (model.nugget > 0.75 * model.sill()) {
    out.push_back(
        fmt::format("The nugget is {:.0f}% of the sill, so the ranges are poorly defined and estimates will "
                    "be very smooth.",
                    100 * model.nugget / model.sill()));
  } else if (continuity_between_holes(samples, model) < 0.1) {
    out.emplace_back(fitted.downhole.lags.empty() ? "The samples are about as far apart as the range, so "
                                                    "neither it nor the nugget is well measured."
                                                  : "The holes are about as far apart as the range, so "
                                                    "continuity is measured only down the holes.");
  } else if (support.uncertainty > 0.5) {
    out.push_back(fmt::format(
        "The drilling leaves the anisotropy uncertain by a factor of {:.1f}, so it was {}; check it against "
        "the geology.",
        std::exp(support.uncertainty), model.main_anisotropy().is_isotropic() ? "left out" : "moderated"));
  }
  if (follows_the_holes(fitted)) {
    out.emplace_back(
        "The major axis lies along the holes. Unless the geology explains that, check for bias between holes "
        "or drilling campaigns.");
  }
  constexpr std::size_t extremes = 3;
  if (const double share = variance_share_of(extremes, samples.values);
      share > 0.5 && fitted.samples >= 100) {
    out.push_back(
        fmt::format("Three samples make {:.0f}% of the variance, so the sill and the nugget depend on them; "
                    "consider capping.",
                    100 * share));
  }
}

}  // namespace

std::vector<std::string> variogram_cautions(const Samples& samples, const DomainVariogram& fitted,
                                            const FitSupport& support) {
  std::vector<std::string> out;
  if (!support.given) doubt_the_fit(out, samples, fitted, support);
  if (support.last_gamma > 1.25 && fitted.model.has_sill()) {
    out.push_back(
        fmt::format("At the longest lags the variogram is {:.0f}% above the sill, which suggests a trend; "
                    "keep the search local, or divide the domain.",
                    100 * (support.last_gamma - 1)));
  } else if (const auto [axis, excess] = highest_axis(fitted); excess > 0.3 && !support.given) {
    out.push_back(fmt::format(
        "{} the variogram ends {:.0f}% of the sill above the model, which suggests a trend or a zonal "
        "anisotropy; keep the search short in that direction.",
        fitted.model.main_anisotropy().is_isotropic() ? "In one direction" : "Along the " + axis + " axis",
        100 * excess));
  } else if (support.last_gamma < 0.7 && !support.given) {
    out.push_back(
        fmt::format("At the longest lags the variogram is still {:.0f}% below the sill, which suggests a "
                    "trend; the longest range is not measured.",
                    100 * (1 - support.last_gamma)));
  } else if (support.misfit > 0.15) {
    out.push_back(fmt::format(
        "The {} misses the experimental variogram by {:.0f}% of the sill on average; look at its plots.",
        support.given ? "given model" : "model", 100 * support.misfit));
  }
  return out;
}

}  // namespace isolith
