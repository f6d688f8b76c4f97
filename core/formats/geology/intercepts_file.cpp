#include "formats/geology/intercepts_file.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/target_csv.h"

namespace isolith {

void read_intercepts(const std::filesystem::path& file, Geology& geology, Progress& progress) {
  const Table table = read_table(file, progress);
  const std::size_t hole = named_column(table, "hole"), rock = named_column(table, "rock"),
                    sheet = named_column(table, "sheet");
  const Measures from(table, named_column(table, "from"), {}, progress),
      to(table, named_column(table, "to"), {}, progress);
  geology.intercepts.clear();
  geology.intercepts_source = table.source();
  std::map<std::string, std::string> spellings;
  std::map<std::pair<std::string, double>, std::size_t> rows_at;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    SheetIntercept each{.hole = plain_code(table.cell(row, hole)),
                        .from = from.at(row),
                        .to = to.at(row),
                        .rock = plain_code(table.cell(row, rock)),
                        .sheet = std::string(table.cell(row, sheet)),
                        .line = table.line(row)};
    if (each.hole.empty() || each.rock.empty())
      throw table.fault(row, "an intercept needs its hole and its rock.");
    if (each.to <= each.from)
      throw table.fault(row,
                        fmt::format("\"to\" ({}) must be deeper than \"from\" ({}).", each.to, each.from));
    each.sheet = spellings.emplace(lower_case(each.sheet), each.sheet).first->second;
    if (const std::size_t earlier = rows_at.emplace(std::pair{each.hole, each.from}, row).first->second;
        earlier != row && geology.intercepts[earlier].sheet != each.sheet)
      throw table.fault(row, fmt::format("line {} gives this intercept another sheet.", table.line(earlier)));
    geology.intercepts.push_back(std::move(each));
  }
}

void write_intercepts(std::ostream& out, std::span<const SheetIntercept> intercepts) {
  out << "hole,from,to,rock,sheet,confidence\n";
  for (const SheetIntercept& each : intercepts) {
    std::string row = csv_field(each.hole) + ',';
    append_coordinate(row, each.from);
    append_coordinate(row += ',', each.to);
    out << row << ',' << csv_field(each.rock) << ',' << csv_field(each.sheet) << ','
        << (std::isnan(each.confidence) ? "" : fmt::format("{:.2f}", each.confidence)) << '\n';
  }
}

void write_intercepts(const std::filesystem::path& file, std::span<const SheetIntercept> intercepts) {
  write_file(file, [&](std::ostream& out) { write_intercepts(out, intercepts); });
}

}  // namespace isolith
