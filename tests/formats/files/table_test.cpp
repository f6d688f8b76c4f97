#include "formats/tables/table.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "base/text.h"
#include "formats/tables/column_codes.h"
#include "formats/tables/column_numbers.h"
#include "formats/tables/columns.h"
#include "formats/tables/target_csv.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::IsNan;

Table table_of(std::string_view text, Progress& progress) {
  return read_table(test::ScratchFolder().write("t.csv", text), progress);
}

Table table_of(std::string_view text) {
  Progress progress;
  return table_of(text, progress);
}

std::string table_error(std::string_view text) {
  return test::input_error([&] { table_of(text); });
}

std::vector<double> last_column(std::string_view text, const MissingCodes& codes = {}) {
  Progress progress;
  const Table table = table_of(text);
  return read_values(table, table.columns() - 1, codes, progress);
}

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string out;
  for (const char c : ascii) out += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return out;
}

TEST(Table, ReadsTheSameHoweverItWasSaved) {
  const std::string plain = "hole,x,cu\nA 1,1250.5,0.25\nB,-3,1\n";
  for (const std::string& text : std::vector<std::string>{
           plain, "\xEF\xBB\xBFhole,x,cu\r\nA 1,1250.5,0.25\r\nB,-3,1",
           "hole,x,cu\rA 1,1250.5,0.25\rB,-3,1\r", "\xFF\xFE" + as_utf16(plain, false),
           "\xFE\xFF" + as_utf16(plain, true), as_utf16(plain, false), "hole;x;cu\nA 1;1250,5;0,25\nB;-3;1\n",
           "sep=;\nhole;x;cu\nA 1;1.250,5;0,25\nB;-3;1\n", "hole\tx\tcu\nA 1\t1 250,5\t0,25\nB\t-3\t1\n",
           "hole|x|cu\n|-|-\nA 1|1250.5|.25\nB|-3|+1\n",
           "  hole    x  cu\n\"A 1\" \t 1250,5  0,25\n B  -3  1  \n",
           "\"hole\",\"x\",\"cu\"\n\"A 1\",\"1,250.5\",\"0.25\"\n\"B\",\"-3\",\"1\"\n",
           " hole , x , cu ,,\n\n A\u00A01 , 1250.5 , 2.5D-01 ,,\n,,,,\nB,\u22123,1,,\n",
           "Assays, final,\nExported:,2024\n\nhole,x,cu\n,(m),%\nA 1,1250.5,0.25\nB,-3,1\n",
           "# hole,x,cu\nA 1,1250.5,0.25\n# second rig\nhole,x,cu\nB,-3,1\n",
           "Title\n3\nhole\nx\ncu\n\"A 1\" 1250.5 0.25\nB\t-3. 1.\n"}) {
    SCOPED_TRACE(text);
    Progress progress;
    const Table table = table_of(text, progress);
    ASSERT_THAT(table.header().names, ElementsAre("hole", "x", "cu"));
    EXPECT_THAT(read_codes(table, 0).names, ElementsAre("A 1", "B"));
    EXPECT_THAT(read_values(table, 1, {}, progress), ElementsAre(1250.5, -3));
    EXPECT_THAT(read_values(table, 2, {}, progress), ElementsAre(0.25, 1));
    EXPECT_THAT(progress.warnings(), IsEmpty());
  }
}

TEST(Table, LinesAreThoseOfTheFile) {
  const Table table = table_of(
      "Title\r\n\r\nn,remark\r\n1,\"two\r\nlines, \"\"quoted\"\"\"\r\n\r\n2,5\" vein\r\n3,\"Red\" bed");
  ASSERT_EQ(table.rows(), 3);
  EXPECT_EQ(table.header().line, 3);
  EXPECT_THAT((std::array{table.line(0), table.line(1), table.line(2)}), ElementsAre(4, 7, 8));
  EXPECT_EQ(table.cell(0, 1), "two\nlines, \"quoted\"");
  EXPECT_EQ(table.cell(1, 1), "5\" vein");
  EXPECT_EQ(table.cell(2, 1), "\"Red\" bed");
}

