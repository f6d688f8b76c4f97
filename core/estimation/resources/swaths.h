#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/field_table.h"
#include "base/progress.h"
#include "geometry/point.h"

namespace isolith {

/// Weighted means of an estimate and of what it is checked against, by domain and in slices along each axis.
class Swaths {
 public:
  struct Means {
    double tonnes = 0;  ///< or the number of points
    double estimate = no_data, nearest = no_data, by_distance = no_data;
    double slope = no_data, efficiency = no_data;
    double composites = no_data;  ///< declustered
    std::size_t composite_count = 0;
  };
  /// What a block has: its estimate, those by nearest neighbour and inverse distance, and its kriging's
  /// quality.
  using Figures = std::array<double, 5>;

  /// About twenty slices cover the box along its longest side. They are whole `cell`s wide.
  Swaths(std::size_t domains, const Box& box, const Point& cell);

  /// One whose estimate is no-data adds nothing.
  void add_block(int domain, const Point& centre, double tonnes, const Figures& figures);
  /// One outside the box adds nothing.
  void add_composite(int domain, const Point& place, double weight, double grade);

  [[nodiscard]] std::size_t slices(std::size_t axis) const { return counts_[axis]; }
  /// The coordinate of a slice's middle.
  [[nodiscard]] double middle(std::size_t axis, std::size_t slice) const {
    return low_[axis] + width_[axis] * (static_cast<double>(slice) + 0.5);
  }
  /// Of one domain, or of all.
  [[nodiscard]] Means in_slice(std::optional<int> domain, std::size_t axis, std::size_t slice) const;
  [[nodiscard]] Means overall(std::optional<int> domain) const;

 private:
  struct Sums {
    double tonnes = 0;
    Figures figures{}, weights{};
    double composite_weight = 0, composites = 0;
    std::size_t composite_count = 0;
  };

  [[nodiscard]] Sums& sums_at(int domain, std::size_t axis, const Point& place);
  [[nodiscard]] Means means_of(std::optional<int> domain, std::size_t axis, std::size_t first,
                               std::size_t end) const;

  Point low_, high_, width_;
  std::array<std::size_t, 3> counts_{};
  std::vector<std::array<std::vector<Sums>, 3>> sums_;  ///< by domain, axis and slice
};

/// Warns of the domains whose mean estimate is far from that of nearest neighbour. There are swaths for each
/// value.
void warn_of_biased_means(std::span<const Swaths> swaths, std::span<const std::string> values,
                          std::span<const std::string> domains, Progress& progress);

}  // namespace isolith
