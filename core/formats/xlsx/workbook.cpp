#include "formats/xlsx/workbook.h"

#include <algorithm>
#include <fstream>
#include <map>
#include <set>
#include <utility>

#include "base/findings.h"
#include "base/text.h"
#include "formats/files/unicode_text.h"

namespace isolith {
namespace {

constexpr std::size_t max_sheets = 1000;

/// A whole number from 0, or else -1.
int index_of_text(std::string_view text) {
  const double number = to_number(text).value_or(-1);
  return number >= 0 && number < 2e9 ? static_cast<int>(number) : -1;
}

struct Relationship {
  std::string type;  ///< its last word, as "worksheet"
  std::string part;
};

/// What a part of the archive refers to, by id. The archive as a whole is the part "".
std::map<std::string, Relationship> relationships(ZippedXml& archive, const std::string& part,
                                                  Progress& progress) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  std::map<std::string, Relationship> found;
  const auto add = [&](const XmlTag& tag) {
    const auto type = tag["Type"], target = tag["Target"];
    if (tag.name != "Relationship" || found.size() > 10 * max_sheets) return;
    found[std::string(tag["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        target.starts_with('/') ? std::string(target.substr(1)) : folder + std::string(target)};
  };
  if (archive.has(list)) archive.read(list, {add}, progress);
  return found;
}

}  // namespace

/// Gathers the runs of a string, without the readings that Japanese text carries.
struct RichText {
  std::string text;
  bool phonetic = false;

  void close(std::string_view name, std::string_view content) {
    if (name == "t" && !phonetic) append(content);
    if (name == "rPh") phonetic = false;
  }
  /// Control characters are written as _x000D_.
  void append(std::string_view content) {
    for (std::size_t at; (at = content.find("_x000")) != std::string_view::npos;) {
      const bool control = at + 6 < content.size() && content[at + 6] == '_';
      text.append(content.substr(0, control ? at : at + 5)).append(control ? " " : "");
      content.remove_prefix(at + (control ? 7 : 5));
    }
    text += content;
  }
};

SheetPath SheetPath::of(const std::filesystem::path& path) {
  std::error_code absent;
  if (std::filesystem::exists(path, absent)) return {path};
  const std::string name = path.filename().string();
  for (std::size_t at = name.find('#'); at != std::string::npos; at = name.find('#', at + 1)) {
    const auto file = path.parent_path() / name.substr(0, at);
    if (std::filesystem::is_regular_file(file, absent)) return {file, name.substr(at + 1)};
  }
  return {path};
}

std::filesystem::path SheetPath::path() const {
  return sheet.empty() ? file : std::filesystem::path(file).concat('#' + sheet);
}

bool is_zip_archive(const std::filesystem::path& file) {
  // Looking into a pipe would use up its first bytes.
  if (std::error_code absent; !std::filesystem::is_regular_file(file, absent)) return false;
  std::string start(4, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), 4);
  return start == "PK\x03\x04";
}

Workbook::Workbook(const std::filesystem::path& file, Progress& progress) : file_(file), archive_(file) {
  std::string main = "xl/workbook.xml";
  for (const auto& [id, each] : relationships(archive_, "", progress)) {
    if (each.type == "officeDocument") main = each.part;
  }
  if (main.ends_with(".bin") || !archive_.has(main)) {
    throw InputError(fmt::format("{} is {}, which Isolith does not read. Save the table as .xlsx or CSV.",
                                 file.string(),
                                 archive_.has("content.xml") ? "an OpenDocument file (.ods)"
                                 : main.ends_with(".bin")    ? "a binary Excel workbook (.xlsb)"
                                                             : "a zip archive"));
  }
  auto parts = relationships(archive_, main, progress);
  const auto open = [&](const XmlTag& tag) {
    if (tag.name == "workbookPr")
      from_1904_ = from_1904_ || tag["date1904"] == "1" || tag["date1904"] == "true";
    if (tag.name == "calcPr")
      awaits_calculation_ = tag["fullCalcOnLoad"] == "1" || tag["fullCalcOnLoad"] == "true";
    const auto part = parts.find(std::string(tag["id"]));
    if (tag.name != "sheet" || part == parts.end() || part->second.type != "worksheet") return;
    if (sheets_.size() == max_sheets)
      throw archive_.damaged(fmt::format("it has over {} sheets", max_sheets));
    sheets_.push_back({std::string(tag["name"]), part->second.part, tag["state"].ends_with("idden")});
    parts.erase(part);
  };
  archive_.read(main, {open}, progress);
  if (sheets_.empty()) throw archive_.damaged("it has no sheets");
  for (const auto& [id, each] : parts) {
    if (each.type == "sharedStrings" && string_starts_.size() == 1) read_strings(each.part, progress);
    if (each.type == "styles" && styles_.empty()) read_styles(each.part, progress);
  }
}

void Workbook::read_strings(const std::string& part, Progress& progress) {
  RichText all;
  const auto close = [&](std::string_view name, std::string_view text) {
    all.close(name, text);
    if (name == "si") string_starts_.push_back(static_cast<std::uint32_t>(all.text.size()));
    return true;
  };
  archive_.read(part, {[&](const XmlTag& tag) { all.phonetic |= tag.name == "rPh"; }, close}, progress);
  strings_ = std::move(all.text);
}

void Workbook::read_styles(const std::string& part, Progress& progress) {
  std::map<int, CellFormat> formats;
  bool of_cells = false;
  const auto open = [&](const XmlTag& tag) {
    const int id = index_of_text(tag["numFmtId"]);
    if (tag.name == "numFmt") formats[id] = CellFormat::parse(tag["formatCode"]);
    of_cells = of_cells || tag.name == "cellXfs";
    if (tag.name == "xf" && of_cells)
      styles_.push_back(formats.contains(id) ? formats[id] : CellFormat::built_in(id));
  };
  archive_.read(part, {open, [](std::string_view name, std::string_view) { return name != "cellXfs"; }},
                progress);
}

const Workbook::Sheet& Workbook::sheet_named(const std::string& name) const {
  auto found = std::ranges::find(sheets_, name, &Sheet::name);
  if (found == sheets_.end())
    found =
        std::ranges::find(sheets_, spelling_key(name), [](auto& each) { return spelling_key(each.name); });
  if (found != sheets_.end()) return *found;
  std::vector<std::string> names(sheets_.size());
  std::ranges::transform(sheets_, names.begin(), &Sheet::name);
  throw InputError(fmt::format("{} has no sheet \"{}\". Its sheets are \"{}\".", file_.string(), name,
                               join(names, "\", \"")));
}

/// Takes a sheet's XML, a tag at a time.
class Workbook::SheetReader {
 public:
  SheetCells cells;
  Findings uncalculated;

