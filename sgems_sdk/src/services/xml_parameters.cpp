#include "services/xml_parameters.h"

#include <fmt/core.h>

#include <pugixml.hpp>

#include "base/error.h"
#include "base/text.h"

namespace isolith::host {

bool XmlParameters::handle(const std::string& xml) {
  text_ = xml;
  root_ = {};
  fault_.clear();
  try {
    root_ = ParameterElement::parse(xml);
  } catch (const InputError& error) {
    fault_ = error.what();
  }
  return fault_.empty();
}

std::string readable_errors(const std::string& errors) {
  std::vector<std::string> lines = split(errors, "\n");
  std::erase(lines, "");
  for (auto& line : lines) {
    pugi::xml_document report;
    if (!line.starts_with('<') || !report.load_string(line.c_str())) continue;
    const auto field = report.document_element();
    if (const auto diagnostic = field.attribute("diagnostic"))
      line = fmt::format("{}: {}", field.name(), diagnostic.value());
  }
  return join(lines, "\n");
}

}  // namespace isolith::host
