#pragma once

#include "base/pieces.h"
#include "simulation/realization_options.h"

namespace isolith {

/// The run's realizations as pieces. `simulate(some, sink)` makes those of any part of the run.
template <class T, class Simulate>
void run_realizations(const RealizationOptions& run, const Simulate& simulate,
                      const std::function<void(int, std::span<const T>)>& sink, Progress& progress) {
  const auto make = [&](int first, int end, const PieceSink& made) {
    simulate(RealizationOptions{end - first, first, run.seed},
             [&](int number, std::span<const T> values) { made(number, {piece_part(values)}); });
  };
  run_pieces(
      {"realizations", run.first_realization, run.end(), make},
      [&](int number, const Piece& piece) { sink(number, part_values<T>(piece[0])); }, progress);
}

}  // namespace isolith
