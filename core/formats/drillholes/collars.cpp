#include "formats/drillholes/collars.h"

#include <algorithm>
#include <utility>

#include "base/field_table.h"
#include "formats/drillholes/survey.h"
#include "formats/files/unicode_text.h"
#include "formats/tables/columns.h"
#include "formats/tables/qualified_names.h"
#include "formats/tables/role_names.h"
#include "formats/tables/spellings.h"

namespace isolith {
namespace {

/// Where no column has a name for holes: the first, if it has a different name or whole number in each row.
std::string first_column_of_names(const Table& table, Progress& progress) {
  if (!values_suit(table, 0, Role::hole) || read_codes(table, 0).names.size() < table.rows() ||
      !qualified_columns(table, Role::hole).empty())
    return {};
  Progress quiet;
  for (const Role role : {Role::x, Role::y, Role::z}) {
    if (find_column(table, role, "", quiet) == 0) return {};
  }
  if (count_cells(table, 0, {}).text == 0 && !labelling_words().has(name_key(table.name(0)))) return {};
  progress.note(
      fmt::format("{}: the hole names are taken from its first column, \"{}\"; --hole chooses another.",
                  table.source(), table.name(0)));
  return table.name(0);
}

std::vector<std::size_t> collar_columns(const Table& table, const ColumnNames& names, Progress& progress) {
  std::string hole(if_present(table, names.hole));
  if (!has_columns(table, {{Role::hole, hole}})) hole = first_column_of_names(table, progress);
  return required_columns(
      table, {{Role::hole, hole}, {Role::x, names.x}, {Role::y, names.y}, {Role::z, names.z}}, progress);
}

/// A spreadsheet drops the leading zeros of a name that is all digits.
std::string hole_key(const std::string& name) {
  std::string key = spelling_key(name);
  if (key.find_first_not_of("0123456789") == std::string::npos) key.erase(0, key.find_first_not_of('0'));
  return key;
}

/// A column's unit in metres. --depth-unit overrules a header, but for a unit that it cannot name, such as
/// centimetres.
std::optional<double> unit_of_depths(const Table& table, std::size_t column, LengthUnit given) {
  const auto stated = stated_length_unit(table, column);
  const bool small = stated && length_unit_of(stated) == LengthUnit::automatic;
  return small || given == LengthUnit::automatic ? stated : metres_in(given);
}

/// The unit of the coordinates that go with depths in a unit. No site is surveyed in centimetres or inches.
double site_unit(double of_depths) {
  if (length_unit_of(of_depths) != LengthUnit::automatic) return of_depths;
  return of_depths == 0.0254 ? 0.3048 : 1;
}

}  // namespace

Collars::Collars(const DrillholeInput& input, const Problems& problems)
    : problems_(problems),
      depth_unit_(input.units.depths),
      codes_(input.codes),
      table_(read_table(input.collar, problems)),
      columns_(collar_columns(table_, input.names, problems.progress())),
      holes_(read_hole_names(table_, columns_, problems)),
      places_(table_, std::span(columns_).subspan(1), input.codes, input.units.coordinates, problems),
      unit_(places_.unit()) {
  for (std::size_t row = 0; row < table_.rows(); ++row) {
    if (const int hole = holes_.of_row[row]; hole != no_category) rows_[holes_.names[hole]].push_back(row);
    if (places_.has(row)) highest_ = std::max(highest_, places_.at(row).z);
  }
  read_ends();
}

void Collars::read_ends() {
  // A run can do without the ends, so they neither stop it nor settle its unit.
  Progress quiet;
  std::vector<Problem> unread;
  const Problems problems = problems_.gathering() ? problems_ : Problems(quiet, &unread);
  problems.attempt("unreadable columns", [&] {
    const auto column = usual_column(
        table_,
        "maxdepth totaldepth finaldepth holedepth enddepth eoh td depth holelength totallength length "
        "profundidadetotal profundidadefinal profundidade profundidadtotal profundidadfinal profundidad "
        "proftotal proffinal prof profondeurtotale profondeur comprimento largo longueur "
        "locafdep eohdepth depthtotal depthmax maximumdepth drilleddepth totalmd глубина глубинаскважины "
        "终孔深度 孔深 井深");
    if (column) ends_.emplace(table_, *column, codes_, problems);
    if (column) end_unit_ = unit_of_depths(table_, *column, depth_unit_);
  });
}

std::optional<Point> Collars::place(const std::string& hole, Doubts& repeated) const {
  const auto& rows = rows_.at(hole);
  const auto first = places_.read(rows[0], problems_);
  for (const std::size_t row : std::span(rows).subspan(1)) {
    const auto again = places_.read(row, problems_);
    if (first && again && norm(*again - *first) > 1e-3) {
      problems_.fail("holes with two collars",
                     table_.fault(row, fmt::format("hole {} is also on line {}, at another place. Remove or "
                                                   "rename one.",
                                                   hole, line(hole))));
    } else {
      repeated.add(table_.line(row), "lines {} and {} ({})", line(hole), table_.line(row), hole);
    }
  }
  return first;
}

std::optional<double> Collars::below_highest(const std::string& hole) const {
  if (!has(hole) || !places_.has(rows_.at(hole)[0])) return std::nullopt;
  return highest_ - places_.at(rows_.at(hole)[0]).z;
}

std::optional<double> Collars::end_of(const std::string& hole) const {
  if (!ends_ || !has(hole) || !ends_->has(rows_.at(hole)[0])) return std::nullopt;
  return ends_->at(rows_.at(hole)[0]) * (end_unit_ ? *end_unit_ / unit_.value_or(site_unit(*end_unit_)) : 1);
}

std::optional<double> Collars::end_above(const std::string& hole, double depth) const {
  const auto end = end_of(hole);
  return end && *end > 0 && depth > *end + 0.05 ? end : std::nullopt;
}

void Collars::respell(Codes& holes, const Table& other) const {
  if (std::ranges::all_of(holes.names, [&](const std::string& name) { return has(name); })) return;
  std::multimap<std::string, std::string> by_key;
  for (const auto& name : names()) by_key.emplace(hole_key(name), name);
  const auto first = first_rows(holes);
  Doubts respelt(problems_);
  for (std::size_t k = 0; k < holes.names.size(); ++k) {
    std::string& name = holes.names[k];
    const auto [match, end] = by_key.equal_range(hole_key(name));
    if (has(name) || match == end) continue;
    if (const auto second = std::next(match); second != end) {
      problems_.fail(
          "holes that could be either of two",
          other.fault(first[k], fmt::format("hole {} could be {} or {} of {}. Spell it as there.", name,
                                            match->second, second->second, table_.source())));
    } else {
      respelt.add(other.line(first[k]), "line {} (\"{}\" for \"{}\")", other.line(first[k]), name,
                  match->second);
    }
    name = match->second;
  }
  holes.tidy();
  respelt.warn(other.source(), "hole names that differ from the collar's in case, spacing or leading zeros",
               "They are taken as the same holes.");
}

void Collars::convert(Measures& depths) {
  const Table& table = depths.table();
  const auto stated = unit_of_depths(table, depths.column(), depth_unit_);
  if (!unit_ && stated) {
    unit_ = metres_in(depth_unit_).value_or(site_unit(*stated));
    if (*unit_ != 1) {
      problems_.progress().warn(
          fmt::format("{}: {} is in {}, and the coordinates of {} are taken to be {}. If they are not, give "
                      "--coordinate-unit.",
                      table.source(), table.name(depths.column()), length_unit_name(*stated), table_.source(),
                      unit_ == stated ? "too" : "in " + length_unit_name(*unit_)));
    }
  }
  convert_lengths(depths, stated, unit_, problems_.progress());
}

}  // namespace isolith
