#include "interpolation/plane/plane_patch.h"

#include <numeric>

#include "interpolation/algebra/dense_cholesky.h"
#include "interpolation/algebra/sign_site.h"

namespace isolith {
namespace {

/// The prior variances of the mean and of the slopes.
struct Vagueness {
  double mean = 0, slope = 0;
};

/// The covariances of some data, each with an error, inverted.
class PatchSystem {
 public:
  PatchSystem(std::span<const PlaneDatum> data, const PlaneKernel& kernel, const Vagueness& vague)
      : count_(data.size()), covariances_(count_ * count_), values(count_), errors(count_), weights(count_) {
    const auto between = [&](const Point& a, const Point& b) {
      return kernel.covariance(a, b) + vague.mean + vague.slope * (a.x * b.x + a.y * b.y);
    };
    const auto with = [&](const PlaneDatum& datum, const Point& b) {
      return between(datum.place, b) - (datum.kind == PlaneDatum::Kind::rise ? between(datum.from, b) : 0);
    };
    for (std::size_t j = 0; j < count_; ++j) {
      const bool rise = data[j].kind == PlaneDatum::Kind::rise;
      for (std::size_t i = j; i < count_; ++i) {
        covariances_[i + j * count_] = covariances_[j + i * count_] =
            with(data[i], data[j].place) - (rise ? with(data[i], data[j].from) : 0);
      }
      values[j] = data[j].place.z;
      // A dip is read on a few centimetres of core, and stands for a good part of a spacing.
      errors[j] = rise ? 0.1 * kernel(data[j].place, data[j].from) : 0;
    }
  }

  void solve() {
    for (double jitter = 1e-13;; jitter *= 100) {
      inverse_ = covariances_;
      for (std::size_t i = 0; i < count_; ++i)
        inverse_[i * (count_ + 1)] = covariances_[i * (count_ + 1)] * (1 + jitter) + errors[i];
      if (invert_positive_definite(count_, inverse_.data(), log_determinant) || jitter > 1) break;
    }
    std::ranges::fill(weights, 0);
    std::vector<double> misses(count_);
    for (int refinement = 0; refinement < 2; ++refinement) {
      for (std::size_t i = 0; i < count_; ++i) misses[i] = values[i] - fitted(i) - errors[i] * weights[i];
      for (std::size_t i = 0; i < count_; ++i)
        weights[i] += std::inner_product(misses.begin(), misses.end(), &inverse_[i * count_], 0.0);
    }
  }

  [[nodiscard]] double fitted(std::size_t i) const {
    return std::inner_product(weights.begin(), weights.end(), &covariances_[i * count_], 0.0);
  }
  [[nodiscard]] double diagonal(std::size_t i) const { return inverse_[i * (count_ + 1)]; }

 private:
  std::size_t count_;
  std::vector<double> covariances_, inverse_;

 public:
  std::vector<double> values, errors, weights;
  double log_determinant = 0;
};

void meet_bounds(std::span<const PlaneDatum> data, PatchSystem& system) {
  constexpr int rounds = 8;
  constexpr double margin = 1e-3;
  std::vector<SignSite> sites(data.size());
  const auto solve_with_sites = [&] {
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (!data[i].is_bound()) continue;
      system.values[i] = data[i].place.z + sites[i].value();
      system.errors[i] = 1 / sites[i].precision;
    }
    system.solve();
  };
  solve_with_sites();
  for (int round = 0; round < rounds && std::ranges::any_of(data, &PlaneDatum::is_bound); ++round) {
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (data[i].is_bound())
        sites[i].update(data[i].side(), system.diagonal(i), system.weights[i], margin * margin);
    }
    solve_with_sites();
  }
  // A bound that is far from what the others suggest takes many rounds, so it is then simply met.
  for (int round = 0; round < rounds; ++round) {
    bool broken = false;
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (!data[i].is_bound() || data[i].side() * (system.fitted(i) - data[i].place.z) >= 0) continue;
      sites[i].precision = 1 / (margin * margin * margin);
      sites[i].weighted_value = sites[i].precision * data[i].side() * margin;
      broken = true;
    }
    if (!broken) return;
    solve_with_sites();
  }
}

}  // namespace

PlanePatch::PlanePatch(std::span<const PlaneDatum> data, const PlaneKernel& kernel, bool tilted)
    : kernel_(kernel) {
  Box box;
  for (const PlaneDatum& datum : data) box.add({datum.place.x, datum.place.y, 0});
  centre_ = box.centre();
  std::vector<PlaneDatum> centred(data.begin(), data.end());
  for (PlaneDatum& datum : centred) {
    datum.place = datum.place - centre_;
    datum.from = datum.from - centre_;
  }
  const double width = std::max(1.0, norm(box.size())), mean = 10 * kernel({width, 0, 0}, {});
  const Vagueness vague{mean, tilted ? mean / (width * width) : 0};
  PatchSystem system(centred, kernel, vague);
  meet_bounds(centred, system);

  double total = 0;
  const auto add = [&](const Point& place, double weight) {
    add_knot(place, -weight);
    plane_ =
        plane_ + Point{vague.slope * place.x, vague.slope * place.y, vague.mean + kernel(place, {})} * weight;
    total += weight;
  };
  for (std::size_t i = 0; i < centred.size(); ++i) {
    const double weight = system.weights[i];
    add(centred[i].place, weight);
    if (centred[i].kind == PlaneDatum::Kind::rise) add(centred[i].from, -weight);
    influences_.push_back(weight * (1 / system.diagonal(i) - system.errors[i]));
    squared_misfit_ += weight * system.values[i];
  }
  add_knot({}, total);
  while (weights_.size() % plane_knot_multiple != 0) add_knot({}, 0);
  log_determinant_ = system.log_determinant;
}

void PlanePatch::add_knot(const Point& place, double weight) {
  x_.push_back(place.x);
  y_.push_back(place.y);
  weights_.push_back(weight);
}

double PlanePatch::at(const Point& place) const {
  const Point offset = place - centre_;
  return plane_.z + plane_.x * offset.x + plane_.y * offset.y +
         plane_kernel_sum(kernel_, offset, x_, y_, weights_);
}

}  // namespace isolith
