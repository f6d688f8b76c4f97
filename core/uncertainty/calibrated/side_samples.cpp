#include "uncertainty/calibrated/side_samples.h"

#include <set>

namespace isolith {

std::vector<int> placing_order(const Drillholes& drilling, std::optional<std::size_t> cover) {
  const Samples& samples = drilling.samples;
  const std::size_t count = samples.category_names.size();
  std::vector<double> lengths(count);
  std::vector<std::set<int>> neighbours(count);
  for (const Drillhole& drilled : drilling.holes) {
    const std::vector<SampleDepth>& hole = drilled.samples;
    for (std::size_t j = 0; j < hole.size(); ++j) {
      const int rock = samples.categories[hole[j].sample],
                above = samples.categories[hole[j - (j > 0)].sample];
      lengths[rock] += samples.length(hole[j].sample);
      if (rock == above) continue;
      neighbours[rock].insert(above);
      neighbours[above].insert(rock);
    }
  }
  std::vector<int> order;
  const auto rank = [&](int rock) {
    return std::tuple(std::ranges::count(order, rock), cover != static_cast<std::size_t>(rock),
                      neighbours[rock].size() > 1, lengths[rock]);
  };
  while (order.size() < count) {
    int next = 0;
    for (int rock = 1; rock < std::ssize(lengths); ++rock) next = rank(rock) < rank(next) ? rock : next;
    order.push_back(next);
    for (auto& each : neighbours) each.erase(order.back());
  }
  return order;
}

SideSamples side_samples(const Drillholes& drilling, std::span<const int> rocks, std::size_t maximum) {
  const Samples& samples = drilling.samples;
  std::vector<double> signs(samples.category_names.size());
  for (const int rock : rocks) signs[rock] = rock == rocks[0] ? 1 : -1;
  const auto sign_of = [&](const SampleDepth& each) { return signs[samples.categories[each.sample]]; };
  std::vector<std::vector<SampleDepth>> holes;
  std::size_t total = 0;
  for (const Drillhole& drilled : drilling.holes) {
    auto& hole = holes.emplace_back(drilled.samples);
    std::erase_if(hole, [&](const SampleDepth& each) { return sign_of(each) == 0; });
    total += hole.size();
  }
  const std::size_t stride = total / maximum + 1;
  SideSamples side;
  for (const auto& hole : holes) {
    for (std::size_t j = 0, last = hole.size() - 1; j < hole.size(); ++j) {
      const double sign = sign_of(hole[j]);
      const bool contact = sign_of(hole[j - (j > 0)]) != sign || sign_of(hole[j + (j < last)]) != sign;
      const bool landmark = contact || j == 0 || j == last || j == last / 3 || j == last - last / 3;
      if (!landmark && j % stride != 0) continue;
      side.points.push_back(samples.points[hole[j].sample]);
      side.holes.push_back(drilling.hole_of[hole[j].sample]);
      side.signs.push_back(sign);
      side.at_contact.push_back(contact);
      side.landmark.push_back(landmark);
    }
  }
  return side;
}

}  // namespace isolith
