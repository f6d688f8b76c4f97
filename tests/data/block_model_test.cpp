#include "data/block_model.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace isolith {
namespace {

using testing::ElementsAre;

FieldTable two_by_two() {
  FieldTable table(2, 2);
  for (std::size_t row = 0; row < 2; ++row) {
    for (std::size_t k = 0; k < 2; ++k) table(row, k) = 10.0 * row + k;
  }
  return table;
}

const std::vector<std::string> rocks{"ore", "waste"};

TEST(BlockModel, ViewsATableWithoutCopyingIt) {
  const FieldTable table = two_by_two();
  BlockModel blocks{Grid{{2, 1, 1}}};
  blocks.add_family("p", table, rocks);
  EXPECT_EQ(blocks.columns[1].name, "p_waste");
  EXPECT_EQ(&blocks.columns[1].numbers[1], &table.row(1)[1]);
}

TEST(BlockModel, KeepsWhatIsMovedInForAsLongAsAnyCopyLives) {
  FieldTable table = two_by_two();
  std::vector<double> grades{0.5, 1.5};
  const double *first_of_table = table.values().data(), *first_grade = grades.data();
  BlockModel copy;
  {
    BlockModel blocks{Grid{{2, 1, 1}}};
    blocks.columns.push_back({"cu", std::move(grades)});
    blocks.add_family("", std::move(table), rocks);
    copy = blocks;
  }
  EXPECT_EQ(&copy.columns[0].numbers[0], first_grade);
  EXPECT_EQ(&copy.columns[1].numbers[0], first_of_table);
  EXPECT_THAT(copy.columns[0].numbers.copy(), ElementsAre(0.5, 1.5));
  EXPECT_EQ(copy.columns[2].name, "waste");
  EXPECT_THAT(copy.columns[2].numbers.copy(), ElementsAre(1, 11));
}

}  // namespace
}  // namespace isolith
