#include "workflows/resources/recorded_elements.h"

#include <nlohmann/json.hpp>

#include "workflows/study/recorded_units.h"

namespace isolith {

void record_elements(std::span<const std::string> domains, std::span<const Element> elements,
                     const DepositUnits& units, bool weighed, nlohmann::ordered_json& results) {
  results["categories"] = std::vector(domains.begin(), domains.end());
  results["values"] = names_of(elements);
  record_units(units, results, weighed);
  for (const Element& each : elements) {
    if (const auto metal = each.units.metal())
      results["units"]["values"][each.name] = {{"grade", each.units.grade_symbol()}, {"metal", metal->name}};
  }
}

std::vector<Element> recorded_elements(const nlohmann::ordered_json& summary) {
  const auto none = nlohmann::ordered_json::object();
  const auto units = summary.value("units", none).value("values", none);
  std::vector<Element> elements;
  for (const std::string& name : summary.at("values").get<std::vector<std::string>>())
    elements.push_back({name, recorded_units({{"units", units.value(name, none)}})});
  return elements;
}

}  // namespace isolith
