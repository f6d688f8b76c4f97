#include <fmt/core.h>

#include "command.h"
#include "terminal.h"
#include "workflows/convert/convert_study.h"

namespace isolith::cli {
namespace {

void print_converted(const ConvertStudy& study, const Dataset& written) {
  for (const auto& object : written.objects) {
    const auto& grid = object.places.grid();
    print_line(fmt::format("{}: {} {}, {} column{}", object.name, object.places.size(),
                           grid ? "blocks of the grid " + grid->text() : "points", object.attributes.size(),
                           object.attributes.size() == 1 ? "" : "s"));
  }
  for (const auto& [name, mesh] : written.solids) {
    const std::size_t open = edge_faults(mesh).unpaired;
    print_line(fmt::format(
        "{}: {} triangles, {}", name, mesh.triangles.size(),
        open == 0 ? "volume " + grouped(std::abs(volume(mesh))) : fmt::format("open at {} edges", open)));
  }
  for (const auto& lines : written.lines)
    print_line(fmt::format("{}: {} segments", lines.name, lines.segments.size()));
  print_message(fmt::format("Wrote {}.", study.out.string()));
}

}  // namespace

Command convert_command() {
  return study_command<ConvertStudy>("convert", "Write blocks, points or solids in another format",
                                     "isolith convert results/solids/ore.obj --out ore.dxf", print_converted);
}

}  // namespace isolith::cli
