#include "geology/fields/latent_system.h"

#include <numeric>

#include "base/field_table.h"
#include "geology/structure/tuning.h"
#include "interpolation/algebra/dense_cholesky.h"
#include "interpolation/algebra/sign_site.h"

namespace isolith {
namespace {

/// As a share of the field's variance: enough to keep twins of unlike rocks from a contradiction.
constexpr double latent_noise = 1e-7;

std::vector<Point> places_of(std::span<const LatentSite> sites) {
  std::vector<Point> places(sites.size());
  std::ranges::transform(sites, places.begin(), &LatentSite::place);
  return places;
}

/// A first guess, from the semivariance between each site and the nearest of the other sign.
std::vector<SignSite> guessed_sites(std::span<const LatentSite> sites,
                                    const std::vector<double>& covariances) {
  const std::size_t n = sites.size();
  std::vector<SignSite> guesses;
  guesses.reserve(n);
  for (std::size_t j = 0; j < n; ++j) {
    double gamma = 1;
    for (std::size_t i = 0; i < n; ++i) {
      if (sites[i].sign == sites[j].sign) continue;
      gamma =
          std::min(gamma, (covariances[i * (n + 1)] + covariances[j * (n + 1)]) / 2 - covariances[i + j * n]);
    }
    gamma = std::max(gamma, latent_noise);
    guesses.push_back({1 / gamma, sites[j].sign / std::sqrt(gamma)});
  }
  return guesses;
}

}  // namespace

LatentSystem::LatentSystem(std::vector<LatentSite> sites, const Anisotropy& shape)
    : sites_(std::move(sites)), covariance_(Variogram{0, {{Shape::linear, 1, shape}}}) {
  const std::size_t n = sites_.size();
  // Level less distance is positive definite within a ball whose diameter is under the level.
  auto& term = covariance_.terms[0];
  term.level = std::max(1.5 * norm(bounding_box(term.metric(places_of(sites_), {})).size()), 1e-6);

  // The sites work in units of that variance.
  std::vector<double> among = covariances(sites_), values(n);
  for (double& each : among) each /= term.level;
  std::vector<SignSite> fitted = guessed_sites(sites_, among);
  for (int round = 0; round < tuning::propagation_rounds; ++round) {
    for (std::size_t i = 0; round > 0 && i < n; ++i)
      fitted[i].update(sites_[i].sign, inverse_[i * (n + 1)], weights_[i], latent_noise);
    inverse_ = among;
    for (std::size_t i = 0; i < n; ++i) {
      inverse_[i * (n + 1)] += 1 / fitted[i].precision;
      values[i] = fitted[i].value();
    }
    if (!invert_positive_definite(n, inverse_.data())) {
      weights_.assign(n, no_data);
      return;
    }
    weights_.assign(n, 0);
    add_product(n, 1, n, 1, {inverse_.data(), n}, {values.data(), n}, weights_.data(), n);
  }
  for (double& weight : weights_) weight /= std::sqrt(term.level);
}

std::vector<double> LatentSystem::covariances(std::span<const LatentSite> places) const {
  const std::size_t n = sites_.size();
  std::vector<double> found(n * places.size());
  covariance_block(covariance_, places_of(sites_), places_of(places), false, found.data(), n);
  for (std::size_t j = 0; j < places.size(); ++j) {
    const LatentSite::Terms& terms = places[j].drift;
    for (std::size_t i = 0; i < n; ++i)
      found[i + j * n] += std::inner_product(terms.begin(), terms.end(), sites_[i].drift.begin(), 0.0);
  }
  return found;
}

double LatentSystem::coefficient(std::size_t term) const {
  double sum = 0;
  for (std::size_t i = 0; i < sites_.size(); ++i) sum += weights_[i] * sites_[i].drift[term];
  return sum;
}

std::vector<double> LatentSystem::weights_without(int hole) const {
  // With A the inverse and H the hole's sites, leaving them out takes A_·H (A_HH)⁻¹ w_H from the weights w.
  const std::size_t n = sites_.size(),
                    first = std::ranges::find(sites_, hole, &LatentSite::hole) - sites_.begin();
  const std::size_t own = std::ranges::count(sites_, hole, &LatentSite::hole);
  std::vector<double> weights = weights_, block(own * own), residuals(own);
  if (own == 0) return weights;
  for (std::size_t j = 0; j < own; ++j) std::copy_n(&inverse_[first + (first + j) * n], own, &block[j * own]);
  if (!invert_positive_definite(own, block.data())) return std::vector(n, no_data);
  add_product(own, 1, own, 1, {block.data(), own}, {&weights_[first], own}, residuals.data(), own);
  add_product(n, 1, own, -1, {&inverse_[first * n], n}, {residuals.data(), own}, weights.data(), n);
  return weights;
}

std::vector<double> LatentSystem::at(std::span<const LatentSite> places, std::optional<int> without) const {
  const std::vector<double> weights = without ? weights_without(*without) : weights_;
  const std::vector<double> across = covariances(places);
  std::vector<double> found(places.size());
  add_product(1, found.size(), weights.size(), 1, {weights.data(), 1}, {across.data(), weights.size()},
              found.data(), 1);
  return found;
}

}  // namespace isolith
