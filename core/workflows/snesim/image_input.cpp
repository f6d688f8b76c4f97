#include "workflows/snesim/image_input.h"

#include "base/field_table.h"
#include "base/text.h"
#include "workflows/inputs/block_file.h"

namespace isolith {
namespace {

Grid grid_of_size(std::vector<double> size) {
  if (size.size() == 2) size.push_back(1);
  if (size.size() != 3) throw ParameterError("image-size", "takes NX,NY or NX,NY,NZ.");
  try {
    return Grid::parse(numbers_text(size) + ",0,0,0,1,1,1");
  } catch (const InputError& error) {
    throw ParameterError("image-size", error.what());
  }
}

/// The image's grid, and the row of each of its cells unless they are simply in order.
std::pair<Grid, std::vector<std::size_t>> image_layout(const BlockFile& file, const ImageInput& input,
                                                       Progress& progress) {
  auto grid = input.size.empty() ? file.grid() : grid_of_size(input.size);
  if (grid && grid->size() == file.rows()) return {*grid, {}};
  if (grid && (file.places().empty() || !input.size.empty())) {
    throw InputError(fmt::format(
        "{} has {} rows, but {} x {} x {} cells make {}; check the file, or --image-size.", file.source(),
        file.rows(), grid->counts[0], grid->counts[1], grid->counts[2], grid->size()));
  }
  if (!file.places().empty()) grid = grid_of_centres(file.places());
  if (!grid) {
    throw ParameterError(
        "image-size",
        fmt::format("{} states no size, and {}; give NX,NY,NZ for its {} rows.", file.source(),
                    file.places().empty() ? "has no coordinates"
                                          : "its coordinates are not on a grid along x, y and z",
                    file.rows()));
  }
  return {*grid, file.rows_of(*grid, progress)};
}

}  // namespace

Parameters parameters_of(ImageInput& input) {
  return {
      parameter("training-image", input.file,
                {.help = "The patterns to reproduce: an SGeMS grid, GSLIB text or a table of block centres",
                 .required = true}),
      parameter(
          "image-column", input.column,
          {.help = "The image's column or property of categories, if it has several", .syntax = "COLUMN"}),
      parameter("image-size", input.size,
                {.help = "The image's cells along each axis, x fastest, if the file does not say",
                 .syntax = "NX,NY,NZ",
                 .limits = {.minimum = 1}}),
      parameter("image-region", input.region,
                {.help = "Learn only at the image's cells where this column is above 0", .syntax = "COLUMN"}),
  };
}

TrainingImage read_training_image(const ImageInput& input, const SampleInput& spelling, Progress& progress) {
  const BlockFile file(input.file, spelling, progress);
  const auto [grid, rows] = image_layout(file, input, progress);
  Codes codes = file.categories(file.choose(input.column, "image-column", "category"), progress);
  const auto region = input.region.empty()
                          ? std::vector<double>()
                          : file.numbers(file.choose(input.region, "image-region"), progress);
  TrainingImage image{grid, std::vector(grid.size(), no_category), std::move(codes.names)};
  if (!region.empty()) image.region.resize(grid.size());
  for (std::size_t cell = 0; cell < grid.size(); ++cell) {
    const std::size_t row = rows.empty() ? cell : rows[cell];
    if (row == BlockFile::no_row) continue;
    image.categories[cell] = codes.of_row[row];
    if (!region.empty()) image.region[cell] = region[row] > 0;
  }
  image.check();
  return image;
}

}  // namespace isolith
