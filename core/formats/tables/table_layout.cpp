#include "formats/tables/table_layout.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "formats/tables/columns.h"
#include "formats/tables/number_text.h"
#include "formats/tables/records.h"

namespace isolith {
namespace {

/// One of the first records of a file.
struct HeadRecord {
  std::vector<std::string> cells;
  std::size_t line = 0;
  std::size_t filled = 0;
  std::size_t numbers = 0;
};

/// How the head of a file reads with one separator.
struct HeadReading {
  char separator = ',';
  std::vector<HeadRecord> records;
  std::optional<std::size_t> header;
  bool regular = false;   ///< every record has as many cells as the first
  std::size_t score = 0;  ///< the wrong separator leaves fewer cells that are numbers
};

std::vector<HeadRecord> head_records(std::string_view text, char separator) {
  // Enough for a hundred usual rows, or for a few of the widest.
  std::string_view rest = text.substr(0, 1 << 22);
  const std::size_t maximum = rest.size();
  for (int line = 0; line < 10; ++line) take_line(rest);
  std::string head(text.substr(0, std::max<std::size_t>(1 << 18, maximum - rest.size())));
  std::vector<HeadRecord> records;
  for (Records reader(head, separator, 1, Table::max_columns); records.size() < 100 && reader.next();) {
    if (reader.cells()[0].starts_with("```")) continue;
    HeadRecord record{{reader.cells().begin(), reader.cells().end()}, reader.line()};
    // NumPy and others write the header as a comment.
    if (record.cells[0].starts_with("# ")) record.cells[0].erase(0, 2);
    if (record.cells[0] == "#" && separator == ' ') record.cells.erase(record.cells.begin());
    for (const auto& cell : record.cells) {
      record.filled += cell.empty() ? 0 : 1;
      record.numbers += read_spelling(cell).is_number() ? 1 : 0;
    }
    records.push_back(std::move(record));
  }
  return records;
}

bool is_units_row(const HeadRecord& record) {
  const std::size_t units = std::ranges::count_if(record.cells, [](const std::string& cell) {
    return cell == "-" || cell.starts_with('(') || cell.starts_with('[') || is_unit(cell);
  });
  return record.numbers == 0 && 2 * units >= record.filled;
}

/// The commonest number of cells; of equals, that which reaches furthest down.
std::size_t usual_cell_count(const std::vector<HeadRecord>& records) {
  std::map<std::size_t, std::size_t> times;
  std::size_t usual = 0;
  for (const auto& record : records) {
    const std::size_t count = ++times[record.cells.size()];
    if (count >= times[usual]) usual = record.cells.size();
  }
  return usual;
}

/// The fullest record without numbers above the first row of data.
std::optional<std::size_t> find_header(const std::vector<HeadRecord>& records) {
  const std::size_t usual = usual_cell_count(records);
  const auto rank = [&](std::size_t i) {
    return std::pair(records[i].cells.size() == usual && 2 * records[i].filled > usual, records[i].filled);
  };
  const bool any_number = std::ranges::any_of(records, [](auto& record) { return record.numbers > 0; });
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const auto& record = records[i];
    if (record.numbers == 0) {
      if (!best || (!is_units_row(record) && (any_number ? rank(i) >= rank(*best) : rank(i) > rank(*best))))
        best = i;
    } else if (rank(i).first || (best && rank(*best).first && record.cells.size() >= usual)) {
      // A few columns may be named by numbers, such as years or sieve sizes.
      const bool named = i + 1 < records.size() && 2 * record.numbers <= record.filled &&
                         record.numbers + 1 < records[i + 1].numbers;
      return named && (!best || records[*best].filled < 2) ? i : best;
    }
  }
  return best;
}

HeadReading read_head(std::string_view text, char separator) {
  HeadReading reading{separator, head_records(text, separator)};
  reading.header = find_header(reading.records);
  const std::size_t first = reading.header.value_or(0);
  if (reading.records.empty()) return reading;
  const std::size_t width = reading.records[first].cells.size();
  if (reading.records[first].filled < 2) return reading;
  reading.regular =
      separator != ' ' && reading.header == 0 &&
      std::ranges::all_of(reading.records, [&](auto& each) { return each.cells.size() == width; });
  reading.score = 1;
  for (const auto& record : std::span(reading.records).subspan(first)) {
    if (separator != ' ' || record.cells.size() == width) reading.score += record.numbers;
  }
  return reading;
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const std::string_view line = {text.begin(),
                                 std::ranges::find_if(text, [](char c) { return c == '\r' || c == '\n'; })};
  text.remove_prefix(line.size());
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

TableLayout delimited_layout(std::string_view text, const std::string& source, Progress& progress,
                             std::optional<char> known) {
  HeadReading best = read_head(text, known.value_or('\t'));
  // Of equals the earlier wins, as commas and spaces are the likelier to be part of a cell.
  for (const char separator : std::string_view(known ? "" : ";|, ")) {
    HeadReading other = read_head(text, separator);
    if (std::pair(other.regular, other.score) > std::pair(best.regular, best.score)) best = std::move(other);
  }
  if (best.records.empty()) throw InputError(fmt::format("{} is empty.", source));
  if (!best.header) {
    throw InputError(source, best.records[0].line,
                     "the columns have no names. Add a first line that names them, such as x,y,z,rock.");
  }
  const auto rest = std::span(best.records).subspan(*best.header);
  TableLayout layout{{.names = rest[0].cells, .line = rest[0].line, .separator = best.separator}};
  layout.cells = rest[0].cells.size();
  while (!layout.header.names.empty() && layout.header.names.back().empty()) layout.header.names.pop_back();
  if (*best.header > 0) {
    progress.note(
        fmt::format("{}: the header is line {}; what is above it was skipped.", source, rest[0].line));
  }
  const bool units = rest.size() > 2 && is_units_row(rest[1]) && rest[2].numbers > 0;
  if (units) progress.note(fmt::format("{}: line {} was skipped as a row of units.", source, rest[1].line));
  if (units) layout.header.units = rest[1].cells;
  const std::size_t first = units ? 2 : 1;
  layout.first_line = first < rest.size() ? rest[first].line : std::string::npos;
  return layout;
}

}  // namespace isolith
