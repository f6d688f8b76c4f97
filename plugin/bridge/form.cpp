#include "bridge/form.h"

#include <algorithm>

#include "base/error.h"
#include "base/path_list.h"
#include "base/text.h"
#include "bridge/editors.h"
#include "bridge/host_api.h"

namespace isolith::plugin {
namespace {

/// A spin box cannot be empty, and holds only an int. SGeMS 2 cannot read a QDoubleSpinBox.
std::string widget_for(const Parameter& parameter) {
  using Kind = Parameter::Kind;
  const Limits& limits = parameter.about.limits;
  if (parameter.kind == Kind::flag) return "QCheckBox";
  if (parameter.kind == Kind::choice) return "QComboBox";
  if (parameter.kind == Kind::path || is_path_list(parameter)) return "FileChooser";
  const bool bounded = std::max(-limits.minimum, limits.maximum) <= 2e9;
  return parameter.kind == Kind::integer && bounded && !parameter.text().empty() ? "QSpinBox" : "QLineEdit";
}

std::string tooltip_for(const Parameter& parameter) {
  const About& about = parameter.about;
  std::string text = about.help + '.';
  if (!about.syntax.empty()) text += fmt::format(" Written as {}.", about.syntax);
  if (is_path_list(parameter)) text += " Separate several files by |.";
  if (!about.unit.empty()) text += fmt::format(" In {}.", about.unit);
  if (!about.limits.text().empty()) text += fmt::format(" Must be {}.", about.limits.text());
  return text;
}

std::string editor_for(const Parameter& parameter) {
  if (parameter.name == "variogram") return "VariogramInput";
  return parameter.name == "radius" || parameter.name == "anisotropy" ? "EllipsoidInput" : "";
}

void read_parameter(const Parameter& parameter, const Parameters_handler& xml) {
  const std::string key = xml_key(parameter.name);
  const std::string editor = editor_for(parameter);
  std::string text(trim(xml.value(key + ".value")));
  if (!editor.empty()) {
    const std::string edited = editor == "VariogramInput" ? variogram_input_text(xml, key + "_input")
                                                          : ellipsoid_input_text(xml, key + "_input");
    if (!text.empty() && !edited.empty())
      throw InputError(fmt::format("it is given both as text and in {}_input; leave one out.", key));
    text += edited;
  }
  if (is_path_list(parameter)) std::ranges::replace(text, '|', '\n');
  parameter.set(text.empty() ? parameter.text() : text);
}

}  // namespace

Field& Form::field(const std::string& key) {
  for (auto& page : pages) {
    const auto found = std::ranges::find(page.fields, key, &Field::key);
    if (found != page.fields.end()) return *found;
  }
  throw InputError(fmt::format("the form has no field \"{}\".", key));
}

std::string Form::key_for(const std::string& parameter) const {
  const std::string key = xml_key(parameter);
  for (const auto& page : pages) {
    for (const auto& each : page.fields) {
      if (each.key == key || std::ranges::count(each.answers_for, key) > 0) return each.key;
    }
  }
  return {};
}

std::string Form::reworded(const std::string& message) const {
  // The space lets a flag that opens the message be found too.
  std::string text = " " + message;
  for (std::size_t at = text.find(" --"); at != std::string::npos; at = text.find(" --", at + 1)) {
    const std::size_t end =
        std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at + 1), text.size());
    const std::string key = key_for(text.substr(at + 3, end - at - 3));
    if (!key.empty()) text.replace(at + 1, end - at - 1, key);
  }
  return text.substr(1);
}

std::string xml_key(std::string name) {
  std::ranges::replace(name, '-', '_');
  return name;
}

Fields fields_of(const Parameters& parameters) {
  Fields fields;
  for (const auto& each : parameters) {
    fields.push_back({.key = xml_key(each.name),
                      .widget = widget_for(each),
                      .tooltip = tooltip_for(each),
                      .read = [each](const Parameters_handler& xml) { read_parameter(each, xml); },
                      .initial = each.text(),
                      .choices = each.choices,
                      .limits = each.about.limits,
                      .editor = editor_for(each),
                      .hint = each.about.syntax});
  }
  return fields;
}

Field name_field(const std::string& key, std::string& name, const std::string& help) {
  return fields_of({parameter(key, name, {.help = help, .required = true})}).front();
}

Fields operator+(Fields first, const Fields& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace isolith::plugin
