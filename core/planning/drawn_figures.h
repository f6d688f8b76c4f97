#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace isolith {

/// Some figures in each of many realizations: a row for each figure.
class DrawnFigures {
 public:
  DrawnFigures() = default;
  DrawnFigures(std::size_t rows, std::size_t realizations)
      : count_(realizations), values_(rows * realizations) {}

  [[nodiscard]] std::size_t rows() const { return count_ == 0 ? 0 : values_.size() / count_; }
  [[nodiscard]] std::size_t realizations() const { return count_; }
  [[nodiscard]] std::span<float> row(std::size_t i) { return std::span(values_).subspan(i * count_, count_); }
  [[nodiscard]] std::span<const float> row(std::size_t i) const {
    return std::span(values_).subspan(i * count_, count_);
  }
  [[nodiscard]] std::vector<double> figure(std::size_t i) const { return {row(i).begin(), row(i).end()}; }
  /// Adds a row of zeros.
  std::span<float> add_row() {
    values_.resize(values_.size() + count_);
    return row(rows() - 1);
  }

 private:
  std::size_t count_ = 0;
  std::vector<float> values_;
};

/// The share of a figure's variance over the realizations that linear regression on some others explains,
/// less what so many would explain by chance. It is from 0 to 1.
[[nodiscard]] double explained_share(std::span<const double> figure,
                                     std::span<const std::vector<double>> others);

[[nodiscard]] double ensemble_mean(std::span<const double> figure);
[[nodiscard]] double ensemble_variance(std::span<const double> figure);

}  // namespace isolith
