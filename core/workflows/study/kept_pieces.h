#pragma once

#include "base/parameter.h"
#include "formats/files/piece_files.h"

namespace isolith {

/// What a study's pieces depend on: the release, the kind of processor, the command, its parameters and the
/// content of its files. Empty if one of those is a pipe.
[[nodiscard]] std::string study_key(const std::string& command, const Parameters& parameters,
                                    Progress& progress);

/// The pieces of one stage of a study, each with the notes and warnings that arose as it was made.
class KeptPieces {
 public:
  KeptPieces(const std::filesystem::path& folder, const std::string& key, int stage);

  [[nodiscard]] PieceFiles& files() { return files_; }
  /// `said` is how many notes and warnings there were before the piece was begun. False if it is not kept.
  [[nodiscard]] bool keep(int number, Piece piece, std::array<std::size_t, 2> said, const Progress& progress);
  /// Says again what was said of a kept piece, and hands it over. False if there is none.
  [[nodiscard]] bool replay(int number, const PieceSink& take, Progress& progress) const;
  /// The first kept piece after `number`, or else `end`.
  [[nodiscard]] int end_of_gap(int number, int end) const;
  /// The first and the end of each run of pieces, from `first` to `end`, that is not kept.
  [[nodiscard]] std::vector<std::array<int, 2>> gaps(int first, int end) const;

  [[nodiscard]] static std::array<std::size_t, 2> said(const Progress& progress) {
    return {progress.notes().size(), progress.warnings().size()};
  }

 private:
  PieceFiles files_;
};

}  // namespace isolith
