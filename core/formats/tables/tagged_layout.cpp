// Tables whose first cell says what each row is: Australia's reporting templates, and AGS 4.
#include <utility>

#include "base/text.h"
#include "formats/tables/records.h"
#include "formats/tables/table_layout.h"

namespace isolith {
namespace {

/// The cells of one line after its tag. A line is read alone, since remarks may have stray quotation marks.
std::vector<std::string> cells_after_tag(std::string_view line, char separator) {
  std::string text(line);
  Records record(text, separator, 1, Table::max_columns + 1);
  if (!record.next()) return {};
  return {record.cells().begin() + 1, record.cells().end()};
}

bool is_template_tag(std::string_view tag) {
  return tag.size() == 5 && (tag[0] == 'H' || tag[0] == 'h') &&
         tag.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

}  // namespace

std::string_view tag_of_line(std::string_view line) {
  std::string_view tag = trim(line.substr(0, line.find_first_of("\t,;|")));
  if (tag.size() > 1 && tag.starts_with('"') && tag.ends_with('"')) tag = tag.substr(1, tag.size() - 2);
  return tag;
}

std::optional<TableLayout> tagged_layout(std::string_view text) {
  std::optional<TableLayout> layout;
  bool ags = false, started = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text), tag = tag_of_line(line);
    if (line.find_first_not_of(" \t,;|") == std::string_view::npos) continue;
    if (!std::exchange(started, true)) {
      ags = tag == "GROUP";
      if (!ags && !is_template_tag(tag)) return std::nullopt;
    }
    if (tag == (ags ? "HEADING" : "H1000") && !layout) {
      const std::size_t mark = line.find_first_of("\t,;|");
      if (mark == std::string_view::npos) return std::nullopt;
      layout = TableLayout{{cells_after_tag(line, line[mark]), "", {}, number, line[mark]}};
      layout->cells = layout->header.names.size();
      layout->row_tag = ags ? "DATA" : "D";
      auto& names = layout->header.names;
      while (!names.empty() && names.back().empty()) names.pop_back();
    } else if (tag == (ags ? "UNIT" : "H1001") && layout) {
      layout->header.units = cells_after_tag(line, layout->header.separator);
    } else if (layout && (tag == layout->row_tag || tag == "EOF")) {
      layout->first_line = number;
      return layout;
    } else if (!tag.empty() && !(ags ? tag == "GROUP" || tag == "TYPE" : is_template_tag(tag))) {
      // A template's remark may run on to another line.
      if (ags) return std::nullopt;
      if (!layout) continue;
      layout->first_line = number;
      return layout;
    }
  }
  if (layout) layout->first_line = std::string::npos;
  return layout;
}

std::optional<std::size_t> TableLayout::tag_cells(std::string_view first_cell) const {
  if (row_tag.empty()) return 0;
  if (first_cell.empty() || lower_case(first_cell) == lower_case(row_tag)) return 1;
  // Some templates leave the tag out. H1234 there is a hole, since the header is over.
  return row_tag == "D" && first_cell != "EOF" ? std::optional<std::size_t>(0) : std::nullopt;
}

}  // namespace isolith
