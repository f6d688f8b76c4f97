#include <algorithm>
#include <cmath>
#include <fstream>

#include "base/text.h"
#include "formats/sgems/object_folder.h"
#include "formats/sgems/raw_array.h"
#include "formats/sgems/xml_file.h"

namespace isolith {
namespace {

std::filesystem::path geometry_file_of(const std::filesystem::path& path) {
  return path.filename() == "grid_geometry.xml" ? path : path / "grid_geometry.xml";
}

bool is_known_object_type(const std::string& type) {
  return type == "Point_set" || type == "Cgrid" || type == "Masked_grid";
}

std::vector<bool> read_raw_flags(const std::filesystem::path& file, std::size_t count) {
  const auto bytes = read_raw_array<char>(file, count, std::endian::little);
  return {bytes.begin(), bytes.end()};
}

std::vector<Point> read_folder_points(const SgemsXmlFile& xml, pugi::xml_node geometry,
                                      const std::filesystem::path& folder, Progress& progress) {
  const std::size_t count = xml.count(geometry, "size");
  const auto file = folder / "coordinates.sgems";
  const auto rounded = read_raw_array<float>(file, 3 * count, std::endian::big);
  if (!std::ranges::all_of(rounded, [](float each) { return std::isfinite(each); }))
    throw InputError(fmt::format("{}: a coordinate is not a number; the file is damaged.", file.string()));
  std::vector<double> xyz(rounded.begin(), rounded.end());
  if (geometry.attribute("exactCoordinates")) {
    auto exact =
        read_raw_array<double>(xml.file_at(geometry, "exactCoordinates"), 3 * count, std::endian::little);
    if (std::ranges::equal(exact, rounded, {}, nearest_float)) {
      xyz = std::move(exact);
    } else {
      progress.warn(fmt::format(
          "{} was changed by another program, so its single-precision coordinates are used.", file.string()));
    }
  }
  std::vector<Point> points(count);
  for (std::size_t i = 0; i < count; ++i) points[i] = {xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]};
  return points;
}

Grid read_folder_grid(const SgemsXmlFile& xml, pugi::xml_node geometry) {
  std::vector<double> numbers;
  for (const char* name : {"nx", "ny", "nz", "ox", "oy", "oz", "dx", "dy", "dz"})
    numbers.push_back(xml.number(geometry, name));
  numbers.push_back(xml.number(geometry, "rotation_z_angle", 0));
  try {
    return sgems_grid(numbers);
  } catch (const InputError& error) {
    throw xml.fault(geometry, std::string("the grid is damaged: ") + error.what());
  }
}

SgemsObject::Property read_folder_property(const SgemsXmlFile& xml, pugi::xml_node node,
                                           const SgemsObject& object, std::size_t nodes, Progress& progress) {
  const std::string type = node.attribute("type").value();
  SgemsObject::Property property{
      .name = xml.text(node, "name"),
      .values = read_raw_array<float>(xml.file_at(node, "filepath"), nodes, std::endian::little),
      .weights = type == "Weights",
      .parameters = node.attribute("parameters").value()};
  std::ranges::replace(property.values, sgems2_no_data, ar2gems_no_data);
  if (node.attribute("hardData")) property.hard = read_raw_flags(xml.file_at(node, "hardData"), nodes);
  if (type != "Categorical") return property;
  property.definition = node.attribute("categoryDefinition").as_string("Default");
  if (property.definition != "Default" &&
      std::ranges::count(object.definitions, property.definition, &CategoryTable::name) == 0) {
    progress.warn(
        fmt::format("{} of {} has the categories \"{}\", which its folder does not list; it keeps its codes.",
                    property.name, object.name, property.definition));
    property.definition = "Default";
  }
  return property;
}

void read_folder_groups(const SgemsXmlFile& xml, SgemsObject& object) {
  // ar2gems and SGeMS 2 name the element differently, and we write both.
  for (const auto node : xml.root().child("PropertyGroups").children()) {
    if (node.type() != pugi::node_element) continue;
    SgemsObject::Group group{
        xml.text(node, "name"), node.attribute("type").value(), {}, node.attribute("groupInfo").value()};
    for (const auto member : node.children("Member")) group.members.push_back(xml.text(member, "name"));
    if (group.members.empty()) group.members = split(node.attribute("memberProperties").value(), ";");
    if (std::ranges::count(object.groups, group.name, &SgemsObject::Group::name) == 0)
      object.groups.push_back(std::move(group));
  }
}

}  // namespace

bool is_object_folder(const std::filesystem::path& path) {
  std::error_code absent;
  return std::filesystem::is_regular_file(geometry_file_of(path), absent);
}

std::string foreign_object_type(const std::filesystem::path& folder, Progress& progress) {
  const SgemsXmlFile xml(geometry_file_of(folder), progress);
  xml.require_known_format();
  const std::string type = xml.text(xml.root(), "type");
  return is_known_object_type(type) ? "" : type;
}

SgemsObject read_object_folder(const std::filesystem::path& path, Progress& progress) {
  if (!is_object_folder(path))
    throw InputError(
        fmt::format("{} is not an object's folder: it has no grid_geometry.xml.", path.string()));
  const auto folder = geometry_file_of(path).parent_path();
  const SgemsXmlFile xml(geometry_file_of(path), progress);
  xml.require_known_format();
  const auto root = xml.root(), geometry = root.child("Geometry");
  const std::string type = xml.text(root, "type");
  if (!is_known_object_type(type))
    throw xml.fault(root, fmt::format("the type \"{:.40}\" is not Point_set, Cgrid or Masked_grid.", type));
  if (!geometry) throw xml.fault(root, "there is no <Geometry>.");
  SgemsObject object{.name = xml.text(root, "name"),
                     .definitions = xml.definitions(root.child("CategoricalDefinitions")),
                     .active_region = root.child("Regions").attribute("active").value()};
  if (type == "Point_set") {
    object.points = read_folder_points(xml, geometry, folder, progress);
  } else {
    const Grid grid = read_folder_grid(xml, geometry);
    object.grid = grid;
    if (type == "Masked_grid") object.mask = read_raw_flags(folder / "gridmask.sgems", grid.size());
  }
  const std::size_t nodes = object.size();
  if (const std::size_t stated = xml.count(geometry, "nActiveCells", static_cast<double>(nodes));
      stated != nodes)
    throw xml.fault(geometry,
                    fmt::format("the mask has {} active cells, but nActiveCells is {}.", nodes, stated));

  const auto properties = root.child("Properties").children("GsTLGridProperty");
  progress.start("Reading " + object.name, std::distance(properties.begin(), properties.end()));
  for (const auto node : properties) {
    object.properties.push_back(read_folder_property(xml, node, object, nodes, progress));
    progress.advance();
  }
  for (const auto node : root.child("Regions").children("GsTLGridRegion"))
    object.regions.push_back({xml.text(node, "name"), read_raw_flags(xml.file_at(node, "filepath"), nodes)});
  read_folder_groups(xml, object);
  return object;
}

}  // namespace isolith
