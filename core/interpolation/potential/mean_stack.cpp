#include "interpolation/potential/mean_stack.h"

#include <cmath>
#include <numeric>

#include "geometry/point_index.h"
#include "interpolation/potential/cokriging.h"

namespace isolith {
namespace {

/// The contacts of one interface.
struct Picks {
  std::vector<Point> places;  ///< on the plane
  std::vector<double> heights;

  [[nodiscard]] double variance() const {
    const double mean = std::reduce(heights.begin(), heights.end()) / heights.size();
    double sum = 0;
    for (const double height : heights) sum += (height - mean) * (height - mean);
    return sum / heights.size();
  }
};

/// The offsets of copies of one surface that fit the interfaces best. Plain means would put an interface that
/// was only picked on an anticline above younger ones.
std::vector<double> parallel_offsets(std::span<const Picks> interfaces, std::size_t contacts, double extent) {
  constexpr double nugget = 1e-4, range_in_extents = 0.5;
  Readings readings;
  readings.drift = FieldTable(contacts, interfaces.size(), 0);
  for (std::size_t k = 0; k < interfaces.size(); ++k) {
    for (std::size_t i = 0; i < interfaces[k].places.size(); ++i) {
      readings.drift(readings.probes.size(), k) = 1;
      readings.probes.push_back({interfaces[k].places[i] * (1 / (range_in_extents * extent)), 1});
      readings.values.push_back(interfaces[k].heights[i]);
    }
  }
  readings.nuggets.assign(contacts, nugget);
  Progress unseen;
  return Cokriging(readings, unseen).drift();
}

/// From each pick of the sparser wall to the nearest of the other. Picks far apart overstate it, so the
/// coefficient of variation is held between 1% and 100%.
double thickness_variance(const Picks& top, const Picks& base, double mean) {
  const bool from_top = top.places.size() <= base.places.size();
  const Picks &sparse = from_top ? top : base, &dense = from_top ? base : top;
  const PointIndex index(dense.places);
  double sum = 0;
  for (std::size_t i = 0; i < sparse.places.size(); ++i) {
    const double rise = sparse.heights[i] - dense.heights[index.nearest(sparse.places[i]).index];
    sum += std::pow((from_top ? rise : -rise) - mean, 2);
  }
  return std::clamp(sum / sparse.places.size(), 1e-4 * mean * mean, mean * mean);
}

/// A place in `downwards`.
std::size_t reference_of(std::span<const Picks> interfaces, std::span<const int> downwards) {
  std::size_t fullest = 0;
  for (const Picks& each : interfaces) fullest = std::max(fullest, each.places.size());
  const auto unevenness = [&](int k) {
    return 2 * interfaces[k].places.size() > fullest ? interfaces[k].variance() : Box::far;
  };
  return std::ranges::min_element(downwards, {}, unevenness) - downwards.begin();
}

FieldTable sills_of(std::span<const Picks> interfaces, const MeanStack& stack) {
  const std::vector<int>& order = stack.downwards;
  std::vector<double> summed(order.size());
  for (std::size_t j = 1; j < order.size(); ++j) {
    summed[j] = summed[j - 1] + thickness_variance(interfaces[order[j - 1]], interfaces[order[j]],
                                                   stack.heights[order[j - 1]] - stack.heights[order[j]]);
  }
  const std::size_t reference = reference_of(interfaces, order);
  const double shared = std::max({interfaces[order[reference]].variance(), 1e-4 * summed.back(), 1e-100});
  FieldTable sills(interfaces.size(), interfaces.size(), 0);
  for (std::size_t a = 0; a < order.size(); ++a) {
    for (std::size_t b = 0; b < order.size(); ++b) {
      const double to_a = summed[a] - summed[reference], to_b = summed[b] - summed[reference];
      const double in_common = to_a * to_b > 0 ? std::min(std::abs(to_a), std::abs(to_b)) : 0;
      sills(order[a], order[b]) = 1 + in_common / shared;
    }
  }
  return sills;
}

}  // namespace

MeanStack mean_stack(const Samples& contacts, const Point& pole) {
  const Point origin = contacts.points.front();
  std::vector<Picks> interfaces(contacts.category_names.size());
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    Picks& picks = interfaces[contacts.categories[i]];
    picks.places.push_back(along_plane(contacts.points[i], origin, pole));
    picks.heights.push_back(dot(relative(contacts.points[i], origin), pole));
  }
  const double diagonal = norm(bounding_box(contacts.points).size()), extent = diagonal > 0 ? diagonal : 1;
  MeanStack stack{{}, parallel_offsets(interfaces, contacts.size(), extent), {}};
  for (std::size_t k = 0; k < interfaces.size(); ++k) {
    if (interfaces[k].places.empty()) {
      stack.heights[k] = no_data;
    } else {
      stack.downwards.push_back(static_cast<int>(k));
    }
  }
  std::ranges::stable_sort(stack.downwards, std::greater(), [&](int k) { return stack.heights[k]; });
  for (std::size_t j = 1; j < stack.downwards.size(); ++j) {
    double& height = stack.heights[stack.downwards[j]];
    height = std::min(height, stack.heights[stack.downwards[j - 1]] - 1e-9 * extent);
  }
  stack.sills = sills_of(interfaces, stack);
  return stack;
}

}  // namespace isolith
