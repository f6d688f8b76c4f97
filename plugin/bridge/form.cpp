#include "bridge/form.h"

#include <algorithm>

#include "base/error.h"
#include "base/form_wording.h"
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

/// Whether the syntax says more than a name for the value, as "NX,NY,NZ" does and "DISTANCE" does not.
bool has_parts(const std::string& syntax) { return syntax.find_first_of(",;=.") != std::string::npos; }

/// What an empty field shows: that it may stay empty, or else how to write a value of several parts.
std::string hint_for(const About& about) {
  const std::string help = lower_case(about.help);
  const auto says = [&](const char* word) { return help.find(word) != std::string::npos; };
  if (says("default") && (says("chosen") || says("fitted") || says("inferred") || says("calibrated")))
    return "automatic";
  if (about.syntax.ends_with("...") && about.syntax.find('=') == std::string::npos) return "list with commas";
  if (!has_parts(about.syntax)) return {};
  const auto is_word = [](const std::string& part) { return part.size() > 2; };
  return std::ranges::any_of(split(about.syntax, ",;=.[]: "), is_word) ? lower_case(about.syntax)
                                                                       : about.syntax;
}

std::string tooltip_for(const Parameter& parameter) {
  const About& about = parameter.about;
  std::string text = about.help + '.';
  if (has_parts(about.syntax))
    text += fmt::format(" Written as {}{}", about.syntax, about.syntax.ends_with('.') ? "" : ".");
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
      throw InputError("it is given both as text and in separate boxes; leave one out.");
    text += edited;
  }
  if (is_path_list(parameter)) std::ranges::replace(text, '|', '\n');
  parameter.set(text.empty() ? parameter.text() : text);
}

}  // namespace

Field& Form::field(const std::string& key) {
  const auto found = std::ranges::find(fields, key, &Field::key);
  if (found == fields.end()) throw InputError(fmt::format("the form has no field \"{}\".", key));
  return *found;
}

const Field* Form::field_for(const std::string& parameter) const {
  const std::string key = xml_key(parameter);
  for (const auto& each : fields) {
    if (each.key == key || std::ranges::count(each.answers_for, key) > 0) return &each;
  }
  return nullptr;
}

std::string Form::reworded(const std::string& message) const {
  FieldLabels labels;
  std::set<std::string> choices;
  for (const Field& each : fields) {
    std::vector<std::string> flags = each.answers_for;
    flags.push_back(each.key);
    for (std::string& flag : flags) {
      std::ranges::replace(flag, '_', '-');
      labels.emplace(flag, each.label);
      for (const std::string& choice : each.choices) choices.insert(fmt::format("{} {}", flag, choice));
    }
  }
  return in_form_words(message, labels, choices);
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
                      .hint = hint_for(each.about),
                      .unit = each.about.unit});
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
