#include "uncertainty/calibrated/side_field.h"

#include <numeric>

#include "base/field_table.h"
#include "geology/structure/tuning.h"
#include "geometry/tiles.h"
#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

constexpr std::size_t points_at_once = 256;

/// kᵀ A k for each column k, from little more than half of the symmetric A.
std::vector<double> quadratic_forms(const std::vector<double>& a, std::size_t n,
                                    const std::vector<double>& columns) {
  constexpr std::size_t panel = 96;
  const std::size_t count = columns.size() / n;
  std::vector<double> forms(count), products;
  for (std::size_t first = 0; first < n; first += panel) {
    const std::size_t rows = std::min(panel, n - first);
    products.assign(rows * count, 0);
    if (first > 0)
      add_product(rows, count, first, 2, {&a[first], n}, {columns.data(), n}, products.data(), rows);
    add_product(rows, count, rows, 1, {&a[first * (n + 1)], n}, {&columns[first], n}, products.data(), rows);
    for (std::size_t p = 0; p < count; ++p) {
      const double* const k = &columns[p * n + first];
      forms[p] = std::inner_product(k, k + rows, &products[p * rows], forms[p]);
    }
  }
  return forms;
}

}  // namespace

SideField::SideField(const SideSamples& samples, const Anisotropy& shape) : prior_(samples, shape) {
  const auto count = [](const std::vector<bool>& flags) -> std::size_t {
    return std::count(flags.begin(), flags.end(), true);
  };
  const std::size_t contacts = count(samples.at_contact);
  const std::size_t stride =
      (count(samples.landmark) - contacts) / std::min<std::size_t>(400, max_sites - contacts) + 1;
  for (std::size_t i = 0, others = 0; i < samples.points.size(); ++i) {
    if (samples.at_contact[i] || (samples.landmark[i] && others++ % stride == 0)) sites_.push_back({{}, i});
  }
}

std::optional<SideField> SideField::fit(const SideSamples& samples, const Anisotropy& shape,
                                        Progress& progress) {
  const auto inside = std::ranges::count(samples.signs, 1);
  const std::size_t contacts = std::count(samples.at_contact.begin(), samples.at_contact.end(), true);
  if (inside == 0 || inside == std::ssize(samples.signs) || contacts > max_sites * 3 / 4 ||
      samples.points.size() > 12 * max_sites)
    return std::nullopt;
  SideField field(samples, shape);
  constexpr int steps = 24, settling = 3;
  for (int round = -settling; round < steps + settling; ++round) {
    if (!field.solve(samples)) return std::nullopt;
    field.propagate(samples);
    if (round >= 0 && round < steps) {
      // New sites have no weight yet, so the prior climbs only between their arrivals.
      round % 5 == 0 ? field.choose_sites(samples) : field.climb(0.35 * (1 - 0.6 * round / steps));
    }
    progress.advance(0);
  }
  if (!field.solve(samples)) return std::nullopt;
  return field;
}

bool SideField::solve(const SideSamples& samples) {
  const std::size_t n = sites_.size();
  std::vector<Point> points;
  std::vector<double> values;
  holes_.clear();
  for (const Site& site : sites_) {
    points.push_back(samples.points[site.sample]);
    holes_.push_back(samples.holes[site.sample]);
    values.push_back(site.value());
  }
  places_ = prior_.places(points);
  SidePrior::covariances(places_, places_, inverse_);
  for (std::size_t i = 0; i < n; ++i) inverse_[i * (n + 1)] += 1 / sites_[i].precision;
  if (!invert_positive_definite(n, inverse_.data())) return false;
  weights_.assign(n, 0);
  add_product(n, 1, n, 1, {inverse_.data(), n}, {values.data(), n}, weights_.data(), n);
  return std::isfinite(std::accumulate(weights_.begin(), weights_.end(), 0.0));
}

void SideField::propagate(const SideSamples& samples) {
  const std::size_t n = sites_.size();
  for (std::size_t i = 0; i < n; ++i)
    sites_[i].update(samples.signs[sites_[i].sample], inverse_[i * (n + 1)], weights_[i], tuning::sign_noise);
}

void SideField::climb(double step) {
  const std::size_t n = sites_.size();
  std::vector<double> slopes(n * n);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < n; ++i)
      slopes[i + j * n] = (weights_[i] * weights_[j] - inverse_[i + j * n]) / 2;
  }
  prior_.climb(places_, slopes, step);
}

