#include "formats/sgems/xml_file.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <sstream>

#include "base/colour.h"
#include "base/text.h"
#include "base/version.h"
#include "formats/files/atomic_file.h"
#include "formats/files/text_file.h"
#include "formats/sgems/project.h"

namespace isolith {
namespace {

constexpr std::array<const char*, 4> colour_parts{"red", "green", "blue", "alpha"};

std::array<float, 4> colour_or_usual(const CategoryTable::Category& category) {
  const Colour usual = category_colour(category.code);
  return category.colour.value_or(
      std::array{usual.red / 255.F, usual.green / 255.F, usual.blue / 255.F, 1.F});
}

/// SGeMS 2 reads only a list of names. ar2gems prefers the list too, and then passes over codes and colours.
bool fits_a_list_of_names(const CategoryTable& table) {
  int code = 0;
  return !table.categories.empty() && std::ranges::all_of(table.categories, [&](const auto& each) {
    return each.code == code++ && !each.colour && each.name.find(';') == std::string::npos;
  });
}

/// SGeMS refuses a definition of one category, whose name is then lost. So a lone category is written with
/// a second, which has this attribute and is not read back.
constexpr const char* placeholder_mark = "isolith_placeholder";

CategoryTable with_two_categories(CategoryTable table) {
  if (table.categories.size() != 1) return table;
  const CategoryTable::Category only = table.categories.front();
  table.categories.push_back({only.code == 0 ? 1 : 0, "not " + only.name});
  return table;
}

}  // namespace

SgemsXmlFile::SgemsXmlFile(const std::filesystem::path& file, Progress& progress)
    : file_(file), text_(read_text(file, progress)) {
  const auto result =
      document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result)
    throw fault_at(result.offset,
                   fmt::format("this is not XML, or is cut short: {}.", lower_case(result.description())));
}

InputError SgemsXmlFile::fault_at(std::ptrdiff_t offset, const std::string& cause) const {
  const auto end = text_.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_));
  return {file_.string(), static_cast<std::size_t>(1 + std::count(text_.begin(), end, '\n')), cause};
}

InputError SgemsXmlFile::fault(pugi::xml_node node, const std::string& cause) const {
  return fault_at(node.offset_debug(), cause);
}

std::string SgemsXmlFile::text(pugi::xml_node node, const char* attribute) const {
  std::string value = node.attribute(attribute).value();
  if (value.empty()) throw fault(node, fmt::format("<{}> has no {}.", node.name(), attribute));
  return value;
}

double SgemsXmlFile::number(pugi::xml_node node, const char* attribute,
                            std::optional<double> otherwise) const {
  if (otherwise && !node.attribute(attribute)) return *otherwise;
  const std::string spelt = text(node, attribute);
  if (const auto value = to_number(trim(spelt))) return *value;
  throw fault(node, fmt::format("{} is \"{:.40}\", which is not a number.", attribute, spelt));
}

int SgemsXmlFile::count(pugi::xml_node node, const char* attribute, std::optional<double> otherwise) const {
  const double value = number(node, attribute, otherwise);
  if (value < 0 || value > Grid::max_cells || value != std::floor(value))
    throw fault(node, fmt::format("{} is {}, but must be a whole number from 0 to {}.", attribute, value,
                                  Grid::max_cells));
  return static_cast<int>(value);
}

std::filesystem::path SgemsXmlFile::file_at(pugi::xml_node node, const char* attribute) const {
  const auto inside = std::filesystem::path(text(node, attribute)).lexically_normal();
  if (inside.has_root_path() || *inside.begin() == "..")
    throw fault(node, fmt::format("{} lies outside the folder.", inside.string()));
  return file_.parent_path() / inside;
}