  SheetReader(const Workbook& book, std::size_t max_rows)
      : cells(book.archive_.allowance()), book_(book), rows_left_(max_rows) {}

  void open(const XmlTag& tag) {
    if (tag.name == "c") {
      at_ = tag["r"].empty() ? CellAddress{std::max(at_.row, 1U), at_.column + 1} : address(tag["r"]);
      type_ = tag["t"];
      style_ = index_of_text(tag["s"]);
      value_ = {};
      formula_ = false;
    } else if (tag.name == "row") {
      at_ = {tag["r"].empty() ? at_.row + 1 : address("A" + std::string(tag["r"])).row, 0};
    } else if (const auto ends = split(tag.name == "mergeCell" ? tag["ref"] : "", ":"); ends.size() == 2) {
      cells.fill_down(address(ends[0]), address(ends[1]).row);
    }
    value_.phonetic |= tag.name == "rPh";
  }

  bool close(std::string_view name, std::string_view text) {
    value_.close(name == "v" ? "t" : name, text);
    formula_ = formula_ || name == "f";
    if (name == "c") add_cell();
    if (name == "sheetData") settle_zeros();
    return name != "row" || !std::exchange(filled_, false) || --rows_left_ > 0 ||
           at_.row == CellAddress::max_rows;
  }

  /// Programs that write formulas without calculating them store 0, and ask for a calculation on opening.
  /// Some store the true results, so only a column whose formulas all give 0 is in doubt.
  void settle_zeros() {
    for (const CellAddress cell : std::exchange(zeros_, {})) {
      if (calculated_.contains(cell.column)) {
        cells.add(cell, "0");
      } else {
        uncalculated.add("row {}, column {}", cell.row, cell.column);
      }
    }
  }

 private:
  [[nodiscard]] CellAddress address(std::string_view text) const {
    if (const auto parsed = CellAddress::parse(text)) return *parsed;
    throw book_.archive_.damaged(fmt::format("\"{}\" is not a cell of a sheet", text.substr(0, 20)));
  }

  void add_cell() {
    if (at_.row == 0 || at_.row > CellAddress::max_rows || at_.column > CellAddress::max_columns)
      throw book_.archive_.damaged("a cell lies outside its sheet");
    const std::string& value = value_.text;
    if (value.empty() && formula_ && type_ != "str")
      uncalculated.add("row {}, column {}", at_.row, at_.column);
    if (value.empty()) return;
    filled_ = true;
    if (formula_ && book_.awaits_calculation_) {
      if (value == "0") return zeros_.push_back(at_);
      calculated_.insert(at_.column);
    }
    if (type_ == "s") {
      const auto& starts = book_.string_starts_;
      const auto i = static_cast<std::size_t>(index_of_text(value));
      if (i >= starts.size() - 1) throw book_.archive_.damaged("a cell refers to text that is not there");
      return cells.add(at_, std::string_view(book_.strings_).substr(starts[i], starts[i + 1] - starts[i]));
    }
    if (type_ == "b") return cells.add(at_, value == "0" ? "FALSE" : "TRUE");
    const auto number = type_.empty() || type_ == "n" ? to_number(value) : std::nullopt;
    if (!number) return cells.add(at_, value);
    const auto style = static_cast<std::size_t>(style_);
    const CellFormat format = style < book_.styles_.size() ? book_.styles_[style] : CellFormat{};
    cells.add(at_, format.text(*number, book_.from_1904_));
  }

  const Workbook& book_;
  std::size_t rows_left_;
  CellAddress at_;
  std::string type_;
  int style_ = -1;
  RichText value_;
  bool formula_ = false;
  bool filled_ = false;  ///< whether this row has a value
  std::vector<CellAddress> zeros_;
  std::set<std::uint32_t> calculated_;  ///< the columns in which a formula has another result than 0
};

SheetText Workbook::read(const Sheet& sheet, Progress& progress, std::size_t max_rows) try {
  SheetReader reader(*this, max_rows);
  archive_.read(sheet.part,
                {[&](const XmlTag& tag) { reader.open(tag); },
                 [&](std::string_view name, std::string_view text) { return reader.close(name, text); }},
                progress);
  reader.settle_zeros();
  const std::string source = SheetPath{file_, sheet.name}.path().string();
  reader.uncalculated.warn(
      progress, source, "formulas that were never calculated",
      "They are taken as empty; open the workbook in a spreadsheet, recalculate it, and save it.");
  SheetText text = reader.cells.text();
  replace_lookalikes(text.text);
  return text;
} catch (const std::length_error&) {
  throw archive_.damaged(
      fmt::format("the sheet \"{}\" would take more than the {} MB allowed for a file of this size",
                  sheet.name, archive_.allowance() / 1'000'000));
}

}  // namespace isolith
