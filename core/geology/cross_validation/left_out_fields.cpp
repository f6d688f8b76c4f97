#include "geology/cross_validation/left_out_fields.h"

#include <numeric>

#include "geology/cross_validation/knot_distances.h"
#include "interpolation/algebra/covariance.h"
#include "interpolation/algebra/dense_cholesky.h"

namespace isolith {
namespace {

/// With A the inverse of the kriging system, leaving out the hole H leaves the residuals (A_HH)⁻¹ (A y)_H.
/// Here y differs for each hole, but only where it was measured to that hole.
class LeftOutSystem {
 public:
  LeftOutSystem(const Patch& patch, const Structure& kernel, const std::vector<bool>& ignored)
      : patch_(patch), n_(patch.knots.size()), inverse_(n_ * n_) {
    for (const std::size_t knot : patch.knots)
      points_.push_back(patch.probes[knot].point - patch.probes[0].point);
    const Metric metric = kernel.anisotropy.shape().metric();
    distances_ = knot_distances(patch, metric, ignored, norm(bounding_box(metric(points_, {})).size()));
    const Covariance covariance(Variogram{0, {kernel}}, bounding_box(points_));
    variance_ = covariance.at_zero();
    covariance_block(covariance, points_, points_, false, inverse_.data(), n_);
    // A huge nugget takes away a knot's weight and keeps its estimate.
    for (std::size_t i = 0; i < n_; ++i)
      inverse_[i * (n_ + 1)] *= ignored[patch.probes[patch.knots[i]].category] ? 1e8 : 1 + 1e-10;
    sound_ = invert_positive_definite(n_, inverse_.data());
    add_drift(std::vector(n_, 1.0));
  }

  void add_slopes() {
    const double size = norm(bounding_box(points_).size());
    for (std::size_t axis = 0; axis < 3 && size > 0; ++axis) {
      std::vector<double> term;
      for (const Point& point : points_) term.push_back(point[axis] / size);
      add_drift(term);
    }
  }

  /// The left-out estimates at the knots, for each of the categories in turn.
  [[nodiscard]] std::vector<double> estimates(std::span<const std::size_t> categories) const {
    const std::size_t count = categories.size();
    std::vector<double> values(n_ * count), products(n_ * count), block;
    for (std::size_t j = 0; j < values.size(); ++j)
      values[j] = distances_[categories[j / n_] * n_ + j % n_].with_all;
    add_product(n_, count, n_, 1, {inverse_.data(), n_}, {values.data(), n_}, products.data(), n_);
    for (std::size_t c = 0; c < count; ++c) measure_again(categories[c], &products[c * n_]);
    bool sound = sound_;
    for (std::size_t hole = 0; sound && hole < patch_.holes(); ++hole) {
      const std::size_t first = patch_.first_knots[hole], m = patch_.first_knots[hole + 1] - first;
      block.resize(m * m);
      for (std::size_t j = 0; j < m; ++j) std::copy_n(&inverse_[first + (first + j) * n_], m, &block[j * m]);
      sound = invert_positive_definite(m, block.data());
      add_product(m, count, m, -1, {block.data(), m}, {&products[first], n_}, &values[first], n_);
    }
    if (!sound) std::ranges::fill(values, no_data);
    return values;
  }

 private:
  /// Gives the term a coefficient of vast but finite variance, so that flat data need no special case.
  void add_drift(const std::vector<double>& term) {
    std::vector<double> u(n_);
    add_product(n_, 1, n_, 1, {inverse_.data(), n_}, {term.data(), n_}, u.data(), n_);
    const double precision = std::inner_product(term.begin(), term.end(), u.begin(), 1e-4 / variance_);
    add_product(n_, n_, 1, -1 / precision, {u.data(), n_}, {u.data(), 1}, inverse_.data(), n_);
  }

  void measure_again(std::size_t category, double* product) const {
    for (std::size_t i = 0; i < n_; ++i) {
      const KnotDistance& each = distances_[category * n_ + i];
      if (each.hole < 0 || each.hole == patch_.probes[patch_.knots[i]].hole) continue;
      for (std::size_t row = patch_.first_knots[each.hole]; row < patch_.first_knots[each.hole + 1]; ++row)
        product[row] += inverse_[row + i * n_] * (each.without_hole - each.with_all);
    }
  }

  const Patch& patch_;
  std::size_t n_;
  std::vector<double> inverse_;
  std::vector<Point> points_;
  std::vector<KnotDistance> distances_;
  double variance_ = 1;
  bool sound_ = false;
};

/// Away from the samples that inform it, a field is smooth enough to be drawn straight between knots.
void spread_to_probes(const Patch& patch, const double* at_knots, std::size_t first_row, std::size_t category,
                      FieldTable& fields) {
  for (std::size_t p = 0; p < patch.probes.size(); ++p) {
    const double* const at = at_knots + patch.probes[p].knot;
    const double share = patch.probes[p].towards_next;
    fields(first_row + p, category) = share > 0 ? at[0] + share * (at[1] - at[0]) : at[0];
  }
}

}  // namespace

FieldTable left_out_fields(const Patches& patches, const Structure& kernel, std::span<const Drift> drifts,
                           const std::vector<bool>& ignored) {
  FieldTable fields(patches.probes.size(), drifts.size());
  std::size_t first_row = 0;
  for (const Patch& patch : patches.each) {
    LeftOutSystem system(patch, kernel, ignored);
    for (const Drift drift : {Drift::constant, Drift::linear}) {
      std::vector<std::size_t> categories;
      for (std::size_t k = 0; k < drifts.size(); ++k) {
        if (drifts[k] == drift && !ignored[k]) categories.push_back(k);
      }
      if (categories.empty()) continue;
      if (drift == Drift::linear) system.add_slopes();
      const std::vector<double> estimates = system.estimates(categories);
      for (std::size_t c = 0; c < categories.size(); ++c)
        spread_to_probes(patch, &estimates[c * patch.knots.size()], first_row, categories[c], fields);
    }
    first_row += patch.probes.size();
  }
  return fields;
}

}  // namespace isolith
