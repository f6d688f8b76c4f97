#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"

namespace isolith {

/// Values that are never copied. A vector that is moved in is shared by all copies; anything else is only
/// viewed, and must outlive them.
template <class T>
class ColumnValues {
 public:
  ColumnValues() = default;
  ColumnValues(std::span<const T> viewed) : first_(viewed.data()), size_(viewed.size()) {}
  ColumnValues(const std::vector<T>& viewed) : ColumnValues(std::span(viewed)) {}
  ColumnValues(std::vector<T>&& taken) {
    const auto kept = std::make_shared<const std::vector<T>>(std::move(taken));
    first_ = kept->data();
    size_ = kept->size();
    owner_ = kept;
  }
  /// One value in every `stride`, kept alive by `owner` if there is one.
  ColumnValues(const T* first, std::size_t size, std::size_t stride, std::shared_ptr<const void> owner)
      : owner_(std::move(owner)), first_(first), size_(size), stride_(stride) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T& operator[](std::size_t row) const { return first_[row * stride_]; }

  [[nodiscard]] std::vector<T> copy() const {
    std::vector<T> all(size_);
    for (std::size_t row = 0; row < size_; ++row) all[row] = (*this)[row];
    return all;
  }

 private:
  std::shared_ptr<const void> owner_;
  const T* first_ = nullptr;
  std::size_t size_ = 0;
  std::size_t stride_ = 1;
};

/// A value for each block, point or segment: numbers, or else names such as rocks.
struct Column {
  static constexpr std::size_t no_row = static_cast<std::size_t>(-1);

  std::string name;
  ColumnValues<double> numbers{};  ///< no_data where missing
  ColumnValues<int> codes{};       ///< indices into `labels`, or no_category
  std::vector<std::string> labels{};
  bool single = false;   ///< the numbers are of single precision, and need no more digits
  std::string family{};  ///< of one column for each rock or body, such as "p" for p_ore and p_waste

  [[nodiscard]] bool named() const { return !codes.empty(); }
  [[nodiscard]] std::size_t size() const { return named() ? codes.size() : numbers.size(); }

  /// What stands for each label in a format without text: the labels themselves if all are whole numbers,
  /// and otherwise 0, 1, 2...
  [[nodiscard]] std::vector<double> label_numbers() const;

  /// The numbers, or those that stand for the labels.
  [[nodiscard]] std::vector<double> as_numbers() const;

  /// Turns the numbers into labels. One that the legend lacks is its own label.
  void label(const std::map<double, std::string>& legend = {});

  /// The values of those rows, and none for no_row.
  [[nodiscard]] Column at_rows(std::span<const std::size_t> rows) const;
};

/// A column of 1, 0 or no_category.
[[nodiscard]] Column flag_column(std::string name, ColumnValues<int> flags);

}  // namespace isolith
