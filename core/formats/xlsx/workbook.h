#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formats/xlsx/cell_format.h"
#include "formats/xlsx/sheet_cells.h"
#include "formats/xlsx/zipped_xml.h"

namespace isolith {

/// "book.xlsx#Collars" names a sheet, and "site.ags#GEOL" a group, unless a file has that whole name.
struct SheetPath {
  std::filesystem::path file;
  std::string sheet{};  ///< empty where none is named

  [[nodiscard]] static SheetPath of(const std::filesystem::path& path);
  [[nodiscard]] std::filesystem::path path() const;
};

/// Whether the file is a zip archive, as workbooks are.
[[nodiscard]] bool is_zip_archive(const std::filesystem::path& file);

/// An Excel workbook (.xlsx or .xlsm). Every function throws InputError.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden = false;
  };

  Workbook(const std::filesystem::path& file, Progress& progress);

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  /// In any case.
  [[nodiscard]] const Sheet& sheet_named(const std::string& name) const;
  /// The values, also of formulas, in the first so many rows that have any.
  [[nodiscard]] SheetText read(const Sheet& sheet, Progress& progress,
                               std::size_t max_rows = CellAddress::max_rows);

 private:
  class SheetReader;

  void read_strings(const std::string& part, Progress& progress);
  void read_styles(const std::string& part, Progress& progress);

  std::filesystem::path file_;
  ZippedXml archive_;
  std::vector<Sheet> sheets_;
  std::string strings_;  ///< the shared ones, end to end
  std::vector<std::uint32_t> string_starts_{0};
  std::vector<CellFormat> styles_;
  bool from_1904_ = false;
  bool awaits_calculation_ = false;
};

}  // namespace isolith
