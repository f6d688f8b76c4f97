#include <fmt/core.h>

#include "data/block_boxes.h"
#include "workflows/convert/convert_study.h"
#include "workflows/workflow.h"

namespace isolith {
namespace {

Printout describe_converted(const ConvertStudy& study, const Dataset& written) {
  Printout printout;
  for (const auto& object : written.objects) {
    const auto& grid = object.places.grid();
    printout.add_line(fmt::format("{}: {} {}, {} column{}", object.name, object.places.size(),
                                  grid                      ? "blocks of the grid " + grid->text()
                                  : sub_block_boxes(object) ? "blocks with their own sizes"
                                                            : "points",
                                  object.columns.size(), object.columns.size() == 1 ? "" : "s"));
  }
  for (const auto& [name, mesh] : written.solids) {
    const std::size_t open = edge_faults(mesh).unpaired;
    printout.add_line(fmt::format(
        "{}: {} triangles, {}", name, mesh.triangles.size(),
        open == 0 ? "volume " + grouped(std::abs(volume(mesh))) : fmt::format("open at {} edges", open)));
  }
  for (const auto& lines : written.lines)
    printout.add_line(fmt::format("{}: {} segments", lines.name, lines.segments.size()));
  printout.remark = fmt::format("Wrote {}.", study.out.string());
  return printout;
}

}  // namespace

Workflow convert_workflow() {
  return {.name = "convert",
          .summary = "Write blocks, points or solids in another format",
          .example = "isolith convert results/solids/ore.obj --out ore.dxf",
          .python_help = "The format is that of the ending of `out`.",
          .output = Workflow::Output::file,
          .job = study_job<ConvertStudy>(describe_converted)};
}

}  // namespace isolith
