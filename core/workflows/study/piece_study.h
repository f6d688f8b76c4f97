#pragma once

#include "workflows/study/kept_pieces.h"

namespace isolith {

/// A worker's share of a study that another process runs. See PieceOrder.
struct PieceStudy {
  std::filesystem::path folder{};
  int stage = 1;
  int first = 0;
  int end = 1;
};

[[nodiscard]] Parameters parameters_of(PieceStudy& study);

/// Runs a study as far as the wanted pieces, makes those that are missing, and stops. `parameters` are the
/// study's, already set, and `run` runs it. Throws Cancelled once the order is withdrawn.
void make_pieces(const PieceStudy& wanted, const std::string& command, const Parameters& parameters,
                 const std::function<void(Progress&)>& run, Progress& progress);

}  // namespace isolith
