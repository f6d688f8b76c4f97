#include "grid/geostat_grid.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace {

constexpr std::array<std::string_view, 6> group_types{"General",
                                                      "Simulation",
                                                      "Categorical",
                                                      "CategoricalIndicator",
                                                      "CategoricalProbability",
                                                      "ContinuousIndicator"};

template <class Item>
using Owned = std::map<std::string, std::shared_ptr<Item>>;

template <class Item>
Item* owned_item(const Owned<Item>& items, const std::string& name) {
  const auto found = items.find(name);
  return found == items.end() ? nullptr : found->second.get();
}

/// Null if the name is empty or taken.
template <class Item, class Made>
Made* own(Owned<Item>& items, std::unique_ptr<Made> item) {
  Made* const made = item.get();
  const std::string name = made->name();
  return !name.empty() && items.emplace(name, std::move(item)).second ? made : nullptr;
}

template <class Item>
std::list<std::string> owned_names(const Owned<Item>& items) {
  std::list<std::string> names;
  for (const auto& entry : items) names.push_back(entry.first);
  return names;
}

}  // namespace

Grid_continuous_property* Geostat_grid::property(const std::string& name) {
  return owned_item(content_.properties, name);
}

const Grid_continuous_property* Geostat_grid::property(const std::string& name) const {
  return owned_item(content_.properties, name);
}

Grid_continuous_property* Geostat_grid::add_property(const std::string& name) {
  return own(content_.properties, std::make_unique<Grid_continuous_property>(size(), name));
}

bool Geostat_grid::remove_property(const std::string& name) {
  for (const auto& entry : content_.groups) entry.second->remove_property(property(name));
  return content_.properties.erase(name) > 0;
}

std::list<std::string> Geostat_grid::property_list() const { return owned_names(content_.properties); }

Grid_categorical_property* Geostat_grid::categorical_property(const std::string& name) {
  return dynamic_cast<Grid_categorical_property*>(property(name));
}

const Grid_categorical_property* Geostat_grid::categorical_property(const std::string& name) const {
  return dynamic_cast<const Grid_categorical_property*>(property(name));
}

Grid_categorical_property* Geostat_grid::add_categorical_property(const std::string& name,
                                                                  const std::string& definition) {
  auto made = std::make_unique<Grid_categorical_property>(size(), name, nullptr);
  return made->set_category_definition(definition) ? own(content_.properties, std::move(made)) : nullptr;
}

std::list<std::string> Geostat_grid::categorical_property_list() const {
  auto names = property_list();
  names.remove_if([&](const std::string& name) { return categorical_property(name) == nullptr; });
  return names;
}

MultiRealization_property* Geostat_grid::add_multi_realization_property(const std::string& prefix) {
  std::string free_prefix = prefix;
  const auto clashes = [&](const auto& entry) {
    return entry.first.find(free_prefix + "__real") != std::string::npos;
  };
  while (std::ranges::any_of(content_.properties, clashes)) free_prefix += "_0";
  return &simulations_.emplace_back(free_prefix, this);
}

Grid_region* Geostat_grid::region(const std::string& name) { return owned_item(content_.regions, name); }

const Grid_region* Geostat_grid::region(const std::string& name) const {
  return owned_item(content_.regions, name);
}

Grid_region* Geostat_grid::add_region(const std::string& name) {
  return own(content_.regions, std::make_unique<Grid_region>(size(), name));
}

bool Geostat_grid::remove_region(const std::string& name) { return content_.regions.erase(name) > 0; }

std::list<std::string> Geostat_grid::region_list() const { return owned_names(content_.regions); }

Grid_property_group* Geostat_grid::add_group(const std::string& name, const std::string& type) {
  const std::string kind = type.empty() ? "General" : type;
  if (std::ranges::find(group_types, kind) == group_types.end()) return nullptr;
  return own(content_.groups, std::make_unique<Grid_property_group>(name, kind));
}

Grid_property_group* Geostat_grid::get_group(const std::string& name) {
  return owned_item(content_.groups, name);
}

void Geostat_grid::remove_group(const std::string& name) { content_.groups.erase(name); }

std::list<std::string> Geostat_grid::get_group_names(const std::string& type) const {
  auto names = owned_names(content_.groups);
  names.remove_if(
      [&](const std::string& name) { return !type.empty() && content_.groups.at(name)->type() != type; });
  return names;
}

Grid_continuous_property* Geostat_grid::select_property(const std::string& name) {
  content_.selected_property = name;
  return selected_property();
}

Grid_region* Geostat_grid::select_region(const std::string& name) {
  content_.selected_region = name;
  return selected_region();
}

Grid_continuous_property* MultiRealization_property::new_realization() {
  auto* property = object_->add_property(realization_name(size_));
  enrol(property);
  return property;
}

Grid_categorical_property* MultiRealization_property::new_categorical_realization() {
  auto* property = object_->add_categorical_property(realization_name(size_));
  if (property) property->set_category_definition(definition_.raw_ptr());
  enrol(property);
  return property;
}

Grid_continuous_property* MultiRealization_property::realization(int index) {
  return index < size_ ? object_->property(realization_name(index)) : nullptr;
}

void MultiRealization_property::enrol(Grid_continuous_property* property) {
  if (!property) return;
  ++size_;
  object_->add_group(name_, "Simulation");
  if (auto* group = object_->get_group(name_)) group->add_property(property);
}
