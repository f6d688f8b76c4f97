#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/files/atomic_folder.h"
#include "formats/sgems/object_folder.h"
#include "formats/sgems/raw_array.h"
#include "formats/sgems/xml_file.h"

namespace isolith {
namespace {

void write_raw_flags(const std::filesystem::path& file, const std::vector<bool>& flags) {
  write_raw_array(file, std::vector<char>(flags.begin(), flags.end()), std::endian::little);
}

void write_folder_points(const std::filesystem::path& folder, const std::vector<Point>& points,
                         pugi::xml_node geometry) {
  set_number(geometry, "size", static_cast<double>(points.size()));
  std::vector<double> exact;
  for (const auto& point : points) exact.insert(exact.end(), {point.x, point.y, point.z});
  std::vector<float> rounded(exact.size());
  std::ranges::transform(exact, rounded.begin(), nearest_float);
  if (!std::ranges::equal(exact, rounded)) {
    set_text(geometry, "exactCoordinates", "coordinates.f64");
    write_raw_array(folder / "coordinates.f64", std::move(exact), std::endian::little);
  }
  write_raw_array(folder / "coordinates.sgems", std::move(rounded), std::endian::big);
}

void write_folder_grid(const Grid& grid, pugi::xml_node geometry) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto set = [&](std::string prefix, double value) {
      set_number(geometry, (prefix += "xyz"[axis]).c_str(), value);
    };
    set("n", static_cast<double>(grid.counts[axis]));
    set("d", grid.cell[axis]);
    set("o", grid.origin[axis]);
    if (grid.rotation != 0) set("rotation_o", grid.origin[axis]);
  }
  set_number(geometry, "rotation_z_angle", grid.rotation);
}

void write_folder_property(const std::filesystem::path& folder, const std::string& stem,
                           const SgemsObject::Property& property, float no_data, pugi::xml_node node) {
  const bool categorical = !property.definition.empty();
  set_text(node, "name", property.name);
  set_text(node, "type", categorical ? "Categorical" : property.weights ? "Weights" : "Continuous");
  if (categorical) set_text(node, "categoryDefinition", property.definition);
  if (!property.parameters.empty()) set_text(node, "parameters", property.parameters);
  const std::string file = "properties/property__" + stem + ".sgems";
  set_text(node, "filepath", file);
  std::vector<float> values(property.view().begin(), property.view().end());
  std::ranges::replace_if(
      values, [](float value) { return std::isnan(value); }, no_data);
  write_raw_array(folder / file, std::move(values), std::endian::little);
  if (std::ranges::count(property.hard, true) == 0) return;
  const std::string hard = "properties/hard__" + stem + ".flags";
  set_text(node, "hardData", hard);
  write_raw_flags(folder / hard, property.hard);
}

void write_folder_groups(const std::vector<SgemsObject::Group>& groups, pugi::xml_node parent) {
  for (const auto& group : groups) {
    // Both hosts look up every member in the list, and do not survive one that they cannot find.
    auto listed = group.members;
    std::erase_if(listed, [](const std::string& name) { return name.find(';') != std::string::npos; });
    const auto elements = listed.empty() ? std::vector{"IsolithGroup"}
                                         : std::vector{"Grid_property_group", "GsTLGridPropertyGroup"};
    for (const char* element : elements) {
      auto node = parent.append_child(element);
      set_text(node, "name", group.name);
      set_text(node, "type", group.type);
      if (!group.info.empty()) set_text(node, "groupInfo", group.info);
      set_text(node, "memberProperties", join(listed, ";"));
      if (split(join(listed, ";"), ";") == group.members) continue;
      for (const auto& member : group.members) set_text(node.append_child("Member"), "name", member);
    }
  }
}

void fill_object_folder(const std::filesystem::path& folder, const SgemsObject& object, float no_data,
                        Progress& progress) {
  pugi::xml_document document;
  document.append_child(pugi::node_doctype).set_value("gridGeometry");
  auto root = document.append_child("Grid");
  set_text(root, "type", !object.mask.empty() ? "Masked_grid" : object.grid ? "Cgrid" : "Point_set");
  set_text(root, "name", object.name);
  stamp_format(root);
  const auto geometry = root.append_child("Geometry");
  object.grid ? write_folder_grid(*object.grid, geometry)
              : write_folder_points(folder, object.points, geometry);
  if (!object.mask.empty()) {
    set_number(geometry, "nActiveCells", static_cast<double>(object.size()));
    write_raw_flags(folder / "gridmask.sgems", object.mask);
  }
  PortableNames property_names, region_names;
  auto properties = root.append_child("Properties");
  for (const auto& property : object.properties) {
    write_folder_property(folder, property_names.of(property.name, ""), property, no_data,
                          properties.append_child("GsTLGridProperty"));
    progress.advance();
  }
  auto regions = root.append_child("Regions");
  if (!object.active_region.empty()) set_text(regions, "active", object.active_region);
  for (const auto& region : object.regions) {
    const std::string file = "regions/region__" + region_names.of(region.name, ".sgems");
    const auto node = regions.append_child("GsTLGridRegion");
    set_text(node, "name", region.name);
    set_text(node, "filepath", file);
    write_raw_flags(folder / file, region.inside);
  }
  write_folder_groups(object.groups, root.append_child("PropertyGroups"));
  append_definitions(root, object.definitions);
  write_sgems_xml(folder / "grid_geometry.xml", document);
}

}  // namespace

void write_object_folder(const std::filesystem::path& folder, const SgemsObject& object, Progress& progress,
                         float no_data) {
  namespace fs = std::filesystem;
  if (fs::is_directory(folder) && !fs::is_empty(folder) && !is_object_folder(folder))
    throw InputError(
        fmt::format("{} holds something other than an object; use another name.", folder.string()));
  progress.start("Writing " + object.name, object.properties.size());
  write_folder(folder,
               [&](const fs::path& staging) { fill_object_folder(staging, object, no_data, progress); });
}

}  // namespace isolith
