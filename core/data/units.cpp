#include "data/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.h"

namespace isolith {
namespace {

constexpr double foot = 0.3048, cubic_foot = foot * foot * foot;                               // in metres
constexpr double pound = 0.45359237e-3, short_ton = 2000 * pound, troy_ounce = 31.1034768e-6;  // in tonnes

/// A row for each enumerator, in order.
struct UnitRow {
  const char* symbol;
  double size;
  const char* spellings = "";  ///< in a column's name, with spaces for its punctuation
};

constexpr std::array<UnitRow, 4> length_rows{{{"", 1}, {"m", 1}, {"ft", foot}, {"km", 1000}}};
constexpr std::array<UnitRow, 6> grade_rows{{{"", 0},
                                             {"%", 1e-2, "pct,pc,percent,perc,per cent"},
                                             {"g/t", 1e-6, "gpt,gt,g t,g tonne,g mt"},
                                             {"ppm", 1e-6, "ppm,mg kg,mgkg"},
                                             {"ppb", 1e-9, "ppb"},
                                             {"oz/t", troy_ounce / short_ton, "opt,ozt,oz t,oz st,oz ton"}}};
constexpr std::array<UnitRow, 6> density_rows{{{"t/m3", 1},
                                               {"t/m3", 1},
                                               {"kg/m3", 1e-3},
                                               {"lb/ft3", pound / cubic_foot},
                                               {"st/ft3", short_ton / cubic_foot},
                                               {"ft3/st", short_ton / cubic_foot}}};

template <class Rows, class Unit>
const UnitRow& row_for(const Rows& rows, Unit unit) {
  return rows.at(static_cast<std::size_t>(unit));
}

std::vector<std::string> unit_choices(std::span<const UnitRow> rows) {
  std::vector<std::string> words{"auto"};
  for (const UnitRow& row : rows.subspan(1)) words.emplace_back(row.symbol);
  return words;
}

/// " au g t " for "Au (g/t)".
std::string spaced_words(std::string_view name) {
  auto words = split(lower_case(name), " _-.,:;/()[]");
  std::erase(words, "");
  return ' ' + join(words, " ") + ' ';
}

bool names_precious_metal(std::string_view value) {
  const std::string words = spaced_words(value);
  return std::ranges::any_of(
      split("au aueq auppm auppb ag ageq agppm agppb pt pd rh pge pgm gold silver platinum palladium", " "),
      [&](const std::string& metal) { return words.find(' ' + metal + ' ') != std::string::npos; });
}

}  // namespace

DepositUnits DepositUnits::of_value(std::string_view name) {
  return {.grade = grade_unit_in(name), .precious = names_precious_metal(name)};
}

DepositUnits DepositUnits::or_else(const DepositUnits& others) const {
  const auto stated = []<class Unit>(Unit own, Unit other) { return own == Unit::automatic ? other : own; };
  return {stated(length, others.length), stated(grade, others.grade), stated(density, others.density),
          stated(mass, others.mass), precious || others.precious};
}

double DepositUnits::mass_per_volume(double stated_density) const {
  const double side = row_for(length_rows, length).size;
  const double tonnes_per_m3 = row_for(density_rows, density).size *
                               (density == DensityUnit::ft3_per_ton ? 1 / stated_density : stated_density);
  return tonnes_per_m3 * side * side * side / (mass == MassUnit::short_tons ? short_ton : 1);
}

std::optional<MetalUnit> DepositUnits::metal() const {
  if (grade == GradeUnit::automatic) return std::nullopt;
  const double tonnes = row_for(grade_rows, grade).size * (mass == MassUnit::short_tons ? short_ton : 1);
  const bool either = grade == GradeUnit::ppm || grade == GradeUnit::ppb;
  if (either ? precious : grade != GradeUnit::percent) return MetalUnit{"ounces", tonnes / troy_ounce};
  return MetalUnit{"tonnes", tonnes};
}

std::string DepositUnits::length_symbol() const { return row_for(length_rows, length).symbol; }
std::string DepositUnits::volume_symbol() const {
  return length == LengthUnit::automatic ? "" : length_symbol() + '3';
}
std::string DepositUnits::grade_symbol() const { return row_for(grade_rows, grade).symbol; }
std::string DepositUnits::density_symbol() const { return row_for(density_rows, density).symbol; }
std::string DepositUnits::mass_name() const { return mass == MassUnit::short_tons ? "short_tons" : "tonnes"; }

Parameter coordinate_unit_parameter(DepositUnits& units) {
  return choice(
      "coordinate-unit", units.length, {"auto", "metres", "feet", "kilometres"},
      {.help = "The unit of the coordinates, for the tonnage; auto takes a recorded one, or else metres"});
}

Parameters grade_and_mass_parameters(DepositUnits& units) {
  return Parameters{
             choice("grade-unit", units.grade, unit_choices(grade_rows),
                    {.help = "The unit of the grades, for metal; auto takes it from their column's name. "
                             "oz/t is troy ounces per short ton"})} +
         mass_parameters(units);
}

Parameters mass_parameters(DepositUnits& units) {
  return {choice("density-unit", units.density, unit_choices(density_rows),
                 {.help = "The unit of densities, t/m3 by default. st is the short ton, and ft3/st a tonnage "
                          "factor"}),
          choice("mass-unit", units.mass, {"auto", "tonnes", "short-tons"},
                 {.help = "The unit in which rock is reported, tonnes by default"})};
}

Parameter density_parameter(std::optional<double>& density) {
  return parameter(
      "density", density,
      {.help = "Turns volumes into tonnes", .unit = "t/m3, or --density-unit", .limits = positive});
}

void check_densities(std::span<const double> densities, const DepositUnits& units, bool blocks,
                     Progress& progress) {
  if (densities.empty()) return;
  if (!blocks)
    return progress.warn("Loose points have no volume, so the density is not used and points are counted.");
  if (units.length == LengthUnit::automatic)
    progress.note(
        "The coordinates have no stated unit, and are taken as metres for the tonnage. --coordinate-unit "
        "sets it.");
  for (const double density : densities) {
    const double tonnes = DepositUnits{.density = units.density}.mass_per_volume(density);
    if (tonnes >= 0.5 && tonnes <= 8) continue;
    progress.warn(fmt::format("A density of {} {} is not that of a rock; check it, and --density-unit.",
                              density, units.density_symbol()));
  }
}

std::optional<MetalUnit> metal_unit_or_note(const DepositUnits& units, Progress& progress) {
  if (units.grade == GradeUnit::automatic)
    progress.note(
        "The grades have no stated unit, so metal is only grade times tonnage. --grade-unit gives it in "
        "tonnes or ounces.");
  return units.metal();
}

std::optional<double> metres_in(LengthUnit unit) {
  return unit == LengthUnit::automatic ? std::nullopt : std::optional(row_for(length_rows, unit).size);
}

LengthUnit length_unit_of(std::optional<double> metres) {
  for (const LengthUnit unit : {LengthUnit::metres, LengthUnit::feet, LengthUnit::kilometres}) {
    if (metres_in(unit) == metres) return unit;
  }
  return LengthUnit::automatic;
}

GradeUnit grade_unit_in(std::string_view name) {
  if (name.find('%') != std::string_view::npos) return GradeUnit::percent;
  const std::string words = spaced_words(name);
  for (std::size_t k = 1; k < grade_rows.size(); ++k) {
    for (const auto& spelling : split(grade_rows[k].spellings, ",")) {
      // These cannot end an ordinary word, so "AuPPM" needs no separator.
      const bool distinct = spelling == "pct" || spelling == "gpt" || spelling.starts_with("pp");
      if (words.find((distinct ? "" : " ") + spelling + ' ') != std::string::npos)
        return static_cast<GradeUnit>(k);
    }
  }
  return GradeUnit::automatic;
}

std::string labelled(const std::string& label, const std::string& symbol) {
  return symbol.empty() ? label : fmt::format("{} ({})", label, symbol);
}

std::string value_label(const std::string& name, const DepositUnits& units) {
  return grade_unit_in(name) == units.grade ? name : labelled(name, units.grade_symbol());
}

std::string with_symbol(const std::string& number, const std::string& symbol) {
  return symbol.empty() ? number : number + ' ' + symbol;
}

}  // namespace isolith
