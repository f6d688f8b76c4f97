#include "geology/faults/slip_refinement.h"

#include <algorithm>

#include "interpolation/algebra/dense_cholesky.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

/// The degrees of freedom of the Student's t that the misses are taken to follow.
constexpr double miss_freedom = 4;
/// The gain in log-likelihood that each further parameter must bring.
constexpr double gain_for_a_parameter = 2.5;
/// A tip lies so many slips from the centre at least, or the wall would be folded over itself.
constexpr double min_slips_to_tip = 2.5;

/// A taper that takes less than this share off the slip, over all the markers, is none.
constexpr double min_felt_taper = 0.05;

/// A taper's steepness along an axis is 1 where the tip is at the farthest pick, and near 0 for none.
enum SlipPart { part_size, part_rake, centre_along, steepness_along, centre_up, steepness_up, slip_parts };

struct SlipTrial {
  std::array<double, slip_parts> values{};
  std::vector<SlipPart> free{};
  double power = 1;
  double cost = Box::far, error = Box::far;
};

class SlipRefiner {
 public:
  SlipRefiner(const Cutoffs& cutoffs, std::span<const MarkerPair> pairs, const Slip& start, bool tapers)
      : cutoffs_(cutoffs),
        pairs_(pairs),
        start_(start),
        picked_(cutoffs.fault().surface.extent()),
        range_(picked_),
        // The surfaces in one hole err together.
        independence_(std::min(
            1.0, 0.5 * static_cast<double>(cutoffs.count_holes(pairs)) / static_cast<double>(pairs.size()))) {
    if (tapers) start_.taper = {};
    range_.add(cutoffs.extent().low);
    range_.add(cutoffs.extent().high);
  }

  [[nodiscard]] Slip slip_of(const SlipTrial& trial) const {
    const auto& values = trial.values;
    Slip slip{values[part_size], values[part_rake], start_.taper};
    if (values[steepness_along] + values[steepness_up] == 0) return slip;
    const auto tip_to_tip = [&](std::size_t axis, double centre, double steepness, double moved) {
      const double farthest =
          std::max({centre - picked_.low[axis], picked_.high[axis] - centre, cutoffs_.spacing() / 2});
      return 2 * std::max(farthest / std::sqrt(steepness), min_slips_to_tip * std::abs(moved));
    };
    const double rake = radians(slip.rake);
    slip.taper = {cutoffs_.fault().surface.frame().world({values[centre_along], values[centre_up], 0}),
                  tip_to_tip(0, values[centre_along], values[steepness_along], slip.size * std::cos(rake)),
                  tip_to_tip(1, values[centre_up], values[steepness_up], slip.size * std::sin(rake)),
                  trial.power};
    return slip;
  }

  /// Damped Gauss-Newton steps on the free parts. If they are `lenient`, no pair counts as an outlier.
  [[nodiscard]] SlipTrial fitted(SlipTrial trial, bool lenient = false) const {
    std::vector<double> misses = cutoffs_.misses(slip_of(trial), pairs_);
    double scale = lenient ? largest_of(misses) : scale_of(misses), damping = 1e-4;
    const std::size_t n = trial.free.size();
    for (int step = 0; step < 30 && n > 0; ++step) {
      std::vector<double> normal(n * n), gradient(n);
      linearise(trial, misses, scale, normal, gradient);
      if (std::vector<double> inverse = normal; trial.free[0] == part_size) {
        for (std::size_t i = 0; i < n; ++i) inverse[i * n + i] += 1;
        if (invert_positive_definite(n, inverse.data()))
          trial.error = span_of(part_size) * std::sqrt(inverse[0] / independence_);
      }
      const double before = loss_of(misses, scale);
      double after = before;
      for (; after >= before && damping < 1e4; damping *= 10) {
        std::vector<double> inverse = normal;
        for (std::size_t i = 0; i < n; ++i) inverse[i * n + i] += damping * normal[i * n + i] + 1;
        if (!invert_positive_definite(n, inverse.data())) continue;
        SlipTrial next = trial;
        for (std::size_t i = 0; i < n; ++i) {
          double change = 0;
          for (std::size_t j = 0; j < n; ++j)
            change -= inverse[std::min(i, j) * n + std::max(i, j)] * gradient[j];
          move(next, trial.free[i], change);
        }
        std::vector<double> found = cutoffs_.misses(slip_of(next), pairs_);
        after = loss_of(found, scale);
        if (after >= before) continue;
        trial = std::move(next);
        misses = std::move(found);
      }
      damping /= 100;
      if (before - after < 0.02) break;
      scale = lenient ? largest_of(misses) : scale_of(misses);
    }
    scale = scale_of(misses);
    trial.cost =
        independence_ * (loss_of(misses, scale) + static_cast<double>(misses.size()) * std::log(scale)) +
        gain_for_a_parameter * static_cast<double>(n);
    return trial;
  }

  /// The few surfaces that show the rake look like outliers until it is right.
  [[nodiscard]] SlipTrial with_rake(SlipTrial trial) const {
    trial.free.push_back(part_rake);
    return std::ranges::min(fitted(trial), fitted(fitted(trial, true)), {}, &SlipTrial::cost);
  }

