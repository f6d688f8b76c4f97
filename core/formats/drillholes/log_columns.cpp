#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "base/field_table.h"
#include "formats/drillholes/log_depths.h"
#include "formats/drillholes/survey.h"
#include "formats/tables/columns.h"
#include "formats/tables/qualified_names.h"
#include "formats/tables/role_names.h"

namespace isolith {
namespace {

/// What the numbers in each row and the next of the same hole show of the columns' meanings.
class DepthEvidence {
 public:
  DepthEvidence(const Table& table, std::size_t hole, const MissingCodes& codes) : rows_(table.rows()) {
    Progress quiet;
    // Depths come early in a table, and every pair of columns is tried.
    for (std::size_t k = 0; k < table.columns() && numbers_.size() < 30; ++k) {
      if (k == hole || !values_suit(table, k, Role::from)) continue;
      const Measures column(table, k, codes, quiet);
      auto& numbers = numbers_[k];
      for (std::size_t row = 0; row < rows_; ++row)
        numbers.push_back(column.has(row) ? column.at(row) : no_data);
    }
    for (std::size_t row = 0; row + 1 < rows_; ++row) {
      if (table.cell(row, hole) == table.cell(row + 1, hole)) followed_.push_back(row);
    }
  }

  /// Whether any hole has a second row.
  [[nodiscard]] bool any() const { return !followed_.empty(); }

