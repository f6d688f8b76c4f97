#include "domains/automatic/blended_fields.h"

#include <memory>

#include "base/parallel.h"
#include "domains/automatic/reach.h"
#include "domains/field_sum.h"
#include "domains/signed_distances.h"
#include "samples/hole_depths.h"

namespace isolith {
namespace {

/// A sample this near to a kept one, as a share of that one's distance, is left to the kriging: it cannot
/// be near a boundary.
constexpr double implied_share = 0.5;

struct MeasuredSamples {
  std::vector<std::size_t> rows;
  std::vector<double> distances;  ///< for each row, of each wanted category
};

/// Both ends of a hole, both sides of each contact, and samples ever farther apart away from the boundaries.
MeasuredSamples measure_down(const std::vector<SampleDepth>& hole, const Samples& samples,
                             const BoundarySearch& search, std::span<const std::size_t> wanted) {
  MeasuredSamples kept;
  std::vector<double> distances(samples.category_names.size());
  double implied = 0;
  for (std::size_t j = 0; j < hole.size(); ++j) {
    const std::size_t i = hole[j].sample;
    const auto boundary_before = [&](std::size_t next) {
      if (next == 0 || next == hole.size()) return true;
      const std::size_t a = samples.categories[hole[next - 1].sample],
                        b = samples.categories[hole[next].sample];
      return a != b && std::ranges::any_of(wanted, [&](std::size_t k) { return k == a || k == b; });
    };
    if (!boundary_before(j) && !boundary_before(j + 1) && search.between(i, kept.rows.back()) < implied)
      continue;
    search.measure(i, distances);
    kept.rows.push_back(i);
    implied = Box::far;
    for (const std::size_t k : wanted) {
      kept.distances.push_back(distances[k]);
      implied = std::min(implied, implied_share * std::abs(distances[k]));
    }
  }
  return kept;
}

Estimates krige_member(const Samples& samples, const KrigingOptions& global,
                       std::span<const std::size_t> wanted, const Targets& targets, Progress& progress) {
  const BoundarySearch search(samples,
                              global.interpolation.variogram.value_or(Variogram{}).main_anisotropy());
  const auto holes = samples_down_holes(samples);
  std::vector<MeasuredSamples> measured(holes.size());
  parallel_for(holes.size(), 8, [&](std::size_t begin, std::size_t end) {
    for (std::size_t h = begin; h < end; ++h) measured[h] = measure_down(holes[h], samples, search, wanted);
    progress.advance(0);
  });
  Samples kept;
  for (const auto& hole : measured) {
    for (const std::size_t row : hole.rows) kept.points.push_back(samples.points[row]);
  }
  FieldTable values(kept.size(), wanted.size());
  double* next = &values(0, 0);
  for (const auto& hole : measured) next = std::ranges::copy(hole.distances, next).out;
  // A member's stages and notes are not the model's, but its warnings are.
  Progress::Listener listener = cancel_only(progress);
  listener.on_warning = [&](const std::string& text) { progress.warn(text); };
  Progress quiet(listener);
  return krige(kept, values, targets, global, quiet);
}

void add_level(const Samples& samples, const AgeLevel& level, std::span<const Blend> blends,
               const Targets& targets, double tolerance, DistanceFields& sums, Progress& progress) {
  const Samples older = level.older_samples(samples);
  for (const Structure& kernel : kernels_of(blends, level.categories)) {
    KrigingOptions global{.interpolation = {.interpolator = Interpolator::global,
                                            .variogram = Variogram{0, {kernel}},
                                            .tolerance = tolerance},
                          .no_variance = true};
    std::vector<std::size_t> places;
    std::vector<FieldTerm> users;
    for (const std::size_t k : level.categories) {
      if (weight_in(blends[k], kernel) == 0) continue;
      users.push_back({users.size(), k, weight_in(blends[k], kernel)});
      places.push_back(level.place_of(k));
      global.field_drifts.push_back(blends[k].drift.value_or(Drift::constant));
      if (blends[k].drift == Drift::linear) global.interpolation.drift = Drift::linear;
    }
    add_fields(sums, fields_of(krige_member(older, global, places, targets, progress)), users);
    progress.advance();
  }
}

}  // namespace

DistanceFields blended_fields(const Samples& samples, const Recipe& recipe, const Targets& targets,
                              double tolerance, Progress& progress) {
  std::size_t kernels = 0;
  for (const AgeLevel& level : recipe.order.levels())
    kernels += kernels_of(recipe.blends, level.categories).size();
  progress.start("Kriging", kernels);
  DistanceFields sums = zero_fields(targets.size(), recipe.blends.size());
  const auto logged = std::make_shared<const Samples>(samples);
  for (const AgeLevel& level : recipe.order.levels()) {
    add_level(samples, level, recipe.blends, targets, tolerance, sums, progress);
    for (const std::size_t k : level.categories) {
      if (recipe.cover && recipe.cover->category == k) {
        change_fields(sums, targets,
                      [cover = std::make_shared<const CoverField>(samples, *recipe.cover)](
                          const Targets& places, FieldTable& fields) { cover->mix_into(places, fields); });
      }
      const double reach = recipe.blends[k].reach.value_or(Box::far);
      if (!std::isfinite(reach)) continue;
      change_fields(sums, targets, [logged, k, reach](const Targets& places, FieldTable& fields) {
        close_body(*logged, k, reach, places, fields);
      });
    }
  }
  change_fields(sums, targets,
                [order = recipe.order](const Targets&, FieldTable& fields) { order.cut(fields); });
  return sums;
}

}  // namespace isolith
