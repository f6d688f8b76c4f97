#include "interpolation/algebra/dense_cholesky.h"

#include <cblas.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/parallel.h"

extern "C" void dpotrf_(const char* triangle, const blasint* order, double* a, const blasint* stride,
                        blasint* info, std::size_t triangle_length);
extern "C" void dpotri_(const char* triangle, const blasint* order, double* a, const blasint* stride,
                        blasint* info, std::size_t triangle_length);

namespace isolith {
namespace {

/// Our threads call OpenBLAS side by side; its own would oversubscribe the cores and vary the rounding.
void keep_blas_serial() { [[maybe_unused]] static const bool done = (openblas_set_num_threads(1), true); }

CBLAS_TRANSPOSE blas_form(const MatrixView& view) { return view.transposed ? CblasTrans : CblasNoTrans; }

void solve_triangle(CBLAS_SIDE side, MatrixView triangle, std::size_t rows, std::size_t columns, double* b,
                    std::size_t stride) {
  cblas_dtrsm(CblasColMajor, side, CblasLower, blas_form(triangle), CblasNonUnit, rows, columns, 1,
              triangle.data, triangle.stride, b, stride);
}

}  // namespace

void add_product(std::size_t rows, std::size_t columns, std::size_t inner, double scale, MatrixView a,
                 MatrixView b, double* out, std::size_t stride) {
  keep_blas_serial();
  cblas_dgemm(CblasColMajor, blas_form(a), blas_form(b), rows, columns, inner, scale, a.data, a.stride,
              b.data, b.stride, 1, out, stride);
}

bool invert_positive_definite(std::size_t order, double* a) {
  double unused = 0;
  return invert_positive_definite(order, a, unused);
}

bool invert_positive_definite(std::size_t order, double* a, double& log_determinant) {
  keep_blas_serial();
  const auto n = static_cast<blasint>(order);
  blasint info = 0;
  dpotrf_("L", &n, a, &n, &info, 1);
  log_determinant = 0;
  for (std::size_t j = 0; info == 0 && j < order; ++j) log_determinant += 2 * std::log(a[j * (order + 1)]);
  if (info == 0) dpotri_("L", &n, a, &n, &info, 1);
  for (std::size_t j = 0; j < order; ++j) {
    for (std::size_t i = j + 1; i < order; ++i) a[j + i * order] = a[i + j * order];
  }
  return info == 0;
}

DenseCholesky::DenseCholesky(std::size_t order, const Fill& fill, Progress& progress)
    : order_(order),
      count_((order + side - 1) / side),
      tiles_(slot(count_, 0)),
      min_pivot_(std::numeric_limits<double>::infinity()) {
  keep_blas_serial();
  progress.start("Solving the global system", count_ * (count_ + 1) * (count_ + 2) / 6);
  for (std::size_t j = 0; j < count_ && min_pivot_ > 0; ++j) {
    parallel_for(count_ - j, 1, [&](std::size_t below, std::size_t) {
      const std::size_t i = j + below;
      auto& tile = tiles_[slot(i, j)];
      tile.resize(extent(i) * extent(j));
      fill(i * side, extent(i), j * side, extent(j), tile.data());
      for (std::size_t k = 0; k < j; ++k)
        add_product(extent(i), extent(j), side, -1, view(i, k), view(j, k, true), tile.data(), extent(i));
      progress.advance(j + 1);
    });
    factor_diagonal(j);
    if (min_pivot_ == 0) break;
    parallel_for(count_ - j - 1, 1, [&](std::size_t below, std::size_t) {
      const std::size_t i = j + 1 + below;
      solve_triangle(CblasRight, view(j, j, true), extent(i), extent(j), tiles_[slot(i, j)].data(),
                     extent(i));
    });
  }
}

void DenseCholesky::factor_diagonal(std::size_t j) {
  auto& tile = tiles_[slot(j, j)];
  const auto size = static_cast<blasint>(extent(j));
  blasint failed_row = 0;
  dpotrf_("L", &size, tile.data(), &size, &failed_row, 1);
  if (failed_row != 0) min_pivot_ = 0;
  for (blasint i = 0; i < size; ++i)
    min_pivot_ = std::min(min_pivot_, tile[i * (size + 1)] * tile[i * (size + 1)]);
}

void DenseCholesky::forward(double* b, std::size_t columns) const {
  for (std::size_t i = 0; i < count_; ++i) {
    for (std::size_t k = 0; k < i; ++k)
      add_product(extent(i), columns, side, -1, view(i, k), {b + k * side, order_}, b + i * side, order_);
    solve_triangle(CblasLeft, view(i, i), extent(i), columns, b + i * side, order_);
  }
}

void DenseCholesky::backward(double* b, std::size_t columns) const {
  for (std::size_t i = count_; i-- > 0;) {
    for (std::size_t k = i + 1; k < count_; ++k)
      add_product(side, columns, extent(k), -1, view(k, i, true), {b + k * side, order_}, b + i * side,
                  order_);
    solve_triangle(CblasLeft, view(i, i, true), extent(i), columns, b + i * side, order_);
  }
}

}  // namespace isolith
