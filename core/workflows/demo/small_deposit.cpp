#include "workflows/demo/small_deposit.h"

#include <fmt/core.h>

#include "base/random.h"
#include "data/trace.h"
#include "formats/files/atomic_file.h"
#include "geometry/anisotropy.h"

namespace isolith {
namespace {

constexpr Point small_deposit_corner{512'000, 7'480'000, 800};

struct HoleLogs {
  std::string collar = "HOLEID,EAST,NORTH,RL\n";
  std::string survey = "HOLEID,DEPTH,AZIMUTH,DIP\n";
  std::string lithology = "HOLEID,FROM,TO,ROCK\n";

  void drill(const std::string& name, const Point& top, double azimuth, double dip, double length) {
    collar += fmt::format("{},{:.1f},{:.1f},{:.1f}\n", name, top.x, top.y, top.z);
    std::vector<Station> stations;
    // Holes flatten and turn a little with depth.
    for (int i = 0; i * 100 <= length; ++i) {
      stations.push_back({i * 100.0, hole_direction(azimuth + 2 * i, dip - i)});
      survey += fmt::format("{},{},{},{}\n", name, i * 100, azimuth + 2 * i, i - dip);
    }
    const Trace trace(top, stations);
    const auto rock_at = [&](int decimetre) { return small_deposit_rock(trace.at(0.1 * decimetre + 0.05)); };
    const int end = static_cast<int>(10 * length);
    for (int from = 0, to = 1; to <= end; ++to) {
      if (to < end && rock_at(to) == rock_at(from)) continue;
      lithology += fmt::format("{},{:.1f},{:.1f},{}\n", name, 0.1 * from, 0.1 * to, rock_at(from));
      from = to;
    }
  }
};

}  // namespace

std::string_view small_deposit_rock(const Point& place) {
  static const Metric stock = Anisotropy{{250, 140, 330}, {25, 0, 15}}.metric();
  static const Metric pipe = Anisotropy{{130, 65, 150}, {10, 0, -20}}.metric();
  const Point p = place - small_deposit_corner;
  if (p.z > 372 + 12 * std::sin(p.x / 130) + 8 * std::cos(p.y / 90)) return "Cover";
  const double wobble = 0.08 * std::sin(p.y / 55 + p.z / 45) + 0.06 * std::cos(p.x / 40 - p.z / 70);
  if (norm(pipe(p - Point{530, 300, 220})) < 1 + wobble) return "Breccia";
  if (norm(stock(p - Point{370, 300, 0})) < 1 + wobble) return "Porphyry";
  const double height = p.z - 45 * std::cos((p.x - 330) / 150) + 0.08 * (p.y - 300);
  return height > 235 ? "Andesite" : height > 150 ? "Limestone" : "Sandstone";
}

Grid small_deposit_grid() { return {{100, 75, 50}, small_deposit_corner + Point{4, 4, 4}, {8, 8, 8}}; }

void write_small_deposit(const std::filesystem::path& collar, const std::filesystem::path& survey,
                         const std::filesystem::path& lithology) {
  const Random random(1, 0, Purpose::demo);
  HoleLogs logs;
  for (int hole = 0; hole < 48; ++hole) {
    const auto between = [&](int draw, double low, double high) {
      return std::round(low + (high - low) * random.uniform(4 * hole + draw));
    };
    const int column = hole % 8, line = hole / 8;
    const Point top{50 + 100 * column + between(0, -20, 20), 50 + 100 * line + between(1, -8, 8), 400};
    logs.drill(fmt::format("DD{:03}", hole + 1), small_deposit_corner + top, column < 4 ? 86 : 266,
               between(2, 76, 88), between(3, 330, 400));
  }
  write_file(collar, [&](std::ostream& out) { out << logs.collar; });
  write_file(survey, [&](std::ostream& out) { out << logs.survey; });
  write_file(lithology, [&](std::ostream& out) { out << logs.lithology; });
}

}  // namespace isolith
