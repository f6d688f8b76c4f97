#include "variogram/automatic.h"

#include <numeric>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

/// The omnidirectional variogram, with the shortest lag split finely where it is crowded, as along holes.
std::vector<ExperimentalVariogram> lags_for_default(std::span<const Point> points, const FieldTable& values,
                                                    Lags lags, Progress& progress) {
  // That these are a sample of the pairs is not worth a note.
  Progress quiet({.on_advance = [&](const std::string&, double) {
    progress.advance(0);
    return true;
  }});
  lags.max_pairs = 1'000'000;
  auto out = experimental_variograms(points, values, {&omnidirectional, 1}, lags, quiet)[0];
  if (auto& coarse = out[0].lags; !coarse.empty() && coarse[0].index == 0 && coarse[0].pairs >= 1000) {
    coarse.erase(coarse.begin());
    const Lags fine{.width = lags.width / 11, .count = 5, .max_pairs = 500'000};
    out.push_back(experimental_variograms(points, values, {&omnidirectional, 1}, fine, quiet)[0][0]);
    std::erase_if(out[1].lags, [](const Lag& lag) { return lag.measured < 30; });
  }
  // The fit then starts from the same numbers wherever the origin is.
  for (auto& each : out) {
    for (auto& lag : each.lags) {
      lag = {lag.index, round_to_digits(lag.distance, 5), round_to_digits(lag.gamma, 5), lag.pairs,
             lag.measured};
    }
  }
  return out;
}

double variance_about_mean(std::span<const double> values) {
  if (values.empty() || std::ranges::min(values) == std::ranges::max(values)) return 0;
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return squares / count;
}

}  // namespace

std::vector<VariogramForm> usual_forms() {
  return {VariogramForm::parse("nug + sph"), VariogramForm::parse("nug + exp"),
          VariogramForm::parse("nug + mat"), VariogramForm::parse("nug + sph + sph")};
}

Variogram choose_variogram(const Samples& samples, std::span<const double> values, Progress& progress) {
  constexpr std::size_t fewest_samples = 20;
  std::vector<double> known(values.begin(), values.end());
  const FieldTable table(known);
  std::erase_if(known, [](double value) { return !std::isfinite(value); });
  const double variance = variance_about_mean(known);
  const Lags lags = choose_lags(samples.points);
  const auto experimental = lags_for_default(samples.points, table, lags, progress);
  const auto varying =
      std::ranges::count_if(experimental[0].lags, [](const Lag& lag) { return lag.gamma > 0; });

  if (known.size() < fewest_samples || varying < 3) {
    const double range = round_to_digits(2 * lags.width * lags.count, 2);
    Variogram guess{
        0, {{Shape::spherical, variance > 0 ? round_to_digits(variance, 3) : 1, Anisotropy::sphere(range)}}};
    progress.warn(
        fmt::format("The samples are too {} to fit a variogram, so \"{}\" is a guess; give --variogram.",
                    variance > 0 ? "few" : "much alike", guess.text()));
    return guess;
  }
  Variogram model = fit_best_variogram(experimental, usual_forms()).model;
  progress.note(fmt::format("Fitted the variogram \"{}\", the same in every direction.", model.text()));
  if (model.structures.empty()) {
    progress.warn("The values show no continuity between samples, so each estimate is a plain mean.");
  }
  return model;
}

}  // namespace isolith
