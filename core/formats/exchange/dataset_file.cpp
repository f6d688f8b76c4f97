#include "formats/exchange/dataset_file.h"

#include <nlohmann/json.hpp>
#include <utility>

#include "base/error.h"
#include "base/text.h"
#include "data/block_boxes.h"
#include "data/split_blocks.h"
#include "formats/exchange/formats.h"
#include "formats/files/json_file.h"
#include "formats/omf/omf_file.h"
#include "formats/sgems/object_folder.h"
#include "formats/sgems/sgems_object.h"
#include "formats/surfaces/solid_file.h"
#include "formats/vtk/vtk_file.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {
namespace {
namespace fs = std::filesystem;

enum class Holds { one_object, objects, solids, one_object_or_solids, everything };

/// For a format that says all that a table leaves to the hints.
template <auto read>
Dataset without_hints(const fs::path& file, const TableHints& /*hints*/, Progress& progress) {
  return read(file, progress);
}

struct FileFormat {
  std::string_view endings;
  Holds holds;
  Dataset (*read)(const fs::path&, const TableHints&, Progress&);
  void (*write)(const fs::path&, const Dataset&, Progress&);
};

Dataset read_solid_dataset(const fs::path& path, const TableHints& /*hints*/, Progress& progress) {
  return {.solids = read_solids(path, progress)};
}

void write_solid_dataset(const fs::path& file, const Dataset& content, Progress& progress) {
  write_solids(file, content.solids, progress);
}

/// To add a format, add its row. Many files called .sgems are GSLIB text, so a binary one is told by content.
constexpr std::array file_formats{
    FileFormat{".csv", Holds::one_object, read_table_dataset, write_csv},
    FileFormat{".gslib .dat .out .geoeas", Holds::one_object, read_table_dataset, write_gslib},
    FileFormat{".sgems", Holds::one_object, read_table_dataset, write_sgems_dataset},
    FileFormat{".grid", Holds::one_object, read_table_dataset, write_sgems_folder},
    FileFormat{".prj", Holds::objects, read_sgems_folders, write_sgems_folders},
    FileFormat{".vtk", Holds::one_object_or_solids, without_hints<read_vtk>, write_vtk},
    FileFormat{".obj .stl .ply .dxf", Holds::solids, read_solid_dataset, write_solid_dataset},
    FileFormat{".omf", Holds::everything, without_hints<read_omf>, write_omf},
};

const FileFormat* format_of(const fs::path& path) {
  const std::string ending =
      lower_case((path.has_filename() ? path : path.parent_path()).extension().string());
  for (const auto& format : file_formats) {
    if (std::ranges::count(split(format.endings, " "), ending) > 0) return &format;
  }
  return nullptr;
}

/// The grid of the study whose results these are, if it had one.
std::optional<Grid> grid_of_study(const fs::path& folder) {
  const auto summary = summary_in(folder);
  const nlohmann::ordered_json::json_pointer grid("/parameters/grid");
  if (!summary.is_object() || !summary.contains(grid) || !summary[grid].is_string()) return std::nullopt;
  return Grid::parse(summary[grid].get<std::string>());
}

Dataset read_folder_dataset(const fs::path& folder, const TableHints& hints, Progress& progress) {
  const fs::path blocks = folder / "blocks.csv", solids = folder / "solids";
  const auto grid = grid_of_study(folder);
  const bool with_solids = fs::is_directory(solids) && !fs::is_empty(solids);
  if (!fs::exists(blocks)) return read_solid_dataset(with_solids ? solids : folder, hints, progress);
  Dataset content = read_table_dataset(blocks, {.spelling = {.codes = hints.spelling.codes}}, progress);
  if (grid) {
    join_parts(content.objects[0], progress);
    content.objects[0].put_on(*grid, blocks.string());
  }
  if (with_solids) content.solids = read_solids(solids, progress);
  return content;
}

/// A study's sub-blocks are turned as its grid is, which their table does not say.
void turn_with_study(BlockModel& sub_blocks, const fs::path& folder) {
  const auto grid = grid_of_study(folder);
  if (auto boxes = boxes_of(sub_blocks); boxes && grid)
    add_box_columns(sub_blocks, {std::move(boxes->sizes), axes_of(*grid)});
}

/// Drops what the format has no place for.
void fit_to_format(Dataset& content, Holds holds) {
  if (holds == Holds::everything) return;
  if (content.objects.empty() && holds != Holds::solids) {
    for (const auto& each : content.lines) content.objects.push_back(each.midpoints());
  }
  content.lines.clear();
  if (holds == Holds::solids) return content.objects.clear();
  if (holds != Holds::one_object_or_solids || !content.objects.empty()) content.solids.clear();
}

}  // namespace

Dataset read_dataset(const fs::path& path, const TableHints& hints, Progress& progress) {
  if (is_object_folder(path)) return read_sgems_dataset(path, hints, progress);
  const FileFormat* format = format_of(path.has_filename() ? path : path.parent_path());
  if (fs::is_directory(path) && !(format && format->holds == Holds::objects))
    return read_folder_dataset(path, hints, progress);
  if (fs::is_regular_file(path) && is_sgems_object(path)) return read_sgems_dataset(path, hints, progress);
  if (std::ranges::count(split(".vti .vtp .vtr .vts .vtu", " "), lower_case(path.extension().string())) > 0)
    throw InputError(path.string() +
                     " is in VTK's XML format, which is not read; save it as a legacy .vtk file.");
  Dataset content = (format ? format->read : read_table_dataset)(path, hints, progress);
  if (content.names().empty())
    throw InputError(fmt::format("{} holds no blocks, points, lines or triangles.", path.string()));
  if (path.filename() == "sub_blocks.csv")
    turn_with_study(content.objects[0], fs::absolute(path).parent_path());
  return content;
}

void check_written_format(const fs::path& file) {
  if (format_of(file)) return;
  std::string endings;
  for (const auto& format : file_formats) (endings += ' ') += format.endings;
  throw InputError(
      fmt::format("the ending of {} names its format, and must be one of{}.", file.string(), endings));
}

Dataset write_dataset(const fs::path& file, Dataset content, Progress& progress) {
  check_written_format(file);
  const FileFormat& format = *format_of(file);
  const std::string ending = file.extension().string();
  std::erase_if(content.solids, [](const Solid& solid) { return solid.mesh.triangles.empty(); });
  for (BlockModel& each : content.objects) {
    // These formats leave the air out.
    if (!each.ground.empty()) each.places = some_targets(each.places, std::exchange(each.ground, {}));
  }
  auto left_out = content.names();
  fit_to_format(content, format.holds);
  const auto kept = content.names();
  if (kept.empty()) {
    throw InputError(
        fmt::format(format.holds == Holds::solids
                        ? fmt::runtime("{} holds only solids, and there are none. isolith model makes them; "
                                       "blocks and points go to .csv, .gslib, .vtk, .sgems or .omf.")
                        : fmt::runtime("{} holds blocks or points, and there are none. Solids go to .obj, "
                                       ".stl, .ply, .dxf, .vtk or .omf."),
                    ending));
  }
  if (content.objects.size() > 1 && format.holds != Holds::everything && format.holds != Holds::objects)
    throw ParameterError("object",
                         fmt::format("{} holds one object; choose from {}.", ending, join(kept, ", ")));
  std::erase_if(left_out, [&](const std::string& name) { return std::ranges::count(kept, name) > 0; });
  if (!left_out.empty())
    progress.note(fmt::format("Left out of {}, which has no place for them: {}.", file.filename().string(),
                              join(left_out, ", ")));
  format.write(file, content, progress);
  return content;
}

}  // namespace isolith
