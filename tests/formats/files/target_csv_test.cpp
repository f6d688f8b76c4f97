#include "formats/tables/target_csv.h"

#include "base/random.h"
#include "support/files.h"

namespace isolith {
namespace {

TEST(TargetCsv, NumbersOfAnySizeKeepEightDigits) {
  const Random random(1, 0, Purpose::demo);
  for (int i = 0; i < 20'000; ++i) {
    const double value = random.normal(i) * std::pow(10, i % 31 - 15);
    std::string text;
    append_number(text, value);
    ASSERT_NEAR(std::stod(text), value, 5.01e-8 * std::abs(value)) << text;
  }
}

TEST(TargetCsv, RowsHoldCoordinatesLabelsAndEmptyFieldsForNoData) {
  const test::ScratchFolder folder;
  const std::vector<double> values{-0.25, no_data};
  const std::vector<int> codes{no_category, 0};
  const std::vector<std::string> labels{"@a,b"};
  const std::vector<Column> columns{{"v", values}, {.name = "rock", .codes = codes, .labels = labels}};
  Progress progress;
  write_block_csv(folder.path() / "a.csv", {Grid{{2, 1, 1}, {-1e-9, 7500000.001, 100}}, columns}, progress);
  EXPECT_EQ(test::file_text(folder.path() / "a.csv"),
            "x,y,z,v,rock\n0,7500000.001,100,-0.25,\n1,7500000.001,100,,\"'@a,b\"\n");
}

}  // namespace
}  // namespace isolith
