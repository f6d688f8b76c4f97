#include "variogram/domain_variogram.h"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "base/text.h"
#include "statistics/normal_scores.h"
#include "variogram/anamorphosis.h"
#include "variogram/anisotropy_search.h"
#include "variogram/domain_cautions.h"
#include "variogram/fit.h"
#include "variogram/nested_fit.h"

namespace isolith {
namespace {

/// The samples that have a value, near the origin, each with a hole or -1.
Samples valued_samples(const Samples& composites) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < composites.values.size(); ++i) {
    if (std::isfinite(composites.values[i])) rows.push_back(i);
  }
  Samples samples = composites.subset(rows);
  const Point origin = bounding_box(samples.points).low;
  for (Point& point : samples.points) point = relative(point, origin);
  samples.holes.resize(samples.size(), -1);
  return samples;
}

/// Gives the values a mean of 0 and a variance of 1, and returns the variance that they had.
double standardise(std::vector<double>& values) {
  if (values.empty() || std::ranges::min(values) == std::ranges::max(values)) return 0;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  for (double& value : values) value -= mean;
  const double variance = std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / count;
  for (double& value : values) value /= std::sqrt(variance);
  return variance;
}

VariogramMeasure measure_for(const DomainVariogramOptions& options) {
  if (options.of_scores) return VariogramMeasure::normal_scores;
  if (options.given && !options.given->has_sill()) return VariogramMeasure::variogram;
  if (options.measure != VariogramMeasure::automatic) return options.measure;
  return options.given ? VariogramMeasure::correlogram : VariogramMeasure::normal_scores;
}

Variogram scaled_sills(Variogram model, double factor) {
  model.nugget *= factor;
  for (auto& s : model.structures) s.contribution *= factor;
  return model;
}

/// An isotropic model stretched to a shape whose major range is 1, and rounded. A sill of 1 stays 1.
Variogram shaped_and_rounded(Variogram model, const Anisotropy& shape) {
  const double unit = std::pow(10.0, std::floor(std::log10(model.sill() * 0.999)) - 2);
  const auto rounded = [&](double sill) {
    return round_to_digits(std::max(1.0, std::round(sill / unit)) * unit, 4);
  };
  double left = rounded(model.sill());
  left -= model.nugget = rounded(model.nugget);
  for (auto& s : model.structures) {
    left -= s.contribution = rounded(&s == &model.structures.back() ? left : s.contribution);
    const double major = round_to_digits(s.anisotropy.ranges[0], 2);
    s.anisotropy = shape;
    for (double& range : s.anisotropy.ranges) range = round_to_digits(range * major, 3);
  }
  return model;
}

/// The isotropic model, with a sill of 1, of one transform of a normal variable, from the model along the
/// major axis of another transform.
Variogram transformed_model(const Variogram& model, const Anamorphosis& from, const Anamorphosis& to) {
  const auto transformed = [&](double gamma) {
    return 1 - to.value_correlation(from.normal_correlation(1 - gamma / model.sill()));
  };
  const Point major = model.main_anisotropy().axes()[0];
  std::vector<WeightedLag> curve;
  for (const auto& s : model.structures) {
    for (int step = 1; step <= 12; ++step) {
      const double distance = s.anisotropy.ranges[0] * step / 12;
      curve.push_back({distance, transformed(model.gamma(major * distance))});
    }
  }
  if (curve.empty()) return {1};
  return fit_nested_sphericals(curve, {transformed(model.nugget), 1.0});
}

/// Where the first lags of the downhole variogram meet the axis, if enough pairs show it.
std::optional<double> downhole_nugget(const ExperimentalVariogram& downhole) {
  ExperimentalVariogram first = downhole;
  std::erase_if(first.lags,
                [](const Lag& lag) { return lag.index < 1 || lag.index > 4 || lag.measured < 30; });
  if (first.lags.size() < 2 || first.lags[0].gamma <= 0) return {};
  const Lag &a = first.lags[0], &b = first.lags[1];
  double nugget = a.gamma - std::max(0.0, b.gamma - a.gamma) * a.distance / (b.distance - a.distance);
  if (first.lags.size() > 2) {
    // A structure that ends by the second lag cannot be told from the nugget.
    const Variogram curve = fit_variogram({&first, 1}, VariogramForm::parse("nug + sph")).model;
    if (curve.structures.empty() || curve.structures[0].anisotropy.ranges[0] > 1.25 * b.distance)
      nugget = curve.nugget;
  }
  // Some nugget keeps kriging stable where samples nearly coincide, and some structure keeps a search's
  // shape.
  return std::clamp(nugget, 0.01, 0.95);
}

