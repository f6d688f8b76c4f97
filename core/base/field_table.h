#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace isolith {

/// A missing value. Test for it with std::isnan.
inline constexpr double no_data = std::numeric_limits<double>::quiet_NaN();
/// A missing category.
inline constexpr int no_category = -1;

/// Values of several fields at the same places: a row for each place, a column for each field.
class FieldTable {
 public:
  FieldTable() = default;
  FieldTable(std::size_t rows, std::size_t columns, double fill = no_data)
      : rows_(rows), columns_(columns), values_(rows * columns, fill) {}
  /// A table of one column.
  explicit FieldTable(std::vector<double> column)
      : rows_(column.size()), columns_(1), values_(std::move(column)) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] double& operator()(std::size_t row, std::size_t column) {
    return values_[row * columns_ + column];
  }
  [[nodiscard]] double operator()(std::size_t row, std::size_t column) const {
    return values_[row * columns_ + column];
  }
  [[nodiscard]] std::span<double> row(std::size_t i) { return {values_.data() + i * columns_, columns_}; }
  [[nodiscard]] std::span<const double> row(std::size_t i) const {
    return {values_.data() + i * columns_, columns_};
  }
  /// Every value, row after row.
  [[nodiscard]] std::span<const double> values() const { return values_; }

  [[nodiscard]] std::vector<double> column(std::size_t k) const {
    std::vector<double> out(rows_);
    for (std::size_t i = 0; i < rows_; ++i) out[i] = (*this)(i, k);
    return out;
  }

  /// Some rows, in the order given.
  [[nodiscard]] FieldTable subset(std::span<const std::size_t> rows) const {
    FieldTable some(rows.size(), columns_);
    for (std::size_t i = 0; i < rows.size(); ++i) std::ranges::copy(row(rows[i]), some.row(i).begin());
    return some;
  }

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<double> values_;
};

}  // namespace isolith
