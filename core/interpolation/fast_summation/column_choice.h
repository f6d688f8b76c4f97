#pragma once

#include <cstdint>
#include <vector>

namespace isolith {

/// An interpolative decomposition: some columns of a matrix, and the others as mixtures of them.
struct ColumnChoice {
  std::vector<std::uint32_t> order;  ///< the chosen columns, then the others
  std::size_t rank = 0;              ///< how many are chosen
  std::vector<double> mixtures;      ///< `rank` shares for each of the others
};

/// Chooses columns until no other lies further than `error` from their span, and then on to a multiple of
/// eight, which costs no more in SIMD. The matrix is column-major, and `rows` a multiple of eight.
[[nodiscard]] ColumnChoice choose_columns(const std::vector<double>& matrix, std::size_t rows, double error);

}  // namespace isolith
