#include "base/file_name.h"

#include <gmock/gmock.h>

namespace isolith {
namespace {

TEST(SafeFileName, IsNoDeviceOfWindowsAndHasNothingThatItForbids) {
  for (const std::string device : {"CON", "nul.txt", "Com1", "LPT³"})
    EXPECT_EQ(safe_file_name(device), '_' + device);
  EXPECT_EQ(safe_file_name("Comet"), "Comet");
  EXPECT_EQ(safe_file_name("a<>:\"/\\|?*b."), "a_________b_");
}

TEST(SafeFileNames, DifferInMoreThanCaseInAnyAlphabet) {
  const std::vector<std::string> names{"Łupek", "łupek", "Σχιστόλιθος", "σχιστόλιθος", "Ёж", "ёЖ", "Lupek"};
  EXPECT_THAT(safe_file_names(names), testing::ElementsAre("Łupek", "łupek-2", "Σχιστόλιθος", "σχιστόλιθος-2",
                                                           "Ёж", "ёЖ-2", "Lupek"));
}

}  // namespace
}  // namespace isolith
