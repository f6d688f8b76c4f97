#include "formats/exchange/hole_lines.h"

#include "formats/exchange/formats.h"

namespace isolith {

LineSet hole_lines(const Drillholes& drillholes, const MissingCodes& codes, Progress& progress) {
  LineSet lines{"holes"};
  Attribute holes{"hole"}, tops{"from"}, bottoms{"to"};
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
        holes.codes.push_back(static_cast<int>(holes.labels.size()));
        tops.numbers.push_back(from);
        bottoms.numbers.push_back(from = to);
        rows.push_back(interval.row);
      };
      for (const auto& station : hole.trace.stations()) {
        if (station.depth > from && station.depth < interval.to) add_down_to(station.depth);
      }
      if (interval.to > from) add_down_to(interval.to);
    }
    holes.labels.push_back(hole.name);
  }
  for (std::size_t column = 0; column < drillholes.table.columns(); ++column) {
    if (std::ranges::count(drillholes.place_columns, column) == 0)
      lines.attributes.push_back(
          read_attribute(drillholes.table, column, codes, false, progress).at_rows(rows));
  }
  for (auto* each : {&holes, &tops, &bottoms}) lines.attributes.push_back(std::move(*each));
  return lines;
}

}  // namespace isolith
