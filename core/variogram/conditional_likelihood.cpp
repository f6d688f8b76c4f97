#include "variogram/conditional_likelihood.h"

#include <Eigen/Core>
#include <numeric>

#include "base/parallel.h"
#include "variogram/fit_problem.h"
#include "variogram/pair_plan.h"

namespace isolith {
namespace {

/// Twenty neighbours, with at most four from a hole, reach five holes: enough to show a direction.
constexpr std::size_t likelihood_neighbours = 20, likelihood_per_hole = 4;
constexpr std::size_t likelihood_group = likelihood_neighbours + 1;

using Slopes = Eigen::Matrix<double, LikelihoodSlopes::size, 1>;
using SlopeProducts = Eigen::Matrix<double, LikelihoodSlopes::size, LikelihoodSlopes::size>;

/// The places in the random order that are kriged. The early ones, whose neighbours are in other holes, are
/// all taken, and then ever fewer, so that each doubling of the density has as many.
std::vector<std::size_t> kriged_ranks(std::size_t samples) {
  const double dense = std::clamp(static_cast<double>(samples) / 20, 400.0, 1000.0);
  std::vector<std::size_t> ranks;
  for (double rank = 1; rank < static_cast<double>(samples);) {
    ranks.push_back(static_cast<std::size_t>(rank));
    rank += std::max(1.0, rank / dense);
  }
  return ranks;
}

/// The ranks of the nearest places before this one, with a limit for each hole while there are others.
std::vector<std::uint32_t> earlier_neighbours(std::span<const Point> places, std::span<const int> holes,
                                              std::size_t rank) {
  constexpr std::size_t candidates = 3 * likelihood_neighbours;
  std::vector<std::pair<double, std::uint32_t>> near;
  near.reserve(2 * candidates);
  double limit = Box::far;
  const auto keep_nearest = [&] {
    std::nth_element(near.begin(), near.begin() + candidates - 1, near.end());
    near.resize(candidates);
    limit = near.back().first;
  };
  for (std::uint32_t k = 0; k < rank; ++k) {
    const double distance2 = squared_norm(places[k] - places[rank]);
    if (distance2 >= limit) continue;
    near.emplace_back(distance2, k);
    if (near.size() == 2 * candidates) keep_nearest();
  }
  if (near.size() > candidates) keep_nearest();
  std::ranges::sort(near);
  std::vector<std::uint32_t> taken, spare;
  for (const auto& each : near) {
    if (taken.size() == likelihood_neighbours) break;
    const int hole = holes[each.second];
    const std::size_t same = std::ranges::count_if(taken, [&](std::uint32_t k) { return holes[k] == hole; });
    (hole >= 0 && same >= likelihood_per_hole ? spare : taken).push_back(each.second);
  }
  spare.resize(std::min(spare.size(), likelihood_neighbours - taken.size()));
  taken.insert(taken.end(), spare.begin(), spare.end());
  return taken;
}

/// The weights of xx, yy, zz, xy, xz and yz in a separation's squared length under the stretch.
Eigen::Matrix<double, 6, 1> squared_length_weights(const StretchedModel& model) {
  Eigen::Matrix<double, 6, 1> weights = Eigen::Matrix<double, 6, 1>::Zero();
  for (const Point& r : ellipsoid_of_logarithm(model.logarithm()).metric().rows) {
    weights += Eigen::Matrix<double, 6, 1>{r.x * r.x,     r.y * r.y,     r.z * r.z,
                                           2 * r.x * r.y, 2 * r.x * r.z, 2 * r.y * r.z};
  }
  return weights;
}

/// A model's covariance, and its slope along each unknown.
class CovarianceSlopes {
 public:
  explicit CovarianceSlopes(const StretchedModel& model)
      : nugget_(std::exp(model.x[StretchedModel::nugget])), length_(squared_length_weights(model)) {
    for (std::size_t k = 0; k < 2; ++k) {
      sills_[k] = std::exp(model.x[StretchedModel::short_sill + k]);
      per_range_[k] = std::exp(-model.x[StretchedModel::short_range + k]);
    }
    constexpr double step = 1e-3;
    for (std::size_t k = 0; k < StretchedModel::stretches; ++k) {
      StretchedModel more = model, less = model;
      more.x[k] += step;
      less.x[k] -= step;
      length_slopes_.row(static_cast<Eigen::Index>(k)) =
          (squared_length_weights(more) - squared_length_weights(less)) / (2 * step);
    }
  }

  double variance(Slopes& slopes) const {
    const double structured = between({}, slopes);
    slopes[StretchedModel::nugget] = nugget_;
    return structured + nugget_;
  }

  double between(const Point& h, Slopes& slopes) const {
    const Eigen::Matrix<double, 6, 1> products{h.x * h.x, h.y * h.y, h.z * h.z,
                                               h.x * h.y, h.x * h.z, h.y * h.z};
    const double length2 = std::max(length_.dot(products), 1e-30), length = std::sqrt(length2);
    double covariance = 0, fall = 0;
    for (int k = 0; k < 2; ++k) {
      const double r = std::min(length * per_range_[k], 1.0);
      covariance += slopes[StretchedModel::short_sill + k] = sills_[k] * (1 - r * (1.5 - 0.5 * r * r));
      fall += slopes[StretchedModel::short_range + k] = sills_[k] * 1.5 * r * (1 - r * r);
    }
    slopes.head<StretchedModel::stretches>() = length_slopes_ * products * (-0.5 * fall / length2);
    slopes[StretchedModel::nugget] = 0;
    return covariance;
  }

