#include "simulation/fields/noise_pattern.h"

#include <cmath>
#include <numeric>
#include <vector>

#include "geometry/orientation.h"

namespace isolith {
namespace {

constexpr double cells_in_a_unit = 4;

/// Smooths a periodic cube with a Gaussian of this standard deviation in cells, and keeps its variance.
std::vector<float> blurred(std::vector<float> cube, std::size_t side, double width) {
  const auto reach = static_cast<std::size_t>(3.5 * width);
  std::vector<float> taps(2 * reach + 1);
  for (std::size_t t = 0; t < taps.size(); ++t)
    taps[t] = static_cast<float>(std::exp(-std::pow((1.0 * t - 1.0 * reach) / width, 2) / 2));
  const float size = std::sqrt(std::inner_product(taps.begin(), taps.end(), taps.begin(), 0.0F));
  const std::size_t face = side * side;
  std::vector<float> sum(face), next(cube.size());
  // Each pass smooths along the slowest axis, and makes that the fastest.
  for (int pass = 0; pass < 3; ++pass, cube.swap(next)) {
    for (std::size_t layer = 0; layer < side; ++layer) {
      std::ranges::fill(sum, 0.0F);
      for (std::size_t t = 0; t < taps.size(); ++t) {
        const float *const from = &cube[(layer + t) % side * face], weight = taps[t] / size;
        for (std::size_t i = 0; i < face; ++i) sum[i] += weight * from[i];
      }
      for (std::size_t i = 0; i < face; ++i) next[i * side + layer] = sum[i];
    }
  }
  return cube;
}

}  // namespace

const float* NoisePattern::lattice() {
  static const std::vector<float> values = [] {
    std::vector<float> cube(side * side * side);
    const Random random(0, 0, Purpose::gaussian_field);
    for (std::size_t i = 0; i < cube.size(); ++i)
      cube[i] = static_cast<float>(random.bits(i)[0] * 0x1p-32 - 0.5);
    cube = blurred(std::move(cube), side, cells_in_a_unit / 2);
    const auto count = static_cast<double>(cube.size());
    const double mean = std::accumulate(cube.begin(), cube.end(), 0.0) / count;
    double variance = 0;
    for (const float each : cube) variance += (each - mean) * (each - mean) / count;
    // Interpolation takes a third of the variogram at one cell from the variance, along each axis.
    variance *= std::pow(1 - (1 - std::exp(-1 / (cells_in_a_unit * cells_in_a_unit))) / 3, 3);
    std::vector<float> padded((side + 1) * (side + 1) * (side + 1));
    for (std::size_t i = 0; i < padded.size(); ++i) {
      const std::size_t z = i % (side + 1), y = i / (side + 1) % (side + 1), x = i / (side + 1) / (side + 1);
      padded[i] = static_cast<float>((cube[(x % side * side + y % side) * side + z % side] - mean) /
                                     std::sqrt(variance));
    }
    return padded;
  }();
  return values.data();
}

NoisePattern::NoisePattern(const Metric& metric, const Random& random, std::uint64_t first_node) {
  // A quaternion of four normal numbers is a uniform rotation.
  const double w = random.normal(first_node);
  const Point axis{random.normal(first_node + 1), random.normal(first_node + 2),
                   random.normal(first_node + 3)};
  const double squared = w * w + squared_norm(axis);
  for (std::size_t row = 0; row < 3; ++row) {
    Point unit;
    unit[row] = 1;
    const Point turned = unit + cross_product(axis, cross_product(axis, unit) + unit * w) * (2 / squared);
    turned_.rows[row] =
        (metric.rows[0] * turned.x + metric.rows[1] * turned.y + metric.rows[2] * turned.z) * cells_in_a_unit;
    shift_[row] = side * random.uniform(first_node + 4 + row);
  }
}

}  // namespace isolith
