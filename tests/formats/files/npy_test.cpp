#include "formats/npy/npy.h"

#include "support/files.h"

namespace isolith {
namespace {

TEST(Npy, ReadsBackAnyPartOfWhatWasWritten) {
  const test::ScratchFolder folder;
  for (const auto type : {NpyType::int8, NpyType::int16, NpyType::float32, NpyType::float64}) {
    NpyWriter writer(folder.path() / "a.npy", {type, 2, 3});
    writer.append<std::int16_t>(std::vector<std::int16_t>{1, 2, 3});
    EXPECT_THROW(writer.close(), std::logic_error);
    writer.append<std::int16_t>(std::vector<std::int16_t>{4, -1, 127});
    writer.close();
    NpyReader reader(folder.path() / "a.npy");
    EXPECT_EQ(reader.shape().type, type);
    std::vector<float> part(2);
    reader.read<float>(1, 1, part);
    EXPECT_THAT(part, testing::ElementsAre(-1, 127));
  }
}

TEST(Npy, NamesTheFaultOfAFileCutAnywhere) {
  const test::ScratchFolder folder;
  NpyWriter writer(folder.path() / "a.npy", {NpyType::float32, 1, 2});
  writer.append<float>(std::vector<float>{1, 2});
  writer.close();
  const std::string whole = test::file_text(folder.path() / "a.npy");
  for (std::size_t size = 0; size < whole.size(); ++size) {
    const auto file = folder.write("cut.npy", whole.substr(0, size));
    EXPECT_THAT(test::input_error([&] { NpyReader{file}; }),
                testing::HasSubstr(size < 128 ? "is not a" : "too short"));
  }
}

}  // namespace
}  // namespace isolith
