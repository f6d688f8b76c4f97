// Experimental variograms of values on a grid.
#include "base/error.h"
#include "base/parallel.h"
#include "variogram/experimental.h"

namespace isolith {
namespace {

/// The pairs and the semivariance at one offset in blocks.
template <class Value>
Lag lag_at_offset(const Grid& grid, std::span<const Value> values,
                  const std::array<std::int64_t, 3>& offset) {
  std::array<std::size_t, 3> tail{}, head{}, overlap{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto shift = static_cast<std::size_t>(std::abs(offset[axis]));
    if (shift >= grid.counts[axis]) return {};
    (offset[axis] < 0 ? tail : head)[axis] = shift;
    overlap[axis] = grid.counts[axis] - shift;
  }
  double squares = 0;
  std::size_t pairs = 0;
  for (std::size_t k = 0; k < overlap[2]; ++k) {
    for (std::size_t j = 0; j < overlap[1]; ++j) {
      const Value* from = &values[grid.index(tail[0], tail[1] + j, tail[2] + k)];
      const Value* to = &values[grid.index(head[0], head[1] + j, head[2] + k)];
      for (std::size_t i = 0; i < overlap[0]; ++i) {
        const double difference = static_cast<double>(to[i]) - from[i];
        if (std::isnan(difference)) continue;
        squares += difference * difference;
        ++pairs;
      }
    }
  }
  const auto count = static_cast<double>(pairs);
  return {.gamma = squares / (2 * std::max(count, 1.0)), .pairs = count, .measured = count};
}

template <class Value>
ExperimentalVariogram variogram_along_offset(const Grid& grid, std::span<const Value> values,
                                             const std::array<int, 3>& offset, int count) {
  if (values.size() != grid.size()) {
    throw InputError(
        fmt::format("there are {} values, but the grid has {} blocks.", values.size(), grid.size()));
  }
  if (offset == std::array<int, 3>{}) throw InputError("a variogram's offset must not be 0,0,0.");
  if (count < 1) throw ParameterError("lags", "must be at least 1.");
  const Point step = grid.offset({1.0 * offset[0], 1.0 * offset[1], 1.0 * offset[2]});
  ExperimentalVariogram out{fmt::format("offset {} {} {}", offset[0], offset[1], offset[2]), norm(step),
                            std::vector<Lag>(count)};
  parallel_for(out.lags.size(), 1, [&](std::size_t k, std::size_t) {
    const auto n = static_cast<std::int64_t>(k + 1);
    Lag& lag = out.lags[k] = lag_at_offset(grid, values, {n * offset[0], n * offset[1], n * offset[2]});
    lag.index = static_cast<int>(n);
    lag.distance = lag.index * out.width;
    lag.spread = spread_along(step * (1 / out.width));
  });
  std::erase_if(out.lags, [](const Lag& lag) { return lag.pairs == 0; });
  return out;
}

}  // namespace

ExperimentalVariogram grid_variogram(const Grid& grid, std::span<const double> values,
                                     const std::array<int, 3>& offset, int count) {
  return variogram_along_offset(grid, values, offset, count);
}

ExperimentalVariogram grid_variogram(const Grid& grid, std::span<const float> values,
                                     const std::array<int, 3>& offset, int count) {
  return variogram_along_offset(grid, values, offset, count);
}

}  // namespace isolith