RC_GTEST_PROP(Table, ReadsBackWhatCsvFieldWrote, ()) {
  const std::string letters = "a1 ,;\t\n\"'=+-@.";
  const std::string text(trim(*rc::gen::container<std::string>(rc::gen::elementOf(letters))));
  const Table table = table_of("n,text,m\n1," + csv_field(text) + ",2\n");
  RC_ASSERT(std::string(table.cell(0, 1)) == text);
}

TEST(Table, CodePagesAreDecodedAndSaid) {
  Progress progress;
  EXPECT_EQ(table_of("n,rock\n1,Gr\xE8s\n", progress).cell(0, 1), "Gr\xC3\xA8s");
  EXPECT_THAT(progress.warnings(), ElementsAre(AllOf(HasSubstr("WINDOWS-1252"), HasSubstr("line 2"))));
  // Granite, sandstone and limestone in Russian.
  const Table table = table_of(
      "n,rock\n1,\xE3\xF0\xE0\xED\xE8\xF2\n2,\xEF\xE5\xF1\xF7\xE0\xED\xE8\xEA\n3,"
      "\xE8\xE7\xE2\xE5\xF1\xF2\xED\xFF\xEA\n");
  EXPECT_EQ(table.cell(0, 1), "\xD0\xB3\xD1\x80\xD0\xB0\xD0\xBD\xD0\xB8\xD1\x82");
}

TEST(Table, FaultsNameTheLineAndTheCause) {
  EXPECT_THAT(table_error("x,y\n1,2\n3,4,5\n6,7\n"), HasSubstr("line 3: the row has 3 cells"));
  EXPECT_THAT(table_error("x,y\n1,5,2,5\n3,5,4,5\n"), HasSubstr("line 2: the row has 4 cells"));
  EXPECT_THAT(table_error("x y z\n1 2 3\n4 5\n6 7 8\n"), HasSubstr("line 3: the row has 2 cells"));
  EXPECT_THAT(table_error("x,r\n1,a\n2,\"b\n3,c\n"), HasSubstr("line 3: a quotation mark is not closed"));
  EXPECT_THAT(table_error("1,2,3\n4,5,6\n"), HasSubstr("line 1: the columns have no names"));
  EXPECT_THAT(table_error("n,r\n1,\xC3\xA8s\n2,\xC3\xA9s\n3,\xE8s\n"),
              HasSubstr("line 4: the file is UTF-8, but"));
  EXPECT_THAT(table_error("x,y\n"), HasSubstr("no rows"));
  EXPECT_THAT(table_error(" \n"), HasSubstr("is empty"));
  EXPECT_THAT(table_error("PK\x03\x04"), HasSubstr("Excel workbook"));
  EXPECT_THAT(table_error(std::string("\xB2\x11\x17\x5D\0\0\0\6Cgrid", 13)), HasSubstr("binary"));
}

TEST(Table, ShortRowsAreFilledWithAWarning) {
  Progress progress;
  EXPECT_EQ(table_of("x,y,r\n1,2,a\n3,4\n5,6,b\n", progress).cell(1, 2), "");
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("line 3")));
}

