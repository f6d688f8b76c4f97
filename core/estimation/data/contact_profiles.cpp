#include "estimation/data/contact_profiles.h"

#include <algorithm>
#include <map>

#include "base/field_table.h"
#include "estimation/data/assays.h"
#include "estimation/data/hole_spacing.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

constexpr double min_composites_at_contact = 5;

/// The distance to a domain's contact, which lies half a composite short of its nearest one.
class ToContact {
 public:
  ToContact(const Samples& composites, int domain, double step)
      : own_(composites.subset(rows_in(composites, domain))), index_(own_.points), step_(step) {}

  [[nodiscard]] double from(const Point& place) const {
    if (own_.size() == 0) return Box::far;
    const PointIndex::Hit hit = index_.nearest(place);
    return std::max(
        0.0, std::sqrt(hit.squared_distance) - (own_.lengths.empty() ? step_ : own_.lengths[hit.index]) / 2);
  }

 private:
  Samples own_;
  PointIndex index_;
  double step_;
};

}  // namespace

double ContactProfile::Side::interior() const {
  double sum = 0, count = 0;
  for (std::size_t i = 2; i < steps; ++i) {
    if (counts[i] > 0) sum += means[i] * counts[i];
    count += counts[i];
  }
  return count > 0 ? sum / count : means[0];
}

bool ContactProfile::is_sharp() const {
  const double jump = std::abs(sides[0].means[0] - sides[1].means[0]);
  return jump > 0.5 * std::abs(sides[0].interior() - sides[1].interior()) &&
         jump > 0.1 * std::max(sides[0].means[0], sides[1].means[0]);
}

std::vector<ContactProfile> contact_profiles(const Samples& composites) {
  const auto count = static_cast<int>(composites.category_names.size());
  const double step = composites.size() > 1 ? usual_step(composites) : 0;
  if (count < 2 || step <= 0) return {};
  std::vector<ToContact> contacts;
  contacts.reserve(count);
  for (int k = 0; k < count; ++k) contacts.emplace_back(composites, k, step);

  std::map<std::pair<int, int>, ContactProfile> pairs;
  for (std::size_t i = 0; i < composites.size(); ++i) {
    const int own = composites.categories[i];
    std::pair nearest(Box::far, own);
    for (int k = 0; k < count; ++k) {
      if (k != own) nearest = std::min(nearest, {contacts[k].from(composites.points[i]), k});
    }
    if (nearest.first >= step * ContactProfile::steps) continue;
    ContactProfile::Side& side = pairs[std::minmax(own, nearest.second)].sides[own < nearest.second ? 0 : 1];
    const auto bin = std::min(static_cast<std::size_t>(nearest.first / step), ContactProfile::steps - 1);
    side.domain = own;
    side.means[bin] += composites.values[i];
    ++side.counts[bin];
  }

  const auto at_contact = [](const ContactProfile& each) {
    return std::min(each.sides[0].counts[0], each.sides[1].counts[0]);
  };
  std::vector<ContactProfile> profiles;
  for (auto& [domains, profile] : pairs) {
    if (at_contact(profile) < min_composites_at_contact) continue;
    profile.step = step;
    for (ContactProfile::Side& side : profile.sides) {
      for (std::size_t i = 0; i < ContactProfile::steps; ++i)
        side.means[i] = side.counts[i] > 0 ? side.means[i] / side.counts[i] : no_data;
    }
    profiles.push_back(profile);
  }
  std::ranges::stable_sort(profiles, std::greater{}, at_contact);
  return profiles;
}

std::vector<std::size_t> rows_near_contact(const Samples& composites, int own, int other, double distance) {
  std::vector<std::size_t> rows = rows_in(composites, other);
  if (rows.empty()) return rows;
  const ToContact contact(composites, own, usual_step(composites));
  std::erase_if(rows, [&](std::size_t i) { return !(contact.from(composites.points[i]) <= distance); });
  return rows;
}

}  // namespace isolith
