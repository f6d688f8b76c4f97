#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "variogram/experimental.h"
#include "variogram/variogram.h"

namespace isolith {

/// The terms of a variogram that is yet to be fitted.
struct VariogramForm {
  static constexpr std::size_t max_structures = 6;

  bool nugget = false;
  std::vector<Structure> structures{};  ///< only their shapes and smoothness count

  /// As in "nug + sph + sph". Throws InputError.
  [[nodiscard]] static VariogramForm parse(std::string_view text);
  [[nodiscard]] std::string text() const;
};

struct FitOptions {
  /// Give each structure its own three ranges and three angles; in 2D, two ranges and an azimuth.
  bool anisotropic = false;
  /// The azimuth, dip and rake of every structure, where they are known. Implies `anisotropic`.
  std::optional<std::array<double, 3>> angles{};
};

struct FittedVariogram {
  Variogram model;    ///< to three digits and whole degrees, without the terms that contribute nothing
  double misfit = 0;  ///< the weighted root mean square of the residuals, over that of the semivariances
};

/// Least squares, with each lag weighted by its pairs over its squared distance and no contribution
/// negative. It takes no starting values. Throws InputError when no lag has a semivariance above 0.
[[nodiscard]] FittedVariogram fit_variogram(std::span<const ExperimentalVariogram> experimental,
                                            const VariogramForm& form, const FitOptions& options = {});

/// The best fit of several forms. A further structure has to lower the misfit by a third.
[[nodiscard]] FittedVariogram fit_best_variogram(std::span<const ExperimentalVariogram> experimental,
                                                 std::span<const VariogramForm> forms,
                                                 const FitOptions& options = {});

/// The model's mean semivariance over pairs at a distance whose directions have that spread.
[[nodiscard]] double gamma_over(const Variogram& model, double distance, const DirectionSpread& spread);
/// FittedVariogram::misfit for any model.
[[nodiscard]] double misfit_of(const Variogram& model, std::span<const ExperimentalVariogram> experimental);

}  // namespace isolith
