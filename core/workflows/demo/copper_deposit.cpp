#include "workflows/demo/copper_deposit.h"

#include <fmt/core.h>

#include <cmath>

namespace isolith {
namespace {

constexpr double copper_sample_length = 0.6;
constexpr double copper_hole_spacing = 40;

double undulation(double along, double wavelength, double phase = 0) {
  return std::sin(2 * std::numbers::pi * along / wavelength + phase);
}

/// Distance from the gently warped fault, positive in the hanging wall to the east.
double above_fault(const Point& p) {
  return (p.x + p.z - 265) / std::numbers::sqrt2 + 4 * undulation(p.y, 520) + 2 * undulation(p.x - p.z, 330);
}

/// The hanging wall has ridden 28 m up the fault.
Point before_faulting(const Point& p) { return above_fault(p) > 0 ? p + Point{20, 0, -20} : p; }

double height_in_beds(const Point& p) { return p.z - 18 * undulation(p.x + 0.12 * p.y, 170) + 0.02 * p.y; }

bool is_sandstone(const Point& p) { return undulation(height_in_beds(before_faulting(p)), 62) > -0.2; }

Point cell_centre(const Point& p) {
  return {std::floor(p.x) + 0.5, std::floor(p.y) + 0.5, std::floor(2 * p.z) / 2 + 0.25};
}

void log_copper_hole(const Point& collar, const Point& direction, Samples& samples) {
  const int hole = static_cast<int>(samples.hole_names.size());
  samples.hole_names.push_back(fmt::format("CU{:03}", hole + 1));
  for (int i = 0;; ++i) {
    const double depth = (i + 0.5) * copper_sample_length;
    const Point place = collar + direction * depth;
    if (above_fault(place) < -45 || !CopperDeposit::grid().cell_of(place)) return;
    const CopperRock rock = CopperDeposit::rock(place);
    if (rock == CopperRock::air) continue;
    samples.points.push_back(place);
    samples.categories.push_back(static_cast<int>(rock));
    samples.holes.push_back(hole);
    samples.depths.push_back(depth);
    samples.lengths.push_back(copper_sample_length);
  }
}

}  // namespace

// The variograms are those of the paper's table 1.
CopperDeposit::CopperDeposit(std::uint64_t seed)
    : seed_(seed),
      massive_(Variogram::parse("0.2 nug + 0.8 sph(155,90,55; 0,0,45)"), seed, 512),
      disseminated_(Variogram::parse("0.2 nug + 0.8 sph(255,170,130; 0,0,45)"), seed, 512) {}

Grid CopperDeposit::grid() { return {{80, 120, 44}, {2.5, 2.5, 2.5}, {5, 5, 5}}; }

std::vector<std::string> CopperDeposit::rock_names() {
  return {"sandstone", "phyllite", "mineralised sandstone", "mineralised phyllite", "quartzite"};
}

double CopperDeposit::ground(double x, double y) {
  return 188 + 12 * undulation(x, 430, 0.4) + 9 * undulation(y, 370, 1) + 4 * undulation(x + y, 150);
}

CopperRock CopperDeposit::rock(const Point& place) {
  const Point p = cell_centre(place);
  if (p.z > ground(p.x, p.y)) return CopperRock::air;
  // The ore swells and pinches along the fault, and thins out 15 m above the model's floor.
  const double taper = std::sqrt(std::clamp((p.z - 15) / 70, 0.0, 1.0));
  const double vein = taper * (7 + 2.5 * undulation(p.y, 260, 2) + 1.5 * undulation(p.z + 0.3 * p.y, 140));
  const double halo = vein + taper * (15 + 4 * undulation(p.y - p.z, 310));
  const double distance = std::abs(above_fault(p));
  if (distance < vein) return CopperRock::quartzite;
  if (distance < halo)
    return is_sandstone(p) ? CopperRock::mineralised_sandstone : CopperRock::mineralised_phyllite;
  return is_sandstone(p) ? CopperRock::sandstone : CopperRock::phyllite;
}

std::vector<int> CopperDeposit::block_rocks() {
  const Grid blocks = grid();
  std::vector<int> rocks(blocks.size());
  for (std::size_t i = 0; i < rocks.size(); ++i) {
    const CopperRock found = rock(blocks.centre(i));
    rocks[i] = found == CopperRock::air ? no_category : static_cast<int>(found);
  }
  return rocks;
}

bool CopperDeposit::is_ore(const Point& place) {
  const CopperRock found = rock(place);
  return found >= CopperRock::mineralised_sandstone && found != CopperRock::air;
}

std::vector<double> CopperDeposit::grades(std::span<const Point> places, Progress& progress) const {
  std::array<std::vector<std::size_t>, 2> rows;
  std::array<std::vector<Point>, 2> cells;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const CopperRock found = rock(places[i]);
    if (found < CopperRock::mineralised_sandstone || found == CopperRock::air) continue;
    const int zone = found == CopperRock::quartzite ? 0 : 1;
    rows[zone].push_back(i);
    cells[zone].push_back(cell_centre(places[i]));
  }
  std::vector<double> out(places.size(), no_data);
  for (const int zone : {0, 1}) {
    const auto scores =
        (zone == 0 ? massive_ : disseminated_).at(Targets(std::move(cells[zone])), zone, progress);
    for (std::size_t i = 0; i < scores.size(); ++i) {
      // Shifted lognormals, chosen so that the whole has about the quartiles and spread of the paper's
      // table 3.
      const double y = scores[i];
      out[rows[zone][i]] = zone == 0 ? 0.5 + 0.29 * std::exp(0.95 * y) : 0.45 + 0.07 * std::exp(0.6 * y);
    }
  }
  return out;
}

