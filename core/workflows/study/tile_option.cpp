#include "workflows/study/tile_option.h"

#include "base/error.h"
#include "formats/files/atomic_file.h"

namespace isolith {

Parameter tile_parameter(std::optional<int>& tile) {
  return parameter(
      "tile", tile,
      {.help = "Work through the grid in tiles of at most so many blocks, and never hold more: for "
               "grids that do not fit in memory. There are then no pictures or solids",
       .syntax = "BLOCKS",
       .limits = {.minimum = 100}});
}

StudyOutput tiled_output(StudyOutput output) {
  if (output.write.empty()) output.write = "blocks,realizations";
  if (output.wants("pictures") || output.wants("solids"))
    throw ParameterError("write", "pictures and solids need the whole grid, so they cannot go with --tile.");
  return output;
}

void stream_blocks(StudyFolder& folder, const StudyOutput& output,
                   const std::function<void(std::ostream*)>& work) {
  if (!output.wants("blocks")) return work(nullptr);
  write_file(folder.file("blocks.csv"), [&](std::ostream& out) {
    // A full disk then stops the work at once.
    out.exceptions(std::ios::badbit);
    work(&out);
  });
}

}  // namespace isolith