 private:
  double nugget_;
  Eigen::Matrix<double, 6, 1> length_;
  Eigen::Matrix<double, StretchedModel::stretches, 6> length_slopes_;
  std::array<double, 2> sills_{}, per_range_{};
};

/// Adds the likelihood of a group's last sample given the others. With L the Cholesky factor of their
/// covariance C and b the last row of its inverse, every slope follows from L⁻¹ C' b.
void add_conditional(LikelihoodSlopes& sum, const ScoredPoints& data, std::span<const std::uint32_t> group,
                     const CovarianceSlopes& covariance) {
  const std::size_t n = group.size(), last = n - 1;
  std::array<std::array<double, likelihood_group>, likelihood_group> factor;
  std::array<std::array<Slopes, likelihood_group>, likelihood_group> slopes;
  std::array<double, likelihood_group> per_pivot{}, residuals{}, b{};
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < i; ++j)
      factor[i][j] = covariance.between(data.points[group[i]] - data.points[group[j]], slopes[i][j]);
    factor[i][i] = covariance.variance(slopes[i][i]);
  }
  for (std::size_t j = 0; j < n; ++j) {
    const double* row = factor[j].data();
    per_pivot[j] = 1 / std::sqrt(row[j] - std::inner_product(row, row + j, row, 0.0));
    for (std::size_t i = j + 1; i < n; ++i)
      factor[i][j] = (factor[i][j] - std::inner_product(row, row + j, factor[i].data(), 0.0)) * per_pivot[j];
    residuals[j] =
        (data.scores[group[j]] - std::inner_product(row, row + j, residuals.data(), 0.0)) * per_pivot[j];
  }
  b[last] = 1;
  for (std::size_t i = n; i-- > 0;) {
    b[i] *= per_pivot[i];
    for (std::size_t j = 0; j < i; ++j) b[j] -= factor[i][j] * b[i];
  }
  std::array<Slopes, likelihood_group> u;
  for (std::size_t i = 0; i < n; ++i) {
    Slopes own = slopes[i][i] * b[i];
    for (std::size_t j = 0; j < i; ++j) {
      own += slopes[i][j] * b[j];
      u[j] += slopes[i][j] * b[i];
    }
    u[i] = own;
  }
  Eigen::Map<Slopes> gradient(sum.gradient.data());
  Eigen::Map<SlopeProducts> information(sum.information.data());
  const double residual = residuals[last];
  for (std::size_t i = 0; i < n; ++i) {
    Slopes own = u[i];
    for (std::size_t j = 0; j < i; ++j) own -= u[j] * factor[i][j];
    own *= per_pivot[i];
    u[i] = own;
    gradient += own * (i == last ? (residual * residual - 1) / 2 : residual * residuals[i]);
    const Slopes weighted = own * (i == last ? 0.5 : 1.0);
    for (Eigen::Index k = 0; k < own.size(); ++k) information.col(k) += weighted * own[k];
  }
  sum.value += std::log(per_pivot[last]) - residual * residual / 2;
}

}  // namespace

std::array<double, 6> StretchedModel::logarithm() const {
  const double half = std::sqrt(0.5), level = x[flattening] / std::sqrt(6.0);
  return {level + half * x[0], level - half * x[0], -2 * level, half * x[1], half * x[3], half * x[4]};
}

ConditionalLikelihood::ConditionalLikelihood(const ScoredPoints& data, const StretchedModel& near)
    : data_(data) {
  std::vector<std::uint32_t> order(data.points.size());
  std::iota(order.begin(), order.end(), 0U);
  for (std::size_t k = 1; k < order.size(); ++k) std::swap(order[k], order[scrambled(k) % (k + 1)]);
  const Metric metric = ellipsoid_of_logarithm(near.logarithm()).metric();
  std::vector<Point> places(order.size());
  std::vector<int> holes(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    places[k] = metric(data.points[order[k]]);
    holes[k] = data.holes[order[k]];
  }
  const auto ranks = kriged_ranks(order.size());
  groups_.resize(ranks.size());
  parallel_for(ranks.size(), 64, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) {
      groups_[k] = earlier_neighbours(places, holes, ranks[k]);
      for (auto& each : groups_[k]) each = order[each];
      groups_[k].push_back(order[ranks[k]]);
    }
  });
}

LikelihoodSlopes ConditionalLikelihood::at(const StretchedModel& model) const {
  constexpr std::size_t grain = 128;
  const CovarianceSlopes covariance(model);
  std::vector<LikelihoodSlopes> parts((groups_.size() + grain - 1) / grain);
  parallel_for(groups_.size(), grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k)
      add_conditional(parts[begin / grain], data_, groups_[k], covariance);
  });
  LikelihoodSlopes sum;
  for (const auto& part : parts) {
    sum.value += part.value;
    for (std::size_t k = 0; k < sum.gradient.size(); ++k) sum.gradient[k] += part.gradient[k];
    for (std::size_t k = 0; k < sum.information.size(); ++k) sum.information[k] += part.information[k];
  }
  return sum;
}

}  // namespace isolith
