#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "data/samples.h"
#include "geometry/orientation.h"

namespace isolith {

/// What is known of a conformable series.
struct SeriesData {
  Samples contacts;  ///< a contact's category is its interface
  std::vector<Orientation> orientations;

  [[nodiscard]] std::size_t interfaces() const { return contacts.category_names.size(); }
  /// The contacts' places, then the orientations'.
  [[nodiscard]] std::vector<Point> places() const;
  [[nodiscard]] SeriesData with_contacts(std::span<const std::size_t> rows) const;
  /// At most so many of each, spread evenly. Every interface keeps a contact.
  [[nodiscard]] SeriesData thinned(std::size_t max_contacts, std::size_t max_orientations) const;
};

/// Up to `count` rows in ascending order, each chosen as the farthest from those of its group that were
/// chosen before. `groups` may be empty, for one group.
[[nodiscard]] std::vector<std::size_t> spread_rows(std::span<const Point> points, std::span<const int> groups,
                                                   std::size_t count);

/// Says only that the rocks get younger along `pole`, at a few of the places. It gives a field its scale.
[[nodiscard]] std::vector<Orientation> younging_along(const Point& pole, std::span<const Point> places);

}  // namespace isolith
