#include "formats/xlsx/workbook_writer.h"

#include "base/field_table.h"
#include "formats/xlsx/workbook.h"
#include "support/files.h"

namespace isolith {
namespace {

std::string sheet_read_back(const std::vector<std::vector<WorkbookCell>>& rows) {
  const test::ScratchFolder folder;
  write_workbook(folder.path() / "a.xlsx", std::vector<WorkbookSheet>{{"Sheet", rows}});
  Progress progress;
  Workbook book(folder.path() / "a.xlsx", progress);
  return book.read(book.sheets().at(0), progress).text;
}

TEST(WorkbookWriter, KeepsFifteenDigitsAndLeavesNoDataEmpty) {
  EXPECT_EQ(sheet_read_back({{"rock", "tonnes", "Cu"},
                             {"Diorite", 123456789.125, 0.123456789012345},
                             {"Dacite", no_data, -0.0},
                             {"", -2.5, std::numeric_limits<double>::infinity()}}),
            "rock\ttonnes\tCu\nDiorite\t123456789.125\t0.123456789012345\nDacite\t\t0\n\t-2.5\t");
}

TEST(WorkbookWriter, TextStaysText) {
  for (const std::string text : {"=1+1", "+A1", "@SUM(A1)", "007", "1E5", "<b>R&D</b> \"]]>", "Grès 岩 𝛾"})
    EXPECT_EQ(sheet_read_back({{text}}), text);
  EXPECT_EQ(sheet_read_back({{"a\x01z\xff"}}), "a z\xef\xbf\xbd");
  EXPECT_EQ(sheet_read_back({{std::string(40000, 'a')}}).size(), 32767U);
}

TEST(WorkbookWriter, PlacesCellsPastColumnZ) {
  std::vector<WorkbookCell> row;
  std::string expected;
  for (int k = 0; k < 730; ++k) {
    row.emplace_back(1.0 * k);
    expected += (k > 0 ? "\t" : "") + std::to_string(k);
  }
  EXPECT_EQ(sheet_read_back({row}), expected);
}

TEST(WorkbookWriter, GivesSheetsNamesThatExcelAllows) {
  const test::ScratchFolder folder;
  std::vector<WorkbookSheet> sheets;
  const std::string a31(31, 'a');
  for (const std::string& name :
       std::vector<std::string>{"Cu", "cu", "Au g/t [cut]?", "", "'R&D'", "History", a31 + "b", a31 + "c"})
    sheets.push_back({name, {}});
  write_workbook(folder.path() / "a.xlsx", sheets);
  Progress progress;
  const Workbook book(folder.path() / "a.xlsx", progress);
  std::vector<std::string> names;
  std::ranges::transform(book.sheets(), std::back_inserter(names), &Workbook::Sheet::name);
  EXPECT_THAT(names, testing::ElementsAre("Cu", "cu (2)", "Au g_t _cut__", "Sheet", "_R&D_", "History (2)",
                                          a31, a31.substr(4) + " (2)"));
}

TEST(WorkbookWriter, RefusesWhatASheetCannotHoldAndWritesNothing) {
  const test::ScratchFolder folder;
  const auto file = folder.path() / "a.xlsx";
  const std::vector<WorkbookSheet> wide{{"Wide", {std::vector<WorkbookCell>(16385, 1.0)}}};
  EXPECT_THAT(test::input_error([&] { write_workbook(file, wide); }), testing::HasSubstr("16385 columns"));
  EXPECT_THAT(test::input_error([&] { write_workbook(file, {}); }), testing::HasSubstr("at least one sheet"));
  EXPECT_FALSE(std::filesystem::exists(file));
}

}  // namespace
}  // namespace isolith
