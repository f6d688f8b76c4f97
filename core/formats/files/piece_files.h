#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <optional>

#include "base/pieces.h"

namespace isolith {

/// Finished pieces on disk, for any number of processes at once. Each writer appends to a file of its own, so
/// a crash can cut off only its last piece, which is then taken as absent.
class PieceFiles {
 public:
  using Parts = std::vector<std::vector<std::byte>>;

  /// The files of `folder` whose names start with `prefix`.
  PieceFiles(std::filesystem::path folder, std::string prefix);

  /// Finds what has been added since the last look.
  void look();
  [[nodiscard]] bool has(int number) const { return places_.contains(number); }
  [[nodiscard]] std::size_t count() const { return places_.size(); }
  /// Nothing if the piece is absent or damaged.
  [[nodiscard]] std::optional<Parts> read(int number) const;
  /// False if it could not be written. The folder must exist.
  [[nodiscard]] bool add(int number, const Piece& piece);

 private:
  struct Place {
    std::filesystem::path file;
    std::uint64_t start;
  };

  std::filesystem::path folder_;
  std::string prefix_;
  std::multimap<int, Place> places_;
  std::map<std::filesystem::path, std::uint64_t> seen_;
  std::ofstream out_;
};

}  // namespace isolith
