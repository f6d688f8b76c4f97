#include "workflows/inputs/rock_source_file.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "data/rock_names.h"
#include "data/split_blocks.h"
#include "formats/exchange/dataset_file.h"
#include "formats/files/json_file.h"
#include "geometry/block_centres.h"

namespace isolith {
namespace {

/// The blocks' shapes, where the file has columns for them and no regular grid would do.
std::optional<BlockBoxes> irregular_boxes(const BlockModel& object, const std::string& source) {
  auto boxes = boxes_of(object);
  if (!boxes) return boxes;
  const std::vector<Point>& sizes = boxes->sizes;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (!(sizes[i].x > 0 && sizes[i].y > 0 && sizes[i].z > 0))
      throw InputError(fmt::format("{}: block {} needs a size above 0 along each axis.", source, i + 1));
  }
  if (std::ranges::count(sizes, sizes[0]) == std::ssize(sizes) && boxes->axes[2].z > 1 - 1e-12 &&
      (object.places.grid() || turned_grid_of_centres(object.points())))
    boxes.reset();
  return boxes;
}

/// Whether the file or folder is of results that give this rock a volume.
bool has_own_volume(const std::string& rock, const std::filesystem::path& path) {
  const auto summary = summary_in(is_directory(path) ? path : absolute(path).parent_path());
  return summary.contains("volumes") && summary["volumes"].contains(rock);
}

/// Air is no rock. But a rock may be named so, and our results then show it: they call the air otherwise, or
/// have the rock's volume, or its distances or probabilities.
Column rocks_apart_from_air(Column rocks, const BlockModel& object, const std::string& source) {
  std::vector<std::string> kept;
  std::vector<int> new_codes;
  std::vector<const Column*> proofs;
  const std::string above = air_label(rocks.labels);
  for (const std::string& label : rocks.labels) {
    const bool air = label == above || lower_case(label) == "air";
    const auto proof = std::ranges::find_if(object.columns, [&](const Column& each) {
      return air && !each.named() && (each.name == "d_" + label || each.name == "p_" + label);
    });
    proofs.push_back(proof == object.columns.end() ? nullptr : &*proof);
    const bool rock = !air || proofs.back() != nullptr || has_own_volume(label, source) ||
                      (label != above && std::ranges::count(rocks.labels, above) > 0);
    new_codes.push_back(rock ? static_cast<int>(kept.size()) : no_category);
    if (rock) kept.push_back(label);
  }
  std::vector<int> codes = rocks.codes.copy();
  for (std::size_t row = 0; row < codes.size(); ++row) {
    if (codes[row] == no_category) continue;
    const Column* const proof = proofs[codes[row]];
    codes[row] = proof != nullptr && std::isnan(proof->numbers[row]) ? no_category : new_codes[codes[row]];
  }
  rocks.codes = std::move(codes);
  rocks.labels = std::move(kept);
  return rocks;
}

}  // namespace

Column rock_attribute(const BlockModel& object, const RockColumn& column, const std::string& source) {
  std::vector<std::string> names, texts;
  for (const Column& each : object.columns) {
    if (is_box_column(each.name)) continue;
    names.push_back(each.name);
    if (each.named()) texts.push_back(each.name);
  }
  std::vector<std::string> wanted{column.usual, "category"};
  if (names.size() == 1 || texts.size() == 1) wanted.push_back(texts.empty() ? names[0] : texts[0]);
  const Column* const found = column_named(object, column.given.empty() ? wanted : std::vector{column.given});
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
  return rocks_apart_from_air(std::move(rocks), object, source);
}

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
  if (auto boxes = irregular_boxes(*object, source)) {
    Column rocks = rock_attribute(*object, column, source);
    return box_source(object->points(), std::move(*boxes), rocks.codes.copy(), std::move(rocks.labels));
  }
  if (!object->places.grid()) {
    const auto centred = turned_grid_of_centres(object->points());
    if (!centred)
      throw InputError(
          fmt::format("the points of {} are not the centres of equal blocks. Sub-blocks need their sizes in "
                      "columns dx, dy and dz.",
                      source));
    join_parts(*object, progress);
    object->put_on(*centred, source);
  }
  Column rocks = rock_attribute(*object, column, source);
  RockSource found = block_source(object->places, rocks.codes.copy(), std::move(rocks.labels));
  found.solids = std::move(content.solids);
  return found;
}

}  // namespace isolith
