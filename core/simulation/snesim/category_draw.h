#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/targets.h"
#include "simulation/snesim/snesim_data.h"
#include "simulation/snesim/snesim_options.h"
#include "simulation/snesim/training_image.h"

namespace isolith::snesim_detail {

/// Odds are taken of nothing nearer to 0 or 1 than this.
inline constexpr double min_probability = 1e-9;

/// Turns replicate counts into a node's probabilities: steered by the servo toward the target proportions,
/// then joined with the soft probabilities by the tau model.
class CategoryOdds {
 public:
  /// How many blocks of a realization have each category so far: a row for each row of target proportions.
  using Tally = FieldTable;

  /// Throws ParameterError for proportions or probabilities that do not fit the image and the targets.
  CategoryOdds(const TrainingImage& image, const Targets& targets, const Grid& grid, const SnesimData& data,
               const SnesimOptions& options);

  [[nodiscard]] Tally empty_tally() const { return {aims_.rows(), aims_.columns(), 0}; }
  void record(Tally& tally, std::size_t target, std::size_t category) const {
    ++tally(aim_of(target), category);
  }
  /// Whether soft data can give a target another category when the image allows only this one.
  [[nodiscard]] bool may_overrule(std::size_t target, std::size_t category) const {
    return soft_.rows() > 0 && (tau_image_ == 0 || soft_(target, category) < min_probability);
  }
  /// Fills `weights`, which are in proportion to the probabilities. Not all of them are 0.
  void weigh(std::span<const std::uint32_t> counts, std::size_t target, const Tally& tally,
             std::span<double> weights) const;

 private:
  [[nodiscard]] std::size_t aim_of(std::size_t target) const { return layers_.empty() ? 0 : layers_[target]; }
  void steer(std::span<double> p, std::span<const double> aim, std::span<const double> so_far) const;
  void join_soft(std::span<double> p, std::span<const double> aim, std::span<const double> soft) const;

  FieldTable aims_;  ///< one row, or one for each layer
  std::vector<std::uint32_t> layers_;
  FieldTable soft_;
  double gain_;
  double tau_image_;
  double tau_soft_;
};

/// The category in whose part of the weights' sum `uniform` falls.
[[nodiscard]] std::size_t draw_category(std::span<const double> weights, double uniform);

}  // namespace isolith::snesim_detail
