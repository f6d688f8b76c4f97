#include "workflows/convert/parameter_conversion.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/files/text_file.h"
#include "formats/sgems/variogram_xml.h"

namespace isolith {
namespace {

bool names_parameter_xml(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  return ending == ".par" || (ending == ".xml" && file.filename() != "grid_geometry.xml");
}

std::string parameter_line(const ParameterElement& root) {
  if (!root.attribute("structures_count").empty()) {
    const ParameterElement holder{.children = {root}};
    return xml_variogram([&](const std::string& path) { return holder.value(path); }, root.name).text();
  }
  const std::string name = root.value("algorithm.name");
  if (name.empty()) throw InputError("it is neither a variogram nor an algorithm's parameters.");
  std::string xml = root.xml();
  std::ranges::replace(xml, '\n', ' ');
  return fmt::format("RunGeostatAlgorithm {}::/GeostatParamUtils/XML::{}", name, trim(xml));
}

}  // namespace

bool converts_parameters(const std::filesystem::path& from, const std::filesystem::path& to) {
  return names_parameter_xml(from) || names_parameter_xml(to);
}

void convert_parameters(const std::filesystem::path& from, const std::filesystem::path& to,
                        Progress& progress) {
  if (!names_parameter_xml(to) && to.extension() != ".txt")
    throw ParameterError("out", "parameters and variograms go to .par, .xml or .txt.");
  const std::string text = read_text(from, progress);
  ParameterElement root;
  std::string line;
  try {
    const std::size_t xml = text.find('<');
    root = xml == std::string::npos ? variogram_element(Variogram::parse(trim(text)))
                                    : ParameterElement::parse(text.substr(xml));
    line = parameter_line(root);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", from.string(), error.what()));
  }
  if (names_parameter_xml(to)) return write_parameter_file(to, root);
  write_file(to, [&](std::ostream& out) { out << line << '\n'; });
}

}  // namespace isolith
