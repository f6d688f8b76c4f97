#include "workflows/study/resumable_run.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "formats/files/staging.h"
#include "workflows/study/saved_study.h"

namespace isolith {
namespace fs = std::filesystem;

ResumableRun::ResumableRun(std::function<void(const std::string&)> tell, Cluster cluster)
    : tell_(std::move(tell)), cluster_(std::move(cluster)) {}

ResumableRun::~ResumableRun() {
  if (folder_.empty()) return;
  // Without its order a worker stops. The folder goes if nothing was kept.
  std::error_code ignored;
  if (cluster_) fs::remove(folder_ / order_file, ignored);
  fs::remove(folder_, ignored);
}

void ResumableRun::begin(std::string command, Parameters parameters) {
  command_ = std::move(command);
  parameters_ = std::move(parameters);
  started_ = std::chrono::steady_clock::now();
  const auto out = std::ranges::find(parameters_, "out", &Parameter::name);
  if (out == parameters_.end() || out->text().empty()) return;
  const fs::path results = results_path(out->text());
  folder_ = nearest_existing(results.parent_path()) / hidden_name_for(results, "resume");
}

void ResumableRun::find_key(Progress& progress) {
  if (!key_) key_ = study_key(command_, parameters_, progress);
  if (!key_->empty() && !kept_) kept_.emplace(folder_, *key_, stage_);
}

void ResumableRun::make_folder() {
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder_, ignored)) {
    if (!entry.path().filename().string().starts_with(key_.value_or(""))) fs::remove_all(entry, ignored);
  }
  fs::create_directory(folder_, ignored);
}

void ResumableRun::order(const PieceWork& work, KeptPieces& kept, Progress& progress) {
  const PieceOrder wanted{folder_, stage_, kept.gaps(work.first, work.end)};
  if (wanted.ranges.empty()) return;
  make_folder();
  auto study = saved_study_json(command_, parameters_, folder_);
  study["key"] = key_.value_or("");
  write_json(folder_ / order_file, study);
  progress.start(fmt::format("Waiting for the {}", work.name), work.end - work.first);
  cluster_(wanted, [&, counted = std::size_t{0}]() mutable {
    kept.files().look();
    progress.advance(kept.files().count() - std::exchange(counted, kept.files().count()));
  });
  kept.files().look();
}

/// A short run is not worth the writing, least of all one with large pieces, and the pieces must not crowd
/// out the results.
bool ResumableRun::worth_keeping(const Piece& piece, int pieces) {
  constexpr double bytes_worth_a_second = 25e6;
  double bytes = 0;
  for (const auto& part : piece) bytes += static_cast<double>(part.size());
  const std::chrono::duration<double> short_run(std::clamp(bytes * pieces / bytes_worth_a_second, 2.0, 30.0));
  if (!keeping_ || std::chrono::steady_clock::now() - started_ < short_run) return false;
  bytes_kept_ += bytes;
  std::error_code unknown;
  return keeping_ =
             2 * bytes_kept_ < static_cast<double>(fs::space(folder_.parent_path(), unknown).available);
}

void ResumableRun::make(const PieceWork& work, int first, int end, const PieceSink& take,
                        Progress& progress) {
  auto said = KeptPieces::said(progress);
  bool prepared = false;
  work.make(first, end, [&](int number, const Piece& piece) {
    if (worth_keeping(piece, end - first)) {
      find_key(progress);
      if (kept_ && !std::exchange(prepared, true)) make_folder();
      keeping_ = kept_ && kept_->keep(number, piece, said, progress);
    }
    take(number, piece);
    said = KeptPieces::said(progress);
  });
}

void ResumableRun::run(const PieceWork& work, const PieceSink& take, Progress& progress) {
  if (folder_.empty() || std::exchange(busy_, true)) return work.make(work.first, work.end, take);
  ++stage_;
  kept_.reset();
  if (cluster_ || fs::exists(folder_)) find_key(progress);
  if (kept_ && kept_->files().count() > 0) {
    tell_(fmt::format("Resuming: {} of the {} {} are kept from an earlier run.",
                      std::min<std::size_t>(kept_->files().count(), work.end - work.first),
                      work.end - work.first, work.name));
  }
  if (cluster_ && !kept_)
    throw ParameterError("scheduler", "the workers cannot read a pipe; give the input as a file.");
  if (cluster_) order(work, *kept_, progress);
  for (int number = work.first; number < work.end;) {
    if (kept_ && kept_->files().has(number)) progress.start("Reading the " + work.name, work.end - number);
    for (; kept_ && number < work.end && kept_->replay(number, take, progress); ++number) progress.advance();
    if (number == work.end) break;
    const int end = kept_ ? kept_->end_of_gap(number, work.end) : work.end;
    if (cluster_)
      tell_(fmt::format("The {} {} to {} did not arrive whole, and are made here.", work.name, number,
                        end - 1));
    make(work, std::exchange(number, end), end, take, progress);
  }
  busy_ = false;
}

void ResumableRun::finish() {
  if (cluster_ && stage_ == 0)
    tell_(
        "The cluster was not used: it takes realizations, and the tiles of --tile or of a very large grid.");
  std::error_code ignored;
  if (!folder_.empty()) fs::remove_all(folder_, ignored);
}

}  // namespace isolith