TEST(Table, GslibHeadersGiveTheirGrids) {
  for (const char* head : {"2 1 1\n1\n", "ti (2x1x1)\n1\n", "Title\n1 2 1 1\n"})
    EXPECT_THAT(table_of(std::string(head) + "v\n0\n1\n").header().grid.value().size, ElementsAre(2, 1, 1))
        << head;
  for (const char* head :
       {"Title\n 1 2 1 1 .5 1.5 2.5 10 20 30 1\n", "Title\ngrid\n2 1 1\n0.5 1.5 2.5\n10 20 30\n1\n"}) {
    const Table table = table_of(std::string(head) + "v\n0\n1\n");
    EXPECT_EQ(table.header().title, "Title");
    EXPECT_EQ(table.header().grid.value().origin, (Point{0.5, 1.5, 2.5}));
    EXPECT_EQ(table.header().grid.value().spacing, (Point{10, 20, 30}));
    EXPECT_EQ(table.rows(), 2);
  }
  EXPECT_THAT(table_of("n v\n1 2\nNA 3\n4 5\n").header().names, ElementsAre("n", "v"));
  EXPECT_FALSE(table_of("100\n1\nv\n0\n").header().grid);
  EXPECT_THAT(table_of("n,v\n1,2\n2,NS\n3,4\n").header().names, ElementsAre("n", "v"));
}

TEST(Table, RealGslibFilesHaveTheirPublishedSizes) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::vector<std::tuple<std::string, std::size_t, std::size_t, std::size_t>> files{
      {"training-images/WestCoastAfrica.gslib", 78 * 59 * 116, 1, 78},
      {"training-images/A_WLreferenceCAT.sgems", 260 * 300, 1, 260},
      {"training-images/B_WLCATsamples.sgems", 100, 4, 0},
      {"ar2gems-written/cart.gslib", 60, 2, 5},
      {"gslib/kt3d/kt3d.out", 2500, 2, 50},
      {"gslib/data/CLUSTER.DAT", 140, 5, 0},
      {"walker-lake/walker.dat", 470, 6, 0}};
  for (const auto& [name, rows, columns, nx] : files) {
    Progress progress;
    const Table table = read_table(test::shared_data(name), progress);
    EXPECT_EQ(table.rows(), rows) << name;
    EXPECT_EQ(table.columns(), columns) << name;
    EXPECT_EQ(table.header().grid.value_or(StatedGrid{}).size[0], nx) << name;
  }
}

TEST(Columns, AreFoundWhateverTheCaseSpacingOrUnit) {
  const Table table = table_of("Hole ID,Depth_From (m),TO_m,Cu_pct,Cu_ppm,Rock Class\nA,0,1,2,3,b\n");
  Progress progress;
  EXPECT_EQ(required_column(table, Role::hole, "", progress), 0);
  EXPECT_EQ(required_column(table, Role::from, "", progress), 1);
  EXPECT_EQ(required_column(table, Role::to, "", progress), 2);
  EXPECT_EQ(named_column(table, "cu ppm"), 4);
  EXPECT_EQ(named_column(table, "rock_class"), 5);
  EXPECT_EQ(named_column(table, "4"), 3);
  EXPECT_THAT(test::input_error([&] { std::ignore = named_column(table, "cu"); }),
              HasSubstr("column 4 (\"Cu_pct\") or 5 (\"Cu_ppm\")"));
  EXPECT_THAT(test::input_error([&] { std::ignore = required_column(table, Role::x, "", progress); }),
              AllOf(HasSubstr("--x"), HasSubstr("\"Hole ID\", \"Depth_From (m)\"")));
}

TEST(Values, MissingCodesAndLimitsAreReadAsMeantAndNoted) {
  Progress progress;
  const Table table =
      table_of("n,au\n1,\n2,NS\n3,n/a\n4,-99\n5,-999.0\n6,1e31\n7,-9966699\n8,<0.01\n9,>10\n10,-9\n");
  EXPECT_THAT(read_values(table, 1, {}, progress),
              ElementsAre(IsNan(), IsNan(), IsNan(), IsNan(), IsNan(), IsNan(), IsNan(), 0.005, 10, -9));
  EXPECT_THAT(progress.notes(),
              Contains(AllOf(HasSubstr("missing"), HasSubstr("NS (1)"), HasSubstr("-99 (1)"))));
  EXPECT_THAT(progress.notes(), Contains(HasSubstr("half the limit: <0.01 (1)")));
  EXPECT_THAT(last_column("n,v\n1,-9.0\n2,tr\n3,-99\n", {.missing = {"-9,TR"}, .keep = {"-99"}}),
              ElementsAre(IsNan(), IsNan(), -99));
  EXPECT_THAT(test::input_error([] { last_column("n,v\n1,2\n2,1.2.3\n"); }),
              HasSubstr("line 3: \"1.2.3\" in v"));
}

