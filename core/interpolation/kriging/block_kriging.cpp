#include "interpolation/kriging/block_kriging.h"

#include <fmt/core.h>

#include <mutex>

#include "base/error.h"
#include "interpolation/kriging/chosen_options.h"
#include "interpolation/kriging/local_tile.h"
#include "interpolation/kriging/regularisation.h"
#include "interpolation/kriging/trend_kriging.h"
#include "statistics/even_spread.h"

namespace isolith {
namespace {

void check_block_inputs(const Samples& samples, const FieldTable& values, const Targets& targets,
                        const BlockKrigingOptions& options) {
  if (samples.size() > 0) check_fields(samples, values);
  if (!(options.variogram.sill() > 0)) throw ParameterError("variogram", "its sill must be above 0.");
  if (options.support.empty()) throw ParameterError("discretization", "a block needs at least one point.");
  if (!options.high_grades.empty() && options.high_grades.size() != values.columns()) {
    throw InputError(fmt::format("there are {} high-grade limits for {} values.", options.high_grades.size(),
                                 values.columns()));
  }
  if (options.left_out.empty()) return;
  if (options.left_out.size() != targets.size()) {
    throw InputError(fmt::format("there are {} holes to leave out for {} blocks or points.",
                                 options.left_out.size(), targets.size()));
  }
  if (samples.holes.size() != samples.size())
    throw InputError("holes cannot be left out, as the samples have no hole names; name their column.");
}

KrigedBlocks unestimated_blocks(std::size_t count, std::size_t columns, const BlockKrigingOptions& options) {
  const std::vector none(count, no_data);
  return {FieldTable(count, columns),
          none,
          none,
          none,
          none,
          std::vector(count, 0),
          options.variogram.has_sill() ? Covariance(options.variogram).within(options.support) : no_data};
}

/// The samples of one call, ready to be searched.
class BlockKriging {
 public:
  BlockKriging(const Samples& samples, const FieldTable& values, const BlockKrigingOptions& options)
      : points_(samples.points), values_(values), options_(options) {
    SearchOptions limits = options.search;
    // Only a search that counts by hole can leave one out. This limit is never felt.
    if (!options.left_out.empty() && limits.max_per_hole == 0) limits.max_per_hole = limits.max_samples;
    const Anisotropy continuity = options.variogram.main_anisotropy();
    if (options.trend) {
      turned_.emplace(points_, samples.holes, limits, continuity);
    } else {
      shape_ = fixed_.emplace(points_, samples.holes, limits, continuity).ellipsoid().shape().metric();
    }
  }

  /// Tried at places that depend on the samples alone, so that every part of a model gets the same.
  [[nodiscard]] double regularisation() const {
    const Variogram& model = options_.variogram;
    const double variance = Covariance(model, bounding_box(points_)).at_zero();
    // No sample has less variance left than the nugget.
    if (model.nugget > 1e-5 * variance) return 0;
    const Targets places = probes();
    return choose_regularisation(model, variance, values_, [&](double nugget) {
      KrigedBlocks unused = unestimated_blocks(places.size(), 0, options_);
      Progress silent;
      return run(places, {}, nugget, unused, silent);
    });
  }

