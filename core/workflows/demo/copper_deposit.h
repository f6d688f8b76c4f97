#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/field_table.h"
#include "data/samples.h"
#include "geometry/orientation.h"
#include "simulation/fields/gaussian_field.h"

namespace isolith {

enum class CopperRock { sandstone, phyllite, mineralised_sandstone, mineralised_phyllite, quartzite, air };

/// A deposit after the description of Takafuji et al. (2017): quartzite fills a north-south reverse fault
/// that dips 45° east through folded sandstone and phyllite, with a halo of disseminated ore. The shapes
/// are fixed, and the seed sets the grades and the collars.
class CopperDeposit {
 public:
  explicit CopperDeposit(std::uint64_t seed);

  /// Blocks of 5 m, the height of a bench.
  [[nodiscard]] static Grid grid();
  /// The names of the rocks, without air.
  [[nodiscard]] static std::vector<std::string> rock_names();
  [[nodiscard]] static double ground(double x, double y);
  [[nodiscard]] static CopperRock rock(const Point& place);
  /// For each block of the grid, the rock at its centre, or no_category for air.
  [[nodiscard]] static std::vector<int> block_rocks();
  [[nodiscard]] static bool is_ore(const Point& place);

  /// Percent copper in the 1 × 1 × 0.5 m cell at each place; no-data outside the ore.
  [[nodiscard]] std::vector<double> grades(std::span<const Point> places, Progress& progress) const;
  /// Samples 0.6 m long, with rock and grade, from holes about 40 m apart that plunge 45° west.
  [[nodiscard]] Samples drill(Progress& progress) const;
  /// The bedding at some places, as oriented core gives it: within about three degrees.
  [[nodiscard]] std::vector<Orientation> bedding(std::span<const Point> places) const;

 private:
  std::uint64_t seed_;
  GaussianField massive_;
  GaussianField disseminated_;
};

/// For each hole and bench, the length-weighted mean of the samples that have a grade, where those span at
/// least half the bench's height. Benches lie on multiples of `height`, and samples are in order down holes.
[[nodiscard]] Samples bench_composites(const Samples& samples, double height);

}  // namespace isolith