TEST(Values, AmbiguousMarksFollowTheTableOrNameTheLine) {
  EXPECT_THAT(last_column("n;v\n1;1,234\n"), ElementsAre(1.234));
  EXPECT_THAT(last_column("n\tv\n0,5\t1,234\n"), ElementsAre(1.234));
  EXPECT_THAT(last_column("n,v\n0.5,\"1,234\"\n"), ElementsAre(1234));
  EXPECT_THAT(last_column("n;v\n1;1.234\n2;2.345,5\n"), ElementsAre(1234, 2345.5));
  EXPECT_THAT(test::input_error([] { last_column("n,v\n1,\"1,234\"\n"); }),
              HasSubstr("line 2: \"1,234\" in v could be 1234 or 1.234"));
  EXPECT_THAT(test::input_error([] { last_column("n;v\n1;0,5\n2;1.234\n"); }), HasSubstr("line 3"));
}

TEST(Measures, AMissingCodeIsANumberOrNamesItsLine) {
  const Table table = table_of("deep,shallow,east\n-200,10,500000\n-99,-99,-999\n0,20,500100\n");
  Progress progress;
  EXPECT_EQ(Measures(table, 0, {}, progress).at(1), -99);
  EXPECT_THAT(progress.warnings(), IsEmpty());
  EXPECT_EQ(Measures(table, 1, {}, progress).at(1), -99);
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("line 3 (-99)")));
  EXPECT_THAT(test::input_error([&] { std::ignore = Measures(table, 2, {}, progress).at(1); }),
              HasSubstr("line 3: east is -999"));
  EXPECT_EQ(Measures(table, 2, {.keep = {"-999"}}, progress).at(1), -999);
}

TEST(Categories, NumbersAreOneNameHoweverWrittenAndSortByValue) {
  const Codes codes = read_codes(table_of("n,r\n1,10\n2,3.\n3,3.0\n4,3\n5,2.000e+00\n6,\n"), 1);
  EXPECT_THAT(codes.names, ElementsAre("2", "3", "10"));
  EXPECT_THAT(codes.of_row, ElementsAre(2, 1, 1, 1, 0, -1));
}

TEST(Categories, AreIgnoredGroupedAndKeptAsAsked) {
  const Table table = table_of("n,r\n1,E1\n2,E2\n3,LOSS\n4,No Core\n5,NS\n6,\"Sand, fine\"\n");
  Progress progress;
  EXPECT_THAT(read_categories(table, 1, {}, {}, progress).names,
              ElementsAre("E1", "E2", "LOSS", "NS", "Sand, fine"));
  EXPECT_THAT(progress.notes(), ElementsAre(AllOf(HasSubstr("\"No Core\" (1)"), HasSubstr("--keep"))));
  const Codes codes =
      read_categories(table, 1, {.ignore = {"loss,NS,LOS", "Sand, fine"}, .group = {"Early = E1, E2"}},
                      {.keep = {"no core"}}, progress);
  EXPECT_THAT(codes.names, ElementsAre("Early", "No Core"));
  EXPECT_THAT(codes.of_row, ElementsAre(0, 0, -1, 1, -1, -1));
  EXPECT_THAT(progress.warnings(),
              ElementsAre(HasSubstr("\"LOS\", which no row has (closest name: \"LOSS\")")));
  EXPECT_THAT(test::input_error([&] {
                std::ignore = read_categories(table, 1, {.group = {"A=E1", "B=E1"}}, {}, progress);
              }),
              HasSubstr("in both A and B"));
}

}  // namespace
}  // namespace isolith
