#include "fuzz/parsers.h"

#include <gtest/gtest.h>

#include <random>

#include "formats/files/staging.h"
#include "formats/files/text_file.h"

namespace isolith {
namespace {

class Parser : public testing::TestWithParam<std::string> {
 protected:
  /// Those called good-* are valid, and the others once found a fault.
  static std::vector<std::filesystem::path> inputs() {
    const std::filesystem::directory_iterator files(std::filesystem::path(ISOLITH_SOURCE_DIR) /
                                                    "test_data/fuzz" / GetParam());
    return {begin(files), end(files)};
  }
  bool takes(const std::string& bytes) { return fuzz::parse(GetParam(), bytes, folder_.path()); }

 private:
  Staging folder_{std::filesystem::temp_directory_path() / "isolith-parsers"};
};

TEST_P(Parser, TakesItsExamplesAndSurvivesWhatOnceBrokeIt) {
  ASSERT_FALSE(inputs().empty());
  for (const auto& file : inputs()) {
    const bool taken = takes(file_bytes(file));
    EXPECT_TRUE(taken || !file.filename().string().starts_with("good")) << file;
  }
}

TEST_P(Parser, RefusesOrTakesDamagedFilesButNeverFailsOtherwise) {
  int refused = 0;
  for (const auto& file : inputs()) {
    std::mt19937 random(1);
    const std::string whole = file_bytes(file);
    for (int trial = 0; trial < 40 && !whole.empty(); ++trial) {
      std::string bytes = whole;
      const std::size_t at = random() % bytes.size();
      if (trial % 3 == 0) bytes.resize(at);
      if (trial % 3 == 1) bytes[at] = static_cast<char>(random());
      if (trial % 3 == 2) bytes.erase(at, random() % 8);
      EXPECT_NO_THROW(refused += takes(bytes) ? 0 : 1) << file << ", trial " << trial;
    }
  }
  EXPECT_GT(refused, 0);
}

INSTANTIATE_TEST_SUITE_P(Every, Parser, testing::ValuesIn(fuzz::parser_names()),
                         [](const auto& each) { return each.param; });

}  // namespace
}  // namespace isolith
