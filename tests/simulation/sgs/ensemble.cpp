#include "ensemble.h"

#include "base/random.h"

namespace isolith::test {

double Ensemble::mean(std::size_t target) const {
  double sum = 0;
  for (const auto& values : realizations) sum += values[target];
  return sum / realizations.size();
}

double Ensemble::variance(std::size_t target) const {
  const double centre = mean(target);
  double sum = 0;
  for (const auto& values : realizations) sum += (values[target] - centre) * (values[target] - centre);
  return sum / (realizations.size() - 1);
}

double Ensemble::mean() const {
  double sum = 0;
  for (const auto& values : realizations) {
    for (const float *value = values.data(), *end = value + values.size(); value < end; ++value)
      sum += *value;
  }
  return sum / realizations.size() / realizations[0].size();
}

double Ensemble::mean_square() const {
  double sum = 0;
  for (const auto& values : realizations) {
    for (const float *v = values.data(), *end = v + values.size(); v < end; ++v) sum += *v * *v;
  }
  return sum / realizations.size() / realizations[0].size();
}

double Ensemble::gamma(const Grid& grid, const std::array<int, 3>& lag) const {
  const int nx = grid.counts[0], ny = grid.counts[1], nz = grid.counts[2];
  const int step = lag[0] + nx * (lag[1] + ny * lag[2]);
  const int first = std::max(0, -lag[0]), end = nx - std::max(0, lag[0]);
  double sum = 0, pairs = 0;
  for (const auto& values : realizations) {
    for (int k = std::max(0, -lag[2]); k < nz - std::max(0, lag[2]); ++k) {
      for (int j = std::max(0, -lag[1]); j < ny - std::max(0, lag[1]); ++j) {
        const float* row = &values[grid.index(0, j, k)];
        for (int i = first; i < end; i += 2, ++pairs)
          sum += (row[i] - row[i + step]) * (row[i] - row[i + step]);
      }
    }
  }
  return sum / (2 * pairs);
}

Ensemble sgs_ensemble(const SgsData& data, const Targets& targets, const SgsOptions& options,
                      const RealizationOptions& run) {
  Ensemble ensemble;
  Progress progress;
  const auto keep = [&](int number, std::span<const float> values) {
    EXPECT_EQ(number, run.first_realization + std::ssize(ensemble.realizations));
    ensemble.realizations.emplace_back(values.begin(), values.end());
  };
  simulate_sgs(data, targets, options, run, keep, progress);
  ensemble.warnings = progress.warnings();
  return ensemble;
}

std::vector<Point> points_in_box(std::size_t count, const Point& size, std::uint64_t seed) {
  const Random random(seed, 0, Purpose::demo);
  std::vector<Point> points(count);
  for (std::size_t i = 0; i < 3 * count; ++i) points[i / 3][i % 3] = size[i % 3] * random.uniform(i);
  return points;
}

SgsData skewed_samples(std::size_t count, const Point& size) {
  SgsData data{.samples = {.points = points_in_box(count, size, 5)}};
  for (const auto& p : data.samples.points) {
    data.samples.values.push_back(std::exp(std::sin(p.x / 4) + std::cos(p.y / 3 + p.z / 2)));
  }
  return data;
}

}  // namespace isolith::test
