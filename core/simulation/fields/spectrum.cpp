#include "simulation/fields/spectrum.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace isolith {
namespace {

// Less than a millionth of any structure's variance lies outside these wave numbers.
constexpr double min_wave_number = 1e-2;
constexpr double max_wave_number = 1e7;
constexpr std::size_t spectrum_steps = 8192;

double wave_number_at(double step) {
  return min_wave_number * std::pow(max_wave_number / min_wave_number, step / spectrum_steps);
}

/// The square of the spherical Bessel function of order 1 or 2. Where it swings faster than the table's
/// steps can follow, its local mean.
double squared_bessel(int order, double x) {
  if (x > 150) return 0.5 / (x * x);
  const double first = (std::sin(x) / x - std::cos(x)) / x;
  const double value = order == 1 ? first : 3 * first / x - std::sin(x) / x;
  return value * value;
}

/// k² times the Fourier transform of the correlation, up to a constant.
double radial_density(const Structure& structure, double k) {
  // The spherical and cubic models are convolutions of 1 and of 1 - 4r² over a ball of diameter 1.
  if (structure.shape == Shape::spherical) return squared_bessel(1, k / 2);
  if (structure.shape == Shape::cubic) return squared_bessel(2, k / 2) / (k * k);
  if (structure.shape == Shape::gaussian) return k * k * std::exp(-k * k / 12);
  const double smoothness = structure.shape == Shape::exponential ? 0.5 : structure.smoothness;
  const double scale = matern_scale(smoothness);
  return k * k * std::pow(scale * scale + k * k, -smoothness - 1.5);
}

/// The share of the variance that the first part `s` of the waves carries. Waves crowd at both ends of the
/// spectrum: with equal shares, a handful would carry all the short-scale variation and show as stripes.
double variance_share(double s) { return s * s * (6 + s * (3 * s - 8)); }

double fraction_of(double value) { return value - std::floor(value); }

}  // namespace

Spectrum::Spectrum(const Structure& structure)
    : contribution_(structure.contribution), metric_(structure.anisotropy.metric()), cumulative_{0} {
  for (std::size_t step = 0; step < spectrum_steps; ++step) {
    const double k = wave_number_at(step + 0.5);
    cumulative_.push_back(cumulative_.back() + k * radial_density(structure, k));
  }
}

double Spectrum::wave_number(double share) const {
  const double sought = std::min(share, 1 - 1e-12) * cumulative_.back();
  const auto above = std::upper_bound(cumulative_.begin(), cumulative_.end(), sought);
  const auto below = above - 1;
  return wave_number_at(static_cast<double>(below - cumulative_.begin()) +
                        (sought - *below) / (*above - *below));
}

void Spectrum::draw(std::size_t count, const Random& random, Waves& waves) const {
  constexpr double turn = 2 * std::numbers::pi;
  constexpr double plastic = 1.324717957244746;
  std::uint64_t node = 4 * waves.size();
  const double height_shift = random.uniform(node++);
  const double azimuth_shift = random.uniform(node++);
  for (std::size_t i = 0; i < count; ++i) {
    // One wave from each band of wave numbers. Directions follow a randomly shifted low-discrepancy
    // sequence, so each is uniform on the hemisphere and neighbouring bands cover it evenly.
    const double low = variance_share(static_cast<double>(i) / count);
    const double band = std::max(0.0, variance_share((i + 1.0) / count) - low);
    const double k = wave_number(low + band * random.uniform(node++)) / turn;
    const double height = fraction_of(height_shift + i / plastic);
    const double azimuth = turn * fraction_of(azimuth_shift + i / (plastic * plastic));
    const double across = std::sqrt(1 - height * height);
    const Point frequency = metric_.rows[0] * (k * across * std::cos(azimuth)) +
                            metric_.rows[1] * (k * across * std::sin(azimuth)) +
                            metric_.rows[2] * (k * height);
    waves.x.push_back(frequency.x);
    waves.y.push_back(frequency.y);
    waves.z.push_back(frequency.z);
    waves.phase.push_back(random.uniform(node++));
    waves.amplitude.push_back(static_cast<float>(std::sqrt(2 * contribution_ * band)));
  }
}

}  // namespace isolith
