#include <cmath>

#include "base/random.h"
#include "geometry/anisotropy.h"
#include "workflows/demo/tutorials/tutorial_deposit.h"
#include "workflows/demo/tutorials/undulation.h"

namespace isolith {
namespace {

double porphyry_topography(double x, double y) {
  const double hill = std::exp(-(std::pow((x - 380) / 260, 2) + std::pow((y - 330) / 300, 2)));
  return 320 + 45 * hill + 0.03 * x + 4 * std::sin(x / 70 + y / 110);
}

/// 0 at the middle of the stock, and 1 on its contact.
double stock_radius(const Point& place) {
  static const Metric stock = Anisotropy{{175, 125, 175}, {20, 0, 12}}.metric();
  return norm(stock(place - Point{310, 280, 125})) - 0.06 * std::sin(place.y / 50 + place.z / 60) -
         0.05 * std::cos(place.x / 45 - place.z / 55);
}

std::string_view porphyry_rock(const Point& place) {
  static const Metric pipe = Anisotropy{{105, 58, 115}, {10, 0, -15}}.metric();
  const double depth = porphyry_topography(place.x, place.y) - place.z;
  if (depth < 16 + 5 * std::sin(place.x / 85) + 4 * std::cos(place.y / 70)) return "Overburden";
  if (norm(pipe(place - Point{425, 280, 205})) < 1 + 0.07 * std::sin(place.y / 35 + place.z / 40))
    return "Breccia";
  return stock_radius(place) < 1 ? "Porphyry" : "Andesite";
}

std::vector<double> porphyry_grades(std::string_view rock, const Point& place) {
  static const Undulation copper(11, {150, 190, 170}), veining(12, {30, 30, 30}), gold(13, {110, 110, 130});
  const double radius = stock_radius(place);
  // The stock is richest in a shell under its contact, and the halo fades away from it.
  const double mean = rock == "Breccia"    ? 0.95
                      : rock == "Porphyry" ? 0.38 + 0.24 * std::exp(-std::pow((radius - 0.75) / 0.3, 2))
                                           : 0.03 + 0.17 * std::exp(-(radius - 1) / 0.3);
  const double cu = mean * copper.factor(place, 0.3) * veining.factor(place, 0.15);
  const double density = rock == "Breccia" ? 2.74 : rock == "Porphyry" ? 2.60 : 2.70;
  return {cu, cu * (rock == "Breccia" ? 0.7 : 0.45) * gold.factor(place, 0.3), density + 0.05 * cu};
}

/// Six fences 80 m apart, drilled towards the middle, with two fences of infill.
std::vector<LaidOutHole> porphyry_holes() {
  const Random random(14, 0, Purpose::demo);
  std::vector<LaidOutHole> holes;
  const auto add = [&](double x, double y) {
    const auto vary = [&](std::size_t draw, double by) {
      return std::round(by * (2 * random.uniform(4 * holes.size() + draw) - 1));
    };
    holes.push_back({x + vary(0, 10), y + vary(1, 5), x < 340 ? 90.0 : 270.0, 84 + vary(2, 3),
                     (std::abs(x - 340) < 200 ? 320 : 270) + vary(3, 20)});
  };
  for (int fence = 0; fence < 6; ++fence)
    for (int hole = 0; hole < 6; ++hole) add(115 + 90 * hole, 80 + 80 * fence);
  for (const double y : {200, 280, 360})
    for (const double x : {250, 345, 440}) add(x, y);
  return holes;
}

}  // namespace

TutorialDeposit porphyry_deposit() {
  return {.corner = {486'000, 6'912'000, 2'100},
          .size = {700, 560, 0},
          .topography = porphyry_topography,
          .rock = porphyry_rock,
          .values = {"Cu_pct", "Au_gpt"},
          .grades = porphyry_grades,
          .hole_prefix = "PD",
          .holes = porphyry_holes(),
          .sample_length = 3,
          .sampling_error = 0.22,
          .ore = {"Andesite", "Breccia", "Porphyry"},
          .waste = {"Overburden"},
          .cutoffs = "0,0.3,0.5",
          .block = "20,20,15"};
}

}  // namespace isolith
