#include "workflows/model/solid_files.h"

#include <nlohmann/json.hpp>
#include <ostream>

#include "base/file_name.h"
#include "base/findings.h"
#include "formats/files/atomic_file.h"
#include "formats/files/row_writer.h"
#include "formats/surfaces/solid_file.h"
#include "formats/tables/target_csv.h"

namespace isolith {
namespace {

void append_csv_place(std::string& row, const Point& place) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    append_coordinate(row, place[axis]);
    row += ',';
  }
}

std::vector<std::string> names_of_solids(std::span<const Solid> solids) {
  std::vector<std::string> names(solids.size());
  std::ranges::transform(solids, names.begin(), &Solid::name);
  return names;
}

}  // namespace

std::vector<std::string> write_solid_files(const ResultPlace& place, const std::string& folder,
                                           std::span<const Solid> solids, Progress& progress) {
  auto files = safe_file_names(names_of_solids(solids));
  for (std::size_t k = 0; k < solids.size(); ++k) {
    files[k] = solids[k].mesh.triangles.empty() ? "" : fmt::format("{}/{}.obj", folder, files[k]);
    if (!files[k].empty()) write_solid(place(files[k]), solids[k], progress);
  }
  return files;
}

nlohmann::ordered_json write_solid_set(const ResultPlace& place, const std::string& folder,
                                       std::span<const Solid> solids, Progress& progress) {
  const auto files = place ? write_solid_files(place, folder, solids, progress) : std::vector<std::string>();
  nlohmann::ordered_json described;
  for (std::size_t k = 0; k < solids.size(); ++k) {
    const Mesh& mesh = solids[k].mesh;
    auto& entry = described[solids[k].name];
    entry = {{"volume", volume(mesh)},
             {"area", area(mesh)},
             {"triangles", mesh.triangles.size()},
             {"pieces", count_pieces(mesh)}};
    if (place && !files[k].empty()) entry["file"] = files[k];
  }
  return described;
}

void write_sub_blocks(const ResultPlace& place, std::span<const Solid> solids, const Targets& blocks,
                      const FieldTable& shares, const SubBlockOptions& options, Progress& progress) {
  const auto boxes = sub_blocks(solids, blocks, shares, options);
  const Grid& grid = *blocks.grid();
  const auto parts = options.parts();
  auto names = names_of_solids(solids);
  for (auto& name : names) name = csv_field(name);
  const std::string rotation = grid.rotation == 0 ? "" : fmt::format(",{}", grid.rotation);
  const auto append_row = [&](std::string& row, std::size_t i) {
    const SubBlock& box = boxes[i];
    Point shift, size;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      shift[axis] = (box.first[axis] + box.count[axis] / 2.0) / parts[axis] - 0.5;
      size[axis] = grid.cell[axis] * box.count[axis] / parts[axis];
    }
    append_csv_place(row, blocks[box.parent] + grid.offset(shift));
    append_csv_place(row, size);
    append_whole((row += names[box.rock]) += ',', box.parent);
    row += rotation + '\n';
  };
  progress.start("Writing sub_blocks.csv", boxes.size());
  write_file(place("sub_blocks.csv"), [&](std::ostream& out) {
    out << "x,y,z,dx,dy,dz,category,parent" << (rotation.empty() ? "\n" : ",block_rotation\n");
    write_rows(out, boxes.size(), append_row, progress);
  });
}

void report_misses(const ResultPlace& place, const Solids& made, const LoggedRocks& logged,
                   const Samples& samples, Progress& progress) {
  const auto& names = samples.category_names;
  std::string rows;
  // Adds the miss to the list, and says where it is.
  const auto list = [&](const char* kind, int hole, const Point& at, int rock, const std::string& next,
                        double length) {
    const bool named = hole >= 0 && hole < std::ssize(samples.hole_names);
    rows += fmt::format("{},{},", kind, named ? csv_field(samples.hole_names[hole]) : "");
    append_csv_place(rows, at);
    rows += fmt::format("{},{},", csv_field(names[rock]), csv_field(next));
    append_coordinate(rows, length);
    rows += '\n';
    return fmt::format("{}at {:.1f}, {:.1f}, {:.1f}", named ? "in " + samples.hole_names[hole] + " " : "",
                       at.x, at.y, at.z);
  };

  Findings intercepts, contacts;
  for (const std::size_t i : made.missed_intercepts) {
    const Intercept& each = logged.intercepts[i];
    const int hole = samples.holes.empty() ? -1 : samples.holes[each.sample];
    const double length = 2 * norm(each.half);
    intercepts.add("\"{}\" {}", names[each.rock],
                   list("intercept", hole, each.middle, each.rock, "", length > 0 ? length : no_data));
  }
  for (const std::size_t i : made.missed_contacts) {
    const Contact& each = logged.contacts[i];
    const bool outside = std::ranges::binary_search(made.outside_contacts, i);
    const auto where = list(outside ? "contact outside the model" : "contact", each.hole, each.place,
                            each.above, names[each.below], no_data);
    contacts.add("{}{}", where, outside ? ", outside the model" : "");
  }
  const std::string listed = place ? "solid_misses.csv lists them all. " : "";
  intercepts.warn(progress, "", "The solids miss logged intercepts",
                  listed + (logged.contacts.empty() ? "--snap bends the solids through the logs."
                                                    : "A smaller --solid-cell may reach them."));
  contacts.warn(progress, "", "Logged contacts are not on the solids' surfaces",
                listed + "The solids were snapped to the others.");
  if (!place || rows.empty()) return;
  write_file(place("solid_misses.csv"), [&](std::ostream& out) {
    out << "miss,hole,x,y,z,category,next_category,length\n" << rows;
  });
}

}  // namespace isolith
