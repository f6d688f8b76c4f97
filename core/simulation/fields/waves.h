#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "geometry/point.h"

namespace isolith {

/// Plane waves, amplitude × cos 2π(frequency · place + phase). Phases are reduced to one turn in double
/// precision, so places may be far from the origin.
struct Waves {
  static constexpr std::size_t batch = 64;  ///< their number is a multiple of this

  std::vector<double> x, y, z;  ///< the frequency, in turns for each unit of length
  std::vector<double> phase;    ///< in turns
  std::vector<float> amplitude;

  [[nodiscard]] std::size_t size() const { return phase.size(); }
};

/// The sum of the waves at each place.
void sum_waves(const Waves& waves, std::span<const Point> places, std::span<float> sums);

/// The cosine of each wave's angle at a place, and then each sine, without amplitudes.
void wave_terms(const Waves& waves, const Point& place, bool with_phase, std::span<float> terms);

inline constexpr std::size_t wave_tile_rows = 4;
inline constexpr std::size_t wave_tile_columns = 32;

/// The product of a `wave_tile_rows` × `terms` matrix and a `terms` × `wave_tile_columns` one, row by row.
void multiply_wave_tile(const float* rows, const float* columns, std::size_t terms, float* tile);

}  // namespace isolith
