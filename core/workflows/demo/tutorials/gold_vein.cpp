#include <array>
#include <cmath>

#include "base/random.h"
#include "data/trace.h"
#include "workflows/demo/tutorials/tutorial_deposit.h"
#include "workflows/demo/tutorials/undulation.h"

namespace isolith {
namespace {

double vein_topography(double x, double y) {
  return 250 + 9 * std::sin(x / 120 + 0.4) + 5 * std::cos(y / 95) - 0.02 * y;
}

/// The fault dips 28 degrees towards 100.
double above_vein_fault(const Point& place) {
  static const Point normal = hole_direction(100, 28 - 90);
  return dot(place - Point{230, 220, 140}, normal);
}

/// Where a place lay before its hanging wall moved 24 m up the dip.
Point before_vein_fault(const Point& place) {
  static const Point down_dip = hole_direction(100, 28);
  return above_vein_fault(place) > 0 ? place + down_dip * 24 : place;
}

/// A lens that dips about 70 degrees east.
struct QuartzVein {
  double easting;          ///< at its centre
  double northing, level;  ///< of its centre
  double half_length, half_height;
  double thickness;  ///< at its centre
  double swing;      ///< metres east for each metre north

  [[nodiscard]] bool holds(const Point& place) const {
    const double along = place.y - northing, up = place.z - level;
    const double rim = std::pow(along / half_length, 2) + std::pow(up / half_height, 2);
    if (rim >= 1) return false;
    const double middle = easting + swing * along - 0.36 * up + 4 * std::sin(place.y / 75 + place.z / 110);
    const double swell = 1 + 0.25 * std::sin(place.y / 42 - place.z / 50 + easting);
    return 0.94 * std::abs(place.x - middle) < 0.5 * thickness * swell * std::sqrt(1 - rim * rim);
  }
};

std::string_view vein_rock(const Point& place) {
  // Three veins, of which the eastern two converge northwards, and then stringers that one hole may meet.
  static constexpr std::array<QuartzVein, 6> veins{{{170, 220, 150, 230, 170, 3.2, 0.02},
                                                    {225, 220, 140, 260, 190, 4.8, 0.05},
                                                    {272, 200, 150, 190, 150, 2.8, -0.1},
                                                    {196, 120, 185, 24, 40, 1.2, 0},
                                                    {285, 370, 160, 24, 45, 1.6, 0},
                                                    {262, 270, 80, 24, 35, 1.0, 0}}};
  if (vein_topography(place.x, place.y) - place.z < 14 + 4 * std::sin(place.x / 60 + place.y / 80))
    return "Laterite";
  const Point restored = before_vein_fault(place);
  for (const QuartzVein& vein : veins)
    if (vein.holds(restored)) return "Quartz";
  const double contact = 135 + 0.12 * (restored.x - 230) + 6 * std::sin(restored.y / 130);
  return restored.z < contact ? "Dolerite" : "Basalt";
}

std::vector<double> vein_grades(std::string_view /*rock*/, const Point& place) {
  static const Undulation shoots(21, {70, 150, 190});
  const Point restored = before_vein_fault(place);
  // The shoots plunge north.
  const double gold =
      5.5 * shoots.factor({restored.x + 0.36 * restored.z, restored.y + 0.6 * restored.z, restored.z}, 0.6);
  return {gold, 2.68 + 0.003 * gold};
}

/// Eight fences 50 m apart, drilled west.
std::vector<LaidOutHole> vein_holes() {
  const Random random(22, 0, Purpose::demo);
  std::vector<LaidOutHole> holes;
  holes.reserve(48);
  for (int fence = 0; fence < 8; ++fence) {
    for (int hole = 0; hole < 6; ++hole) {
      const auto vary = [&](std::size_t draw, double by) {
        return std::round(by * (2 * random.uniform(4 * holes.size() + draw) - 1));
      };
      holes.push_back({195 + 38 * hole + vary(0, 6), 45 + 50 * fence + vary(1, 3), 268, 55 + vary(2, 3),
                       115 + 34 * hole + vary(3, 8)});
    }
  }
  return holes;
}

}  // namespace

TutorialDeposit gold_vein_deposit() {
  return {.corner = {352'000, 6'598'000, 150},
          .size = {460, 440, 0},
          .topography = vein_topography,
          .rock = vein_rock,
          .values = {"Au_gpt"},
          .grades = vein_grades,
          .above_fault = above_vein_fault,
          .slip = "F1=reverse",
          .hole_prefix = "GV",
          .holes = vein_holes(),
          .sample_length = 1,
          .sampling_error = 0.55,
          .ore = {"Quartz"},
          .waste = {"Basalt", "Dolerite", "Laterite"},
          .cutoffs = "0,2,4",
          .block = "10,20,10"};
}

}  // namespace isolith
