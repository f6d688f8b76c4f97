#include "formats/geology/fault_table.h"

#include <algorithm>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/samples/point_coordinates.h"
#include "formats/samples/read_orientations.h"
#include "formats/tables/columns.h"
#include "formats/tables/sheet_choice.h"
#include "formats/xlsx/workbook.h"

namespace isolith {
namespace {

constexpr const char* own_fault_columns =
    "fault faultname faultid faultcode faultno faults structure structurename structureid falha falla faille";
constexpr const char* other_fault_columns =
    "featurename feature name surface formation layer label nome nombre nom";

bool has_fault_places(const Table& table, const ColumnNames& names) {
  return has_columns(table, {{Role::x, if_present(table, names.x)}, {Role::y, if_present(table, names.y)}});
}

SheetPath sheet_of_faults(const std::filesystem::path& file, const ColumnNames& names, Progress& progress) {
  const SheetChoice sheets(file, progress);
  if (!sheets.several()) return SheetPath::of(file);
  const SheetChoice::Test names_faults = [](const Table& table) {
    return usual_column(table, own_fault_columns).has_value();
  };
  const SheetChoice::Test has_picks = [&](const Table& table) {
    return has_fault_places(table, names) ||
           has_columns(table, {{Role::hole, if_present(table, names.hole)}});
  };
  return SheetPath::of(sheets.choose("the faults",
                                     sheets.passing(names_faults).empty() ? has_picks : names_faults,
                                     "fault struct falha falla faille", progress));
}

/// The columns that say where a fault is: x, y and z, or a hole and a depth, or both.
class PickColumns {
 public:
  PickColumns(const Table& table, const SampleInput& spelling, Progress& progress)
      : table_(table), missing_(spelling.codes) {
    const ColumnNames& names = spelling.names;
    const auto here = [&](const std::string& name) { return std::string(if_present(table, name)); };
    if (has_fault_places(table, names)) {
      const ColumnNames axes{.x = here(names.x), .y = here(names.y), .z = here(names.z)};
      places_ = point_coordinates(table, axes, spelling, std::nullopt, progress);
      place_columns_ = places_->columns();
    }
    hole_ = find_column(table, Role::hole, here(names.hole), progress);
    if (!hole_) return;
    for (const auto& [role, name] :
         {std::pair{Role::depth, names.depth}, {Role::from, names.from}, {Role::to, names.to}}) {
      const auto column = find_column(table, role, here(name), progress);
      if (!column) continue;
      Measures& depths = (role == Role::depth  ? depth_
                          : role == Role::from ? from_
                                               : to_)
                             .emplace(table, *column, spelling.codes, progress);
      const auto stated = metres_in(spelling.units.depths);
      convert_lengths(depths, stated ? stated : stated_length_unit(table, *column),
                      metres_in(spelling.units.coordinates), progress);
    }
  }

  [[nodiscard]] bool any() const { return places_ || depth_ || from_; }

  [[nodiscard]] std::optional<Point> place(std::size_t row) const {
    const auto is_blank = [&](std::size_t column) { return missing_.word(table_.cell(row, column)); };
    if (!places_ || std::ranges::all_of(place_columns_, is_blank)) return std::nullopt;
    return places_->at(row);
  }

  /// A fault zone's pick is at its middle.
  [[nodiscard]] std::optional<HolePick> in_hole(std::size_t row) const {
    const auto has = [row](const std::optional<Measures>& column) { return column && !column->blank(row); };
    if (!hole_ || !(has(depth_) || has(from_) || (from_ && has(to_)))) return std::nullopt;
    HolePick pick{plain_code(table_.cell(row, *hole_)), (has(depth_) ? depth_ : from_)->at(row),
                  table_.line(row)};
    if (pick.hole.empty()) throw table_.fault(row, "a depth needs the name of its hole.");
    if (pick.depth < 0)
      throw table_.fault(
          row, fmt::format("the depth is {}; give the distance down the hole from its collar.", pick.depth));
    if (has(depth_) || !has(to_)) return pick;
    if (to_->at(row) < pick.depth)
      throw table_.fault(row, fmt::format("\"to\" ({}) is above \"from\" ({}).", to_->at(row), pick.depth));
    pick.depth = (pick.depth + to_->at(row)) / 2;
    return pick;
  }

