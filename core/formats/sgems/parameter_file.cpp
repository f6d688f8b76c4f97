#include "formats/sgems/parameter_file.h"

#include <algorithm>
#include <sstream>

#include "base/text.h"
#include "formats/files/text_file.h"
#include "formats/sgems/xml_file.h"

namespace isolith {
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

ParameterElement plain_element(pugi::xml_node node, int depth) {
  if (depth > 64) throw InputError("the parameters are nested more than 64 deep.");
  ParameterElement element{node.name()};
  for (const auto each : node.attributes()) element.attributes.emplace_back(each.name(), each.value());
  for (const auto child : node.children()) {
    if (child.type() == pugi::node_element) element.children.push_back(plain_element(child, depth + 1));
  }
  return element;
}

void append_element(pugi::xml_node parent, const ParameterElement& element) {
  const auto node = parent.append_child(element.name.c_str());
  for (const auto& [key, text] : element.attributes) set_text(node, key.c_str(), text);
  for (const auto& child : element.children) append_element(node, child);
}

}  // namespace

ParameterElement ParameterElement::parse(const std::string& xml) {
  const std::string source = without_nameless_attributes(xml);
  pugi::xml_document document;
  const auto result =
      document.load_string(source.c_str(), pugi::parse_default & ~pugi::parse_wconv_attribute);
  if (result) return plain_element(document.document_element(), 0);
  const std::size_t at = std::min<std::size_t>(result.offset, source.size());
  throw InputError(fmt::format("the parameters are not XML: {} near \"{}\".",
                               lower_case(result.description()),
                               source.substr(at - std::min<std::size_t>(at, 30), 45)));
}

std::string ParameterElement::xml() const {
  pugi::xml_document document;
  append_element(document, *this);
  std::ostringstream out;
  document.save(out, " ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
  return out.str();
}

const ParameterElement* ParameterElement::find(const std::string& descendant) const {
  for (const auto& child : children) {
    if (const auto* found = child.name == descendant ? &child : child.find(descendant)) return found;
  }
  return nullptr;
}

std::string ParameterElement::attribute(const std::string& key) const {
  const auto found = std::ranges::find_if(attributes, [&](const auto& each) { return each.first == key; });
  return found == attributes.end() ? "" : found->second;
}

std::string ParameterElement::value(const std::string& path) const {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string::npos || dot == 0) return {};
  const ParameterElement* element = this;
  for (const auto& step : split(path.substr(0, dot), "/")) {
    element = element->find(step);
    if (!element) return {};
  }
  return element->attribute(path.substr(dot + 1));
}

ParameterElement read_parameter_file(const std::filesystem::path& file, Progress& progress) {
  const std::string text = read_text(file, progress);
  try {
    return ParameterElement::parse(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

void write_parameter_file(const std::filesystem::path& file, const ParameterElement& root) {
  pugi::xml_document document;
  append_element(document, root);
  write_sgems_xml(file, document);
}

}  // namespace isolith
