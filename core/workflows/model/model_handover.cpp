#include "workflows/model/model_handover.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/exchange/dataset_file.h"
#include "formats/exchange/hole_lines.h"
#include "formats/surfaces/solid_file.h"
#include "workflows/compare/comparison_output.h"
#include "workflows/inputs/rock_source_file.h"
#include "workflows/model/model_study.h"

namespace isolith {
namespace {

void add_holes(const SampleInput& input, const ModelledDeposit& deposit, Dataset& content,
               Progress& progress) {
  const Samples& samples = deposit.samples;
  if (input.points.empty()) {
    content.lines.push_back(
        hole_lines(read_hole_tables(input.drillholes(), progress), input.codes, progress));
    return;
  }
  BlockModel& points =
      content.objects.emplace_back(BlockModel{.places = Targets(samples.points), .name = "samples"});
  points.columns.push_back(
      {.name = deposit.title, .codes = samples.categories, .labels = samples.category_names});
  if (!samples.hole_names.empty())
    points.columns.push_back({.name = "hole", .codes = samples.holes, .labels = samples.hole_names});
}

}  // namespace

Parameters parameters_of(ModelHandover& handover) {
  auto formats = parameter("export", handover.formats,
                           {.help = "Also write the model in these formats: omf for holes, blocks and "
                                    "solids; dxf, obj, stl or ply for solids; vtk, gslib or sgems for blocks",
                            .syntax = "LIST"});
  formats.parse = [&handover](std::string_view text) {
    for (const auto& ending : split(text, ","))
      static_cast<void>(choice_index(ending, {"omf", "dxf", "obj", "stl", "ply", "vtk", "gslib", "sgems"}));
    handover.formats = lower_case(text);
  };
  return Parameters{formats,
                    parameter("compare-with", handover.compare_with,
                              {.help = "Another model, of blocks or wireframes, to set beside this one as "
                                       "isolith compare does"}),
                    parameter("compare-column", handover.compare_column,
                              {.help = "Its column of rocks, if it has several", .syntax = "COLUMN"})} +
         parameters_of(handover.pairs);
}

std::optional<RockSource> prepare_handover(const ModelStudy& study, const Targets& targets,
                                           Progress& progress) {
  const ModelHandover& asked = study.handover;
  for (const auto& ending : split(asked.formats, ",")) {
    if (!targets.grid() && is_solid_file("model." + ending))
      throw ParameterError("export",
                           fmt::format("{} holds solids, and the points of --at have none.", ending));
  }
  if (asked.compare_with.empty()) {
    if (asked.compare_column.empty() && asked.pairs.pair.empty()) return std::nullopt;
    throw ParameterError(asked.compare_column.empty() ? "pair" : "compare-column", "needs --compare-with.");
  }
  if (!targets.grid()) throw ParameterError("compare-with", "compares blocks, not the points of --at.");
  return read_rock_source(asked.compare_with, {asked.compare_column, "compare-column", study.category},
                          study.input, targets.grid(), progress);
}

void export_model(const ModelStudy& study, const ModelledDeposit& deposit, BlockModel blocks,
                  std::span<const Solid> solids, StudyFolder& folder, Progress& progress) {
  for (Column& column : blocks.columns) column.single = true;
  for (const auto& ending : split(study.handover.formats, ",")) {
    const std::string name = "model." + ending;
    Dataset content;
    if (!is_solid_file(name)) content.objects.push_back(blocks);
    if (is_solid_file(name) || ending == "omf") content.solids.assign(solids.begin(), solids.end());
    if (ending == "omf") add_holes(study.input, deposit, content, progress);
    write_dataset(folder.file(name), std::move(content), progress);
  }
}

std::vector<TextRows> compare_deposit(const ModelStudy& study, const ModelledDeposit& deposit,
                                      std::span<const Solid> solids, const RockSource& other,
                                      StudyFolder& folder, nlohmann::ordered_json& results,
                                      Progress& progress) {
  RockSource own = block_source(deposit.targets, deposit.model.categories, deposit.samples.category_names);
  own.solids.assign(solids.begin(), solids.end());
  const Comparison found =
      compare_models(own, other, *deposit.targets.grid(), deposit.samples, study.handover.pairs, progress);
  write_comparison(found, {"this model", study.handover.compare_with.string()}, study.output, folder, results,
                   progress);
  return comparison_tables(found);
}

}  // namespace isolith
