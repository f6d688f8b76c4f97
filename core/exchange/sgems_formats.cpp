// SGeMS's objects as datasets. A region is an attribute of 0 and 1, called region:NAME.
#include "base/text.h"
#include "exchange/formats.h"
#include "io/sgems_object.h"

namespace isolith {
namespace {

constexpr std::string_view region_prefix = "region:";

PlacedValues values_of_object(SgemsObject object) {
  PlacedValues values{object.name, !object.grid          ? Targets(std::move(object.points))
                                   : object.mask.empty() ? Targets(*object.grid)
                                                         : Targets(*object.grid, object.mask)};
  for (const auto& property : object.properties)
    values.attributes.push_back(
        {.name = property.name, .numbers = {property.values.begin(), property.values.end()}, .single = true});
  for (const auto& region : object.regions)
    values.attributes.push_back(
        {std::string(region_prefix) + region.name, {region.inside.begin(), region.inside.end()}});
  return values;
}

SgemsObject object_of_values(const PlacedValues& values) {
  SgemsObject object{.name = values.name, .grid = values.places.grid()};
  if (!object.grid) object.points = values.points();
  if (object.grid && values.places.size() < object.grid->size()) {
    for (const std::size_t row : values.rows_of_blocks()) object.mask.push_back(row != Attribute::no_row);
  }
  for (const auto& attribute : values.attributes) {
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

}  // namespace

Dataset read_sgems_dataset(const std::filesystem::path& file, const TableHints& /*hints*/,
                           Progress& /*progress*/) {
  Dataset content;
  content.objects.push_back(values_of_object(read_sgems_object(file)));
  if (content.objects[0].name.empty()) content.objects[0].name = file.stem().string();
  return content;
}

void write_sgems_dataset(const std::filesystem::path& file, const Dataset& content, Progress& progress) {
  for (const auto& attribute : content.objects[0].attributes) {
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
  write_sgems_object(file, object_of_values(content.objects[0]), progress);
}

}  // namespace isolith
