#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// out (rows x columns) += scale * op(a) * op(b), all column-major, on the calling thread.
struct MatrixView {
  const double* data;
  std::size_t stride;
  bool transposed = false;
};
void add_product(std::size_t rows, std::size_t columns, std::size_t inner, double scale, MatrixView a,
                 MatrixView b, double* out, std::size_t stride);

/// Replaces a symmetric matrix by its inverse, on the calling thread. Only its lower triangle is read.
/// False, with the matrix spoilt, unless it is positive definite.
[[nodiscard]] bool invert_positive_definite(std::size_t order, double* a);
/// Likewise, and gives the logarithm of the determinant that it had.
[[nodiscard]] bool invert_positive_definite(std::size_t order, double* a, double& log_determinant);

/// A = L Lᵀ for one large matrix. Only the lower tiles are stored. Each tile is one thread's BLAS
/// call, so the factor is the same at any thread count, and the work can be cancelled.
class DenseCholesky {
 public:
  /// Writes the `rows` x `columns` part of A that starts at (row, column), column-major.
  using Fill = std::function<void(std::size_t row, std::size_t rows, std::size_t column, std::size_t columns,
                                  double* out)>;

  DenseCholesky(std::size_t order, const Fill& fill, Progress& progress);

  /// The least squared diagonal entry of L. At 0, A is not positive definite and nothing can be solved.
  [[nodiscard]] double min_pivot() const { return min_pivot_; }
  /// Replaces `columns` right-hand sides, one after another, by L⁻¹ b.
  void forward(double* b, std::size_t columns) const;
  /// Likewise by L⁻ᵀ b.
  void backward(double* b, std::size_t columns) const;

 private:
  static constexpr std::size_t side = 256;
  [[nodiscard]] std::size_t extent(std::size_t tile) const { return std::min(side, order_ - tile * side); }
  [[nodiscard]] static std::size_t slot(std::size_t i, std::size_t j) { return i * (i + 1) / 2 + j; }
  [[nodiscard]] MatrixView view(std::size_t i, std::size_t j, bool transposed = false) const {
    return {tiles_[slot(i, j)].data(), extent(i), transposed};
  }
  void factor_diagonal(std::size_t j);

  std::size_t order_;
  std::size_t count_;
  std::vector<std::vector<double>> tiles_;
  double min_pivot_;
};

}  // namespace isolith
