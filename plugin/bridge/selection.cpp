#include "bridge/selection.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "bridge/host_api.h"

namespace isolith::plugin {
namespace {

using Need = Selection::Need;

void require_among(const Selection& selection, const char* kind, const std::string& name,
                   const std::list<std::string>& present) {
  const std::vector<std::string> names(present.begin(), present.end());
  if (std::ranges::count(names, name) > 0) return;
  if (name.empty()) throw InputError(fmt::format("choose a {} of {}.", kind, selection.name));
  throw InputError(
      fmt::format("{} has no {} \"{}\"{}.", selection.name, kind, name, closest_name_hint(name, names)));
}

void select_object(Selection& selection, const Parameters_handler& xml, const char* attribute, Need need) {
  selection.name = xml.value(selection.key + attribute);
  if (selection.name.empty()) {
    if (need == Need::required) throw InputError("choose an object.");
    return;
  }
  const auto found = Root::instance()->interface(gridModels_manager + "/" + selection.name);
  selection.object = dynamic_cast<Geostat_grid*>(found.raw_ptr());
  if (!selection.object) throw InputError(fmt::format("there is no object \"{}\".", selection.name));
  selection.region = xml.value(selection.key + ".region");
  if (!selection.region.empty())
    require_among(selection, "region", selection.region, selection.object->region_list());
}

/// A missing object is the fault of its own field, and is reported there.
void require_properties(const Selection& selection, const std::vector<std::string>& names, Need need) {
  if (!selection.object) return;
  const auto present = selection.object->property_list();
  if (names.empty() && need == Need::required) require_among(selection, "property", "", present);
  for (const auto& name : names) {
    require_among(selection, "property", name, present);
    if (std::ranges::count(names, name) > 1) throw InputError(fmt::format("\"{}\" is chosen twice.", name));
  }
}

}  // namespace

Field Selection::object_field(const std::string& field_key, const std::string& help, Need need) {
  key = field_key;
  return {key, "GridSelector", help + '.',
          [this, need](const Parameters_handler& xml) { select_object(*this, xml, ".value", need); }};
}

Field Selection::property_field(const std::string& field_key, const std::string& help, Need need) {
  key = field_key;
  return {key, "PropertySelector", help + '.', [this, need](const Parameters_handler& xml) {
            select_object(*this, xml, ".grid", need);
            property = xml.value(key + ".property");
            require_properties(*this, {property}, Need::required);
          }};
}

Field Selection::further_property(const std::string& field_key, std::string& chosen, const std::string& help,
                                  Need need) const {
  const auto read = [this, field_key, &chosen, need](const Parameters_handler& xml) {
    chosen = xml.value(field_key + ".value");
    if (!chosen.empty() || need == Need::required) require_properties(*this, {chosen}, need);
  };
  return {.key = field_key,
          .widget = "SinglePropertySelector",
          .tooltip = help + '.',
          .read = read,
          .follows = &key,
          .switched = need == Need::optional};
}

Field Selection::further_properties(const std::string& field_key, std::vector<std::string>& chosen,
                                    const std::string& help, Need need) const {
  const auto read = [this, field_key, &chosen, need](const Parameters_handler& xml) {
    chosen = properties_in(xml.value(field_key + ".value"), need);
  };
  return {.key = field_key,
          .widget = "OrderedPropertySelector",
          .tooltip = help + '.',
          .read = read,
          .follows = &key};
}

std::vector<std::string> Selection::properties_in(const std::string& list, Need need) const {
  auto names = split(list, ";");
  std::erase(names, "");
  require_properties(*this, names, need);
  return names;
}

}  // namespace isolith::plugin
