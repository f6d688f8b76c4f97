#include "bridge/stray_elements.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "formats/sgems/parameter_file.h"

namespace isolith::plugin {

void warn_of_stray_elements(const std::string& xml, const Form& form, Progress& progress) {
  std::vector<std::string> known{"algorithm"}, repeated;
  for (const auto& field : form.fields) {
    known.push_back(field.key);
    if (!field.repeats.empty()) repeated.push_back(field.key + "_");
    if (field.switched) known.push_back("use_" + field.key);
    if (!field.editor.empty())
      known.insert(known.end(), {field.key + "_input", "use_" + field.key + "_input"});
  }
  ParameterElement root;
  try {
    root = ParameterElement::parse(xml);
  } catch (const InputError&) {
    return;  // The host has read it, by rules of its own.
  }
  for (const ParameterElement& element : root.children) {
    const std::string& name = element.name;
    const std::string unnumbered = name.substr(0, name.find_last_not_of("0123456789") + 1);
    if (std::ranges::count(known, name) > 0 || std::ranges::count(repeated, unnumbered) > 0) continue;
    progress.warn(fmt::format("There is no parameter {}{}, so it has no effect.", name,
                              closest_name_hint(name, known)));
  }
}

}  // namespace isolith::plugin
