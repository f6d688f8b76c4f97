#include "simulation/fields/gaussian_field.h"

#include <bit>
#include <cmath>

#include "base/error.h"
#include "base/parallel.h"
#include "simulation/fields/grid_waves.h"

namespace isolith {

namespace {

/// A hash of a place, to the millionth of a unit.
std::uint64_t place_key(const Point& place) {
  std::uint64_t key = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // SplitMix64's finaliser, after each coordinate.
    key += std::bit_cast<std::uint64_t>(std::floor(place[axis] * 1e6 + 0.5)) + 0x9e3779b97f4a7c15;
    key = (key ^ key >> 30U) * 0xbf58476d1ce4e5b9;
    key = (key ^ key >> 27U) * 0x94d049bb133111eb;
    key ^= key >> 31U;
  }
  return key;
}

}  // namespace

void require_sill(const Variogram& model) {
  const auto linear = std::ranges::find(model.structures, Shape::linear, &Structure::shape);
  if (linear == model.structures.end()) return;
  throw ParameterError("variogram",
                       fmt::format("the linear structure \"{}\" has no sill, which a Gaussian field needs; "
                                   "use sph, exp, gau, cub or mat with a long range.",
                                   Variogram{0, {*linear}}.text()));
}

GaussianField::GaussianField(const Variogram& model, std::uint64_t seed, int waves, const Point& origin)
    : nugget_(model.nugget),
      seed_(seed),
      waves_((std::max(waves, 1) + Waves::batch - 1) / Waves::batch * Waves::batch),
      origin_(origin) {
  require_sill(model);
  for (const auto& structure : model.structures) spectra_.emplace_back(structure);
}

std::vector<float> GaussianField::at(const Targets& targets, int realization, Progress& progress) const {
  Waves waves;
  for (const auto& spectrum : spectra_) {
    spectrum.draw(waves_, Random(seed_, realization, Purpose::gaussian_field), waves);
  }
  std::vector<float> values(targets.size());
  const auto& grid = targets.grid();
  const bool by_rows =
      grid && grid->counts[0] >= 8 && grid->size() / grid->counts[0] >= 8 && !spectra_.empty();
  if (by_rows) sum_waves_on_grid(waves, targets, origin_, values, progress);
  if (by_rows && nugget_ == 0) return values;

  const Random noise(seed_, realization, Purpose::field_nugget);
  const double deviation = std::sqrt(nugget_);
  parallel_for(targets.size(), 512, [&](std::size_t begin, std::size_t end) {
    std::vector<Point> places(end - begin);
    for (std::size_t i = begin; i < end; ++i) places[i - begin] = targets[i] - origin_;
    const auto piece = std::span(values).subspan(begin, places.size());
    if (!by_rows) sum_waves(waves, places, piece);
    for (std::size_t i = 0; i < places.size() && nugget_ > 0; ++i) {
      piece[i] += static_cast<float>(deviation * noise.normal(place_key(places[i])));
    }
    progress.advance(0);
  });
  return values;
}

}  // namespace isolith