  /// The only two columns whose intervals follow each other down the holes. Either may be known.
  [[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> from_and_to(
      const LogColumns& known) const {
    std::vector<std::pair<std::size_t, std::size_t>> touching, apart;
    for (const auto& upper : numbers_) {
      for (const auto& lower : numbers_) {
        if (known.from.value_or(upper.first) != upper.first ||
            known.to.value_or(lower.first) != lower.first || known.thickness == upper.first ||
            known.thickness == lower.first)
          continue;
        const auto &from = upper.second, &to = lower.second;
        if (!mostly([&](std::size_t i) { return from[i] < to[i] && to[i] < from[i + 1] + rounding; }))
          continue;
        const bool touch = mostly([&](std::size_t i) { return to[i] > from[i + 1] - rounding; });
        (touch ? touching : apart).emplace_back(upper.first, lower.first);
      }
    }
    if (touching.empty() && (known.from || known.to)) touching = apart;
    return touching.size() == 1 ? std::optional(touching[0]) : std::nullopt;
  }

  /// Whether the depth grows from row to row by the thickness of the upper row (0) or of the lower (1).
  [[nodiscard]] bool grows_by(std::size_t depth, std::size_t thickness, std::size_t which) const {
    if (!numbers_.contains(depth) || !numbers_.contains(thickness)) return false;
    const auto &depths = numbers_.at(depth), &steps = numbers_.at(thickness);
    return mostly(
        [&](std::size_t i) { return std::abs(depths[i + 1] - depths[i] - steps[i + which]) < rounding; });
  }

  /// Whether most holes' first depth is 0, or if there is a `thickness`, is that.
  [[nodiscard]] bool starts_at(std::size_t depth, std::optional<std::size_t> thickness) const {
    if (!numbers_.contains(depth) || (thickness && !numbers_.contains(*thickness))) return false;
    std::size_t count = 0;
    for (std::size_t row = 0; row < rows_; ++row) {
      if (row > 0 && std::ranges::binary_search(followed_, row - 1)) continue;
      count += std::abs(numbers_.at(depth)[row] - (thickness ? numbers_.at(*thickness)[row] : 0)) < rounding;
    }
    return 2 * count > rows_ - followed_.size();
  }

 private:
  static constexpr double rounding = 0.015;  ///< of depths that are logged to two decimals

  [[nodiscard]] bool mostly(const std::function<bool(std::size_t row)>& holds) const {
    const std::size_t count = std::ranges::count_if(followed_, holds);
    return count > 0 && 5 * count >= 4 * followed_.size();
  }

  std::size_t rows_;
  std::map<std::size_t, std::vector<double>> numbers_;
  std::vector<std::size_t> followed_;
};

/// Takes a column that is called just "depth" for tops or for bases, if its numbers say which.
void place_bare_depth(LogColumns& found, std::size_t depth, const DepthEvidence& evidence) {
  const auto grows = [&](std::size_t which) {
    return found.thickness && evidence.grows_by(depth, *found.thickness, which);
  };
  if (evidence.starts_at(depth, std::nullopt) || (grows(0) && !grows(1))) {
    found.from = depth;
  } else if (found.thickness && (evidence.starts_at(depth, found.thickness) || (grows(1) && !grows(0)))) {
    found.to = depth;
  }
}

/// Whether the table or one of its columns is named as the picks of wells are, which are tops.
bool names_picks(const Table& table) {
  return name_has_any(std::filesystem::path(table.source()).filename().string(), "tops picks markers") ||
         usual_column(table, "pick pickname marker markername surface surfacename topname");
}

/// Refuses a column such as "Top (mAOD)", which has a usual name for depths.
void refuse_elevations(const Table& table, std::size_t column, const char* flag) {
  static const WordList levels(
      "elev elevation level rl mrl od aod maod asl masl msl amsl mamsl ahd mahd msnm "
      "ngf mngf navd ngvd nap nhn tvdss subsea cota отметка абс 标高 高程");
  const auto& units = table.header().units;
  const std::string header = table.name(column) + ' ' + (column < units.size() ? units[column] : "");
  if (name_has_any(header, "below") ||
      std::ranges::none_of(name_words(header), [](auto& word) { return levels.has(word); }))
    return;
  throw MissingColumns(
      table.source(), table.header().line,
      fmt::format(
          "\"{}\" is headed as an elevation, but a log needs depths down the hole. For a vertical hole, "
          "subtract it from the collar's elevation. Name a column of depths with --{}.",
          table.name(column), flag));
}

}  // namespace

LogColumns log_columns(const Table& table, const DrillholeInput& input, const Collars* collars,
                       const Problems& problems) {
  Progress& progress = problems.progress();
  const ColumnNames& names = input.names;
  const auto flag = [&](const std::string& name) {
    return input.shared_flags ? if_present(table, name) : std::string_view(name);
  };
  const std::string hole = hole_column_name(table, input, collars, progress);
  const auto both_depths = [&] {
    const auto all = required_columns(
        table, {{Role::hole, hole}, {Role::from, flag(names.from)}, {Role::to, flag(names.to)}}, progress);
    return LogColumns{all[0], all[1], all[2]};
  };
  const auto absent = [&](const std::string& name) {
    return !flag(name).empty() && !find_column(table, name);
  };
  if (absent(names.from) || absent(names.to) || !has_columns(table, {{Role::hole, hole}}))
    return both_depths();
  LogColumns found{required_column(table, Role::hole, hole, progress),
                   find_column(table, Role::from, flag(names.from), progress),
                   find_column(table, Role::to, flag(names.to), progress)};
  // "--to top" says that the column is not what its name says.
  if (found.from == found.to && flag(names.from).empty() != flag(names.to).empty())
    (flag(names.from).empty() ? found.from : found.to).reset();
  if (found.from && flag(names.from).empty()) refuse_elevations(table, *found.from, "from");
  if (found.to && flag(names.to).empty()) refuse_elevations(table, *found.to, "to");
  if (found.from && found.to) return found;
  if ((!found.from && qualified_columns(table, Role::from).size() > 1) ||
      (!found.to && qualified_columns(table, Role::to).size() > 1))
    return both_depths();

  found.thickness = find_column(table, Role::thickness, flag(names.thickness), progress);
  // Alone, a length may be that of a sample.
  const auto length = usual_column(table, "length len interval comprimento longueur длина 样长");
  if (!found.thickness && (found.from || found.to)) found.thickness = length;
  const DepthEvidence evidence(table, found.hole, input.codes);
  if (const auto pair = evidence.from_and_to(found)) {
    progress.note(
        fmt::format("{}: intervals are taken to run from \"{}\" to \"{}\", since those follow each "
                    "other down the holes; --from and --to choose.",
                    table.source(), table.name(pair->first), table.name(pair->second)));
    return {found.hole, pair->first, pair->second};
  }
  const bool stated = !flag(names.from).empty() || !flag(names.to).empty() || !flag(names.thickness).empty();
  std::optional<std::size_t> depth;
  if (!found.from && !found.to && !stated) depth = find_column(table, Role::depth, "", progress);
  if (depth && !found.thickness) found.thickness = length;
  if (depth) place_bare_depth(found, *depth, evidence);
  if (depth && !found.from && !found.to && names_picks(table)) found.from = depth;
  if (depth && !found.from && !found.to) {
    throw MissingColumns(
        table.source(), table.header().line,
        fmt::format("\"{0}\" could be the top or the base of each interval. Give --from \"{0}\" for tops, or "
                    "--to \"{0}\" for bases.",
                    table.name(*depth)));
  }
  const bool enough = found.thickness || ((found.from || found.to) && (stated || evidence.any()));
  return enough ? found : both_depths();
}

}  // namespace isolith
