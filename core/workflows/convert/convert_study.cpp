#include "workflows/convert/convert_study.h"

#include "base/error.h"
#include "data/split_blocks.h"
#include "formats/exchange/hole_lines.h"
#include "formats/files/kept_files.h"
#include "geometry/block_centres.h"
#include "workflows/convert/parameter_conversion.h"
#include "workflows/study/study_inputs.h"

namespace isolith {
namespace {

void check_conversion_target(ConvertStudy study) {
  try {
    if (!converts_parameters(study.file, study.out)) check_written_format(study.out);
  } catch (const InputError& error) {
    throw ParameterError("out", error.what());
  }
  refuse_writing_over_inputs(study.out, parameters_of(study));
}

void make_blocks(BlockModel& object, const ConvertStudy& study, Progress& progress) {
  if (!study.grid && (!study.blocks || object.places.grid())) return;
  const auto grid = study.grid ? study.grid : turned_grid_of_centres(object.points());
  if (!grid)
    throw ParameterError(
        "blocks", fmt::format("the points of {} are not centres of equal blocks.", study.file.string()));
  join_parts(object, progress);
  object.put_on(*grid, study.file.string());
}

}  // namespace

Parameters parameters_of(ConvertStudy& study) {
  Parameters tables = parameters_of(study.input);
  std::erase_if(tables, [](const Parameter& each) {
    return each.about.positional || each.name == "composite" || each.name == "ignore" || each.name == "group";
  });
  return Parameters{
             parameter("file", study.file,
                       {.help = "Blocks, points or solids in any format that Isolith reads, a folder of "
                                "solids, or a folder of results",
                        .syntax = "FILE",
                        .required = true,
                        .positional = true}),
             parameter("out", study.out,
                       {.help = "The file to write. Its ending names the format, such as .csv, .gslib, .vtk, "
                                ".sgems, .grid, .prj, .obj, .stl, .ply, .dxf or .omf",
                        .syntax = "FILE",
                        .required = true}),
             parameter("object", study.objects,
                       {.help = "An object or solid to take, where the file has several", .syntax = "NAME"}),
             parsed("grid", study.grid,
                    {.help = "The grid that the rows lie on or, without coordinates, fill in order",
                     .syntax = "NX,NY,NZ,X0,Y0,Z0,DX,DY,DZ"}),
             parameter(
                 "blocks", study.blocks,
                 {.help =
                      "Take points as the centres of blocks, although some are missing or out of order"})} +
         tables;
}

Dataset run_study(const ConvertStudy& study, Progress& progress) {
  check_options(study);
  check_conversion_target(study);
  if (converts_parameters(study.file, study.out)) {
    replace_keeping_others(study.out, "isolith convert", progress,
                           [&] { convert_parameters(study.file, study.out, progress); });
    return {};
  }
  Dataset content = read_dataset(study.file, {study.input, study.grid}, progress);
  content.keep_only(study.objects, "object");
  for (auto& object : content.objects) make_blocks(object, study, progress);
  if (study.input.given())
    content.lines.push_back(
        hole_lines(read_hole_tables(study.input.drillholes(), progress), study.input.codes, progress));
  replace_keeping_others(study.out, "isolith convert", progress,
                         [&] { content = write_dataset(study.out, std::move(content), progress); });
  return content;
}

}  // namespace isolith
