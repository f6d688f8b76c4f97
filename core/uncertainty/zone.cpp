#include "uncertainty/zone.h"

#include "base/parallel.h"
#include "base/text.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

/// Those of the places that lie between unlike neighbours.
std::vector<Point> contact_points(const Targets& targets, const std::vector<Point>& places,
                                  std::span<const int> categories) {
  std::vector<Point> contacts;
  const auto compare = [&](std::size_t a, std::size_t b) {
    if (categories[a] != categories[b] && categories[a] != no_category && categories[b] != no_category)
      contacts.push_back((places[a] + places[b]) * 0.5);
  };
  if (const auto& grid = targets.grid()) {
    const std::array steps{std::size_t{1}, grid->counts[0], grid->counts[0] * grid->counts[1]};
    for (std::size_t i = 0; i < places.size(); ++i) {
      const auto at = grid->ijk(targets.cell(i));
      for (std::size_t axis = 0; axis < 3; ++axis) {
        if (at[axis] + 1 == grid->counts[axis]) continue;
        if (const auto next = targets.target_of_cell(targets.cell(i) + steps[axis])) compare(i, *next);
      }
    }
    return contacts;
  }
  const PointIndex index(places);
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (const auto& hit : index.nearest(places[i], 7)) compare(i, hit.index);
  }
  return contacts;
}

}  // namespace

Parameters parameters_of(ZoneOptions& options) {
  return {choice("zone", options.zone, {"auto", "contacts", "u", "c"},
                 {.help = "Where realizations may differ: near the reference model's contacts, where the two "
                          "smallest distances are close, or between -C and +C. By default contacts with a "
                          "reference or a width, or else everywhere for calibrated and c for the others"}),
          parameter(
              "zone-width", options.zone_width,
              {.help = "The maximum distance from a contact, or for u the maximum gap. By default that which "
                       "makes the zone as large as the band between -C and +C",
               .syntax = "DISTANCE",
               .unit = "coordinate units",
               .limits = {.minimum = 0}})};
}

std::vector<double> contact_distances(const Targets& targets, std::span<const int> categories,
                                      Progress& progress) {
  std::vector<Point> places(targets.size());
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = relative(targets[i], targets[0]);
  const PointIndex contacts(contact_points(targets, places, categories));
  std::vector<double> distances(places.size(), no_data);
  progress.start("Measuring from the contacts", places.size());
  parallel_for(places.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (categories[i] != no_category)
        distances[i] = std::sqrt(contacts.nearest(places[i]).squared_distance);
    }
    progress.advance(end - begin);
  });
  return distances;
}

std::vector<double> u_coefficients(const FieldTable& distances) {
  std::vector<double> gaps(distances.rows(), no_data);
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const auto row = distances.row(i);
    if (std::ranges::any_of(row, [](double d) { return std::isnan(d); })) continue;
    std::array minimum{Box::far, Box::far};
    for (const double d : row)
      minimum = {std::min(d, minimum[0]), std::min(std::max(d, minimum[0]), minimum[1])};
    gaps[i] = minimum[1] - minimum[0];
  }
  return gaps;
}

std::vector<bool> zone_within(std::span<const double> measures, double width) {
  std::vector<bool> zone(measures.size());
  for (std::size_t i = 0; width > 0 && i < zone.size(); ++i) zone[i] = measures[i] <= width * (1 + 1e-9);
  return zone;
}

double width_taking(std::vector<double> measures, std::size_t count) {
  std::erase_if(measures, [](double measure) { return !std::isfinite(measure); });
  if (count == 0 || measures.empty()) return 0;
  const auto last = measures.begin() + static_cast<std::ptrdiff_t>(std::min(count, measures.size()) - 1);
  std::nth_element(measures.begin(), last, measures.end());
  // Rounded upward, since on a grid many blocks are exactly this far.
  return round_to_digits(*last * 1.005, 3);
}

}  // namespace isolith