/// Measures a domain's variograms in one measure, of values whose variance is 1.
class DomainLags {
 public:
  DomainLags(const Samples& samples, std::vector<double> values, bool correlogram, Progress& progress)
      : samples_(samples),
        values_(std::move(values)),
        correlogram_(correlogram),
        // That the lags are of a sample of the pairs is not worth a note.
        quiet_({.on_advance = [&progress](const std::string&, double) {
          progress.advance(0);
          return true;
        }}) {}

  [[nodiscard]] ExperimentalVariogram downhole() {
    const Lags lags = choose_downhole_lags(samples_, 20);
    if (lags.width == 0) return {"downhole"};
    return downhole_variograms(samples_, values_, {lags.width, lags.count, 2'000'000, correlogram_},
                               quiet_)[0];
  }

  /// Adds the axes and the maps, and returns the lags in all directions, at their distances along the major
  /// axis.
  std::vector<WeightedLag> measure(const Anisotropy& shape, double range, DomainVariogram& out) {
    const std::vector<Point> places = shape.metric()(samples_.points, {});
    const double median = choose_lags(places, 1).width;
    constexpr double tolerance = AxisVariogram::tolerance;
    const std::array<Direction, 4> directions{
        {{90, 0, tolerance}, {0, 0, tolerance}, {0, 90, tolerance}, omnidirectional}};
    double reach = std::clamp(1.5 * range, median / 8, median);
    std::vector<ExperimentalVariogram> measured;
    // A range near the samples' spacing would leave most lags without pairs.
    for (;; reach = std::min(2 * reach, median)) {
      const Lags lags{round_to_digits(reach / count, 2), count, 600'000, correlogram_};
      measured = experimental_variograms(places, values_, directions, lags, quiet_)[0];
      if (reach == median || measured.back().lags.size() >= 2 * count / 3) break;
    }
    // The first two lags are split in five each where they are crowded, as along holes.
    const auto fine = experimental_variograms(places, values_, directions,
                                              {measured[0].width / 5, 7, 300'000, correlogram_}, quiet_)[0];
    for (std::size_t d = 0; d < directions.size(); ++d) split_first_lags(measured[d], fine[d]);

    const bool level = bounding_box(samples_.points).size().z <= same_place;
    const std::array<const char*, 3> names{"major", "semi-major", "minor"};
    for (std::size_t k = 0; k < (level ? 2U : 3U); ++k) {
      measured[k].name = level && k == 1 ? names[2] : names[k];
      measured[k].width *= shape.ranges[k];
      for (Lag& lag : measured[k].lags) {
        lag.distance *= shape.ranges[k];
        lag.spread = spread_along(shape.axes()[k]);
      }
      out.axes.push_back({shape.axes()[k], measured[k]});
    }
    const double map_reach = std::min(reach, choose_lags(samples_.points, 1).width);
    out.maps = variogram_maps(samples_.points, values_.values(),
                              {round_to_digits(map_reach / 8, 2), 8, 500'000, correlogram_});
    return weighted(measured.back());
  }

 private:
  static constexpr int count = 12;

  static void split_first_lags(ExperimentalVariogram& coarse, const ExperimentalVariogram& fine) {
    const auto crowded = std::ranges::count_if(fine.lags, [](const Lag& lag) { return lag.measured >= 50; });
    if (crowded >= 4) {
      std::erase_if(coarse.lags, [](const Lag& lag) { return lag.index < 2; });
      coarse.lags.insert(coarse.lags.begin(), fine.lags.begin(), fine.lags.end());
    }
    for (std::size_t k = 0; k < coarse.lags.size(); ++k) coarse.lags[k].index = static_cast<int>(k);
  }

  /// Pairs share their samples, so no lag is worth more than a pair for each sample. Short lags decide the
  /// kriging weights, and count for more.
  [[nodiscard]] std::vector<WeightedLag> weighted(const ExperimentalVariogram& all) const {
    std::vector<WeightedLag> out;
    out.reserve(all.lags.size());
    for (const Lag& lag : all.lags) {
      const double worth = 1 / (1 / lag.measured + 1 / static_cast<double>(samples_.size()));
      out.push_back({round_to_digits(lag.distance, 5), round_to_digits(lag.gamma, 5),
                     worth / (lag.distance / all.width + 1)});
    }
    return out;
  }

  const Samples& samples_;
  FieldTable values_;
  bool correlogram_;
  Progress quiet_;
};

FitSupport support_of(const Variogram& model, std::span<const WeightedLag> lags) {
  const Point major = model.main_anisotropy().axes()[0];
  const double sill = model.has_sill() ? model.sill() : 1;
  double squares = 0, weights = 0, far = 0, far_weights = 0;
  for (const auto& lag : lags) {
    squares += lag.weight * std::pow(model.gamma(major * lag.distance) - lag.gamma, 2);
    weights += lag.weight;
    if (3 * lag.distance < 2 * lags.back().distance) continue;
    far += lag.weight * lag.gamma;
    far_weights += lag.weight;
  }
  return {.misfit = std::sqrt(squares / weights) / sill, .last_gamma = far / far_weights / sill};
}

void scale_semivariances(DomainVariogram& fitted, double factor) {
  for (Lag& lag : fitted.downhole.lags) lag.gamma *= factor;
  for (auto& axis : fitted.axes) {
    for (Lag& lag : axis.experimental.lags) lag.gamma *= factor;
  }
  for (auto& map : fitted.maps) {
    for (double& gamma : map.gamma) gamma *= factor;
  }
}

/// A fifth as nugget, and a range that spans most of the samples: estimates are then smooth local means.
DomainVariogram with_default_model(DomainVariogram out, const Samples& samples,
                                   const DomainVariogramOptions& options) {
  const double sill = options.of_scores || !std::isnormal(out.variance) ? 1 : out.variance;
  const Variogram guess{
      0.2, {{Shape::spherical, 0.8, Anisotropy::sphere(2 * choose_lags(samples.points, 1).width)}}};
  out.model = options.given.value_or(shaped_and_rounded(scaled_sills(guess, sill), {}));
  const Variogram unit =
      options.given ? scaled_sills(out.model, 1 / out.model.sill()) : shaped_and_rounded(guess, {});
  out.measured_model = out.measure == VariogramMeasure::variogram ? out.model : unit;
  const std::string cause =
      out.samples > 1 && out.variance == 0 ? fmt::format("All {} samples have the same value", out.samples)
      : out.samples == 1                   ? "There is only one sample"
      : out.samples == 0                   ? "There are no samples"
                                           : fmt::format("The {} samples make too few pairs", out.samples);
  out.cautions = {cause +
                  (options.given
                       ? ", so the given variogram cannot be checked."
                       : ", so the variogram is a default and not a fit; give that of a similar domain.")};
  return out;
}

}  // namespace

DomainVariogram fit_domain_variogram(const Samples& composites, const DomainVariogramOptions& options,
                                     Progress& progress) {
  constexpr std::size_t fewest_samples = 20, fewest_lags = 4;
  const Samples samples = valued_samples(composites);
  std::set<int> holes(samples.holes.begin(), samples.holes.end());
  holes.erase(-1);
  std::vector<double> values = samples.values;
  DomainVariogram out{.model = {},
                      .cautions = {},
                      .measure = measure_for(options),
                      .samples = samples.size(),
                      .holes = holes.size(),
                      .variance = standardise(values)};
  if (samples.size() < fewest_samples || !std::isnormal(out.variance))
    return with_default_model(out, samples, options);

  std::vector<double> scores = NormalScores({values}).scores_of({values});
  standardise(scores);
  const bool in_scores = out.measure == VariogramMeasure::normal_scores,
             plain = out.measure == VariogramMeasure::variogram;
  SupportedAnisotropy found;
  if (options.given) {
    found.shape = options.given->main_anisotropy();
    const double major = found.shape.ranges[0];
    for (double& range : found.shape.ranges) range /= major;
    found.range = options.given->structures.empty() || !options.given->has_sill() ? Box::far : 0;
    for (const auto& s : options.given->structures)
      found.range = std::max(found.range, s.anisotropy.ranges[0]);
  } else {
    found = find_anisotropy({samples.points, scores, samples.holes}, options.flattened, progress);
  }
  DomainLags measuring(samples, in_scores ? scores : values, out.measure == VariogramMeasure::correlogram,
                       progress);
  out.downhole = measuring.downhole();
  const auto lags = measuring.measure(found.shape, found.range, out);
  const auto nugget = downhole_nugget(out.downhole);
  if (plain) scale_semivariances(out, out.variance);
  if (lags.size() < fewest_lags) return with_default_model(out, samples, options);

  if (options.given) {
    out.model = *options.given;
    out.measured_model = plain ? out.model : scaled_sills(out.model, 1 / out.model.sill());
    if (in_scores && !options.of_scores) {
      out.measured_model = shaped_and_rounded(
          transformed_model(out.model, Anamorphosis(values), Anamorphosis(scores)), found.shape);
    }
  } else {
    const Variogram fit = fit_nested_sphericals(lags, {nugget, plain ? std::nullopt : std::optional(1.0)});
    out.model = out.measured_model =
        shaped_and_rounded(scaled_sills(fit, plain ? out.variance : 1), found.shape);
    if (!plain && !options.of_scores) {
      const Variogram of_values =
          in_scores ? transformed_model(fit, Anamorphosis(scores), Anamorphosis(values)) : fit;
      out.model = shaped_and_rounded(scaled_sills(of_values, out.variance), found.shape);
    }
  }
  FitSupport support = support_of(scaled_sills(out.measured_model, plain ? 1 / out.variance : 1), lags);
  support.given = options.given.has_value();
  support.uncertainty = found.uncertainty;
  out.cautions = variogram_cautions(samples, out, support);
  return out;
}

}  // namespace isolith
