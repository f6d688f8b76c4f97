#include "workflows/resources/blocks/block_input.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"
#include "formats/exchange/dataset_file.h"
#include "formats/files/json_file.h"
#include "formats/tables/columns.h"
#include "formats/tables/coordinates.h"
#include "workflows/resources/recorded_elements.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

/// A parameter that a run recorded, in the form that its flag takes, or nothing.
std::string recorded_text(const nlohmann::ordered_json& summary, const std::string& flag) {
  const auto found = summary.at("parameters").value(flag, nlohmann::ordered_json());
  return found.is_string() ? found.get<std::string>() : found.is_number() ? found.dump() : "";
}

void read_record(const nlohmann::ordered_json& summary, EarlierBlocks& earlier) {
  if (const std::string grid = recorded_text(summary, "grid"); !grid.empty())
    earlier.grid = Grid::parse(grid);
  earlier.units = recorded_units(summary);
  earlier.units.grade = GradeUnit::automatic;
  earlier.units.precious = false;
  if (!summary.contains("values")) return;
  earlier.domains = summary.value("categories", std::vector<std::string>());
  earlier.elements = recorded_elements(summary);
  earlier.cutoffs = summary.value("cutoffs", to_numbers(recorded_text(summary, "cutoffs")));
  for (const Parameter& each : parameters_of(earlier.rule)) {
    if (const std::string text = recorded_text(summary, each.name); !text.empty()) each.set(text);
  }
  earlier.has_realizations = !recorded_text(summary, "realizations").empty();
}

/// What the headers of a table's coordinates state. Other formats have no such units.
LengthUnit unit_in_headers(const std::filesystem::path& file, const SampleInput& spelling) {
  const std::string ending = lower_case(file.extension().string());
  if (ending != ".csv" && ending != ".txt" && ending != ".xlsx") return LengthUnit::automatic;
  Progress unheard;
  const Table table = read_table(file, unheard);
  const auto x = find_column(table, Role::x, if_present(table, spelling.names.x), unheard);
  return x ? length_unit_of(stated_length_unit(table, *x)) : LengthUnit::automatic;
}

/// Those that `order` has come first, and as it has them.
void order_domains(GivenBlocks& model, const std::vector<std::string>& order) {
  std::vector<std::string> names = model.domain_names;
  std::ranges::stable_sort(
      names, {}, [&](const std::string& name) { return std::ranges::find(order, name) - order.begin(); });
  std::vector<int> moved_to(names.size());
  std::ranges::transform(model.domain_names, moved_to.begin(), [&](const std::string& name) {
    return static_cast<int>(std::ranges::find(names, name) - names.begin());
  });
  for (int& domain : model.domains) domain = domain == no_category ? domain : moved_to[domain];
  model.domain_names = std::move(names);
}

}  // namespace

Parameter block_file_parameter(BlockInput& input) {
  return parameter("blocks", input.blocks,
                   {.help = "A block model in any format that Isolith reads, or a folder of results",
                    .syntax = "BLOCKS",
                    .required = true,
                    .positional = true});
}

Parameters block_shape_parameters(BlockInput& input) {
  return {
      parsed("grid", input.columns.grid,
             {.help = "The grid that the blocks lie on or, without coordinates, fill in order",
              .syntax = "NX,NY,NZ,X0,Y0,Z0,DX,DY,DZ"}),
      parameter("block", input.columns.size,
                {.help = "The size of a block. By default it is in columns such as dx, dy and dz, or else "
                         "follows from the centres",
                 .syntax = "DX,DY,DZ",
                 .unit = "coordinate units",
                 .limits = positive})};
}

EarlierBlocks::EarlierBlocks(const std::filesystem::path& blocks) : file(blocks) {
  std::error_code absent;
  const bool is_folder = std::filesystem::is_directory(blocks, absent);
  if (!is_folder && blocks.filename() != "blocks.csv") return;
  const std::filesystem::path folder = is_folder ? blocks : std::filesystem::absolute(blocks).parent_path();
  const auto summary = summary_in(folder);
  if (!summary.contains("isolith")) return;
  if (is_folder) file /= "blocks.csv";
  if (!std::filesystem::exists(file, absent))
    throw InputError(fmt::format("the results in {} have no blocks.csv.", folder.string()));
  try {
    read_record(summary, *this);
  } catch (const nlohmann::ordered_json::exception& error) {
    throw InputError(fmt::format("{} is damaged: {}", (folder / "summary.json").string(), error.what()));
  }
}

GivenBlocks read_given_blocks(const BlockInput& input, const EarlierBlocks& earlier,
                              const SampleInput& spelling, Progress& progress) {
  BlockColumns columns = input.columns;
  columns.recorded_grid = earlier.grid;
  Dataset content = read_dataset(earlier.file, {spelling, columns.grid}, progress);
  const auto object = std::ranges::max_element(content.objects, {}, [](const BlockModel& each) {
    return std::pair(each.places.grid().has_value(), each.places.size());
  });
  if (object == content.objects.end())
    throw InputError(fmt::format("{} holds no blocks.", earlier.file.string()));
  columns.units = columns.units.or_else({spelling.units.coordinates}).or_else(earlier.units);
  if (columns.units.length == LengthUnit::automatic && earlier.elements.empty())
    columns.units.length = unit_in_headers(earlier.file, spelling);
  GivenBlocks model(std::move(*object), earlier.file.string(), columns, progress);
  order_domains(model, earlier.domains);
  for (Element& each : model.elements) {
    const auto recorded = std::ranges::find(earlier.elements, each.name, &Element::name);
    if (recorded != earlier.elements.end()) each.units = recorded->units.or_else(each.units);
  }
  return model;
}

}  // namespace isolith
