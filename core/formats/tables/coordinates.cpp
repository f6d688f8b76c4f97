#include "formats/tables/coordinates.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

struct LengthWords {
  double metres;
  const char* words;  ///< the first is for messages
};

constexpr std::array<LengthWords, 6> length_words{{
    {1, "metres m meter meters metre metro metros mt mts masl msnm м 米"},
    {0.3048, "feet ft foot pies pes pieds usft ftus"},
    {1000, "kilometres km"},
    {0.01, "centimetres cm centimeters см 厘米"},
    {0.001, "millimetres mm millimeters мм 毫米"},
    {0.0254, "inches inch in"},
}};

bool says_degrees(const Table& table, std::size_t column) {
  const std::string name = name_key(table.name(column)), unit = column_unit(table, column);
  return name.starts_with("lon") || name.starts_with("lat") || name == "lng" || unit.starts_with("deg") ||
         unit.starts_with("gra") || unit == "\xC2\xB0";
}

/// Degrees are small numbers with many decimals, and span little beside their size or the elevations.
void warn_of_degrees(std::span<const Measures> axes, bool in_lengths, Progress& progress) {
  const Table& table = axes[0].table();
  Box box;
  bool fine = false;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!std::ranges::all_of(axes, [row](const Measures& axis) { return axis.has(row); })) continue;
    const Point place{axes[0].at(row), axes[1].at(row), axes.size() > 2 ? axes[2].at(row) : 0};
    const double x = std::abs(place.x), y = std::abs(place.y);
    if (std::max(x, y) > 360 || std::min(x, y) > 90) return;
    box.add(place);
    fine = fine || std::abs(std::remainder(x, 0.01)) > 1e-7 || std::abs(std::remainder(y, 0.01)) > 1e-7;
  }
  const double across = std::max(box.size().x, box.size().y);
  const double beside = std::max({box.size().z, std::abs(box.low.x), std::abs(box.low.y)});
  const bool likely =
      (fine || across < 0.5) && across > 0 && across < 5 && beside > 10 * across && !in_lengths;
  if (!says_degrees(table, axes[0].column()) && !likely) return;
  progress.warn(fmt::format(
      "{}: {} and {} look like longitude and latitude in degrees, but are taken as lengths, like depths and "
      "elevations. Distances and volumes will be wrong; project them first, to UTM for example.",
      table.source(), table.name(axes[0].column()), table.name(axes[1].column())));
}

/// UTM_Z is as often the zone as the elevation. A site lies in one zone, or in two that adjoin.
void warn_of_zones(const Measures& elevations, Progress& progress) {
  const Table& table = elevations.table();
  const std::string& name = table.name(elevations.column());
  if (!name_has_any(name, "utm mga amg gk zon") || name_has_any(name, "elev rl")) return;
  double low = Box::far, high = -Box::far;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!elevations.has(row)) continue;
    const double z = elevations.at(row);
    if (z < 1 || z > 60 || z != std::floor(z)) return;
    low = std::min(low, z);
    high = std::max(high, z);
  }
  if (high < low || high > low + 1) return;
  progress.warn(
      fmt::format("{}: {} looks like the number of a map zone ({}), but is taken as the elevation. "
                  "If that is wrong, name the column of elevations with --z.",
                  table.source(), name, low));
}

}  // namespace

DepositUnits stated_value_units(const Table& table, std::size_t column) {
  const auto& row = table.header().units;
  return DepositUnits{.grade = grade_unit_in(column < row.size() ? row[column] : "")}.or_else(
      DepositUnits::of_value(table.name(column)));
}

std::optional<double> stated_length_unit(const Table& table, std::size_t column) {
  const std::string unit = column_unit(table, column);
  for (const auto& each : length_words) {
    if (std::ranges::count(split(each.words, " "), unit) > 0) return each.metres;
  }
  return std::nullopt;
}

std::string length_unit_name(double metres) {
  const auto found = std::ranges::find(length_words, metres, &LengthWords::metres);
  return found == length_words.end() ? fmt::format("units of {} m", metres) : split(found->words, " ")[0];
}

void convert_lengths(Measures& lengths, std::optional<double> from, std::optional<double> to,
                     Progress& progress) {
  if (!from || !to || *from == *to) return;
  lengths.scale(*from / *to);
  progress.note(fmt::format("{}: {} is in {}, and was converted to {}.", lengths.table().source(),
                            lengths.table().name(lengths.column()), length_unit_name(*from),
                            length_unit_name(*to)));
}

Measures lengths_in(LengthUnit wanted, const Table& table, std::size_t column, Progress& progress) {
  Measures lengths(table, column, {}, progress);
  convert_lengths(lengths, stated_length_unit(table, column), metres_in(wanted), progress);
  return lengths;
}

Coordinates::Coordinates(const Table& table, std::span<const std::size_t> columns, const MissingCodes& codes,
                         LengthUnit wanted, const Problems& problems)
    : unit_(metres_in(wanted)) {
  Progress& progress = problems.progress();
  axes_.reserve(columns.size());
  for (const std::size_t column : columns) {
    const auto stated = stated_length_unit(table, column);
    if (!unit_ && axes_.size() == 2 && stated && *stated != 1) {
      progress.warn(
          fmt::format("{}: {} is in {}, and {} and {} are taken to be too. If they are not, give "
                      "--coordinate-unit.",
                      table.source(), table.name(column), length_unit_name(*stated), table.name(columns[0]),
                      table.name(columns[1])));
    }
    if (!unit_) unit_ = stated;
    convert_lengths(axes_.emplace_back(table, column, codes, problems), stated, unit_, progress);
  }
  if (axes_.size() > 2) warn_of_zones(axes_[2], progress);
  warn_of_degrees(axes_, metres_in(wanted) || stated_length_unit(table, columns[0]), progress);
}

std::vector<std::size_t> Coordinates::columns() const {
  std::vector<std::size_t> columns(axes_.size());
  std::ranges::transform(axes_, columns.begin(), &Measures::column);
  return columns;
}

bool Coordinates::has(std::size_t row) const {
  return std::ranges::all_of(axes_, [row](const Measures& axis) { return axis.has(row); });
}

Point Coordinates::at(std::size_t row) const {
  return {axes_[0].at(row), axes_[1].at(row), axes_.size() > 2 ? axes_[2].at(row) : 0};
}

std::optional<Point> Coordinates::read(std::size_t row, const Problems& problems) const {
  bool whole = true;
  for (const auto& axis : axes_) whole = axis.read(row, problems) && whole;
  return whole ? std::optional(at(row)) : std::nullopt;
}

}  // namespace isolith
