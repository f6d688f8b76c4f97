#include "uncertainty/c_choice.h"

#include <set>

#include "base/findings.h"
#include "base/text.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

double rounded_up(double c) {
  const double nearest = round_to_digits(c, 3);
  return nearest >= c ? nearest : round_to_digits(c + std::pow(10, std::floor(std::log10(c)) - 2) / 2, 3);
}

std::vector<double> sorted_sizes(std::span<const BoundarySamples> boundaries) {
  std::vector<double> sizes;
  for (const auto& boundary : boundaries)
    sizes.insert(sizes.end(), boundary.distances.begin(), boundary.distances.end());
  for (double& size : sizes) size = std::abs(size);
  return sorted_values(std::move(sizes));
}

}  // namespace

double choose_c(const Jackknife& jackknife, std::optional<double> percent,
                std::span<const BoundarySamples> boundaries, Progress& progress) {
  const std::vector<double> sizes = sorted_sizes(boundaries);
  const double without_band = 100 * jackknife.misclassified(0);
  if (std::isnan(without_band) || (without_band == 0 && !percent)) {
    const bool alone = std::isnan(without_band);
    const double c = round_to_digits(sorted_quantile(sizes, alone ? 0.5 : 0), 3);
    progress.warn(fmt::format(
        "{}, so C cannot be calibrated and the interval is only a guess. Chose --c-parameter {}, the {} "
        "distance from a sample to another rock.",
        alone ? "There is no hole to leave out" : "No left-out sample was given the wrong rock", c,
        alone ? "median" : "smallest"));
    return c;
  }
  // A model that is already within the usual rate would otherwise get C = 0, and no spread at all.
  const double accepted = percent.value_or(std::min(2.5, without_band / 2));
  const double needed = jackknife.smallest_c(accepted / 100), c = rounded_up(std::min(needed, sizes.back()));
  progress.note(
      fmt::format("Chose --c-parameter {}, which misclassifies {:.2g}% of the left-out core, against {:.3g}% "
                  "at C = 0.",
                  c, 100 * jackknife.misclassified(c), without_band));
  if (needed > sizes.back()) {
    progress.warn(fmt::format(
        "No C up to the largest distance between rocks misclassifies as little as {:.3g}%: left-out holes "
        "meet bodies that the others do not predict. The band is as wide as it can usefully be, and the "
        "interval is only a rough guide.",
        accepted));
  }
  return c;
}

void warn_of_few_holes(const Samples& samples, std::span<const int> holes, Progress& progress) {
  constexpr std::size_t enough_holes = 10;
  const std::size_t count = std::set(holes.begin(), holes.end()).size();
  if (count < 2) return;
  if (count < enough_holes) {
    progress.warn(
        fmt::format("C rests on only {} holes, too few to calibrate it. Take the interval as a sign of where "
                    "contacts may move, and not as odds.",
                    count));
  }
  std::vector<std::set<int>> seen_in(samples.category_names.size());
  for (std::size_t i = 0; i < samples.size(); ++i) seen_in[samples.categories[i]].insert(holes[i]);
  Findings alone;
  for (std::size_t k = 0; k < seen_in.size(); ++k) {
    if (seen_in[k].size() == 1) alone.add("\"{}\"", samples.category_names[k]);
  }
  alone.warn(progress, "", "Categories seen in only one hole",
             "No other hole tests their size, so the true volume may lie far outside their intervals.");
}

}  // namespace isolith
