#include "formats/drillholes/merged_logs.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "formats/files/unicode_text.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/columns.h"
#include "formats/xlsx/workbook.h"

namespace isolith {
namespace {

/// A logged interval that covers a row of the merged table.
struct Cover {
  std::size_t piece = 0;
  double length = 0;
  std::uint32_t row = 0;
};

/// Every length of a hole between two depths that follow each other in any of its logs, if a log covers it.
std::vector<Interval> pieces_of(std::span<const Interval> logged, std::size_t first_row) {
  std::vector<std::pair<double, int>> ends;
  for (const Interval& each : logged) ends.insert(ends.end(), {{each.from, 1}, {each.to, -1}});
  std::ranges::sort(ends);
  std::vector<Interval> pieces;
  double from = 0;
  int open = 0;
  for (const auto& [depth, change] : ends) {
    if (open > 0 && depth - from >= depth_tolerance)
      pieces.push_back({from, depth, first_row + pieces.size()});
    if (depth - from >= depth_tolerance) from = depth;
    open += change;
  }
  return pieces;
}

class LogMerger {
 public:
  LogMerger(std::vector<HoleTables> logs, const MissingCodes& codes, Progress& progress)
      : missing_(codes), progress_(progress), covers_(logs.size()) {
    merged_.parts.reserve(logs.size());
    for (HoleTables& log : logs) merged_.parts.push_back(std::make_shared<const HoleTables>(std::move(log)));
    cut_holes();
  }

  HoleTables merged() && {
    add_places();
    std::vector<std::string> sources;
    for (std::size_t p = 0; p < merged_.parts.size(); ++p) {
      const HoleTables& log = *merged_.parts[p];
      sources.push_back(log.table.source());
      for (std::size_t k = 0; k < log.table.columns(); ++k) {
        if (std::ranges::count(log.place_columns, k) == 0) add_column(p, k);
      }
    }
    merged_.place_columns = {2, 0, 1};
    merged_.table = table_from_origins(std::move(header_), std::move(origins_), join(sources, " + "));
    merged_.table.renumber(lines());
    progress_.note(fmt::format("{} are merged into {} intervals, cut at every depth that any of them has.",
                               join(sources, " and "), pieces_));
    return std::move(merged_);
  }

 private:
  void cut_holes() {
    std::map<std::string, std::vector<Interval>> logged;
    for (const auto& log : merged_.parts) {
      for (const LoggedHole& hole : log->holes)
        logged[hole.name].insert(logged[hole.name].end(), hole.intervals.begin(), hole.intervals.end());
    }
    Codes order;
    for (const auto& each : logged) {
      order.of_row.push_back(static_cast<int>(order.names.size()));
      order.names.push_back(each.first);
    }
    order.tidy();
    for (const std::string& name : order.names) {
      auto& pieces = logged[name] = pieces_of(logged[name], pieces_);
      pieces_ += pieces.size();
      if (!pieces.empty()) merged_.holes.push_back({name, Trace(), pieces});
    }
    if (pieces_ == 0) throw InputError("the tables of intervals have no interval of any length.");
    for (std::size_t p = 0; p < covers_.size(); ++p) {
      for (const LoggedHole& hole : merged_.parts[p]->holes) {
        const auto& pieces = logged[hole.name];
        for (const Interval& each : hole.intervals) {
          auto piece = std::ranges::lower_bound(pieces, each.from, {}, &Interval::middle);
          for (; piece != pieces.end() && piece->middle() < each.to; ++piece)
            covers_[p].push_back({piece->row, each.length(), static_cast<std::uint32_t>(each.row)});
        }
        progress_.advance(0);
      }
      std::ranges::sort(covers_[p], {}, [](const Cover& c) { return std::tie(c.piece, c.length, c.row); });
    }
  }

  void add_places() {
    std::vector<double> tops, bases;
    std::vector<std::string> holes;
    std::vector<std::uint32_t> rows;
    for (const LoggedHole& hole : merged_.holes) {
      for (const Interval& piece : hole.intervals) {
        tops.push_back(piece.from);
        bases.push_back(piece.to);
        holes.push_back(hole.name);
        rows.push_back(static_cast<std::uint32_t>(piece.row));
      }
    }
    const std::vector<TableColumn> columns{
        {"from", std::move(tops)}, {"to", std::move(bases)}, {"hole", std::move(holes)}};
    const auto places = std::make_shared<const Table>(table_from_columns(columns, "", progress_));
    for (std::size_t k = 0; k < columns.size(); ++k) append(columns[k].name, "", {places, k, rows});
  }

