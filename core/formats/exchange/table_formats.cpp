// CSV and GSLIB text. GSLIB has no place for a grid or for the names of categories, so we put them in its
// title line, as JSON: blocks {"grid":"2,3,4,5,2.5,1,10,5,2","names":{"rock":{"ore":0}},"rows":24} (2x3x4)
#include <nlohmann/json.hpp>
#include <numeric>
#include <utility>

#include "base/text.h"
#include "formats/exchange/formats.h"
#include "formats/exchange/gslib_rows.h"
#include "formats/files/atomic_file.h"
#include "formats/files/row_writer.h"
#include "formats/sgems/sgems_object.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/target_csv.h"
#include "geometry/block_centres.h"

namespace isolith {
namespace {

std::string gslib_column_name(const std::string& name) {
  const auto words = split(on_one_line(name), " ,");
  // A line that starts with a number would be taken for the first row.
  return (words.empty() || words[0].empty() || to_number(words[0]) ? "_" : "") + on_one_line(name);
}

std::string gslib_title(const BlockModel& object) {
  auto facts = nlohmann::ordered_json::object();
  const auto& grid = object.places.grid();
  if (grid) facts["grid"] = grid->text();
  for (const auto& attribute : object.columns) {
    const auto numbers = attribute.label_numbers();
    for (std::size_t k = 0; k < numbers.size(); ++k)
      facts["names"][gslib_column_name(attribute.name)][attribute.labels[k]] = static_cast<int>(numbers[k]);
  }
  std::string title = on_one_line(object.name);
  std::ranges::replace(title, '{', '(');
  if (grid) facts["rows"] = object.places.size();
  if (!facts.empty())
    title += ' ' + facts.dump(-1, ' ', true, nlohmann::ordered_json::error_handler_t::replace);
  return grid ? fmt::format("{} ({}x{}x{})", title, grid->counts[0], grid->counts[1], grid->counts[2])
              : title;
}

/// Names the categories that the title names, and gives the grid that it states.
std::optional<Grid> apply_gslib_title(const std::string& title, std::vector<Column>& attributes) {
  auto facts = gslib_facts(title);
  for (auto& attribute : attributes) {
    if (attribute.named() || !facts["names"].contains(attribute.name)) continue;
    std::map<double, std::string> legend;
    for (const auto& entry : facts["names"][attribute.name].items()) {
      if (entry.value().is_number()) legend[entry.value().get<double>()] = entry.key();
    }
    attribute.label(legend);
  }
  if (!facts["grid"].is_string()) return std::nullopt;
  return Grid::parse(facts["grid"].get<std::string>());
}

void write_table_rows(const std::filesystem::path& file, const std::string& header, const BlockModel& object,
                      const RowStyle& style, Progress& progress) {
  progress.start("Writing " + file.filename().string(), object.places.size());
  write_file(file, [&](std::ostream& out) { write_block_rows(out << header, object, progress, style); });
}

Grid grid_for_rows(const Table& table, const TableHints& hints, Progress& progress) {
  if (hints.grid) return *hints.grid;
  const auto& stated = table.header().grid;
  if (!stated) {
    throw InputError(
        fmt::format("{} has no usual name for x and y among its columns ({}). Name them with --x and --y, or "
                    "give the --grid that its rows fill.",
                    table.source(), join(table.header().names, ", ")));
  }
  if (!stated->origin) {
    progress.warn(
        fmt::format("{} does not say where its grid lies, so the first block is put at 0, 0, 0 and blocks "
                    "are 1 across. --grid places it.",
                    table.source()));
  }
  return Grid::parse(
      Grid{stated->size, stated->origin.value_or(Point{}), stated->spacing.value_or(Point{1, 1, 1})}.text());
}

/// GSLIB's simulators write one realization after another.
void unstack_realizations(BlockModel& object, const Table& table) {
  const std::size_t blocks = object.places.size(), count = table.rows() / blocks;
  if (count == 0 || table.rows() % blocks != 0) {
    throw InputError(
        fmt::format("{} has {} rows and no coordinates, but the grid has {} blocks; it may be cut short.",
                    table.source(), table.rows(), blocks));
  }
  if (count == 1) return;
  std::vector<std::size_t> rows(blocks);
  for (const auto& stacked : std::exchange(object.columns, {})) {
    for (std::size_t k = 0; k < count; ++k) {
      std::iota(rows.begin(), rows.end(), k * blocks);
      object.columns.emplace_back(stacked.at_rows(rows)).name += fmt::format("__real{}", k);
    }
  }
}

}  // namespace

Column read_attribute(const Table& table, std::size_t column, const MissingCodes& codes, bool as_text,
                      Progress& progress) {
  Column attribute{table.name(column).empty() ? fmt::format("column {}", column + 1) : table.name(column)};
  const CellCounts cells = as_text ? CellCounts{} : count_cells(table, column, codes);
  if (!as_text && cells.text == 0) {
    attribute.numbers = read_values(table, column, codes, progress);
    return attribute;
  }
  if (cells.numbers > cells.text) {
    progress.warn(
        fmt::format("{}: {} is mostly numbers, but is kept as text because {} of its cells are not.",
                    table.source(), attribute.name, cells.text));
  }
  // Text such as "No core" is kept: only what programs write for no data is dropped.
  Codes names = read_codes(table, column);
  const MissingTest missing(codes);
  for (int k = 0; k < std::ssize(names.names); ++k) {
    const auto number = to_number(names.names[k]);
    if (number ? missing.number(*number) : names.names[k] == "nan")
      std::ranges::replace(names.of_row, k, no_category);
  }
  names.tidy();
  attribute.codes = std::move(names.of_row);
  attribute.labels = std::move(names.names);
  return attribute;
}

Dataset read_table_dataset(const std::filesystem::path& file, const TableHints& hints, Progress& progress) {
  const Table table = read_table(file, progress);
  const ColumnNames& names = hints.spelling.names;
  const auto column_for = [&](Role role, const std::string& given) {
    return find_column(table, role, if_present(table, given), progress);
  };
  const std::array axes{column_for(Role::x, names.x), column_for(Role::y, names.y),
                        column_for(Role::z, names.z)};
  const bool placed = axes[0] && axes[1];
  const auto hole = usual_column(table, "hole holeid bhid dhid");
  BlockModel object{.name = file.stem().string()};
  for (std::size_t column = 0; column < table.columns(); ++column) {
    if (placed && std::ranges::count(axes, std::optional(column)) > 0) continue;
    // Holes such as 007 are names, except in GSLIB text, which has none.
    const bool as_text = column == hole && table.header().title.empty();
    object.columns.push_back(read_attribute(table, column, hints.spelling.codes, as_text, progress));
  }
  const auto titled = apply_gslib_title(table.header().title, object.columns);
  if (placed) {
    auto points = read_places(table, hints.spelling, progress);
    refuse_cut_gslib(table, points, progress);
    const auto whole = titled ? std::nullopt : grid_in_order(points);
    object.places = whole ? Targets(*whole) : Targets(std::move(points));
    if (titled) object.put_on(*titled, table.source());
  } else {
    object.places = grid_for_rows(table, hints, progress);
    unstack_realizations(object, table);
  }
  Dataset content;
  content.objects.push_back(std::move(object));
  return content;
}

void write_csv(const std::filesystem::path& file, const Dataset& content, Progress& progress) {
  const BlockModel& object = content.objects[0];
  write_table_rows(file, block_csv_header(object, "X,Y,Z"), object, {.exact = true}, progress);
}

void write_gslib(const std::filesystem::path& file, const Dataset& content, Progress& progress) {
  const BlockModel& object = content.objects[0];
  std::string header = fmt::format("{}\n{}\nX\nY\nZ\n", gslib_title(object), object.columns.size() + 3);
  for (const auto& attribute : object.columns) header += gslib_column_name(attribute.name) + '\n';
  write_table_rows(file, header, object,
                   {.gap = ' ',
                    .missing = fmt::format("{:.0f}", sgems2_no_data),
                    .exact = true,
                    .labels_as_numbers = true},
                   progress);
}

}  // namespace isolith
