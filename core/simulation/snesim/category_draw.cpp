#include "simulation/snesim/category_draw.h"

#include <numeric>

#include "base/error.h"
#include "base/text.h"

namespace isolith::snesim_detail {
namespace {

double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

void scale_to_one(std::span<double> shares) {
  const double sum = sum_of(shares);
  for (double& share : shares) share /= sum;
}

void check_columns(const std::string& name, std::size_t columns, const TrainingImage& image) {
  if (columns == image.category_names.size()) return;
  throw ParameterError(name,
                       fmt::format("has {} values, but the training image has {} categories: {}.", columns,
                                   image.category_names.size(), join(image.category_names, ", ")));
}

std::vector<double> overall_aim(const TrainingImage& image, std::vector<double> given) {
  if (given.empty()) return image.proportions();
  check_columns("proportions", given.size(), image);
  if (std::abs(sum_of(given) - 1) > 0.002) {
    throw ParameterError("proportions", fmt::format("they sum to {:g}, and must sum to 1.", sum_of(given)));
  }
  scale_to_one(given);
  return given;
}

/// A table with a row of shares for each `place`, which may be rounded to two decimals.
FieldTable checked_shares(const std::string& name, FieldTable table, std::size_t rows,
                          const std::string& place, const TrainingImage& image) {
  if (table.rows() == 0) return table;
  check_columns(name, table.columns(), image);
  if (table.rows() != rows) {
    throw ParameterError(name, fmt::format("has {} rows, but there are {} {}s.", table.rows(), rows, place));
  }
  for (std::size_t i = 0; i < rows; ++i) {
    const auto row = table.row(i);
    if (std::ranges::all_of(row, [](double share) { return std::isnan(share); })) continue;
    if (!(std::abs(sum_of(row) - 1) <= 0.021) || std::ranges::min(row) < 0) {
      throw ParameterError(
          name, fmt::format("{} {} has {}; each must be from 0 to 1, and they must sum to 1.", place, i + 1,
                            numbers_text(row)));
    }
    scale_to_one(row);
  }
  return table;
}

double log_odds_against(double p) {
  p = std::clamp(p, min_probability, 1 - min_probability);
  return std::log((1 - p) / p);
}

}  // namespace

CategoryOdds::CategoryOdds(const TrainingImage& image, const Targets& targets, const Grid& grid,
                           const SnesimData& data, const SnesimOptions& options)
    : aims_(
          checked_shares("vertical-proportions", data.vertical_proportions, grid.counts[2], "layer", image)),
      soft_(checked_shares("soft", data.soft, targets.size(), "block", image)),
      gain_(options.servo / (1.00001 - options.servo)),
      tau_image_(options.tau_image),
      tau_soft_(options.tau_soft) {
  const auto overall = overall_aim(image, options.proportions);
  if (aims_.rows() == 0) aims_ = FieldTable(1, overall.size());
  for (std::size_t i = 0; i < aims_.rows(); ++i) {
    if (std::isnan(aims_(i, 0))) std::ranges::copy(overall, aims_.row(i).begin());
  }
  if (aims_.rows() == 1) return;
  layers_.resize(targets.size());
  for (std::size_t target = 0; target < targets.size(); ++target) {
    layers_[target] = static_cast<std::uint32_t>(grid.ijk(targets.cell(target))[2]);
  }
}

void CategoryOdds::weigh(std::span<const std::uint32_t> counts, std::size_t target, const Tally& tally,
                         std::span<double> weights) const {
  std::ranges::copy(counts, weights.begin());
  const auto aim = aims_.row(aim_of(target));
  if (std::ranges::count(counts, 0U) + 1 < std::ssize(counts)) steer(weights, aim, tally.row(aim_of(target)));
  if (soft_.rows() > 0 && !std::isnan(soft_(target, 0))) join_soft(weights, aim, soft_.row(target));
}

void CategoryOdds::steer(std::span<double> p, std::span<const double> aim,
                         std::span<const double> so_far) const {
  const double blocks = sum_of(so_far);
  if (gain_ == 0 || blocks == 0) return;
  scale_to_one(p);
  // A category without replicates stays impossible, or the servo would scatter single blocks of it.
  for (std::size_t k = 0; k < p.size(); ++k) {
    if (p[k] > 0) p[k] = std::max(min_probability * p[k], p[k] + gain_ * (aim[k] - so_far[k] / blocks));
  }
}

void CategoryOdds::join_soft(std::span<double> p, std::span<const double> aim,
                             std::span<const double> soft) const {
  scale_to_one(p);
  for (std::size_t k = 0; k < p.size(); ++k) {
    const bool impossible = (p[k] == 0 && tau_image_ > 0) || (soft[k] == 0 && tau_soft_ > 0);
    const double against = (1 - tau_image_ - tau_soft_) * log_odds_against(aim[k]) +
                           tau_image_ * log_odds_against(p[k]) + tau_soft_ * log_odds_against(soft[k]);
    p[k] = impossible ? 0 : 1 / (1 + std::exp(against));
  }
  // Where each rules out all that the other allows, the data prevail over the image.
  if (sum_of(p) == 0) std::ranges::copy(soft, p.begin());
}

std::size_t draw_category(std::span<const double> weights, double uniform) {
  double left = uniform * sum_of(weights);
  std::size_t drawn = 0;
  for (std::size_t k = 0; k < weights.size() && left >= 0; ++k) {
    if (weights[k] > 0) drawn = k;
    left -= weights[k];
  }
  return drawn;
}

}  // namespace isolith::snesim_detail
