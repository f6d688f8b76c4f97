#include "drawing.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/parameter.h"
#include "formats/tables/target_csv.h"
#include "geometry/orientation.h"

namespace isolith::host {
namespace {

const std::vector<std::string> drawn_kinds{"rock", "contact", "fault", "boundary"};

Point point_from(const nlohmann::json& numbers) {
  const auto [x, y, z] = numbers.get<std::array<double, 3>>();
  return {x, y, z};
}

std::array<double, 3> numbers_of(const Point& p) { return {p.x, p.y, p.z}; }

/// A row for each point of each line of some kinds. `cells` gives those after the line's number and the
/// place.
template <class Cells>
std::string table_of(const Drawing& drawing, std::initializer_list<DrawnLine::Kind> kinds, const char* header,
                     Cells cells) {
  std::string rows;
  for (std::size_t number = 0; number < drawing.size(); ++number) {
    const DrawnLine& line = drawing[number];
    if (std::ranges::count(kinds, line.kind) == 0) continue;
    for (const Point& p : line.points)
      rows += fmt::format("{},{},{},{}{}\n", number + 1, p.x, p.y, p.z, cells(line));
  }
  return rows.empty() ? rows : fmt::format("line,x,y,z{}\n{}", header, rows);
}

std::optional<Point> pole_of_fault(const DrawnLine& line, const Drawing& drawing,
                                   std::span<const std::string> picked) {
  bool on_one_section = std::ranges::count(picked, line.name) == 0;
  const Point run = line.points.back() - line.points.front();
  for (const DrawnLine& other : drawing) {
    if (other.kind != DrawnLine::Kind::fault || other.name != line.name) continue;
    if (other.pole) return other.pole;
    for (const Point& p : other.points)
      on_one_section &= std::abs(dot(p - line.points.front(), line.normal)) < 0.01 * norm(run);
  }
  const Point pole = cross_product(line.normal, run);
  if (!on_one_section || norm(pole) == 0) return std::nullopt;
  return unit_vector(pole) * (pole.z < 0 ? -1 : 1);
}

}  // namespace

Drawing parse_drawing(const std::string& text) try {
  Drawing drawing;
  if (text.empty()) return drawing;
  for (const auto& entry : nlohmann::json::parse(text)) {
    DrawnLine line{
        static_cast<DrawnLine::Kind>(choice_index(entry.at("kind").get<std::string>(), drawn_kinds)),
        {},
        entry.value("name", ""),
        entry.value("other", ""),
        point_from(entry.at("normal")),
        entry.value("closed", false)};
    for (const auto& place : entry.at("points")) line.points.push_back(point_from(place));
    if (entry.contains("pole")) line.pole = point_from(entry["pole"]);
    if (line.points.empty()) throw InputError("a line of the drawing has no points.");
    drawing.push_back(std::move(line));
  }
  return drawing;
} catch (const nlohmann::json::exception& error) {
  throw InputError(fmt::format("the drawing cannot be read: {}", error.what()));
}

std::string drawing_text(const Drawing& drawing) {
  nlohmann::ordered_json list;
  for (const DrawnLine& line : drawing) {
    nlohmann::ordered_json entry{{"kind", drawn_kinds[static_cast<std::size_t>(line.kind)]},
                                 {"name", line.name},
                                 {"other", line.other},
                                 {"normal", numbers_of(line.normal)},
                                 {"closed", line.closed}};
    if (line.pole) entry["pole"] = numbers_of(*line.pole);
    for (const Point& place : line.points) entry["points"].push_back(numbers_of(place));
    list.push_back(std::move(entry));
  }
  return drawing.empty() ? "" : list.dump();
}

std::string interpretation_table(const Drawing& drawing) {
  return table_of(drawing, {DrawnLine::Kind::rock, DrawnLine::Kind::contact},
                  ",rock,above,below,inside,outside", [](const DrawnLine& line) {
                    const std::string name = csv_field(line.name), both = name + ',' + csv_field(line.other);
                    if (line.kind == DrawnLine::Kind::rock) return ',' + name + ",,,,";
                    return line.closed ? ",,,," + both : ",," + both + ",,";
                  });
}

std::string fault_table(const Drawing& drawing, std::span<const std::string> picked) {
  return table_of(drawing, {DrawnLine::Kind::fault}, ",fault,dip,dip_direction", [&](const DrawnLine& line) {
    const auto pole = pole_of_fault(line, drawing, picked);
    const std::string name = ',' + csv_field(line.name);
    if (!pole) return name + ",,";
    return fmt::format("{},{:.2f},{:.2f}", name, std::acos(std::min(pole->z, 1.0)) / radians(1),
                       std::fmod(std::atan2(pole->x, pole->y) / radians(1) + 360, 360));
  });
}

std::string boundary_table(const Drawing& drawing) {
  return table_of(drawing, {DrawnLine::Kind::boundary}, "", [](const DrawnLine&) { return ""; });
}

}  // namespace isolith::host
