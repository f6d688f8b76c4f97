#include "formats/xlsx/workbook_writer.h"

#include <utf8proc.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/error.h"
#include "formats/files/atomic_file.h"
#include "formats/files/unicode_text.h"
#include "formats/xlsx/sheet_cells.h"
#include "formats/xlsx/zip_writer.h"

namespace isolith {
namespace {

constexpr std::string_view xml_declaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view openxml = "http://schemas.openxmlformats.org";
constexpr int max_shown_decimals = 6;

/// The cell formats in styles.xml. The last is followed by one for each further decimal.
enum WrittenStyle { general_style, heading_style, number_heading_style, whole_number_style };

/// At most so many characters, as Excel counts them. Bytes that are not UTF-8 become U+FFFD.
std::string first_characters(std::string_view text, std::size_t count) {
  std::string out;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
    const std::size_t units = size == 4 ? 2 : 1, bytes = size > 0 ? static_cast<std::size_t>(size) : 1;
    if (units > count) break;
    count -= units;
    out += size > 0 && code != 0xfffe && code != 0xffff ? text.substr(0, bytes) : "\xef\xbf\xbd";
    text.remove_prefix(bytes);
  }
  return out;
}

/// XML has no room for most control characters, so they become spaces. Excel reads _x0041_ as A, unless its
/// first character is itself spelled that way.
std::string spreadsheet_xml_text(std::string_view text) {
  std::string out;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    const std::string_view code = text.substr(k, 7);
    if (code.starts_with("_x") && code.find_first_not_of("0123456789abcdefABCDEF", 2) == 6 &&
        code[6] == '_') {
      out += "_x005F_";
    } else if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\r') {
      out += fmt::format("&#{};", static_cast<int>(c));
    } else {
      out += static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t' ? ' ' : c;
    }
  }
  return out;
}

/// `taken` holds the names so far, in plain letters.
std::string allowed_sheet_name(std::string wanted, std::set<std::string>& taken) {
  constexpr std::size_t longest = 31;
  std::ranges::replace_if(
      wanted,
      [](char c) {
        return static_cast<unsigned char>(c) < ' ' ||
               std::string_view("\\/?*[]:").find(c) != std::string_view::npos;
      },
      '_');
  for (int copy = 1;; ++copy) {
    const std::string suffix = copy == 1 ? "" : fmt::format(" ({})", copy);
    std::string name = first_characters(wanted.empty() ? "Sheet" : wanted, longest - suffix.size()) + suffix;
    for (char* end : {&name.front(), &name.back()}) *end = *end == '\'' ? '_' : *end;
    if (taken.insert(plain_letters(name)).second) return name;
  }
}

struct ColumnLook {
  int style = general_style;
  bool numbers = false;
  std::size_t width = 8;  ///< in characters
};

/// Enough decimals for four digits of the median, but none that is 0 in every row.
int shown_decimals(std::vector<double> sizes) {
  std::erase(sizes, 0.0);
  if (sizes.empty()) return 0;
  std::ranges::sort(sizes);
  // The smallest keeps two digits where that takes no more than one further decimal.
  const auto for_digits = [](double size, int digits) {
    return digits - 1 - static_cast<int>(std::floor(std::log10(size)));
  };
  const int usual = for_digits(sizes[sizes.size() / 2], 4);
  const int most = std::max(0, std::max(usual, std::min(for_digits(sizes[0], 2), 3)));
  for (int decimals = 0; decimals < most && decimals <= max_shown_decimals; ++decimals) {
    const double scale = std::pow(10.0, decimals);
    const auto exact = [&](double size) {
      return std::abs(size * scale - std::round(size * scale)) <= 1e-12 * size * scale;
    };
    if (std::ranges::all_of(sizes, exact)) return decimals;
  }
  return most;
}

ColumnLook column_look(const WorkbookSheet& sheet, std::size_t column) {
  constexpr std::size_t widest = 60;
  ColumnLook look;
  std::vector<double> sizes;
  for (const auto& row : sheet.rows) {
    if (column >= row.size()) continue;
    if (const auto* text = std::get_if<std::string>(&row[column])) {
      // A remark alone in its row runs on over the empty cells beside it.
      const std::size_t length = std::ranges::count_if(*text, [](char c) { return (c & 0xc0) != 0x80; });
      if (row.size() > 1 || length <= widest) look.width = std::max(look.width, std::min(length, widest));
    } else if (const double number = std::get<double>(row[column]); std::isfinite(number)) {
      sizes.push_back(std::abs(number));
    }
  }
  if (sizes.empty()) return look;
  look.numbers = true;
  const double largest = std::ranges::max(sizes);
  const int decimals = shown_decimals(std::move(sizes));
  const bool fixed = decimals <= max_shown_decimals && largest < 1e15;
  if (fixed) look.style = whole_number_style + decimals;
  look.width =
      std::max(look.width, fixed ? fmt::format("{:.0f}", largest).size() * 4 / 3 + 2 + decimals : 12);
  return look;
}

