#include "adapters/rock_samples.h"

#include <set>

#include "base/error.h"
#include "base/text.h"
#include "bridge/results.h"

namespace isolith::plugin {

Fields RockSamples::fields(const std::string& help, Selection::Need need) {
  return {
      selection.property_field("samples", help + ": a categorical property, or one of whole numbers", need),
      selection.further_property("length", properties.length,
                                 "Each sample's length of core. Without it, all weigh the same",
                                 Selection::Need::optional)};
}

Fields RockSamples::fields_with_hole(const std::string& help) {
  Fields list = fields(help);
  list.push_back(selection.further_property(
      "hole", properties.hole, "Each sample's hole, to limit the search by hole and to leave out whole holes",
      Selection::Need::optional));
  return list;
}

void RockSamples::read(Progress& progress) {
  properties.category = selection.property;
  if (given()) static_cast<HostSamples&>(*this) = read_host_samples(selection, properties, progress);
}

std::vector<std::string> in_category_order(const std::vector<std::string>& properties,
                                           std::span<const std::string> categories, const std::string& key,
                                           Progress& progress) {
  if (properties.size() != categories.size()) {
    throw ParameterError(key, fmt::format("choose one property for each of the {} categories ({}), not {}.",
                                          categories.size(), join(categories, ", "), properties.size()));
  }
  std::vector<std::string> ordered(categories.size());
  for (const auto& property : properties) {
    // "d_low_ore" is of "low_ore" rather than "ore".
    std::size_t best = 0, longest = 0;
    for (std::size_t k = 0; k < categories.size(); ++k) {
      if (categories[k].size() <= longest || !property.ends_with('_' + listable_name(categories[k])))
        continue;
      best = k;
      longest = categories[k].size();
    }
    if (longest > 0) ordered[best] = property;
  }
  if (std::ranges::count(ordered, "") == 0) return ordered;
  progress.note(
      fmt::format("Took {} to be of {}, in that order.", join(properties, ", "), join(categories, ", ")));
  return properties;
}

std::vector<std::string> categories_named_by(const std::vector<std::string>& properties,
                                             const std::string& key) {
  if (properties.size() < 2)
    throw ParameterError(key, "choose a property for each category, and so two or more.");
  std::vector<std::string> names;
  for (const auto& property : properties) {
    std::string name = property.substr(property.find('_') + 1);
    // A prefix that was taken has had _0 appended.
    while (name.starts_with("0_")) name.erase(0, 2);
    names.push_back(name);
  }
  return std::set(names.begin(), names.end()).size() == names.size() ? names : properties;
}

Field RockNames::category_field() {
  return name_field("category_name", category, "The name of the new categorical property");
}

Field RockNames::distance_field() {
  return name_field("distance_prefix", distance,
                    "Each category's signed distances are named this, _ and the category");
}

Field RockNames::probability_field() {
  return name_field("probability_prefix", probability,
                    "Each category's probabilities are named this, _ and the category");
}

}  // namespace isolith::plugin
