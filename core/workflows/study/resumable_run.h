#pragma once

#include <chrono>

#include "workflows/study/kept_pieces.h"

namespace isolith {

/// Pieces that other machines are to make, each range by `isolith piece FOLDER --stage S --first A --end B`.
struct PieceOrder {
  std::filesystem::path folder;
  int stage = 0;
  std::vector<std::array<int, 2>> ranges;  ///< the first of each, and one past its last
};

/// Has the order carried out, and calls `tick` several times a second. That throws Cancelled.
using Cluster = std::function<void(const PieceOrder&, const std::function<void()>& tick)>;

/// In the folder of pieces while a cluster is at work on them: the study, as in study.json, and its "key".
inline constexpr const char* order_file = "order.json";

/// Keeps a study's finished pieces in a hidden folder beside its results until those are written, so that the
/// same study goes on from there after an interruption. With a cluster, the pieces are made there.
class ResumableRun : public PieceKeeper {
 public:
  /// `tell` takes messages that are no part of the results.
  explicit ResumableRun(std::function<void(const std::string&)> tell, Cluster cluster = {});
  ~ResumableRun() override;

  /// The fields of `parameters` must outlive the run. Without this, or without an "out", nothing is kept.
  void begin(std::string command, Parameters parameters);
  void run(const PieceWork& work, const PieceSink& take, Progress& progress) override;
  /// After the results are in place.
  void finish();

 private:
  void find_key(Progress& progress);
  void make_folder();
  void order(const PieceWork& work, KeptPieces& kept, Progress& progress);
  void make(const PieceWork& work, int first, int end, const PieceSink& take, Progress& progress);
  [[nodiscard]] bool worth_keeping(const Piece& piece, int pieces);

  std::function<void(const std::string&)> tell_;
  Cluster cluster_;
  std::string command_;
  Parameters parameters_;
  std::filesystem::path folder_;
  std::optional<std::string> key_;
  std::optional<KeptPieces> kept_;
  std::chrono::steady_clock::time_point started_;
  double bytes_kept_ = 0;
  int stage_ = 0;
  bool busy_ = false;
  bool keeping_ = true;
};

}  // namespace isolith
