#include "formats/files/atomic_folder.h"

#include <fstream>

#include "support/files.h"

namespace isolith {
namespace {

TEST(WriteFolder, AKilledWriteLeavesTheEarlierFolderAndIsClearedByTheNext) {
  namespace fs = std::filesystem;
  const test::ScratchFolder scratch;
  const fs::path folder = scratch.path() / "site.prj";
  const auto save = [&](const char* text, const std::function<void()>& then) {
    write_folder(folder, [&](const fs::path& staging) {
      std::ofstream(staging / "index") << text;
      then();
    });
  };
  const auto entries = [&] { return std::distance(fs::directory_iterator(scratch.path()), {}); };
  save("first", [] {});
  EXPECT_EXIT(save("second", [] { std::_Exit(9); }), testing::ExitedWithCode(9), "");
  EXPECT_EQ(test::file_text(folder / "index"), "first");
  EXPECT_EQ(entries(), 2);
  save("third", [] {});
  EXPECT_EQ(test::file_text(folder / "index"), "third");
  EXPECT_EQ(entries(), 1);
}

}  // namespace
}  // namespace isolith
