#include "formats/files/atomic_folder.h"

#include <cstdlib>
#include <fstream>
#include <optional>

#include "base/environment.h"
#include "formats/files/staging.h"
#include "support/files.h"

namespace isolith {
namespace {

TEST(WriteFolder, AKilledWriteLeavesTheEarlierFolderAndIsClearedByTheNext) {
  namespace fs = std::filesystem;
  // On Windows the process that is killed runs this test from its start, and must use the same place.
  std::optional<test::ScratchFolder> scratch;
  fs::path place = environment_variable("ISOLITH_KILLED_WRITE");
  if (place.empty()) {
    place = scratch.emplace().path();
#ifdef _WIN32
    _wputenv_s(L"ISOLITH_KILLED_WRITE", place.c_str());
#endif
  }
  const fs::path folder = place / "site.prj";
  const auto save = [&](const char* text, const std::function<void()>& then) {
    write_folder(folder, [&](const fs::path& staging) {
      std::ofstream(staging / "index") << text;
      then();
    });
  };
  const auto entries = [&] { return std::distance(fs::directory_iterator(place), {}); };
  save("first", [] {});
  EXPECT_EXIT(save("second", [] { std::_Exit(9); }), testing::ExitedWithCode(9), "");
  EXPECT_EQ(test::file_text(folder / "index"), "first");
  EXPECT_EQ(entries(), 2);
  save("third", [] {});
  EXPECT_EQ(test::file_text(folder / "index"), "third");
  EXPECT_EQ(entries(), 1);
}

TEST(Staging, EarlierResultsThatCannotBePutBackWaitForALaterRun) {
  namespace fs = std::filesystem;
  const test::ScratchFolder scratch;
  const fs::path results = scratch.path() / "absent/results";
  const auto start_and_fail = [&] { const Staging staging(results); };
  {
    const Staging staging(results);
    fs::create_directory(staging.scratch() / "earlier");
    std::ofstream(staging.scratch() / "earlier/blocks.csv") << "kept";
  }
  start_and_fail();
  fs::create_directory(results.parent_path());
  start_and_fail();
  EXPECT_EQ(test::file_text(results / "blocks.csv"), "kept");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 1);
}

}  // namespace
}  // namespace isolith