void SideField::choose_sites(const SideSamples& samples) {
  constexpr double sure = 3, doubtful = 2;
  std::vector<double> deviations;
  std::vector<double> safeties = kriged(samples.points, {}, deviations);
  for (std::size_t i = 0; i < safeties.size(); ++i) safeties[i] *= samples.signs[i] / deviations[i];
  // The most doubtful sample between each two sites joins them, and a site that the others vouch for leaves.
  std::vector<Site> joining;
  for (std::size_t gap = 0; gap <= sites_.size(); ++gap) {
    const auto first =
        safeties.begin() + static_cast<std::ptrdiff_t>(gap == 0 ? 0 : sites_[gap - 1].sample + 1);
    const auto end = gap == sites_.size()
                         ? safeties.end()
                         : safeties.begin() + static_cast<std::ptrdiff_t>(sites_[gap].sample);
    if (const auto worst = std::min_element(first, end); worst != end && *worst < doubtful)
      joining.push_back({{.safety = *worst}, static_cast<std::size_t>(worst - safeties.begin())});
  }
  const std::size_t guard = sites_.front().sample;  // so that one is always left
  std::erase_if(sites_, [&](const Site& site) {
    return site.safety > sure && !samples.at_contact[site.sample] && site.sample != guard;
  });
  std::ranges::stable_sort(joining, {}, &Site::safety);
  joining.resize(std::min(joining.size(), max_sites - sites_.size()));
  sites_.insert(sites_.end(), joining.begin(), joining.end());
  std::ranges::sort(sites_, {}, &Site::sample);
}

std::vector<double> SideField::means(std::span<const Point> points) const {
  std::vector<double> found(points.size()), across;
  for (std::size_t first = 0; first < points.size(); first += points_at_once) {
    const std::size_t m = std::min(points_at_once, points.size() - first), n = weights_.size();
    SidePrior::covariances(places_, prior_.places(points.subspan(first, m)), across);
    add_product(1, m, n, 1, {weights_.data(), 1}, {across.data(), n}, &found[first], 1);
  }
  return found;
}

std::vector<double> SideField::kriged(std::span<const Point> points, std::optional<int> hole,
                                      std::vector<double>& deviations) const {
  // With A the inverse and H the hole's sites, leaving them out takes A_·H (A_HH)⁻¹ A_H· from A.
  const std::size_t n = weights_.size();
  const std::size_t begin = hole ? std::ranges::find(holes_, *hole) - holes_.begin() : n;
  const std::size_t own = hole ? std::ranges::count(holes_, *hole) : 0;
  std::vector<double> block(own * own), found, across, products;
  for (std::size_t j = 0; j < own; ++j) std::copy_n(&inverse_[begin + (begin + j) * n], own, &block[j * own]);
  if (own > 0 && !invert_positive_definite(own, block.data())) block.assign(own * own, no_data);
  deviations.clear();
  for (std::size_t first = 0; first < points.size(); first += points_at_once) {
    const auto places = prior_.places(points.subspan(first, std::min(points_at_once, points.size() - first)));
    SidePrior::covariances(places_, places, across);
    const std::vector<double> explained = quadratic_forms(inverse_, n, across);
    products.assign(own * places.size(), 0);
    if (own > 0)
      add_product(own, places.size(), n, 1, {&inverse_[begin], n}, {across.data(), n}, products.data(), own);
    for (std::size_t p = 0; p < places.size(); ++p) {
      const double *const k = &across[p * n], *const product = products.data() + p * own;
      double mean = std::inner_product(k, k + n, weights_.begin(), 0.0);
      double variance = places.variance(p) - explained[p];
      for (std::size_t j = 0; j < own; ++j) {
        const double share = std::inner_product(product, product + own, &block[j * own], 0.0);
        mean -= share * weights_[begin + j];
        variance += share * product[j];
      }
      found.push_back(mean);
      deviations.push_back(std::sqrt(std::max(variance, 0.0) + tuning::sign_noise));
    }
  }
  return found;
}

std::vector<double> SideField::scores_without(int hole, std::span<const Point> points) const {
  std::vector<double> deviations;
  std::vector<double> found = kriged(points, hole, deviations);
  for (std::size_t p = 0; p < found.size(); ++p) found[p] /= deviations[p];
  return found;
}

std::vector<float> SideField::scores(const Targets& targets, Progress& progress) const {
  std::vector<float> found(targets.size());
  for_each_tile(targets, [&](const Tile& tile) {
    // A deviation costs a hundred means, so a few bound the tile's, and only scores in doubt get their own.
    std::vector<Point> some;
    std::vector<double> deviations;
    for (std::size_t i = 0; i < tile.places.size(); i += 37) some.push_back(tile.places[i]);
    static_cast<void>(kriged(some, {}, deviations));
    const double bound = std::ranges::max(deviations);
    const std::vector<double> all = means(tile.places);
    std::vector<std::size_t> doubtful;
    some.clear();
    for (std::size_t i = 0; i < all.size(); ++i) {
      found[tile.targets[i]] = static_cast<float>(all[i] / bound);
      if (std::abs(all[i]) > 4 * bound) continue;
      doubtful.push_back(tile.targets[i]);
      some.push_back(tile.places[i]);
    }
    const std::vector<double> near = kriged(some, {}, deviations);
    for (std::size_t i = 0; i < near.size(); ++i)
      found[doubtful[i]] = static_cast<float>(near[i] / deviations[i]);
    progress.advance(0);
  });
  return found;
}

}  // namespace isolith
