#include "simulation/plurigaussian/hidden_field.h"

#include <cmath>
#include <numeric>

#include "base/random.h"
#include "interpolation/algebra/field_function.h"
#include "interpolation/kriging/local_kriging.h"
#include "simulation/fields/gaussian_field.h"
#include "simulation/plurigaussian/hidden_values.h"
#include "simulation/plurigaussian/sample_levels.h"

namespace isolith {
namespace {

/// The variance of an error in each sample's value. Without it, close samples of a smooth field are singular.
constexpr double sample_noise = 1e-4;
/// Between the samples of the sparser set, in ranges.
constexpr double sparse_gap = 0.1531;

std::vector<std::size_t> sparser_samples(std::span<const Point> scaled, std::size_t max_samples) {
  if (scaled.size() <= max_samples) return {};
  std::vector<std::uint32_t> all(scaled.size());
  std::iota(all.begin(), all.end(), 0);
  const auto level = sample_levels(scaled, all, {}, sparse_gap)[0];
  if (2 * level.size() > scaled.size()) return {};
  return {level.begin(), level.end()};
}

}  // namespace

HiddenField::HiddenField(std::vector<Point> points, std::span<const Slice> slices, const Variogram& model,
                         const HiddenFieldOptions& options, const Point& origin, Progress& progress)
    : points_(std::move(points)),
      model_(model),
      at_samples_{model.nugget + sample_noise, model.structures},
      options_(options),
      origin_(origin),
      system_(Metric{}(points_, origin), slices, at_samples_, progress),
      sparse_(sparser_samples(model.main_anisotropy().metric()(points_, origin), options.max_samples)) {}

FieldTable HiddenField::kriged(std::span<const Point> points, const FieldTable& values,
                               const Targets& targets, Progress& progress) const {
  const NeighbourSearch search(points, {}, {.max_samples = options_.max_samples}, model_.main_anisotropy());
  Progress quiet(cancel_only(progress));
  return krige_locally(points, values, targets, search,
                       {.model = at_samples_, .mean = 0, .with_variance = false}, quiet)
      .values;
}

void HiddenField::simulate(const Targets& targets, std::uint64_t seed, int first, int count, const Sink& sink,
                           Progress& progress) const {
  const GaussianField field(model_, seed, options_.waves, origin_);
  std::vector<FieldTable> corrections;
  if (!points_.empty()) {
    const Targets samples(points_);
    FieldTable misses = draw_hidden_values(system_, options_.sweeps, seed, first, count, progress);
    for (int k = 0; k < count; ++k) {
      const auto values = field.at(samples, first + k, progress);
      const Random noise(seed, first + k, Purpose::sgs_value);
      for (std::size_t i = 0; i < values.size(); ++i)
        misses(i, k) -= values[i] + std::sqrt(sample_noise) * noise.normal(i);
    }
    if (!sparse_.empty()) {
      // Kriging is linear, so with every sample in reach the two parts would add up to the same as one.
      std::vector<Point> some(sparse_.size());
      for (std::size_t s = 0; s < some.size(); ++s) some[s] = points_[sparse_[s]];
      const FieldTable coarse = misses.subset(sparse_), explained = kriged(some, coarse, samples, progress);
      corrections.push_back(kriged(some, coarse, targets, progress));
      for (std::size_t i = 0; i < misses.rows(); ++i) {
        for (int k = 0; k < count; ++k) misses(i, k) -= explained(i, k);
      }
    }
    corrections.push_back(kriged(points_, misses, targets, progress));
  }
  for (int k = 0; k < count; ++k) {
    auto values = field.at(targets, first + k, progress);
    for (const FieldTable& correction : corrections) {
      for (std::size_t i = 0; i < values.size(); ++i) values[i] += static_cast<float>(correction(i, k));
    }
    sink(k, values);
    progress.advance(targets.size());
  }
}

}  // namespace isolith
