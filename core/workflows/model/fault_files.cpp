#include "workflows/model/fault_files.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "formats/exchange/dataset_file.h"
#include "formats/files/atomic_file.h"
#include "formats/surfaces/solid_file.h"
#include "mesh/surfaces/fault_surfaces.h"
#include "workflows/model/faults/fault_tables.h"
#include "workflows/model/solid_files.h"

namespace isolith {
namespace {

Targets box_round_points(const FaultedGround& ground) {
  Box box = ground.extent.asked.bounds();
  for (const Point& sample : ground.model.drilling().samples.points) box.add(sample);
  const double margin = std::max(norm(box.size()), 1.0) / 50;
  return Grid{.origin = box.centre(), .cell = box.size() + Point{margin, margin, margin}};
}

ModelSpace space_of_faults(const FaultedGround& ground, Progress& progress) {
  const Targets blocks = ground.extent.asked.grid() ? ground.extent.asked : box_round_points(ground);
  return {blocks, ground.topography, solid_cell_for(blocks.grid().value_or(Grid()), {}), progress,
          ground.extent.limits};
}

}  // namespace

void write_fault_blocks(const GeologicalModel& model, const StudyOutput& output, StudyFolder& folder) {
  if (model.faults() && output.wants("blocks"))
    write_file(folder.file("fault_blocks.csv"), [&](std::ostream& out) { out << fault_block_csv(model); });
}

std::vector<Solid> write_faults(const FaultedGround& ground, const StudyOutput& output,
                                const std::string& exports, StudyFolder& folder,
                                nlohmann::ordered_json& results, Progress& progress) {
  write_fault_blocks(ground.model, output, folder);
  if (!ground.model.faults() ||
      !(output.wants("solids") || output.wants("pictures") || output.wants("report") || !exports.empty()))
    return {};
  auto surfaces = fault_surfaces(ground.model, space_of_faults(ground, progress), progress);
  if (output.wants("solids")) {
    const auto files = write_solid_files([&](const std::string& name) { return folder.file(name); }, "faults",
                                         surfaces, progress);
    for (std::size_t k = 0; k < surfaces.size(); ++k) {
      auto& entry = results["faults"][surfaces[k].name];
      entry["area"] = area(surfaces[k].mesh);
      if (!files[k].empty()) entry["file"] = files[k];
    }
  }
  std::erase_if(surfaces, [&](const Solid& surface) {
    if (!surface.mesh.triangles.empty()) return false;
    progress.note(
        fmt::format("The fault \"{}\" has no surface, since it lies outside the model.", surface.name));
    return true;
  });
  for (const auto& ending : split(exports, ",")) {
    const std::string name = "faults." + ending;
    if (!surfaces.empty() && (is_solid_file(name) || ending == "omf"))
      write_dataset(folder.file(name), {.solids = surfaces}, progress);
  }
  return surfaces;
}

}  // namespace isolith
