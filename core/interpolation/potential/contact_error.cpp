#include "interpolation/potential/contact_error.h"

#include <numeric>

#include "base/parallel.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

std::vector<double> distances_to_contacts(const Samples& kept, const Samples& left) {
  std::vector<std::vector<Point>> members(kept.category_names.size());
  for (std::size_t i = 0; i < kept.size(); ++i) members[kept.categories[i]].push_back(kept.points[i]);
  std::vector<PointIndex> indices;
  indices.reserve(members.size());
  for (auto& each : members) indices.emplace_back(std::move(each));
  std::vector<double> distances;
  for (std::size_t i = 0; i < left.size(); ++i) {
    const double squared = indices[left.categories[i]].nearest(left.points[i]).squared_distance;
    distances.push_back(std::isinf(squared) ? no_data : std::sqrt(squared));
  }
  return distances;
}

std::vector<std::size_t> contact_folds(const Samples& contacts, std::size_t folds) {
  std::vector<std::size_t> seen(contacts.category_names.size()), of_contact;
  const bool by_hole = contacts.hole_names.size() >= folds;
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    const std::size_t k = contacts.categories[i];
    of_contact.push_back((by_hole ? contacts.holes[i] : k + seen[k]++) % folds);
  }
  return of_contact;
}

}  // namespace

std::vector<double> distances_to_interfaces(const PotentialField& field, const Samples& contacts,
                                            std::span<const double> reach) {
  std::vector<double> distances(contacts.size(), no_data);
  std::vector<std::size_t> moving;
  std::vector<Point> places;
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    if (std::isnan(field.levels()[contacts.categories[i]])) continue;
    moving.push_back(i);
    places.push_back(contacts.points[i]);
  }
  for (int turn = 0; turn < 20 && !moving.empty(); ++turn) {
    std::vector<int> interfaces;
    interfaces.reserve(moving.size());
    for (const std::size_t i : moving) interfaces.push_back(contacts.categories[i]);
    const auto found = field.above(places, interfaces);
    std::size_t still = 0;
    for (std::size_t m = 0; m < moving.size(); ++m) {
      const std::size_t i = moving[m];
      const double steepness = std::max(norm(found.gradients[m]), 1e-100);
      const double gap = -found.values[m] / steepness;
      const Point next = places[m] + found.gradients[m] * (std::clamp(gap, -reach[i], reach[i]) / steepness);
      distances[i] = norm(next - contacts.points[i]);
      if (std::abs(gap) <= 1e-3 * distances[i] + 1e-8 * reach[i]) continue;
      distances[i] = std::max(distances[i], reach[i]);
      moving[still] = i;
      places[still++] = next;
    }
    moving.resize(still);
    places.resize(still);
  }
  return distances;
}

LeftOutContacts leave_out_contacts(const SeriesData& series, std::size_t folds,
                                   const std::function<PotentialField(const SeriesData&)>& fit) {
  const std::size_t n = series.contacts.size();
  const auto fold_of = contact_folds(series.contacts, folds);
  const double min_reach = 0.01 * norm(bounding_box(series.contacts.points).size());
  LeftOutContacts result{std::vector(n, no_data), std::vector(n, no_data)};
  parallel_for(folds, 1, [&](std::size_t fold, std::size_t) {
    std::vector<std::size_t> kept_rows, left_rows;
    for (std::size_t i = 0; i < n; ++i) (fold_of[i] == fold ? left_rows : kept_rows).push_back(i);
    if (kept_rows.empty() || left_rows.empty()) return;
    const SeriesData kept = series.with_contacts(kept_rows);
    const Samples left = series.contacts.subset(left_rows);
    const auto nearest = distances_to_contacts(kept.contacts, left);
    std::vector<double> reach = nearest;
    for (double& each : reach) each = std::max(min_reach, each);
    const auto distances = distances_to_interfaces(fit(kept), left, reach);
    for (std::size_t i = 0; i < left_rows.size(); ++i) {
      result.to_interface[left_rows[i]] = distances[i];
      result.to_nearest_contact[left_rows[i]] = nearest[i];
    }
  });
  return result;
}

DistanceSummary summarise_distances(std::vector<double> distances) {
  std::erase_if(distances, [](double each) { return std::isnan(each); });
  if (distances.empty()) return {};
  std::ranges::sort(distances);
  const std::size_t n = distances.size();
  return {n, std::accumulate(distances.begin(), distances.end(), 0.0) / n,
          (distances[(n - 1) / 2] + distances[n / 2]) / 2, distances[n * 9 / 10], distances.back()};
}

}  // namespace isolith
