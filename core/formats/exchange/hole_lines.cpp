#include "formats/exchange/hole_lines.h"

#include "formats/exchange/formats.h"

namespace isolith {

LineSet hole_lines(const HoleTables& drillholes, const MissingCodes& codes, Progress& progress) {
  LineSet lines{"holes"};
  std::vector<std::string> names;
  std::vector<int> holes;
  std::vector<double> tops, bottoms;
  std::vector<std::size_t> rows;
  for (const auto& hole : drillholes.holes) {
    for (const auto& interval : hole.intervals) {
      double from = interval.from;
      const auto add_down_to = [&](double to) {
        const Point top = hole.trace.at(from);
        if (lines.vertices.empty() || lines.vertices.back() != top) lines.vertices.push_back(top);
        const auto next = static_cast<std::uint32_t>(lines.vertices.size());
        lines.vertices.push_back(hole.trace.at(to));
        lines.segments.push_back({next - 1, next});
        holes.push_back(static_cast<int>(names.size()));
        tops.push_back(from);
        bottoms.push_back(from = to);
        rows.push_back(interval.row);
      };
      for (const auto& station : hole.trace.stations()) {
        if (station.depth > from && station.depth < interval.to) add_down_to(station.depth);
      }
      if (interval.to > from) add_down_to(interval.to);
    }
    names.push_back(hole.name);
  }
  for (std::size_t column = 0; column < drillholes.table.columns(); ++column) {
    if (std::ranges::count(drillholes.place_columns, column) == 0)
      lines.columns.push_back(read_attribute(drillholes.table, column, codes, false, progress).at_rows(rows));
  }
  lines.columns.insert(lines.columns.end(),
                       {{.name = "hole", .codes = std::move(holes), .labels = std::move(names)},
                        {"from", std::move(tops)},
                        {"to", std::move(bottoms)}});
  return lines;
}

}  // namespace isolith
