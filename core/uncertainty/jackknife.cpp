#include "uncertainty/jackknife.h"

#include "base/parallel.h"
#include "base/random.h"
#include "base/text.h"
#include "geology/structure/tuning.h"
#include "interpolation/kriging/local_kriging.h"

namespace isolith {
namespace {

double sign_of_side(int side) { return side == BoundarySamples::inside ? -1 : 1; }

/// The distances and the signs, kriged at some places from the `kept` samples alone.
FieldTable estimates_from(const Samples& kept, const BoundarySamples& boundary, const Targets& places,
                          Progress& progress) {
  if (std::ranges::count(kept.categories, kept.categories[0]) == std::ssize(kept.categories))
    return {places.size(), 2, sign_of_side(kept.categories[0])};
  FieldTable values = signed_distances(kept, boundary.shape);
  for (std::size_t i = 0; i < kept.size(); ++i) values(i, 1) = sign_of_side(kept.categories[i]);
  const NeighbourSearch search(kept.points, {}, {}, boundary.shape);
  const KrigingProblem problem{.model = {0, {{Shape::linear, 1, boundary.shape}}}, .with_variance = false};
  return krige_locally(kept.points, values, places, search, problem, progress).values;
}

/// Raises the C that each left-out sample needs to what this boundary asks.
void leave_out_of(const BoundarySamples& boundary, const std::function<bool(int hole)>& left_out,
                  std::size_t stride, std::span<double> needs, Progress& progress) {
  const Samples& samples = boundary.samples;
  std::vector<std::size_t> kept = boundary.needed, probes;
  std::erase_if(kept, [&](std::size_t i) { return left_out(samples.holes[i]); });
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (boundary.rows[i] % stride == 0 && left_out(samples.holes[i])) probes.push_back(i);
  }
  if (kept.empty() || probes.empty()) return;
  const FieldTable found =
      estimates_from(samples.subset(kept), boundary, Targets(samples.subset(probes).points), progress);
  for (std::size_t p = 0; p < probes.size(); ++p) {
    // The modified estimate is d + C s, so a sample of sign t is wrong while -t d > C (1 + t s).
    const double sign = sign_of_side(samples.categories[probes[p]]);
    const double miss = -sign * found(p, 0), gain = 1 + sign * std::clamp(found(p, 1), -1.0, 1.0);
    double& need = needs[boundary.rows[probes[p]] / stride];
    if (miss > 0) need = std::max(need, gain > 1e-9 ? miss / gain : Box::far);
  }
}

}  // namespace

Jackknife::Jackknife(const Samples& samples, std::span<const int> holes,
                     std::span<const BoundarySamples> boundaries, Progress& progress) {
  if (std::ranges::min(holes) == std::ranges::max(holes)) return;
  const std::size_t hole_count = std::ranges::max(holes) + 1,
                    stride = samples.size() / tuning::max_jackknifed + 1;
  progress.start("Calibrating C", tuning::jackknife_rounds * tuning::jackknife_folds);
  for (std::uint32_t round = 0; round < tuning::jackknife_rounds; ++round) {
    const auto places = Random(0, round, Purpose::jackknife).permutation(hole_count);
    std::vector<double> needs((samples.size() + stride - 1) / stride);
    parallel_for(tuning::jackknife_folds, 1, [&](std::size_t fold, std::size_t /*end*/) {
      Progress quiet(cancel_only(progress));
      const auto left_out = [&](int hole) { return places[hole] % tuning::jackknife_folds == fold; };
      for (const auto& boundary : boundaries) leave_out_of(boundary, left_out, stride, needs, quiet);
      progress.advance();
    });
    for (std::size_t p = 0; p < needs.size(); ++p) {
      length_ += samples.length(p * stride);
      if (needs[p] > 0) misses_.push_back({needs[p], samples.length(p * stride)});
    }
  }
  std::ranges::stable_sort(misses_, std::greater(), &Miss::c);
}

double Jackknife::misclassified(double c) const {
  double sum = 0;
  for (const Miss& miss : misses_) sum += miss.c > c ? miss.length : 0;
  return length_ > 0 ? sum / length_ : no_data;
}

std::vector<std::array<double, 2>> Jackknife::curve(double chosen) const {
  constexpr int steps = 40;
  const double last = 2 * (chosen > 0 ? chosen : smallest_c(misclassified(0) / 2));
  std::vector<std::array<double, 2>> points;
  for (int step = 0; length_ > 0 && step <= (std::isfinite(last) && last > 0 ? steps : 0); ++step) {
    const double c = step == 0 ? 0 : round_to_digits(last * step / steps, 6);
    points.push_back({c, misclassified(c)});
  }
  return points;
}

double Jackknife::smallest_c(double share) const {
  double sum = 0;
  for (const Miss& miss : misses_) {
    if ((sum += miss.length) > share * length_) return miss.c;
  }
  return 0;
}

}  // namespace isolith
