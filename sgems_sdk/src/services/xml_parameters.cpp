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

std::optional<std::pair<std::string, std::string>> field_fault(const std::string& line) {
  pugi::xml_document report;
  if (!line.starts_with('<') || !report.load_string(line.c_str())) return std::nullopt;
  const auto field = report.document_element();
  if (const auto diagnostic = field.attribute("diagnostic"))
    return std::pair(field.name(), diagnostic.value());
  return std::nullopt;
}

std::string readable_errors(const std::string& errors) {
  std::vector<std::string> lines = split(errors, "\n");
  std::erase(lines, "");
  for (auto& line : lines) {
    if (const auto fault = field_fault(line)) line = fmt::format("{}: {}", fault->first, fault->second);
  }
  return join(lines, "\n");
}

}  // namespace isolith::host