  /// Gives the estimates and variances, and fills in the rest of `blocks`.
  Kriged run(const Targets& targets, std::span<const int> left_out, double nugget, KrigedBlocks& blocks,
             Progress& progress) const {
    KrigingProblem problem{.model = options_.variogram, .support = options_.support};
    problem.model.nugget += nugget;
    const LocalData data(points_, values_, problem, options_.trend.get());
    Kriged result{FieldTable(targets.size(), values_.columns()), std::vector(targets.size(), no_data)};
    std::mutex pivot_lock;
    for_each_tile(targets, [&](const Tile& tile) {
      std::vector<int> holes(left_out.empty() ? 0 : tile.targets.size());
      for (std::size_t i = 0; i < holes.size(); ++i) holes[i] = left_out[tile.targets[i]];
      const TurnedTile near = turned_ ? turn_tile(tile, *turned_, *options_.trend, problem.model, holes)
                                      : TurnedTile{fixed_->find(tile.places, holes)};
      TileWeights solved;
      const double pivot = solve_tile(data, tile, near.neighbours, result, near.structures, &solved);
      for (std::size_t place = 0; place < tile.places.size(); ++place) {
        const auto samples = near.neighbours.of(place);
        if (samples.empty()) continue;
        const std::size_t target = tile.targets[place];
        const auto weights =
            std::span(solved.weights).subspan(place * near.neighbours.stride, samples.size());
        blocks.samples[target] = static_cast<int>(samples.size());
        double negative = 0;
        for (const double weight : weights) negative -= std::min(weight, 0.0);
        blocks.negative_weights[target] = negative;
        restrict_high_grades(data, relative(tile.places[place], data.origin),
                             turned_ ? near.searches[place] : shape_, samples, weights,
                             result.values.row(target));
        if (std::isnan(blocks.block_variance)) continue;
        blocks.slope[target] = solved.slopes[place];
        if (const double whole = solved.block_variances[place]; whole > 0)
          blocks.efficiency[target] = 1 - result.variance[target] / whole;
      }
      progress.advance(tile.targets.size());
      const std::scoped_lock lock(pivot_lock);
      result.min_pivot = std::min(result.min_pivot, pivot);
    });
    return result;
  }

 private:
  /// Round some of the samples, from beside them out to where the search or the variogram ends.
  [[nodiscard]] Targets probes() const {
    constexpr std::size_t count = 1024;
    const auto& radius = options_.search.radius;
    const double far = std::min(
        norm(bounding_box(points_).size()),
        std::ranges::max((radius ? radius->ellipsoid : options_.variogram.main_anisotropy()).ranges));
    std::vector<Point> places(count);
    for (std::size_t i = 0; i < count; ++i) {
      const Point offset = even_spread(i) * 2 - Point{1, 1, 1};
      places[i] = points_[i * points_.size() / count] + offset * (far / (1 << i % 6));
    }
    return Targets(std::move(places));
  }

  void restrict_high_grades(const LocalData& data, const Point& place, const Metric& metric,
                            std::span<const std::uint32_t> samples, std::span<const double> weights,
                            std::span<double> estimates) const {
    for (std::size_t k = 0; k < options_.high_grades.size(); ++k) {
      const auto& limit = options_.high_grades[k];
      if (!limit) continue;
      for (std::size_t i = 0; i < samples.size(); ++i) {
        const double excess = values_(samples[i], k) - limit->threshold;
        // A sample at the very distance is within it, whatever the rounding.
        if (excess > 0 && norm(metric(data.points[samples[i]] - place)) > limit->distance * (1 + 1e-12))
          estimates[k] -= weights[i] * excess;
      }
    }
  }

  std::span<const Point> points_;
  const FieldTable& values_;
  const BlockKrigingOptions& options_;
  std::optional<NeighbourSearch> fixed_;
  Metric shape_;  ///< of the fixed search
  std::optional<TrendSearch> turned_;
};

}  // namespace

KrigedBlocks krige_blocks(const Samples& samples, const FieldTable& values, const Targets& targets,
                          const BlockKrigingOptions& options, Progress& progress) {
  check_block_inputs(samples, values, targets, options);
  KrigedBlocks blocks = unestimated_blocks(targets.size(), values.columns(), options);
  if (samples.size() == 0 || targets.size() == 0) {
    progress.advance(targets.size());
    return blocks;
  }
  const BlockKriging kriging(samples, values, options);
  blocks.regularisation = kriging.regularisation();
  Kriged kriged = kriging.run(targets, options.left_out, blocks.regularisation, blocks, progress);
  blocks.values = std::move(kriged.values);
  blocks.variance = std::move(kriged.variance);
  if (blocks.regularisation > 0) {
    hold_near_data(blocks.values, values);
    progress.warn(regularisation_words(options.variogram, blocks.regularisation) + ".");
  }
  return blocks;
}

}  // namespace isolith
