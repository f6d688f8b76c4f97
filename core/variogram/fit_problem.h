#pragma once

#include <array>
#include <span>
#include <vector>

#include "variogram/fit.h"

namespace isolith {

/// The weighted lags that a model is fitted to, and the part of the fit that is linear.
class FitProblem {
 public:
  /// Throws InputError when no lag has a semivariance above 0.
  explicit FitProblem(std::span<const ExperimentalVariogram> experimental);

  /// Sets the best non-negative contributions for the model's ranges, and returns the squared misfit.
  /// Taking each lag `roughly`, at one length, is far quicker, but overstates a strong anisotropy.
  double set_contributions(Variogram& model, bool nugget, bool roughly = false) const;
  [[nodiscard]] double misfit(const Variogram& model) const;

  [[nodiscard]] double shortest() const { return std::ranges::min(lags_, {}, &Lag::distance).distance; }
  [[nodiscard]] double longest() const { return std::ranges::max(lags_, {}, &Lag::distance).distance; }
  /// Whether every pair is level.
  [[nodiscard]] bool flat() const;

 private:
  std::vector<Lag> lags_;
  std::vector<std::vector<Point>> rays_;  ///< stand for the directions of each lag's pairs
  std::vector<double> root_weights_;      ///< scaled so that the weighted semivariances have length 1
};

/// The ellipsoid whose matrix has this logarithm, longest axis first. The elements are as in DirectionSpread.
[[nodiscard]] Anisotropy ellipsoid_of_logarithm(const std::array<double, 6>& logarithm);

}  // namespace isolith