  /// The best of a few starts, along the strike or up the dip.
  [[nodiscard]] SlipTrial with_taper(SlipTrial trial, std::size_t axis) const {
    const SlipPart centre = axis == 0 ? centre_along : centre_up;
    const SlipPart steepness = axis == 0 ? steepness_along : steepness_up;
    trial.free.insert(trial.free.end(), {centre, steepness});
    trial.values[steepness] = 0.6;
    SlipTrial best;
    for (const double share : {0.5, 0.15, 0.85}) {
      trial.values[centre] = std::lerp(picked_.low[axis], picked_.high[axis], share);
      if (SlipTrial found = fitted(trial); found.cost < best.cost) best = std::move(found);
    }
    if (!std::isfinite(best.cost) || !is_felt(slip_of(best).taper, axis)) return {};
    trial = best;
    trial.power = 3 - best.power;
    trial = fitted(std::move(trial));
    return trial.cost < best.cost - 1 ? trial : best;
  }

 private:
  [[nodiscard]] bool is_felt(const SlipTaper& taper, std::size_t axis) const {
    return std::pow(2 * range_.size()[axis] / (axis == 0 ? taper.length : taper.height), 2) > min_felt_taper;
  }

  /// Changes are measured in these.
  [[nodiscard]] double span_of(SlipPart part) const {
    if (part == part_rake) return 45;
    if (part == steepness_along || part == steepness_up) return 1;
    return std::max(cutoffs_.spacing(), norm(range_.size()) / 2);
  }

  void move(SlipTrial& trial, SlipPart part, double change) const {
    double& value = trial.values[part] += std::clamp(change, -0.5, 0.5) * span_of(part);
    if (part == centre_along) value = std::clamp(value, range_.low.x, range_.high.x);
    if (part == centre_up) value = std::clamp(value, range_.low.y, range_.high.y);
    if (part == steepness_along || part == steepness_up) value = std::clamp(value, 1e-3, 0.97);
  }

  [[nodiscard]] static double weight_of(double miss) {
    return (miss_freedom + 1) / (miss_freedom + miss * miss);
  }

  [[nodiscard]] static double loss_of(std::span<const double> misses, double scale) {
    double sum = 0;
    for (const double miss : misses) sum += std::log1p(miss * miss / (miss_freedom * scale * scale));
    return sum * (miss_freedom + 1) / 2;
  }

  [[nodiscard]] double largest_of(std::span<const double> misses) const {
    const auto [lowest, highest] = std::ranges::minmax(misses);
    return std::max({-lowest / 4, highest / 4, cutoffs_.usual_miss()});
  }

  /// The misses within the blocks count as two more.
  [[nodiscard]] double scale_of(std::span<const double> misses) const {
    const double prior = 2 * std::pow(cutoffs_.usual_miss(), 2);
    std::vector<double> sizes(misses.size());
    std::ranges::transform(misses, sizes.begin(), [](double miss) { return std::abs(miss); });
    double scale = std::hypot(sorted_quantile(sorted_values(std::move(sizes)), 0.5), cutoffs_.usual_miss());
    for (int round = 0; round < 6; ++round) {
      double squares = prior;
      for (const double miss : misses) squares += weight_of(miss / scale) * miss * miss;
      scale = std::sqrt(squares / (static_cast<double>(misses.size()) + 2));
    }
    return scale;
  }

  void linearise(const SlipTrial& trial, std::span<const double> misses, double scale,
                 std::vector<double>& normal, std::vector<double>& gradient) const {
    constexpr double step = 1e-5;
    const std::size_t n = trial.free.size();
    std::vector<std::vector<double>> slopes;
    for (const SlipPart part : trial.free) {
      SlipTrial near = trial;
      near.values[part] += step * span_of(part);
      std::vector<double>& own = slopes.emplace_back(cutoffs_.misses(slip_of(near), pairs_));
      for (std::size_t p = 0; p < own.size(); ++p) own[p] = (own[p] - misses[p]) / (step * scale);
    }
    for (std::size_t p = 0; p < misses.size(); ++p) {
      const double miss = misses[p] / scale, weight = weight_of(miss);
      for (std::size_t i = 0; i < n; ++i) {
        gradient[i] += weight * slopes[i][p] * miss;
        for (std::size_t j = 0; j < n; ++j) normal[i * n + j] += weight * slopes[i][p] * slopes[j][p];
      }
    }
  }

  const Cutoffs& cutoffs_;
  std::span<const MarkerPair> pairs_;
  Slip start_;
  Box picked_, range_;
  double independence_;
};

}  // namespace

RefinedSlip refine_slip(const Cutoffs& cutoffs, std::span<const MarkerPair> pairs, const Slip& start,
                        const OpenSlip& open) {
  if (pairs.empty()) return {start};
  const SlipRefiner refiner(cutoffs, pairs, start, open.taper);
  SlipTrial best{{start.size, start.rake}};
  if (open.size) best.free.push_back(part_size);
  const bool oblique = open.rake && is_oblique(start);
  best = oblique ? refiner.with_rake(best) : refiner.fitted(best);
  const auto consider = [&](SlipTrial other) {
    if (other.cost < best.cost) best = std::move(other);
  };
  if (open.taper) consider(refiner.with_taper(best, 0));
  if (open.rake && !oblique) consider(refiner.with_rake(best));
  if (open.taper) consider(refiner.with_taper(best, 1));
  return {refiner.slip_of(best), best.error};
}

}  // namespace isolith
