#include "planning/class_worth.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isolith {
namespace {

constexpr std::size_t lengths_offered = 6;

double summed(const std::array<double, 3>& distances) { return distances[0] + distances[1] + distances[2]; }

}  // namespace

ClassWorth::ClassWorth(const Prospect& prospect, const PlaceCloud& cloud, double spacing,
                       std::span<const PlannedHole> holes)
    : cloud_(cloud),
      holes_(holes),
      limit_(3 * spacing / std::numbers::sqrt2),
      nearest_(prospect.spacing().nearest_holes(Targets(cloud.places))) {}

double ClassWorth::merit(double distances) const {
  const double nearness = limit_ * limit_ / (distances * distances);
  return distances <= limit_ ? 1 : 0.25 * nearness * nearness;
}

std::vector<HoleWorth::Offer> ClassWorth::offers(std::size_t hole) const {
  const PlannedHole& planned = holes_[hole];
  const Point direction = planned.direction();
  std::vector<Offer> found(lengths_offered);
  for (std::size_t k = 0; k < found.size(); ++k)
    found[k].length = planned.length * static_cast<double>(k + 1) / lengths_offered;
  for (std::size_t i = 0; i < nearest_.size(); ++i) {
    const Point offset = cloud_.places[i] - planned.collar;
    const double depth = dot(offset, direction), across = squared_norm(offset) - depth * depth;
    const double now = summed(nearest_[i]), third = nearest_[i][2];
    if (across >= third * third || !(now > limit_)) continue;
    for (Offer& offer : found) {
      const double distance =
          std::sqrt(std::max(0.0, across) + std::pow(depth - std::clamp(depth, 0.0, offer.length), 2));
      if (distance < third)
        offer.gain +=
            cloud_.volumes[i] * cloud_.probabilities[i] * (merit(now - third + distance) - merit(now));
    }
  }
  return found;
}

double ClassWorth::drill(std::size_t hole, double length) {
  const PlannedHole& planned = holes_[hole];
  const Point direction = planned.direction();
  double gain = 0;
  for (std::size_t i = 0; i < nearest_.size(); ++i) {
    const Point offset = cloud_.places[i] - planned.collar;
    const double before = summed(nearest_[i]);
    nearest_[i][2] =
        std::min(nearest_[i][2], norm(offset - direction * std::clamp(dot(offset, direction), 0.0, length)));
    std::ranges::sort(nearest_[i]);
    if (before > limit_ && summed(nearest_[i]) <= limit_) gain += cloud_.volumes[i] * cloud_.probabilities[i];
  }
  return gain;
}

std::vector<double> ClassWorth::open() const {
  std::vector<double> left = cloud_.probabilities;
  for (std::size_t i = 0; i < left.size(); ++i) left[i] *= summed(nearest_[i]) <= limit_ ? 0 : 1;
  return left;
}

}  // namespace isolith
