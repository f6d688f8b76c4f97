#include "bridge/form_layout.h"

#include <algorithm>
#include <cctype>
#include <map>

#include "base/text.h"
#include "bridge/field_names.h"

namespace isolith::plugin {
namespace {

bool lists_algorithm(std::string_view list, const std::string& algorithm) {
  return std::ranges::any_of(split(list, " "), [&](const std::string& each) {
    return each == "all" || each == algorithm || "isolith_" + each == algorithm;
  });
}

/// The name that each key has in this algorithm.
std::map<std::string_view, const FieldName*> names_for(const std::string& algorithm) {
  std::map<std::string_view, const FieldName*> names;
  for (const NamedSection& section : named_sections()) {
    for (const FieldName& name : section.names) {
      if (name.only_in.empty()) names.emplace(name.key, &name);
      if (lists_algorithm(name.only_in, algorithm)) names[name.key] = &name;
    }
  }
  return names;
}

std::string label_from_key(std::string key) {
  std::ranges::replace(key, '_', ' ');
  key[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(key[0])));
  return key;
}

/// A parameter's unit, short enough to stand in a label.
std::string label_unit(const std::string& unit) {
  if (unit == "coordinate units") return "m or ft";
  return unit == "the unit of the grade" ? "grade unit" : unit.substr(0, unit.find(','));
}

}  // namespace

Form labelled(const std::string& algorithm, Form form) {
  const auto names = names_for(algorithm);
  for (Field& field : form.fields) {
    const auto name = names.find(field.key);
    const std::string text =
        name == names.end() ? label_from_key(field.key) : std::string(name->second->label);
    const std::size_t bracket = text.find(" (");
    field.label = text.substr(0, bracket);
    field.unit = bracket == std::string::npos ? label_unit(field.unit)
                                              : text.substr(bracket + 2, text.size() - bracket - 3);
  }
  for (Field& field : form.fields) {
    if (field.tooltip.find("--") != std::string::npos) field.tooltip = form.reworded(field.tooltip);
  }
  return form;
}

std::vector<Section> form_sections(const std::string& algorithm, const Form& form) {
  const auto names = names_for(algorithm);
  std::vector<Section> sections;
  for (const NamedSection& named : named_sections()) {
    Section& section =
        sections.emplace_back(Section{std::string(named.title), lists_algorithm(named.open_in, algorithm)});
    for (const FieldName& name : named.names) {
      const auto field = std::ranges::find(form.fields, name.key, &Field::key);
      const auto own = names.find(name.key);
      if (field != form.fields.end() && own != names.end() && own->second == &name)
        section.fields.push_back(*field);
    }
  }
  for (const Field& field : form.fields) {
    if (!names.contains(field.key)) sections.back().fields.push_back(field);
  }
  std::erase_if(sections, [](const Section& each) { return each.fields.empty(); });
  std::stable_partition(sections.begin(), sections.end(), [](const Section& each) { return each.open; });
  return sections;
}

}  // namespace isolith::plugin
