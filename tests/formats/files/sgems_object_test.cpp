#include "formats/sgems/sgems_object.h"

#include <cmath>

#include "support/files.h"

namespace isolith {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

/// Two points with one property, the second value being SGeMS 2's no-data, spelt from the format.
std::string two_point_object() {
  return "\xB2\x11\x17\x5D\0\0\0\x0APoint_set\0\0\0\0\2p\0\0\0\0\x64\0\0\0\2\0\0\0\1\0\0\0\2v\0"s +
         "\x3F\x80\0\0\x40\0\0\0\0\0\0\0"s + std::string(12, '\0') + "\x3F\0\0\0\xCB\x18\x14\x6B"s;
}

TEST(SgemsObject, ReadsBigEndianValuesAndTheNoDataOfSgems2) {
  const test::ScratchFolder folder;
  const auto object = read_sgems_object(folder.write("p.sgems", two_point_object()));
  EXPECT_EQ(object.name, "p");
  EXPECT_THAT(object.points, ElementsAre(Point{1, 2, 0}, Point{}));
  EXPECT_THAT(object.properties.at(0).values, ElementsAre(0.5F, testing::IsNan()));
}

TEST(SgemsObject, EveryTruncationAndAnOversizedCountAreRefused) {
  const test::ScratchFolder folder;
  const auto error = [&](const std::string& bytes) {
    return test::input_error([&] { static_cast<void>(read_sgems_object(folder.write("p.sgems", bytes))); });
  };
  std::string bytes = two_point_object();
  for (std::size_t size = 0; size < bytes.size(); ++size)
    EXPECT_THAT(error(bytes.substr(0, size)), HasSubstr("cut short")) << size;
  EXPECT_THAT(error("title\n1\nv\n"), HasSubstr("magic number"));
  EXPECT_THAT(error(bytes.replace(28, 4, "\xFF\xFF\xFF\xFF")), HasSubstr("4294967295 points"));
}

TEST(SgemsObject, FilesOfAr2gemsAreWrittenAgainByteForByte) {
  SKIP_WITHOUT_SHARED_DATA();
  const test::ScratchFolder folder;
  for (const std::string name : {"points", "cart", "rotated", "masked"}) {
    const auto file = test::shared_data("ar2gems-written/" + name + ".sgems");
    Progress progress;
    write_sgems_object(folder.path() / name, read_sgems_object(file), progress);
    EXPECT_TRUE(test::file_text(folder.path() / name) == test::file_text(file)) << name;
    EXPECT_THAT(progress.warnings(), testing::IsEmpty());
  }
}

TEST(SgemsObject, WarnsOfRoundedCoordinatesAndALostRotation) {
  const test::ScratchFolder folder;
  Progress progress;
  write_sgems_object(folder.path() / "g", {.grid = Grid{.origin = {0, 7000000.2, 0}, .rotation = 30}},
                     progress);
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("up to 0.2"), HasSubstr("rotation of 30")));
}

}  // namespace
}  // namespace isolith
