#pragma once

#include <optional>

#include "base/field_table.h"
#include "base/parameter.h"
#include "data/samples.h"
#include "geometry/anisotropy.h"
#include "geometry/point_index.h"

namespace isolith {

/// Throws InputError for fewer than two categories.
void check_categories(const Samples& samples);

/// Measures signed_distances one sample at a time, from any thread.
class BoundarySearch {
 public:
  BoundarySearch(const Samples& samples, const Anisotropy& metric);

  /// Writes a sample's distance for each category.
  void measure(std::size_t sample, std::span<double> distances) const;
  /// The distance between two samples, in the same metric.
  [[nodiscard]] double between(std::size_t a, std::size_t b) const { return norm(points_[a] - points_[b]); }

 private:
  std::vector<int> categories_;
  std::vector<Point> points_;
  std::vector<PointIndex> indices_;
};

/// Distance from each sample to the nearest sample across each category's boundary, negative inside.
/// Rows are samples and columns are categories. Only the anisotropy's shape counts: lengths along its
/// longest axis are kept, and the others are stretched. Throws InputError for fewer than two categories.
[[nodiscard]] FieldTable signed_distances(const Samples& samples, const Anisotropy& metric = {});

struct DistanceOptions {
  std::optional<Anisotropy> anisotropy{};
};

[[nodiscard]] Parameters parameters_of(DistanceOptions& options);

[[nodiscard]] FieldTable signed_distances(const Samples& samples, const DistanceOptions& options);

}  // namespace isolith
