#pragma once

#include <span>
#include <vector>

#include "variogram/variogram.h"

namespace isolith {

/// A variogram as a positive definite covariance, prepared for many evaluations.
struct Covariance {
  struct Term {
    Structure structure;
    Metric metric;
    double scale;  ///< Matérn: t / r
    /// Linear: the correlation is `level` - r. Ordinary kriging does not feel the constant.
    double level;
  };

  /// `extent` holds the samples; it is needed only to choose the level of a linear structure.
  explicit Covariance(const Variogram& model, const Box& extent = {{}, {}});

  /// Between two different samples, so without the nugget even where they coincide.
  [[nodiscard]] double between(const Point& h) const;
  /// Of a place with itself.
  [[nodiscard]] double at_zero() const { return nugget + between({}); }
  /// The mean covariance within a support. One offset is a point, and keeps the nugget.
  [[nodiscard]] double within(std::span<const Point> offsets) const;

  double nugget;
  std::vector<Term> terms;
};

/// Covariances between every pair, in SIMD, as `out[row + column * stride]`. The nugget is added where
/// two places coincide if `with_nugget` is set. Places should be relative to a local origin.
void covariance_block(const Covariance& covariance, std::span<const Point> rows,
                      std::span<const Point> columns, bool with_nugget, double* out, std::size_t stride);

}  // namespace isolith
