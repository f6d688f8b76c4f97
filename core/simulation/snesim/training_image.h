#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "data/samples.h"
#include "geometry/grid.h"

namespace isolith {

/// A grid of categories whose patterns are to be reproduced. One of its cells stands for one block of the
/// targets, and its axes lie along theirs, whatever its own cell size and origin.
struct TrainingImage {
  static constexpr std::size_t max_categories = 255;

  Grid grid{};
  std::vector<int> categories{};  ///< for each cell, an index into `category_names`, or no_category
  std::vector<std::string> category_names{};
  std::vector<bool> region{};  ///< the cells on which patterns are centred; empty for all

  /// An image of whole-number codes, NaN for none. The names are the codes, rising.
  /// Throws InputError, which starts with `source`.
  [[nodiscard]] static TrainingImage from_codes(const Grid& grid, std::span<const double> codes,
                                                const std::string& source);

  [[nodiscard]] bool is_centre(std::size_t cell) const {
    return categories[cell] >= 0 && (region.empty() || region[cell]);
  }
  /// Each category's share of the centres.
  [[nodiscard]] std::vector<double> proportions() const;
  /// The category of that name or number, so that "3.0" finds "3"; or no_category.
  [[nodiscard]] int find_category(const std::string& name) const;
  /// What to tell a user whose data have a category that is not found.
  [[nodiscard]] std::string lacks(const std::string& name) const;
  /// The samples with the image's list of categories. Throws InputError for one that the image lacks.
  [[nodiscard]] Samples recoded(Samples samples) const;
  /// Throws ParameterError unless the parts agree and there is something to learn from.
  void check() const;
};

/// How patterns are laid on the targets: stretched along the image's axes, then turned.
struct PatternTransform {
  double rotation = 0;      ///< degrees clockwise in plan
  Point affinity{1, 1, 1};  ///< above 1 enlarges
  friend bool operator==(const PatternTransform&, const PatternTransform&) = default;
};

/// The image resampled under the transform, with no category in the corners that turning opens.
/// `cell` is the size of the targets' blocks, so that an angle is true where they are not square.
[[nodiscard]] TrainingImage transformed(const TrainingImage& image, const PatternTransform& transform,
                                        const Point& cell);

}  // namespace isolith