 private:
  const Table& table_;
  MissingTest missing_;
  std::optional<Coordinates> places_;
  std::vector<std::size_t> place_columns_;
  std::optional<std::size_t> hole_;
  std::optional<Measures> depth_, from_, to_;
};

/// Each row's fault. A blank cell continues the one above, as merged cells do.
std::vector<std::string> faults_of_rows(const Table& table, const SheetPath& file, Progress& progress) {
  auto column = usual_column(table, own_fault_columns);
  if (!column) column = usual_column(table, other_fault_columns);
  std::vector<std::string> names(table.rows(), file.sheet.empty() ? file.file.stem().string() : file.sheet);
  if (!column) {
    progress.note(fmt::format("{} has no column \"fault\", so it is all one fault, named {}.", table.source(),
                              names[0]));
    return names;
  }
  Doubts blanks(progress);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    names[row] = plain_code(table.cell(row, *column));
    if (!names[row].empty()) continue;
    if (row == 0)
      throw table.fault(row,
                        fmt::format("{} is empty. Give every row its fault's name.", table.name(*column)));
    names[row] = names[row - 1];
    blanks.add(table.line(row), "line {} ({})", table.line(row), names[row]);
  }
  blanks.warn(table.source(), "rows that name no fault", "Each is taken as the fault of the row above.");
  return names;
}

}  // namespace

std::vector<FaultPicks> read_fault_table(const std::filesystem::path& file, const SampleInput& spelling,
                                         Progress& progress) {
  const SheetPath sheet = sheet_of_faults(file, spelling.names, progress);
  const Table table = read_table(sheet.path(), progress);
  const PickColumns columns(table, spelling, progress);
  // Beside a hole's name, a dip and an azimuth are the hole's own.
  const bool of_holes =
      has_columns(table, {{Role::hole, if_present(table, spelling.names.hole)}, {Role::dip, ""}}) &&
      !holds_orientations(table);
  if (of_holes)
    progress.note(
        fmt::format("{} has no column \"dip_direction\" or \"strike\", so its dips are taken to be the "
                    "holes', and are not used.",
                    table.source()));
  const auto poles = of_holes ? std::vector<std::optional<Point>>(table.rows())
                              : read_poles(table, spelling.codes, progress);
  if (!columns.any() && !holds_orientations(table)) {
    throw InputError(
        table.source(), table.header().line,
        fmt::format(
            "faults need the columns fault, x, y and z, or fault, hole and depth. The columns are \"{}\".",
            join(table.header().names, "\", \"")));
  }
  const std::vector<std::string> names = faults_of_rows(table, sheet, progress);
  std::vector<FaultPicks> rows;
  Doubts empty(progress);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    FaultPicks picks{.name = names[row], .source = table.source()};
    if (const auto place = columns.place(row)) {
      picks.places.push_back(*place);
      if (poles[row]) picks.dips.push_back({*place, *poles[row]});
    } else if (const auto pick = columns.in_hole(row)) {
      picks.in_holes.emplace_back(*pick).pole = poles[row];
    } else if (poles[row]) {
      picks.dips.push_back({{no_data, no_data, no_data}, *poles[row]});
    } else {
      empty.add(table.line(row), "line {} ({})", table.line(row), names[row]);
      continue;
    }
    rows.push_back(std::move(picks));
  }
  if (rows.empty()) throw InputError(table.source() + " has no row with a place, a depth or a dip.");
  empty.warn(table.source(), "rows with no place, depth or dip", "They are left out.");
  return rows;
}

}  // namespace isolith
