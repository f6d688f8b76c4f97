#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// Views of the arrays that one piece of work came to.
using Piece = std::vector<std::span<const std::byte>>;
using PieceSink = std::function<void(int number, const Piece&)>;

template <class Values>
[[nodiscard]] std::span<const std::byte> piece_part(const Values& values) {
  return std::as_bytes(std::span(values));
}

template <class T>
[[nodiscard]] std::span<const T> part_values(std::span<const std::byte> part) {
  return {reinterpret_cast<const T*>(part.data()), part.size() / sizeof(T)};
}

[[nodiscard]] inline std::string_view part_text(std::span<const std::byte> part) {
  return {reinterpret_cast<const char*>(part.data()), part.size()};
}

/// Work in numbered pieces, such as realizations or tiles. A piece is the same whenever, wherever and with
/// whichever others it is made, so it may come from an interrupted run or from another machine.
struct PieceWork {
  std::string name;  ///< for people, in the plural
  int first = 0;
  int end = 0;
  /// Makes some of the pieces, and hands them over in order.
  std::function<void(int first, int end, const PieceSink&)> make;
};

class PieceKeeper {
 public:
  virtual ~PieceKeeper() = default;
  virtual void run(const PieceWork& work, const PieceSink& take, Progress& progress) = 0;
};

/// Hands every piece to `take`, in order and on the calling thread.
inline void run_pieces(const PieceWork& work, const PieceSink& take, Progress& progress) {
  progress.keeper() ? progress.keeper()->run(work, take, progress) : work.make(work.first, work.end, take);
}

}  // namespace isolith
