#include "formats/geology/faults_file.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.h"
#include "base/path_list.h"
#include "base/text.h"
#include "formats/files/unicode_text.h"
#include "formats/geology/fault_table.h"
#include "formats/surfaces/solid_file.h"
#include "formats/surfaces/surface_formats.h"

namespace isolith {
namespace {

/// A coarse mesh gets about so many points, which hold a smooth surface to its triangles.
constexpr double points_on_fault_mesh = 150;
/// And a narrow one at most so many along its length.
constexpr double points_along_fault_mesh = 40;

/// Points that keep apart, by the cells that they lie in.
class SpacedPoints {
 public:
  SpacedPoints(const Point& origin, double cell) : origin_(origin), cell_(cell) {}

  void add(const Point& place) {
    points.push_back(place);
    taken_.insert(cell_of(place));
  }
  void add_if_apart(const Point& place) {
    const auto [x, y, z] = cell_of(place);
    for (int k = 0; k < 27; ++k) {
      if (taken_.contains({x + k % 3 - 1, y + k / 3 % 3 - 1, z + k / 9 - 1})) return;
    }
    add(place);
  }

  std::vector<Point> points;

 private:
  [[nodiscard]] std::array<int, 3> cell_of(const Point& place) const {
    const Point at = (place - origin_) * (1 / cell_);
    return {static_cast<int>(at.x), static_cast<int>(at.y), static_cast<int>(at.z)};
  }