std::vector<CategoryTable> SgemsXmlFile::definitions(pugi::xml_node parent) const {
  std::vector<CategoryTable> tables;
  for (const auto node : parent.children("CategoricalDefinition")) {
    CategoryTable table{text(node, "name")};
    auto& categories = table.categories;
    for (const auto child : node.children("Category")) {
      if (child.attribute(placeholder_mark)) continue;
      const int code = count(child, "numerical_code", static_cast<double>(categories.size()));
      categories.push_back({code, child.attribute("name").value()});
      if (!child.attribute("red")) continue;
      auto& colour = categories.back().colour.emplace();
      for (std::size_t part = 0; part < 4; ++part)
        colour[part] = static_cast<float>(std::clamp(number(child, colour_parts[part], 1), 0.0, 1.0));
    }
    if (categories.empty()) {
      for (const auto& name : split(node.attribute("categoryNames").value(), ";"))
        categories.push_back({static_cast<int>(categories.size()), name});
    }
    std::set<int> codes;
    std::set<std::string> names;
    for (const auto& each : categories) {
      if (!codes.insert(each.code).second || !names.insert(each.name).second)
        throw fault(node,
                    fmt::format("{} has the category \"{}\", or its code, twice.", table.name, each.name));
    }
    if (table.name != "Default") tables.push_back(std::move(table));
  }
  return tables;
}

void SgemsXmlFile::require_known_format() const {
  const int format = count(root(), "isolith_format", project_format);
  if (format <= project_format) return;
  throw fault(root(),
              fmt::format("it is in format {}, from Isolith {}, but this is Isolith {}, which reads up to "
                          "format {}; open it with a later release.",
                          format, root().attribute("isolith").as_string("of a later release"), version(),
                          project_format));
}

void stamp_format(pugi::xml_node root) {
  set_number(root, "isolith_format", project_format);
  set_text(root, "isolith", version());
}

void set_text(pugi::xml_node node, const char* attribute, const std::string& text) {
  node.append_attribute(attribute).set_value(text.c_str());
}

void set_number(pugi::xml_node node, const char* attribute, double value) {
  set_text(node, attribute, fmt::format("{}", value));
}

void append_definitions(pugi::xml_node root, const std::vector<CategoryTable>& tables) {
  if (tables.empty()) return;
  auto parent = root.append_child("CategoricalDefinitions");
  for (const auto& given : tables) {
    const CategoryTable table = with_two_categories(given);
    auto node = parent.append_child("CategoricalDefinition");
    set_text(node, "name", table.name);
    const bool listed = fits_a_list_of_names(table);
    std::vector<std::string> names;
    for (const auto& category : table.categories) {
      names.push_back(category.name);
      auto child = node.append_child("Category");
      set_text(child, "name", category.name);
      set_number(child, "numerical_code", category.code);
      for (std::size_t part = 0; part < 4 && !listed; ++part)
        set_text(child, colour_parts[part], fmt::format("{}", colour_or_usual(category)[part]));
    }
    if (table.categories.size() > given.categories.size()) set_number(node.last_child(), placeholder_mark, 1);
    if (listed) set_text(node, "categoryNames", join(names, ";"));
  }
}

void write_sgems_xml(const std::filesystem::path& file, const pugi::xml_document& document) {
  std::ostringstream stream;
  document.save(stream, " ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
  std::string text = stream.str();
  // read_text would turn a bare no-break space into a plain one.
  for (std::size_t at = 0; (at = text.find("\xC2\xA0", at)) != std::string::npos;)
    text.replace(at, 2, "&#160;");
  write_file(file, [&](std::ostream& out) { out << text; });
}

std::string PortableNames::of(const std::string& name, const std::string& ending) {
  std::string stem = name.substr(0, 100);
  std::ranges::replace_if(
      stem, [](unsigned char c) { return c > 127 || !(std::isalnum(c) || c == '-' || c == ' '); }, '_');
  std::string free_name = stem + ending;
  for (int copy = 2; !taken_.insert(lower_case(free_name)).second; ++copy)
    free_name = fmt::format("{}_{}{}", stem, copy, ending);
  return free_name;
}

}  // namespace isolith
