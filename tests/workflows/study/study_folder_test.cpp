#include "workflows/study/study_folder.h"

#include <fstream>
#include <nlohmann/json.hpp>

#include "formats/files/checksum.h"
#include "support/files.h"
#include "workflows/study/saved_study.h"

namespace isolith {
namespace {

class ResultsFolder : public testing::Test {
 protected:
  Parameters parameters() {
    return parameters_of(output) + Parameters{parameter("plan", plan, {.may_be_superseded = true})};
  }
  /// A run that writes plan.txt, padded to `bytes`.
  void run(const std::string& text, std::uintmax_t bytes = 0) {
    StudyFolder folder(output.out);
    std::ofstream(folder.file("plan.txt")) << text;
    if (bytes > 0) std::filesystem::resize_file(folder.file("plan.txt"), bytes);
    folder.commit("test", parameters(), parameters(), {}, progress);
  }

  const test::ScratchFolder scratch;
  StudyOutput output{scratch.path() / "out", "none"};
  std::filesystem::path plan;
  Progress progress;
};

TEST_F(ResultsFolder, KeepsAnInputThatItSupersedesWhereTheStudyFindsIt) {
  run("first");
  plan = output.out / "plan.txt";
  run("second");
  EXPECT_EQ(test::file_text(output.out / "plan.txt"), "second");
  const SavedStudy saved = read_saved_study(output.out / "study.json");
  for (const SavedStudy& study : {saved, saved.as_chosen()}) {
    plan.clear();
    study.apply(parameters());
    EXPECT_EQ(test::file_text(plan), "first");
    study.warn_of_changes(parameters(), progress);
  }
  run("third");
  EXPECT_EQ(test::file_text(plan), "first");
  EXPECT_FALSE(std::filesystem::exists(output.out / "kept-2"));
  EXPECT_THAT(progress.warnings(), testing::IsEmpty());
}

TEST_F(ResultsFolder, TellsAnEditOfALargeResultWithoutItsChecksum) {
  run("first", large_file_bytes + 1);
  EXPECT_FALSE(summary_in(output.out)["checksums"].contains("plan.txt"));
  run("second", large_file_bytes + 1);
  EXPECT_FALSE(std::filesystem::exists(output.out / "kept-1"));
  std::fstream(output.out / "plan.txt", std::ios::in | std::ios::out).seekp(large_file_bytes) << 'x';
  run("third");
  EXPECT_EQ(std::filesystem::file_size(output.out / "kept-1/plan.txt"), large_file_bytes + 1);
}

}  // namespace
}  // namespace isolith
