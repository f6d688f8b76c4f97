#include "data/unlikely_data.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "base/findings.h"
#include "base/text.h"
#include "geometry/point_index.h"

namespace isolith {
namespace {

double value_at_share(std::vector<double> values, double share) {
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, place);
  return *place;
}

std::vector<double> along_axis(std::span<const Point> places, std::size_t axis) {
  std::vector<double> values(places.size());
  std::ranges::transform(places, values.begin(), [axis](const Point& place) { return place[axis]; });
  return values;
}

std::string whole_length(double length, const std::string& symbol) {
  return with_symbol(fmt::format("{:.0f}", length), symbol);
}

}  // namespace

std::vector<Suspect> far_places(std::span<const Point> places, const std::string& length_symbol) {
  if (places.size() < 3) return {};
  Point centre;
  for (std::size_t axis = 0; axis < 3; ++axis) centre[axis] = value_at_share(along_axis(places, axis), 0.5);
  std::vector<double> distances(places.size());
  std::ranges::transform(places, distances.begin(), [&](const Point& place) { return norm(place - centre); });
  const double limit = std::max(1000.0, 20 * value_at_share(distances, 0.5));
  std::vector<Suspect> found;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (distances[i] <= limit) continue;
    const bool swapped = norm(Point{places[i].y, places[i].x, places[i].z} - centre) <= limit;
    found.push_back({i, fmt::format("{} from their middle{}", whole_length(distances[i], length_symbol),
                                    swapped ? ", as if x and y were swapped" : "")});
  }
  return found;
}

std::vector<Suspect> unlikely_elevations(std::span<const Point> collars, const std::string& length_symbol) {
  // Between two collars there may be a cliff or a pit wall of this height, and a long slope of this gradient.
  constexpr double step = 100, gradient = 0.25;
  constexpr std::size_t neighbours = 6;
  if (collars.size() < 4) return {};
  const std::vector<double> heights = along_axis(collars, 2);
  const double lower = value_at_share(heights, 0.25), upper = value_at_share(heights, 0.75);
  std::vector<Point> plan(collars.begin(), collars.end());
  for (Point& place : plan) place.z = 0;
  const PointIndex index(plan);
  std::vector<Suspect> found;
  for (std::size_t i = 0; i < collars.size(); ++i) {
    if (std::max(lower - heights[i], heights[i] - upper) <= 3 * (upper - lower)) continue;
    std::vector<double> rises;
    const auto near = index.nearest(plan[i], neighbours + 1);
    for (const auto& hit : near) {
      const double rise = heights[i] - heights[hit.index];
      if (std::abs(rise) > step + gradient * std::sqrt(hit.squared_distance)) rises.push_back(rise);
    }
    if (2 * rises.size() <= near.size()) continue;
    const double rise = value_at_share(rises, 0.5);
    found.push_back({i, fmt::format("{} {} its neighbours", whole_length(std::abs(rise), length_symbol),
                                    rise > 0 ? "above" : "below")});
  }
  return found;
}

bool names_density(std::string_view name) {
  std::string letters = lower_case(name);
  std::ranges::replace_if(
      letters, [](unsigned char c) { return c < 128 && std::isalpha(c) == 0; }, ' ');
  std::string key;
  for (const std::string& word : split(letters, " ")) {
    if (key.empty() && (word == "sg" || word == "bd" || word == "dbd" || word == "rhob")) return true;
    key += word;
  }
  // A density of fractures or veins starts with another word.
  for (const std::string_view qualifier : {"dry", "wet", "insitu", "rock", "bulk"}) {
    if (key.starts_with(qualifier)) key.erase(0, qualifier.size());
  }
  return std::ranges::any_of(split("dens specificgravity pesoespec плотность Плотность 密度 体重 比重", " "),
                             [&](const std::string& start) { return key.starts_with(start); });
}

std::vector<Suspect> unlikely_densities(std::span<const double> densities) {
  // Peat and massive galena are within this factor of common rock, and a misplaced decimal point is not.
  constexpr double factor = 5;
  std::vector<double> above_zero(densities.begin(), densities.end());
  std::erase_if(above_zero, [](double value) { return !(value > 0); });
  const double typical = above_zero.empty() ? 0 : value_at_share(above_zero, 0.5);
  std::vector<Suspect> found;
  for (std::size_t i = 0; i < densities.size(); ++i) {
    if (densities[i] <= typical / factor || densities[i] > typical * factor)
      found.push_back({i, fmt::format("{:g}", densities[i])});
  }
  return found;
}

void warn_of_unlikely_samples(const Samples& samples, const std::string& value, Progress& progress) {
  const auto warn = [&](const std::vector<Suspect>& suspects, const std::string& what) {
    Findings cases;
    for (const Suspect& each : suspects)
      cases.add("sample {} ({})", samples.lines.empty() ? each.index + 1 : samples.lines[each.index],
                each.reason);
    cases.warn(progress, samples.source, what, "They are used as they are.");
  };
  warn(far_places(samples.points, samples.units.length_symbol()), "samples far from the others");
  if (names_density(value)) warn(unlikely_densities(samples.values), "unlikely densities in " + value);
}

}  // namespace isolith
