#include "workflows/study/recorded_units.h"

#include <nlohmann/json.hpp>

namespace isolith {

void record_units(const DepositUnits& units, nlohmann::ordered_json& results, bool weighed) {
  const auto add = [&](const char* quantity, const std::string& symbol) {
    if (!symbol.empty()) results["units"][quantity] = symbol;
  };
  add("length", units.length_symbol());
  add("volume", units.volume_symbol());
  add("grade", units.grade_symbol());
  if (!weighed) return;
  add("density", units.density_symbol());
  add("mass", units.mass_name());
  if (const auto metal = units.metal()) add("metal", metal->name);
}

DepositUnits recorded_units(const nlohmann::ordered_json& summary) {
  const auto text = [&](const char* key) {
    const nlohmann::ordered_json::json_pointer place(key);
    return summary.contains(place) && summary[place].is_string() ? summary[place].get<std::string>() : "";
  };
  DepositUnits units{.grade = grade_unit_in(text("/units/grade")),
                     .precious = text("/units/metal") == "ounces"};
  for (const auto length : {LengthUnit::metres, LengthUnit::feet, LengthUnit::kilometres}) {
    if (DepositUnits{length}.length_symbol() == text("/units/length")) units.length = length;
  }
  if (!summary.contains("units") && text("/parameters/coordinate-unit") == "feet")
    units.length = LengthUnit::feet;
  if (text("/units/mass") == "short_tons") units.mass = MassUnit::short_tons;
  if (const std::string density = text("/units/density"); !density.empty())
    find_parameter(mass_parameters(units), "density-unit").set(density);
  return units.or_else(DepositUnits::of_value(text("/value")));
}

}  // namespace isolith