Samples CopperDeposit::drill(Progress& progress) const {
  Samples samples{.category_names = rock_names(), .source = "the copper deposit"};
  const Random random(seed_, 0, Purpose::demo);
  std::uint64_t draw = 0;
  const auto stray = [&](double maximum) { return maximum * (2 * random.uniform(draw++) - 1); };
  for (int line = 0; line < 15; ++line) {
    for (int station = 0; station < 8; ++station) {
      const double x = 105 + station * copper_hole_spacing + stray(4);
      const double y = 20 + line * copper_hole_spacing + stray(4);
      const Anisotropy bearing{.angles = {270 + stray(3), -45 + stray(3), 0}};
      log_copper_hole({x, y, ground(x, y)}, bearing.axes()[0], samples);
    }
  }
  samples.values = grades(samples.points, progress);
  return samples;
}

std::vector<Orientation> CopperDeposit::bedding(std::span<const Point> places) const {
  const Random random(seed_, 1, Purpose::demo);
  std::vector<Orientation> dips(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point was = before_faulting(places[i]);
    Point pole{0, 0, 1};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      Point half;
      half[axis] = 0.5;
      pole[axis] = height_in_beds(was + half) - height_in_beds(was - half) +
                   0.1 * (2 * random.uniform(2 * i + axis) - 1);
    }
    dips[i] = {places[i], unit_vector(pole)};
  }
  return dips;
}

Samples bench_composites(const Samples& samples, double height) {
  Samples out{.hole_names = samples.hole_names, .source = samples.source};
  const auto bench = [&](std::size_t i) {
    return std::pair(samples.holes[i], std::floor(samples.points[i].z / height));
  };
  for (std::size_t begin = 0, end = 0; begin < samples.size(); begin = end) {
    Box span;
    Point moment;
    double length = 0;
    double metal = 0;
    double depth = 0;
    for (; end < samples.size() && bench(end) == bench(begin); ++end) {
      if (std::isnan(samples.values[end])) continue;
      span.add(samples.points[end]);
      moment = moment + samples.points[end] * samples.length(end);
      length += samples.length(end);
      metal += samples.values[end] * samples.length(end);
      depth += samples.depths[end] * samples.length(end);
    }
    if (span.size().z < height / 2) continue;
    out.points.push_back(moment * (1 / length));
    out.values.push_back(metal / length);
    out.holes.push_back(samples.holes[begin]);
    out.depths.push_back(depth / length);
    out.lengths.push_back(length);
  }
  return out;
}

}  // namespace isolith
