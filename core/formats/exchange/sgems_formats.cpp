// SGeMS's objects as datasets. A region is an attribute of 0 and 1, called region:NAME.
#include "base/text.h"
#include "data/block_boxes.h"
#include "formats/exchange/formats.h"
#include "formats/sgems/object_folder.h"
#include "formats/sgems/project.h"
#include "formats/sgems/sgems_object.h"

namespace isolith {
namespace {

constexpr std::string_view region_prefix = "region:";

SgemsObject object_of_values(const BlockModel& values) {
  SgemsObject object{.name = values.name, .grid = values.places.grid()};
  if (!object.grid) object.points = values.points();
  if (object.grid && values.places.size() < object.grid->size()) {
    for (const std::size_t row : values.rows_of_blocks()) object.mask.push_back(row != Column::no_row);
  }
  for (const auto& attribute : values.columns) {
    const auto numbers = attribute.as_numbers();
    const auto is_flag = [](double value) { return value == 0 || value == 1; };
    if (attribute.name.starts_with(region_prefix) && std::ranges::all_of(numbers, is_flag)) {
      object.regions.push_back(
          {attribute.name.substr(region_prefix.size()), {numbers.begin(), numbers.end()}});
    } else {
      object.properties.push_back({attribute.name, {numbers.begin(), numbers.end()}});
    }
  }
  return object;
}

void warn_of_sub_blocks(const Dataset& content, Progress& progress) {
  for (const BlockModel& object : content.objects) {
    if (!sub_block_boxes(object)) continue;
    progress.warn(
        fmt::format("SGeMS has no sub-blocks, so those of {} are points with their sizes. They stay blocks "
                    "in .vtk and .omf.",
                    object.name));
  }
}

}  // namespace

BlockModel values_of_object(SgemsObject object) {
  BlockModel values{.places = !object.grid          ? Targets(std::move(object.points))
                              : object.mask.empty() ? Targets(*object.grid)
                                                    : Targets(*object.grid, object.mask),
                    .name = object.name};
  for (const auto& property : object.properties) {
    Column& attribute = values.columns.emplace_back(
        Column{.name = property.name,
               .numbers = std::vector<double>(property.view().begin(), property.view().end()),
               .single = true});
    const auto table = std::ranges::find(object.definitions, property.definition, &CategoryTable::name);
    if (table == object.definitions.end()) continue;
    std::map<double, std::string> legend;
    for (const auto& each : table->categories) legend[each.code] = each.name;
    attribute.label(legend);
  }
  for (const auto& region : object.regions)
    values.columns.push_back({std::string(region_prefix) + region.name,
                              std::vector<double>(region.inside.begin(), region.inside.end())});
  return values;
}

SgemsObject named_object_of(const BlockModel& values) {
  SgemsObject object = object_of_values(values);
  for (const auto& attribute : values.columns) {
    const auto property = std::ranges::find(object.properties, attribute.name, &SgemsObject::Property::name);
    const auto codes = attribute.label_numbers();
    const auto unfit = [](double code) { return code < 0 || code > 1 << 24; };
    if (!attribute.named() || property == object.properties.end() || std::ranges::any_of(codes, unfit))
      continue;
    property->definition = values.name + "-" + attribute.name;
    auto& table = object.definitions.emplace_back(CategoryTable{property->definition});
    for (std::size_t k = 0; k < codes.size(); ++k)
      table.categories.push_back({static_cast<int>(codes[k]), attribute.labels[k]});
  }
  return object;
}

Dataset read_sgems_dataset(const std::filesystem::path& file, const TableHints& /*hints*/,
                           Progress& progress) {
  Dataset content;
  content.objects.push_back(values_of_object(is_object_folder(file) ? read_object_folder(file, progress)
                                                                    : read_sgems_object(file)));
  if (content.objects[0].name.empty()) content.objects[0].name = file.stem().string();
  return content;
}

Dataset read_sgems_folders(const std::filesystem::path& project, const TableHints& /*hints*/,
                           Progress& progress) {
  Dataset content;
  for (auto& object : read_sgems_project(project, progress).objects)
    content.objects.push_back(values_of_object(std::move(object)));
  return content;
}

void write_sgems_folder(const std::filesystem::path& folder, const Dataset& content, Progress& progress) {
  warn_of_sub_blocks(content, progress);
  write_object_folder(folder, named_object_of(content.objects[0]), progress);
}

void write_sgems_folders(const std::filesystem::path& project, const Dataset& content, Progress& progress) {
  const bool exists = std::filesystem::is_directory(project) && !std::filesystem::is_empty(project);
  SgemsProject made = exists ? read_sgems_project(project, progress) : SgemsProject();
  for (const auto& object : content.objects) {
    std::erase_if(made.objects, [&](const SgemsObject& earlier) { return earlier.name == object.name; });
    made.objects.push_back(named_object_of(object));
  }
  warn_of_sub_blocks(content, progress);
  write_sgems_project(project, made, progress);
}

void write_sgems_dataset(const std::filesystem::path& file, const Dataset& content, Progress& progress) {
  for (const auto& attribute : content.objects[0].columns) {
    const auto numbers = attribute.label_numbers();
    std::vector<std::string> legend;
    for (std::size_t k = 0; k < std::min<std::size_t>(numbers.size(), 40); ++k) {
      if (to_number(attribute.labels[k]) != numbers[k])
        legend.push_back(fmt::format("{} is {}", numbers[k], attribute.labels[k]));
    }
    if (legend.empty()) continue;
    progress.warn(fmt::format("{} holds the codes of {} but not their names: {}{}.", file.string(),
                              attribute.name, join(legend, ", "), numbers.size() > 40 ? ", and so on" : ""));
  }
  warn_of_sub_blocks(content, progress);
  write_sgems_object(file, object_of_values(content.objects[0]), progress);
}

}  // namespace isolith