std::string column_letters(std::size_t column) {
  std::string letters;
  for (++column; column > 0; column = (column - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  return letters;
}

std::string cell_xml(const WorkbookCell& cell, const std::string& address, int style) {
  constexpr std::size_t longest_text = 32767;
  if (const auto* text = std::get_if<std::string>(&cell)) {
    if (text->empty()) return "";
    return fmt::format(R"(<c r="{}" s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                       address, style, spreadsheet_xml_text(first_characters(*text, longest_text)));
  }
  const double number = std::get<double>(cell);
  return std::isfinite(number)
             ? fmt::format(R"(<c r="{}" s="{}"><v>{}</v></c>)", address, style, number + 0.0)
             : "";
}

std::string worksheet_xml(const WorkbookSheet& sheet) {
  std::size_t columns = 0;
  for (const auto& row : sheet.rows) columns = std::max(columns, row.size());
  if (sheet.rows.size() > CellAddress::max_rows || columns > CellAddress::max_columns) {
    throw InputError(fmt::format(
        "the sheet \"{}\" would have {} rows and {} columns, which is more than Excel holds; use CSV.",
        sheet.name, sheet.rows.size(), columns));
  }
  std::string xml =
      fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main">)", xml_declaration, openxml);
  if (sheet.header) {
    xml +=
        R"(<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" )"
        R"(state="frozen"/></sheetView></sheetViews>)";
  }
  std::vector<ColumnLook> looks(columns);
  for (std::size_t k = 0; k < columns; ++k) {
    looks[k] = column_look(sheet, k);
    xml +=
        fmt::format(R"({0}<col min="{1}" max="{1}" width="{2}" customWidth="1"/>{3})", k == 0 ? "<cols>" : "",
                    k + 1, looks[k].width * 11 / 10 + 2, k + 1 == columns ? "</cols>" : "");
  }
  xml += "<sheetData>";
  for (std::size_t r = 0; r < sheet.rows.size(); ++r) {
    xml += fmt::format(R"(<row r="{}">)", r + 1);
    for (std::size_t k = 0; k < sheet.rows[r].size(); ++k) {
      const WorkbookCell& cell = sheet.rows[r][k];
      int style = std::holds_alternative<double>(cell) ? looks[k].style : general_style;
      if (sheet.header && r == 0) style = looks[k].numbers ? number_heading_style : heading_style;
      xml += cell_xml(cell, column_letters(k) + std::to_string(r + 1), style);
    }
    xml += "</row>";
  }
  return xml + "</sheetData></worksheet>";
}

std::string styles_xml() {
  constexpr int first_custom_format = 164;
  std::string formats, styles;
  for (int decimals = 0; decimals <= max_shown_decimals; ++decimals) {
    formats +=
        fmt::format(R"(<numFmt numFmtId="{}" formatCode="#,##0{}{}"/>)", first_custom_format + decimals,
                    decimals > 0 ? "." : "", std::string(decimals, '0'));
    styles += fmt::format(
        R"(<xf numFmtId="{}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)",
        first_custom_format + decimals);
  }
  return fmt::format(
      R"({0}<styleSheet xmlns="{1}/spreadsheetml/2006/main"><numFmts count="{2}">{3}</numFmts>)"
      R"(<fonts count="2"><font>{6}</font><font><b/>{6}</font></fonts>)"
      R"(<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>)"
      R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
      R"(<cellStyleXfs count="1"><xf {7} fontId="0"/></cellStyleXfs>)"
      R"(<cellXfs count="{4}"><xf {7} fontId="0" xfId="0"/><xf {7} fontId="1" xfId="0" applyFont="1"/>)"
      R"(<xf {7} fontId="1" xfId="0" applyFont="1" applyAlignment="1"><alignment horizontal="right"/></xf>{5}</cellXfs>)"
      R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
      xml_declaration, openxml, max_shown_decimals + 1, formats, whole_number_style + max_shown_decimals + 1,
      styles, R"(<sz val="11"/><name val="Calibri"/>)", R"(numFmtId="0" fillId="0" borderId="0")");
}

std::string relationship_xml(std::size_t id, std::string_view type, std::string_view target) {
  return fmt::format(
      R"(<Relationship Id="rId{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)", id, openxml,
      type, target);
}

std::string relationships_xml(const std::string& each) {
  return fmt::format(R"({}<Relationships xmlns="{}/package/2006/relationships">{}</Relationships>)",
                     xml_declaration, openxml, each);
}

std::string content_type_xml(std::string_view part, std::string_view type) {
  return fmt::format(
      R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
      part, type);
}

}  // namespace

void write_workbook(const std::filesystem::path& file, std::span<const WorkbookSheet> sheets) {
  if (sheets.empty())
    throw InputError(fmt::format("{}: a workbook needs at least one sheet.", file.string()));
  std::string types =
      content_type_xml("workbook.xml", "sheet.main") + content_type_xml("styles.xml", "styles");
  std::string relationships = relationship_xml(sheets.size() + 1, "styles", "styles.xml"), list;
  // Excel keeps this name for itself.
  std::set<std::string> names{"history"};
  std::vector<ZipEntry> parts;
  for (std::size_t k = 0; k < sheets.size(); ++k) {
    const std::string part = fmt::format("worksheets/sheet{}.xml", k + 1);
    types += content_type_xml(part, "worksheet");
    relationships += relationship_xml(k + 1, "worksheet", part);
    list += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)",
                        spreadsheet_xml_text(allowed_sheet_name(sheets[k].name, names)), k + 1);
    parts.push_back({"xl/" + part, worksheet_xml(sheets[k])});
  }
  parts.insert(
      parts.begin(),
      {{"[Content_Types].xml",
        fmt::format(
            R"({}<Types xmlns="{}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>)"
            R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{}</Types>)",
            xml_declaration, openxml, types)},
       {"_rels/.rels", relationships_xml(relationship_xml(1, "officeDocument", "xl/workbook.xml"))},
       {"xl/workbook.xml",
        fmt::format(
            R"({0}<workbook xmlns="{1}/spreadsheetml/2006/main" xmlns:r="{1}/officeDocument/2006/relationships">)"
            R"(<bookViews><workbookView/></bookViews><sheets>{2}</sheets></workbook>)",
            xml_declaration, openxml, list)},
       {"xl/_rels/workbook.xml.rels", relationships_xml(relationships)},
       {"xl/styles.xml", styles_xml()}});
  const std::string bytes = zip_archive(parts);
  write_file(file, [&](std::ostream& out) { out << bytes; });
}

}  // namespace isolith