  Point origin_;
  double cell_;
  std::set<std::array<int, 3>> taken_;
};

/// The vertices, and points on the triangles wherever those are far apart.
std::vector<Point> points_of_fault_mesh(const Mesh& mesh) {
  const Box box = bounding_box(mesh.vertices);
  const double spacing =
      std::max(std::sqrt(area(mesh) / points_on_fault_mesh), norm(box.size()) / points_along_fault_mesh);
  if (!std::isnormal(spacing)) return mesh.vertices;
  SpacedPoints found(box.low, spacing / 3);
  for (const Point& vertex : mesh.vertices) found.add(vertex);
  const auto steps = [spacing](const Point& from, const Point& to) {
    return std::max(1, static_cast<int>(std::ceil(norm(to - from) / spacing)));
  };
  for (const Triangle& triangle : mesh.triangles) {
    std::array corners{mesh.vertices[triangle[0]], mesh.vertices[triangle[1]], mesh.vertices[triangle[2]]};
    const std::array sides{squared_norm(corners[1] - corners[2]), squared_norm(corners[2] - corners[0]),
                           squared_norm(corners[0] - corners[1])};
    std::rotate(corners.begin(), corners.begin() + (std::ranges::min_element(sides) - sides.begin()),
                corners.end());
    // Rows run across the triangle, from its shortest side to the corner that faces it.
    const auto& [tip, left, right] = corners;
    const int rows = std::max(steps(tip, left), steps(tip, right));
    for (int row = 0; rows > 1 && row < rows; ++row) {
      const Point from = left + (tip - left) * (1.0 * row / rows),
                  to = right + (tip - right) * (1.0 * row / rows);
      for (int i = 0, count = steps(from, to); i <= count; ++i)
        found.add_if_apart(from + (to - from) * (1.0 * i / count));
    }
  }
  return std::move(found.points);
}

std::vector<FaultPicks> read_fault_drawing(const std::filesystem::path& file, Progress& progress) {
  const std::string source = file.string();
  SurfaceParts parts;
  std::vector<DrawnPoint> drawn;
  const Surface surface = read_triangles(file, progress, &parts, &drawn);
  const auto check = [&](const Point& place) {
    if (!(norm(place) < 1e15)) throw InputError(source + " has a vertex that is not a coordinate.");
  };
  std::ranges::for_each(surface.points, check);
  std::vector<FaultPicks> faults;
  for (const Solid& part : solids_of_parts(surface, parts)) {
    faults.push_back({.name = part.name, .places = points_of_fault_mesh(part.mesh), .source = source});
    if (!is_closed(part.mesh)) continue;
    progress.warn(
        fmt::format("{} holds a closed solid, and a fault is one surface. Its vertices are taken as picks; "
                    "give one wall or the middle of a fault zone instead.",
                    source));
  }
  // Such as a cloud of points.
  if (faults.empty() && !surface.points.empty())
    faults.push_back({.places = surface.points, .source = source});
  for (const DrawnPoint& each : drawn) {
    check(each.place);
    auto fault = std::ranges::find(faults, each.layer, &FaultPicks::name);
    if (fault == faults.end()) fault = faults.insert(fault, {.name = each.layer, .source = source});
    fault->places.push_back(each.place);
  }
  if (faults.empty()) throw InputError(source + " holds no triangles, lines or points.");
  for (FaultPicks& fault : faults) {
    if (faults.size() == 1 || trim(fault.name).empty()) fault.name = file.stem().string();
  }
  return faults;
}

void drop_repeated_places(std::vector<Point>& places) {
  std::set<std::array<double, 3>> seen;
  std::erase_if(places, [&](const Point& place) { return !seen.insert({place.x, place.y, place.z}).second; });
}

/// A dip that was given with no place is of the whole fault, and goes to the pick nearest its middle.
void place_loose_dips(FaultPicks& fault) {
  const auto is_loose = [](const Orientation& dip) { return std::isnan(dip.place.x); };
  const Point middle = bounding_box(fault.places).centre();
  for (Orientation& dip : fault.dips) {
    if (!is_loose(dip)) continue;
    if (!fault.places.empty()) {
      dip.place = *std::ranges::min_element(fault.places, {},
                                            [&](const Point& place) { return squared_norm(place - middle); });
    } else if (fault.in_holes.empty()) {
      throw InputError(fmt::format(
          "{}: the fault {} has a dip but no place. Add a row with its x, y and z, or its hole and depth.",
          fault.source, fault.name));
    } else {
      HolePick pick = fault.in_holes[0];
      pick.pole = dip.pole;
      if (fault.in_holes[0].pole) {
        fault.in_holes.push_back(pick);
      } else {
        fault.in_holes[0] = pick;
      }
    }
  }
  std::erase_if(fault.dips, is_loose);
}

/// On one line, so that a flag can name it.
std::string tidy_fault_name(std::string_view name) {
  std::vector<std::string> words = split(name, " \t\r\n");
  std::erase(words, "");
  return join(words, " ");
}

/// Adds the picks to those of the fault whose name differs at most in case or spacing, or else as a new one.
void merge_fault(FaultPicks picks, std::vector<FaultPicks>& faults) {
  picks.name = tidy_fault_name(picks.name);
  auto same = std::ranges::find(faults, picks.name, &FaultPicks::name);
  if (same == faults.end()) {
    same = std::ranges::find(faults, spelling_key(picks.name),
                             [](const FaultPicks& each) { return spelling_key(each.name); });
  }
  if (same == faults.end()) return faults.push_back(std::move(picks));
  // The lines of picks in holes are those of the source.
  if (same->in_holes.empty() && !picks.in_holes.empty()) same->source = picks.source;
  for (HolePick& pick : picks.in_holes) {
    if (picks.source != same->source) pick.line = 0;
    same->in_holes.push_back(std::move(pick));
  }
  same->places.insert(same->places.end(), picks.places.begin(), picks.places.end());
  same->dips.insert(same->dips.end(), picks.dips.begin(), picks.dips.end());
}

}  // namespace

Parameter faults_parameter(std::vector<std::filesystem::path>& files) {
  return parameter(
      "faults", files,
      {.help = "A table of picks on faults: fault, x, y, z or fault, hole, depth, perhaps with dip and "
               "dip direction. Or their surfaces (.obj, .stl, .ply, .dxf) or drawn lines (.dxf)"});
}

std::vector<FaultPicks> read_faults(std::span<const std::filesystem::path> files, const SampleInput& spelling,
                                    Progress& progress, std::vector<FaultPicks> picked) {
  constexpr std::size_t max_faults = 500;
  std::vector<FaultPicks> faults = std::move(picked);
  for (const std::filesystem::path& file : files) {
    for (FaultPicks& picks : is_solid_file(file) ? read_fault_drawing(file, progress)
                                                 : read_fault_table(file, spelling, progress)) {
      merge_fault(std::move(picks), faults);
      if (faults.size() <= max_faults) continue;
      throw InputError(fmt::format(
          "{} names over {} faults, such as \"{}\". Give all the picks of one fault the same name.",
          file.string(), max_faults, faults.back().name));
    }
  }
  for (FaultPicks& fault : faults) {
    drop_repeated_places(fault.places);
    place_loose_dips(fault);
  }
  return faults;
}

}  // namespace isolith
