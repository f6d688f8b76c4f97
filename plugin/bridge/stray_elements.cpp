#include "bridge/stray_elements.h"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>

#include "base/text.h"

namespace isolith::plugin {

void warn_of_stray_elements(const std::string& xml, const Form& form, Progress& progress) {
  std::vector<std::string> known{"algorithm"};
  for (const auto& page : form.pages) {
    for (const auto& field : page.fields) {
      known.push_back(field.key);
      if (field.switched) known.push_back("use_" + field.key);
      if (!field.editor.empty())
        known.insert(known.end(), {field.key + "_input", "use_" + field.key + "_input"});
    }
  }
  pugi::xml_document document;
  document.load_string(xml.c_str());
  for (const auto element : document.document_element().children()) {
    const std::string name = element.name();
    if (name.empty() || std::ranges::count(known, name) > 0) continue;
    progress.warn(fmt::format("There is no parameter {}{}, so it has no effect.", name,
                              closest_name_hint(name, known)));
  }
}

}  // namespace isolith::plugin