  void append(const std::string& name, const std::string& unit, ColumnOrigin origin) {
    header_.names.push_back(name);
    header_.units.push_back(unit);
    origins_.emplace_back().push_back(std::move(origin));
  }

  [[nodiscard]] bool has_value(const ColumnOrigin& origin, std::uint32_t row) const {
    if (row == ColumnOrigin::none) return false;
    const std::string_view cell = origin.table->cell(row, origin.column);
    return !cell.empty() && !missing_.category(cell);
  }

  [[nodiscard]] ColumnOrigin origin_of(std::size_t part, std::size_t column) const {
    ColumnOrigin origin{
        {merged_.parts[part], &merged_.parts[part]->table}, column, std::vector(pieces_, ColumnOrigin::none)};
    for (const Cover& cover : covers_[part]) {
      std::uint32_t& row = origin.rows[cover.piece];
      if (row == ColumnOrigin::none || (!has_value(origin, row) && has_value(origin, cover.row)))
        row = cover.row;
    }
    return origin;
  }

  void add_column(std::size_t part, std::size_t column) {
    ColumnOrigin origin = origin_of(part, column);
    const Table& table = *origin.table;
    const std::string& name = table.name(column);
    const std::string unit = column < table.header().units.size() ? table.header().units[column] : "";
    const auto [same, is_new] = by_name_.try_emplace(name_key(name), origins_.size());
    if (is_new) return append(name, unit, std::move(origin));
    const ColumnOrigin& first = origins_[same->second][0];
    const std::string earlier = first.table->source();
    const bool joins =
        first.table != origin.table && column_unit(*first.table, first.column) == column_unit(table, column);
    if (joins && fill_in(origins_[same->second], origin)) return;
    const SheetPath path = SheetPath::of(table.source());
    const std::string own = name + '_' + (path.sheet.empty() ? path.file.stem().string() : path.sheet);
    progress_.warn(fmt::format("{} and {} both have {}, {}. That of the second is kept as {}.", earlier,
                               table.source(), name,
                               joins ? "and where they differ the first holds" : "but not in one unit", own));
    append(own, unit, std::move(origin));
  }

  /// Lets a later log fill the gaps of a column. False if it differs anywhere from what is there.
  bool fill_in(std::vector<ColumnOrigin>& earlier, ColumnOrigin later) const {
    bool agrees = true;
    for (std::size_t piece = 0; piece < pieces_; ++piece) {
      const auto holder =
          std::ranges::find_if(earlier, [&](auto& each) { return each.rows[piece] != ColumnOrigin::none; });
      if (holder == earlier.end()) continue;
      if (has_value(later, later.rows[piece])) {
        if (!has_value(*holder, holder->rows[piece])) {
          holder->rows[piece] = ColumnOrigin::none;
          continue;
        }
        const auto a = holder->table->cell(holder->rows[piece], holder->column);
        const auto b = later.table->cell(later.rows[piece], later.column);
        agrees =
            agrees && (spelling_key(a) == spelling_key(b) || (to_number(a) && to_number(a) == to_number(b)));
      }
      later.rows[piece] = ColumnOrigin::none;
    }
    earlier.push_back(std::move(later));
    return agrees;
  }

  /// A merged row's line is that of the shortest interval that covers it.
  [[nodiscard]] std::vector<std::uint32_t> lines() const {
    std::vector<std::uint32_t> lines(pieces_);
    std::vector<double> shortest(pieces_, Box::far);
    for (std::size_t p = 0; p < covers_.size(); ++p) {
      for (const Cover& cover : covers_[p]) {
        if (cover.length >= shortest[cover.piece]) continue;
        shortest[cover.piece] = cover.length;
        lines[cover.piece] = static_cast<std::uint32_t>(merged_.parts[p]->table.line(cover.row));
      }
    }
    return lines;
  }

  MissingTest missing_;
  Progress& progress_;
  std::vector<std::vector<Cover>> covers_;  ///< for each log, by piece and then from the shortest
  HoleTables merged_;
  std::size_t pieces_ = 0;
  TableHeader header_;
  std::vector<std::vector<ColumnOrigin>> origins_;
  std::map<std::string, std::size_t> by_name_;
};

}  // namespace

HoleTables merged_logs(std::vector<HoleTables> logs, const MissingCodes& codes, Progress& progress) {
  return LogMerger(std::move(logs), codes, progress).merged();
}

}  // namespace isolith
