#include "workflows/study/piece_study.h"

#include <cerrno>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/version.h"
#include "formats/files/json_file.h"
#include "workflows/study/resumable_run.h"

namespace isolith {
namespace {

class PiecesMade : public std::exception {};

class WorkerKeeper : public PieceKeeper {
 public:
  WorkerKeeper(const PieceStudy& wanted, std::string key) : wanted_(wanted), key_(std::move(key)) {}

  void run(const PieceWork& work, const PieceSink& take, Progress& progress) override {
    if (std::exchange(busy_, true)) return work.make(work.first, work.end, take);
    KeptPieces kept(wanted_.folder, key_, ++stage_);
    if (stage_ == wanted_.stage) make_wanted(work, kept, progress);
    for (int number = work.first; number < work.end; ++number) {
      if (!kept.replay(number, take, progress)) work.make(number, number + 1, take);
    }
    busy_ = false;
  }

 private:
  [[noreturn]] void make_wanted(const PieceWork& work, KeptPieces& kept, Progress& progress) const {
    auto said = KeptPieces::said(progress);
    const auto keep = [&](int number, const Piece& piece) {
      if (!kept.keep(number, piece, said, progress))
        throw std::system_error(errno, std::generic_category(), "cannot write in " + wanted_.folder.string());
      said = KeptPieces::said(progress);
    };
    for (const auto& [first, end] :
         kept.gaps(std::max(wanted_.first, work.first), std::min(wanted_.end, work.end)))
      work.make(first, end, keep);
    throw PiecesMade();
  }

  const PieceStudy& wanted_;
  std::string key_;
  int stage_ = 0;
  bool busy_ = false;
};

}  // namespace

Parameters parameters_of(PieceStudy& study) {
  return {parameter("folder", study.folder,
                    {.help = "The run's hidden folder of pieces",
                     .syntax = "DIR",
                     .required = true,
                     .positional = true}),
          parameter("stage", study.stage, {.help = "Which of the run's stages", .limits = {.minimum = 1}}),
          parameter("first", study.first, {.help = "The first piece to make", .limits = {.minimum = 0}}),
          parameter("end", study.end, {.help = "One past the last", .limits = {.minimum = 1}})};
}

void make_pieces(const PieceStudy& wanted, const std::string& command, const Parameters& parameters,
                 const std::function<void(Progress&)>& run, Progress& progress) {
  const auto order = wanted.folder / order_file;
  const std::string key = study_key(command, parameters, progress);
  if (read_json(order, study_format)["key"] != key) {
    throw InputError(
        fmt::format("this worker would not give the same results. It has Isolith {} on {}; it needs the same "
                    "release, kind "
                    "of processor and input files as the machine that started the run.",
                    version(), arithmetic_name()));
  }
  find_parameter(parameters, "out").set((wanted.folder / (key + "-work")).string());
  WorkerKeeper keeper(wanted, key);
  using Clock = std::chrono::steady_clock;
  Progress own({.on_advance =
                    [&, due = Clock::now()](const std::string&, double) mutable {
                      progress.advance(0);
                      if (Clock::now() < due) return true;
                      due = Clock::now() + std::chrono::seconds(1);
                      return std::filesystem::exists(order);
                    },
                .keeper = &keeper});
  try {
    run(own);
  } catch (const PiecesMade&) {
    return;
  }
  throw ParameterError("stage", fmt::format("the run has no stage {}.", wanted.stage));
}

}  // namespace isolith
