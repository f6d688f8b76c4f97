#include <algorithm>
#include <cmath>

#include "data/hole_depths.h"
#include "data/hole_strings.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"
#include "simulation/plurigaussian/pair_curve.h"
#include "simulation/plurigaussian/rule_inference.h"

namespace isolith {
namespace {

using SamplePairs = std::vector<std::pair<std::size_t, std::size_t>>;

SamplePairs nearest_sample_pairs(const Samples& samples) {
  const PointIndex index(Metric{}(samples.points, samples.points[0]));
  SamplePairs pairs;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (const auto& hit : index.nearest(index.points()[i], 2)) {
      if (hit.index != i) pairs.push_back(std::minmax<std::size_t>({i, hit.index}));
    }
  }
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

/// The limits at a few samples, which stand for all.
std::vector<std::vector<double>> typical_limits(const TruncationRule& rule, const FieldTable& proportions) {
  std::vector<std::vector<double>> limits(std::min<std::size_t>(proportions.rows(), 64));
  for (std::size_t k = 0; k < limits.size(); ++k) {
    const double along = std::fmod(0.618033988749895 * static_cast<double>(k), 1.0);
    limits[k] = rule.limits(proportions.row(static_cast<std::size_t>(along * proportions.rows())));
  }
  return limits;
}

/// The semivariance of each field between adjacent samples, from how often they lie in different slices.
std::vector<double> adjacent_gammas(const TruncationRule& rule, const Samples& samples,
                                    const SamplePairs& pairs, std::span<const std::vector<double>> limits) {
  std::vector<PairCurve> expected(rule.fields());
  std::vector<double> gammas(rule.fields());
  for (std::size_t c = 0; c < rule.cuts().size(); ++c) {
    const auto& cut = rule.cuts()[c];
    double inside = 0;
    for (const auto& [i, j] : pairs) {
      const std::size_t a = cut.slice_of(samples.categories[i]), b = cut.slice_of(samples.categories[j]);
      if (std::max(a, b) == cut.slices.size()) continue;
      inside += 1;
      gammas[cut.field] += a != b ? 1 : 0;
    }
    for (const auto& each : limits) {
      const auto own = rule.limits_of(c, each);
      expected[cut.field].add(PairCurve::slices_differ(own, own), inside / limits.size());
    }
  }
  for (std::size_t f = 0; f < gammas.size(); ++f) gammas[f] = expected[f].gamma_of(gammas[f]);
  return gammas;
}

}  // namespace

SamplePairs adjacent_samples(const Samples& samples) {
  if (samples.size() < 2) return {};
  SamplePairs pairs;
  for (const auto& hole : samples_down_holes(samples, holes_or_strings(samples))) {
    std::vector<double> steps(hole.size() - 1);
    for (std::size_t k = 1; k < hole.size(); ++k) steps[k - 1] = hole[k].depth - hole[k - 1].depth;
    std::ranges::sort(steps);
    for (std::size_t k = 1; k < hole.size(); ++k) {
      const std::size_t i = hole[k - 1].sample, j = hole[k].sample;
      const double usual =
          samples.lengths.empty() ? steps[steps.size() / 2] : (samples.lengths[i] + samples.lengths[j]) / 2;
      if (hole[k].depth - hole[k - 1].depth <= 1.75 * usual) pairs.emplace_back(i, j);
    }
  }
  return 3 * pairs.size() < samples.size() ? nearest_sample_pairs(samples) : pairs;
}

bool SeparatedRocks::contradicts_rule() const {
  const auto found = static_cast<double>(contacts);
  if (found <= 2 * expected) return false;
  // Half the Poisson deviance, against that of a chance of about one in a thousand.
  return found * std::log(found / std::max(expected, 1e-9)) - (found - expected) > 4.5;
}

std::vector<SeparatedRocks> separated_rocks(const TruncationRule& rule, const Samples& samples,
                                            const FieldTable& proportions) {
  const SamplePairs pairs = adjacent_samples(samples);
  if (pairs.empty()) return {};
  const auto limits = typical_limits(rule, proportions);
  const auto gammas = adjacent_gammas(rule, samples, pairs, limits);
  std::vector<SeparatedRocks> found;
  for (int a = 0; a < std::ssize(rule.rocks()); ++a) {
    for (int b = a + 1; b < std::ssize(rule.rocks()); ++b) {
      if (std::ranges::none_of(limits, [&](const auto& each) { return rule.keeps_apart(a, b, each); }))
        continue;
      SeparatedRocks apart{a, b};
      for (const auto& each : limits) {
        double chance = 2;
        for (std::size_t f = 0; f < rule.fields(); ++f)
          chance *=
              PairCurve::both_within(rule.slice_of(a, f, each), rule.slice_of(b, f, each)).at(gammas[f]);
        apart.expected += chance * static_cast<double>(pairs.size()) / limits.size();
      }
      for (const auto& [i, j] : pairs) {
        const auto [low, high] = std::minmax(samples.categories[i], samples.categories[j]);
        apart.contacts += low == a && high == b ? 1 : 0;
      }
      found.push_back(apart);
    }
  }
  return found;
}

}  // namespace isolith
