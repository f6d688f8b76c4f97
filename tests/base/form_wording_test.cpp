#include "base/form_wording.h"

#include <gtest/gtest.h>

namespace isolith {
namespace {

std::string worded(std::string_view message) {
  return in_form_words(message, {{"radius", "Search radius"}, {"slip", "Slip"}, {"aim", "Aim"}},
                       {"aim class"});
}

TEST(FormWording, NamesAFieldByItsLabel) {
  EXPECT_EQ(worded("A larger --radius reaches more."), R"(A larger "Search radius" reaches more.)");
  EXPECT_EQ(worded("--radius: must be above 0 (--aim)."), R"(Search radius: must be above 0 ("Aim").)");
}

TEST(FormWording, SetsAValueApartFromTheLabel) {
  EXPECT_EQ(worded(R"(Give --slip "F1=62", --radius 40 or --radius=-1.)"),
            R"(Give "Slip" = "F1=62", "Search radius" = 40 or "Search radius" = -1.)");
  EXPECT_EQ(worded("needs --aim class. --aim chooses."), R"(needs "Aim" = class. "Aim" chooses.)");
}

TEST(FormWording, LeavesOutAdviceThatTheFormCannotFollow) {
  EXPECT_EQ(worded("It is taken as metres. --unit sets it. Check it."), "It is taken as metres. Check it.");
  EXPECT_EQ(worded("It is taken as a code; --keep chooses; look first."), "It is taken as a code.");
  EXPECT_EQ(worded("Too large. Use a smaller grid, or --tile 1000, or a --radius."),
            R"(Too large. Use a smaller grid, or a "Search radius".)");
  EXPECT_EQ(worded("Unchecked. isolith validate --radius 100 checks it."), "Unchecked.");
}

TEST(FormWording, KeepsTheFlagsOfAListThatHaveFields) {
  EXPECT_EQ(worded("Lost. Try --sheet, --radius, --slip or --series."),
            R"(Lost. Try "Search radius" or "Slip".)");
  EXPECT_EQ(worded("Lost. --grid or --aim helps. Try --sheet or --series."), R"(Lost. "Aim" helps.)");
}

TEST(FormWording, NeverLosesTheStatementThatOpensALine) {
  EXPECT_EQ(worded("Chose --block-size 10.\nneeds --mask."), "Chose block size 10.\nneeds mask.");
}

TEST(FormWording, LeavesOtherTextAsItIs) {
  for (const char* text : {"", "\n", "  two  spaces -- and a rule ---, or 6\" core.\n",
                           "a--radius.csv is empty", R"(No rock. "ore --radius. x; --y" is not logged.)"})
    EXPECT_EQ(worded(text), text);
}

}  // namespace
}  // namespace isolith
