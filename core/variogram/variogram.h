#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "geometry/anisotropy.h"

namespace isolith {

/// Two places this close are one place: the nugget does not separate them.
inline constexpr double same_place = 1e-7;

enum class Shape { spherical, exponential, gaussian, cubic, matern, linear };

/// One nested structure. Ranges are practical ranges: the exponential, Gaussian and Matérn
/// correlations are exp(-3) there. A linear structure has no sill, and passes its contribution there.
struct Structure {
  Shape shape = Shape::spherical;
  double contribution = 1;
  Anisotropy anisotropy{};
  double smoothness = 1.5;  ///< Matérn only: 0.5, 1.5 or 2.5

  /// The semivariance for a contribution of 1, at `r` ranges.
  [[nodiscard]] double unit_gamma(double r) const;
  friend bool operator==(const Structure&, const Structure&) = default;
};

/// t / r in the Matérn correlations exp(-t), (1 + t) exp(-t) and (1 + t + t²/3) exp(-t).
[[nodiscard]] double matern_scale(double smoothness);

/// A nugget and nested structures, each with its own anisotropy.
struct Variogram {
  double nugget = 0;
  std::vector<Structure> structures{};

  /// As in "0.1 nug + 0.9 gau(900,400,100; 30,-20,0)". The shapes are sph, exp, gau, cub, lin, and
  /// mat (smoothness 3/2), mat12, mat32 or mat52. Throws InputError.
  [[nodiscard]] static Variogram parse(std::string_view text);
  [[nodiscard]] std::string text() const;

  /// The nugget plus every contribution.
  [[nodiscard]] double sill() const;
  /// False where a structure is linear.
  [[nodiscard]] bool has_sill() const;
  /// Works out each rotation anew; loops over many pairs belong in Covariance.
  [[nodiscard]] double gamma(const Point& h) const;
  [[nodiscard]] double covariance(const Point& h) const { return sill() - gamma(h); }
  /// The anisotropy of the structure that contributes most.
  [[nodiscard]] Anisotropy main_anisotropy() const;
  friend bool operator==(const Variogram&, const Variogram&) = default;
};

/// The terms of a variogram's text: what lies between its plus signs, apart from those inside brackets or in
/// an exponent.
[[nodiscard]] std::vector<std::string> sum_terms(const std::string& text);

/// A structure of contribution and range 1 from its word, such as "sph" or "spherical". Throws InputError.
[[nodiscard]] Structure structure_named(std::string_view word);

}  // namespace isolith
