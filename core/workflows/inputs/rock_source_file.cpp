#include "workflows/inputs/rock_source_file.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/exchange/dataset_file.h"
#include "geometry/block_centres.h"

namespace isolith {
namespace {

const Column* attribute_named(const BlockModel& object, std::span<const std::string> names) {
  for (const std::string& name : names) {
    for (const Column& each : object.columns) {
      if (lower_case(each.name) == lower_case(name)) return &each;
    }
  }
  return nullptr;
}

/// Each block's size, where the file has columns for it and they are not all the same.
std::vector<Point> unequal_sizes(const BlockModel& object, const std::string& source) {
  std::vector<Point> sizes(object.places.size());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string a(1, "xyz"[axis]);
    const Column* const size =
        attribute_named(object, std::array{"d" + a, a + "inc", "dim_" + a, "size_" + a, a + "size"});
    if (size == nullptr || size->named()) return {};
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      if (!(size->numbers[i] > 0))
        throw InputError(fmt::format("{}: block {} needs a {} above 0.", source, i + 1, size->name));
      sizes[i][axis] = size->numbers[i];
    }
  }
  if (!sizes.empty() && std::ranges::count(sizes, sizes[0]) == std::ssize(sizes)) sizes.clear();
  return sizes;
}

Column rock_attribute(const BlockModel& object, const RockColumn& column, const std::string& source) {
  std::vector<std::string> names, texts;
  for (const Column& each : object.columns) {
    names.push_back(each.name);
    if (each.named()) texts.push_back(each.name);
  }
  std::vector<std::string> wanted{column.usual, "category"};
  if (names.size() == 1 || texts.size() == 1) wanted.push_back(texts.empty() ? names[0] : texts[0]);
  const Column* const found =
      attribute_named(object, column.given.empty() ? wanted : std::vector{column.given});
  if (found == nullptr)
    throw ParameterError(
        column.flag, fmt::format("choose the rocks of {} from its columns: {}.", source, join(names, ", ")));
  Column rocks = *found;
  if (std::ranges::any_of(rocks.numbers.copy(),
                          [](double value) { return std::abs(value - std::rint(value)) > 0; }))
    throw ParameterError(
        column.flag,
        fmt::format("{} of {} has fractions, so it does not seem to hold rocks.", rocks.name, source));
  if (!rocks.named()) rocks.label();
  if (rocks.labels.size() > 1000)
    throw ParameterError(
        column.flag,
        fmt::format("{} of {} has over 1000 different values, so it does not seem to hold rocks.", rocks.name,
                    source));
  const auto air =
      std::ranges::find(rocks.labels, "air", [](const std::string& label) { return lower_case(label); });
  if (air == rocks.labels.end()) return rocks;
  const auto code = air - rocks.labels.begin();
  std::vector<int> codes = rocks.codes.copy();
  for (int& each : codes) each = each == code ? no_category : each - (each > code);
  rocks.codes = std::move(codes);
  rocks.labels.erase(air);
  return rocks;
}

}  // namespace

RockSource read_rock_source(const std::filesystem::path& path, const RockColumn& column,
                            const SampleInput& spelling, const std::optional<Grid>& grid,
                            Progress& progress) {
  const std::string source = path.string();
  Dataset content = read_dataset(path, {spelling, grid}, progress);
  const auto object = std::ranges::max_element(
      content.objects, {}, [](const BlockModel& each) { return each.places.grid().has_value(); });
  if (object == content.objects.end() || (!object->places.grid() && !content.solids.empty())) {
    if (content.solids.empty())
      throw InputError(fmt::format("{} holds neither blocks nor wireframes.", source));
    if (!column.given.empty())
      throw ParameterError(column.flag, fmt::format("is for blocks, and {} holds wireframes.", source));
    return wireframe_source(std::move(content.solids), progress);
  }
  if (auto sizes = unequal_sizes(*object, source); !sizes.empty()) {
    Column rocks = rock_attribute(*object, column, source);
    return box_source(object->points(), std::move(sizes), rocks.codes.copy(), std::move(rocks.labels));
  }
  if (!object->places.grid()) {
    const auto centred = turned_grid_of_centres(object->points());
    if (!centred)
      throw InputError(
          fmt::format("the points of {} are not the centres of equal blocks. Sub-blocks need their sizes in "
                      "columns dx, dy and dz.",
                      source));
    object->put_on(*centred, source);
  }
  Column rocks = rock_attribute(*object, column, source);
  RockSource found = block_source(object->places, rocks.codes.copy(), std::move(rocks.labels));
  found.solids = std::move(content.solids);
  return found;
}

}  // namespace isolith
