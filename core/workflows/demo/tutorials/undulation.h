#pragma once

#include <array>
#include <cmath>
#include <numbers>

#include "base/random.h"
#include "geometry/point.h"

namespace isolith {

/// A smooth random function of place, with mean 0 and variance 1. Unlike a GaussianField it is in double
/// precision on every processor, so that the tutorials' tables are the same everywhere.
class Undulation {
 public:
  /// `ranges` are the distances along x, y and z over which it loses most of its correlation.
  Undulation(std::uint64_t seed, const Point& ranges) {
    const Random random(seed, 0, Purpose::demo);
    std::uint64_t draw = 0;
    for (Wave& wave : waves_) {
      const double scale = 2.5 * std::exp(0.5 * random.normal(draw));
      wave = {Point{random.normal(draw + 1) / ranges.x, random.normal(draw + 2) / ranges.y,
                    random.normal(draw + 3) / ranges.z} *
                  scale,
              2 * std::numbers::pi * random.uniform(draw + 4)};
      draw += 5;
    }
  }

  [[nodiscard]] double operator()(const Point& place) const {
    double sum = 0;
    for (const Wave& wave : waves_) sum += std::cos(dot(wave.frequency, place) + wave.phase);
    return sum * std::sqrt(2.0 / static_cast<double>(waves_.size()));
  }

  /// A lognormal factor of mean 1, whose logarithm has this standard deviation.
  [[nodiscard]] double factor(const Point& place, double deviation) const {
    return std::exp(deviation * ((*this)(place)-deviation / 2));
  }

 private:
  struct Wave {
    Point frequency;
    double phase = 0;
  };
  std::array<Wave, 24> waves_{};
};

}  // namespace isolith
