#include "services/xml_parameters.h"

#include <fmt/core.h>

#include <pugixml.hpp>

#include "base/text.h"

namespace isolith::host {
namespace {

/// Some script generators write `<parameters ="" ="">`.
std::string without_nameless_attributes(std::string xml) {
  const std::string tag = "<parameters";
  const std::string nameless = " =\"\"";
  for (std::size_t at = xml.find(tag); at != std::string::npos; at = xml.find(tag, at + 1)) {
    while (xml.compare(at + tag.size(), nameless.size(), nameless) == 0)
      xml.erase(at + tag.size(), nameless.size());
  }
  return xml;
}

}  // namespace

XmlParameters::XmlParameters() : document_(std::make_unique<pugi::xml_document>()) {}

XmlParameters::~XmlParameters() = default;

bool XmlParameters::handle(const std::string& xml) {
  text_ = xml;
  const std::string source = without_nameless_attributes(xml);
  const auto result =
      document_->load_string(source.c_str(), pugi::parse_default & ~pugi::parse_wconv_attribute);
  fault_.clear();
  if (result) return true;
  document_->reset();
  const std::size_t at = std::min<std::size_t>(result.offset, source.size());
  fault_ = fmt::format("the parameters are not XML: {} near \"{}\".", lower_case(result.description()),
                       source.substr(at - std::min<std::size_t>(at, 30), 45));
  return false;
}

std::string XmlParameters::value(const std::string& path) const {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string::npos || dot == 0) return {};
  pugi::xml_node node = document_->document_element();
  for (const auto& name : split(path.substr(0, dot), "/")) {
    node = node.find_node(
        [&](pugi::xml_node each) { return each.type() == pugi::node_element && name == each.name(); });
  }
  return node.attribute(path.substr(dot + 1).c_str()).value();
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
