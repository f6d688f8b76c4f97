#include "formats/drillholes/log_depths.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "base/text.h"
#include "formats/tables/columns.h"

namespace isolith {
namespace {

/// A depth and a thickness that are each rounded to two decimals meet the next interval within this.
constexpr double logged_rounding = 0.015;
/// What is kept of a formation whose base is unknown: enough for its top to be a contact.
constexpr double open_ended_length = 1;

/// A row of a table of tops such as "TD", which is where the hole ends and no formation.
bool marks_end_of_hole(const Table& table, std::size_t row) {
  static const auto words = split("td eoh totaldepth endofhole finaldepth maxdepth забои 终孔", " ");
  for (std::size_t k = 0; k < table.columns(); ++k) {
    if (table.numbers(k).empty() && std::ranges::count(words, name_key(table.cell(row, k))) > 0) return true;
  }
  return false;
}

}  // namespace

LogDepths::LogDepths(const Table& table, const LogColumns& columns, const MissingCodes& codes,
                     Collars* collars, const Problems& problems)
    : table_(table),
      collars_(collars),
      problems_(problems),
      empty_(problems),
      open_ended_(problems),
      rising_(problems),
      unplaced_(problems) {
  const auto read = [&](std::optional<Measures>& depths, std::optional<std::size_t> column) {
    if (column) depths.emplace(table, *column, codes, problems);
    if (column && collars != nullptr) collars->convert(*depths);
  };
  read(tops_, columns.from);
  read(bases_, columns.to);
  read(thicknesses_, columns.thickness);
  if (tops_ && bases_) return;
  const std::string thickness =
      thicknesses_ ? fmt::format("is as long as \"{}\"", table.name(*columns.thickness)) : "";
  const std::string how =
      tops_ ? fmt::format("tops: each interval starts at \"{}\" and {}. --to names a column of bases",
                          table.name(*columns.from), thicknesses_ ? thickness : "ends at the next top")
      : bases_
          ? fmt::format("base depths: each interval ends at \"{}\" and {}. --from names a column of tops",
                        table.name(*columns.to),
                        thicknesses_ ? thickness : "starts at the base above it, or at the collar")
          : fmt::format("thicknesses: each interval {} and follows the row above it, from the collar down",
                        thickness);
  problems.progress().note(fmt::format("{} is read as a log of {}.", table.source(), how));
}

std::vector<Interval> LogDepths::of_hole(const std::string& hole, std::vector<std::size_t> rows) {
  const auto blank = [](const std::optional<Measures>& depths, std::size_t row) {
    return !depths || depths->blank(row);
  };
  std::erase_if(rows, [&](std::size_t row) {
    // Without its thickness, a row would shift all those below it.
    const bool empty = (tops_ || bases_) && blank(tops_, row) && blank(bases_, row);
    if (empty) empty_.add(table_.line(row), "line {} ({})", table_.line(row), hole);
    return empty;
  });
  auto intervals = tops_ && bases_ ? between_depths(rows)
                   : tops_         ? down_from_tops(hole, rows)
                   : bases_        ? up_from_bases(rows)
                                   : stacked(rows);
  if (!tops_ && !bases_ && !intervals.empty()) {
    // Only the hole's total depth can show that the log leaves nothing out.
    const auto end = collars_ != nullptr ? collars_->end_of(hole) : std::nullopt;
    if (!end || intervals.back().to < *end - logged_rounding * static_cast<double>(intervals.size()))
      unplaced_.add(table_.line(rows[0]), "line {} ({})", table_.line(rows[0]), hole);
  }
  if (!(tops_ && bases_) && intervals.size() > 1 &&
      std::ranges::is_sorted(intervals, std::greater(), &Interval::row))
    rising_.add(table_.line(rows[0]), "line {} ({})", table_.line(rows[0]), hole);
  std::erase_if(intervals, [&](const Interval& each) {
    if (each.from >= 0 && each.to >= each.from && each.to <= 1e7) return false;
    problems_.fail(
        "intervals with impossible depths",
        table_.fault(each.row, fmt::format("the interval runs from {} to {} in hole {}, but depths start "
                                           "at 0 at the collar and grow down the hole to its end.",
                                           each.from, each.to, hole)));
    return true;
  });
  return intervals;
}

void LogDepths::report() const {
  empty_.warn(table_.source(), "rows with no depths", "They are left out.");
  rising_.warn(table_.source(), "holes whose depths fall from row to row",
               "They are taken as depths, listed from the bottom up. If they are elevations, convert them.");
  unplaced_.warn(table_.source(),
                 "holes whose thicknesses do not add up to a total depth in the collar table",
                 "They are stacked from the collar down. If the log leaves out any rock, as a list of seams "
                 "does, the depths are wrong; add a column of tops or bases.");
  open_ended_.warn(
      table_.source(), "holes whose last top has no base",
      fmt::format("That formation is kept for a length of {}, so that its top is a contact. A total "
                  "depth in the collar table, or a row named TD, gives its base.",
                  open_ended_length));
}

std::vector<Interval> LogDepths::between_depths(std::span<const std::size_t> rows) const {
  std::vector<Interval> intervals;
  for (const std::size_t row : rows) {
    const auto from = tops_->read(row, problems_), to = bases_->read(row, problems_);
    if (from && to) intervals.push_back({*from, *to, row});
  }
  return intervals;
}

std::vector<Interval> LogDepths::in_order(const Measures& depths, std::span<const std::size_t> rows) const {
  std::vector<Interval> picks;
  for (const std::size_t row : rows) {
    if (const auto depth = depths.read(row, problems_)) picks.push_back({*depth, *depth, row});
  }
  std::ranges::stable_sort(picks, {}, &Interval::from);
  return picks;
}

std::optional<double> LogDepths::thickness_of(std::size_t row) const {
  return thicknesses_ && !thicknesses_->blank(row) ? thicknesses_->read(row, problems_) : std::nullopt;
}

std::vector<Interval> LogDepths::down_from_tops(const std::string& hole, std::span<const std::size_t> rows) {
  auto intervals = in_order(*tops_, rows);
  if (intervals.empty()) return intervals;
  std::optional<double> end = collars_ != nullptr ? collars_->end_of(hole) : std::nullopt;
  if (marks_end_of_hole(table_, intervals.back().row)) {
    end = intervals.back().from;
    intervals.pop_back();
  }
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    Interval& each = intervals[i];
    const bool last = i + 1 == intervals.size();
    const auto next = last ? end : intervals[i + 1].from;
    const auto thickness = thickness_of(each.row);
    if (thickness && !(next && std::abs(each.from + *thickness - *next) < logged_rounding)) {
      each.to = each.from + *thickness;
    } else if (next && (!last || *next > each.from)) {
      each.to = *next;
    } else {
      each.to = each.from + open_ended_length;
      open_ended_.add(table_.line(each.row), "line {} ({})", table_.line(each.row), hole);
    }
  }
  return intervals;
}

std::vector<Interval> LogDepths::up_from_bases(std::span<const std::size_t> rows) const {
  auto intervals = in_order(*bases_, rows);
  double above = 0;
  for (Interval& each : intervals) {
    const auto thickness = thickness_of(each.row);
    each.from =
        thickness && std::abs(each.to - *thickness - above) >= logged_rounding ? each.to - *thickness : above;
    above = each.to;
  }
  return intervals;
}

std::vector<Interval> LogDepths::stacked(std::span<const std::size_t> rows) const {
  std::vector<Interval> intervals;
  double depth = 0;
  for (const std::size_t row : rows) {
    const auto thickness = thicknesses_->read(row, problems_);
    if (!thickness) continue;
    intervals.push_back({depth, depth + *thickness, row});
    depth += *thickness;
  }
  return intervals;
}

}  // namespace isolith
