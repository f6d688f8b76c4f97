// Commands on drillholes, solids and the formats that SGeMS does not have.
#include "base/text.h"
#include "commands/commands.h"
#include "data/split_blocks.h"
#include "formats/exchange/formats.h"
#include "formats/exchange/hole_points.h"
#include "formats/files/kept_files.h"
#include "geometry/block_centres.h"
#include "objects/project_objects.h"
#include "objects/solid_objects.h"

namespace isolith::host {

void load_drillholes(const Call& call) {
  SampleInput input;
  std::string category;
  const Parameters flags = parameters_of(input) + Parameters{parameter("category", category, {})};
  for (const auto& field : call.from(1)) {
    const std::size_t mark = field.find('=');
    const Parameter& flag = find_parameter(flags, field.substr(0, mark));
    const std::string value = mark == std::string::npos ? "1" : field.substr(mark + 1);
    flag.set(flag.kind == Parameter::Kind::lines && !flag.text().empty() ? flag.text() + '\n' + value
                                                                         : value);
  }
  HolePoints read = hole_points(call.fields[0], input, category, call.progress);
  call.project.new_object(add_object(std::move(read.samples)).name());
  call.project.new_object(add_object(std::move(read.collars)).name());
}

void import_file(const Call& call) {
  Dataset content = read_dataset(call.fields[0], {}, call.progress);
  const std::string& name = call.fields[1];
  for (const auto& lines : content.lines) content.objects.push_back(lines.midpoints());
  for (BlockModel& each : content.objects) {
    if (const auto grid = each.places.grid() ? std::nullopt : turned_grid_of_centres(each.points())) {
      join_parts(each, call.progress);
      each.put_on(*grid, call.fields[0]);
    }
    each.name = content.objects.size() == 1 ? name : name + ' ' + each.name;
    call.project.new_object(add_object(named_object_of(each)).name());
  }
  if (content.solids.empty()) return;
  const std::string solids = content.objects.empty() ? name : name + " solids";
  add_solids(solids, std::move(content.solids));
  call.project.new_object(solids);
}

void export_object(const Call& call) {
  Dataset content;
  if (const SolidSet solids = find_solids(call.fields[0])) {
    content.solids = *solids;
  } else {
    content.objects.push_back(values_of_object(plain_object(object_named(call.fields[0]))));
  }
  replace_keeping_others(call.fields[1], "ExportObject", call.progress,
                         [&] { write_dataset(call.fields[1], std::move(content), call.progress); });
}

}  // namespace isolith::host
