#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/random.h"
#include "workflows/demo/tutorials/tutorial_deposit.h"
#include "workflows/demo/tutorials/undulation.h"

namespace isolith {
namespace {

double coal_topography(double x, double y) {
  return 150 + 0.008 * x + 5 * std::sin(x / 260 + y / 400) + 3 * std::cos(y / 190);
}

std::string_view coal_rock(const Point& place) {
  const double x = place.x, y = place.y;
  if (coal_topography(x, y) - place.z < 11 + 3 * std::sin(x / 210 - y / 300)) return "Alluvium";
  const auto swell = [&](double phase) { return std::sin(x / 280 + phase) * std::cos(y / 240 + 2 * phase); };
  // A river has washed the middle seam out of the north-east.
  const double washout = std::clamp(std::hypot(x - 1350, y - 1050) / 260 - 1.1, 0.0, 1.0);
  const std::array<std::pair<std::string_view, double>, 6> beds{
      {{"Conglomerate", 0},
       {"Lower seam", 5.2 + 1.3 * swell(1)},
       {"Mudstone", 19 + 4 * swell(2)},
       {"Middle seam", (2.6 + 0.6 * swell(3)) * washout},
       {"Siltstone", 22 + 4 * swell(4)},
       {"Upper seam", 3.6 + 0.9 * swell(5)}}};
  // From the floor of the lower seam, which dips east into a shallow syncline.
  double top = 108 - 0.075 * x + 2.2e-5 * x * x - 9 * std::sin(x / 330) - 0.008 * y + 4 * std::sin(y / 260);
  for (const auto& [name, thickness] : beds) {
    top += thickness;
    if (place.z < top) return name;
  }
  return "Sandstone";
}

std::vector<double> coal_qualities(std::string_view rock, const Point& place) {
  static const Undulation ash_field(31, {900, 900, 40}), sulphur_field(32, {800, 800, 40});
  const bool lower = rock == "Lower seam", middle = rock == "Middle seam";
  const Point in_plan{place.x, place.y, lower ? 0.0 : middle ? 100.0 : 200.0};
  const double ash = (lower ? 12 : middle ? 24 : 17) * ash_field.factor(in_plan, 0.18);
  return {ash, (lower ? 0.55 : middle ? 1.1 : 0.75) * sulphur_field.factor(in_plan, 0.2), 1.26 + 0.01 * ash};
}

/// Vertical holes about 200 m apart.
std::vector<LaidOutHole> coal_holes() {
  const Random random(33, 0, Purpose::demo);
  std::vector<LaidOutHole> holes;
  holes.reserve(48);
  for (int line = 0; line < 6; ++line) {
    for (int hole = 0; hole < 8; ++hole) {
      const auto vary = [&](std::size_t draw, double by) {
        return std::round(by * (2 * random.uniform(4 * holes.size() + draw) - 1));
      };
      holes.push_back({100 + 200 * hole + vary(0, 35), 100 + 200 * line + vary(1, 15), 0, 90,
                       std::min(80.0 + 22 * hole, 142.0) + vary(2, 4)});
    }
  }
  return holes;
}

}  // namespace

TutorialDeposit coal_deposit() {
  return {.corner = {641'000, 7'545'000, 80},
          .size = {1600, 1200, 0},
          .topography = coal_topography,
          .rock = coal_rock,
          .values = {"Ash_pct", "Sulphur_pct"},
          .grades = coal_qualities,
          .has_lease = true,
          .hole_prefix = "CB",
          .holes = coal_holes(),
          .sample_length = 1,
          .sampling_error = 0.08,
          .ore = {"Upper seam", "Middle seam", "Lower seam"},
          .waste = {"Alluvium", "Sandstone", "Siltstone", "Mudstone", "Conglomerate"},
          .cutoffs = "0",
          .block = "50,50,10"};
}

}  // namespace isolith
