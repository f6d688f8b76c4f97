#include "interpolation/potential/series.h"

#include <numeric>

namespace isolith {

std::vector<Point> SeriesData::places() const {
  std::vector<Point> all = contacts.points;
  for (const auto& each : orientations) all.push_back(each.place);
  return all;
}

SeriesData SeriesData::with_contacts(std::span<const std::size_t> rows) const {
  return {contacts.subset(rows), orientations};
}

SeriesData SeriesData::thinned(std::size_t max_contacts, std::size_t max_orientations) const {
  SeriesData thin{contacts.subset(spread_rows(contacts.points, contacts.categories,
                                              std::max(max_contacts, interfaces()))),
                  {}};
  const auto all = places();
  for (const std::size_t row : spread_rows(std::span(all).subspan(contacts.size()), {}, max_orientations))
    thin.orientations.push_back(orientations[row]);
  return thin;
}

std::vector<std::size_t> spread_rows(std::span<const Point> points, std::span<const int> groups,
                                     std::size_t count) {
  std::vector<std::size_t> rows(std::min(count, points.size()));
  std::iota(rows.begin(), rows.end(), 0);
  if (rows.size() == points.size()) return rows;
  const auto local = Metric{}(points, points.front());
  std::vector<double> gaps(points.size(), Box::far);
  for (std::size_t& row : rows) {
    row = std::ranges::max_element(gaps) - gaps.begin();
    for (std::size_t i = 0; i < local.size(); ++i) {
      if (groups.empty() || groups[i] == groups[row])
        gaps[i] = std::min(gaps[i], squared_norm(local[i] - local[row]));
    }
    gaps[row] = -1;
  }
  std::ranges::sort(rows);
  return rows;
}

std::vector<Orientation> younging_along(const Point& pole, std::span<const Point> places) {
  std::vector<Orientation> hints;
  for (const std::size_t row : spread_rows(places, {}, 32))
    hints.push_back({places[row], pole, Orientation::Known::polarity_only});
  return hints;
}

}  // namespace isolith
