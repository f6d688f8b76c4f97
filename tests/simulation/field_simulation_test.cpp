#include "simulation/fields/field_simulation.h"

#include "base/parallel.h"
#include "simulation/summaries/value_summary.h"
#include "support/files.h"

namespace isolith {
namespace {

const Variogram conditioned_model = Variogram::parse("0.2 nug + 0.8 exp(60,30,30; 40,0,0)");

SgsData scattered_grades(const Point& shift = {}) {
  SgsData data;
  for (int i = 0; i < 60; ++i) {
    data.samples.points.push_back(shift + Point{i * 17 % 41 * 1.0, i * 7 % 23 * 1.0, 0});
    data.samples.values.push_back(0.1 + i % 13 * (i % 5));
  }
  return data;
}

std::vector<std::vector<float>> conditioned_fields(const SgsData& data, const Targets& targets,
                                                   const SpectralOptions& options,
                                                   const RealizationOptions& run) {
  Progress progress;
  std::vector<std::vector<float>> all;
  FieldSimulation(data, targets, options, run, progress)
      .simulate([&](int, std::span<const float> values) { all.emplace_back(values.begin(), values.end()); },
                progress);
  return all;
}

TEST(FieldSimulation, HasTheMeanAndVarianceOfSimpleKriging) {
  const SgsData data{.samples = {.points = {{0, 0, 0}, {20, 5, 0}}, .values = {1.8, -0.7}}};
  const auto& samples = data.samples.points;
  const Targets targets(std::vector<Point>{{1, 1, 0}, {10, 2, 0}, {22, 9, 3}, {300, 0, 0}, samples[1]});
  constexpr int count = 3000;
  ValueSummary summary(targets.size());
  for (const auto& values : conditioned_fields(
           data, targets, {{.variogram = conditioned_model, .no_transform = true}, 64}, {count})) {
    summary.add(values);
  }
  const double between = conditioned_model.covariance(samples[1] - samples[0]);
  for (std::size_t t = 0; t < targets.size(); ++t) {
    const double first = conditioned_model.covariance(targets[t] - samples[0]);
    const double second = conditioned_model.covariance(targets[t] - samples[1]);
    const double a = (first - between * second) / (1 - between * between);
    const double b = (second - between * first) / (1 - between * between);
    const double variance = std::max(0.0, 1 - a * first - b * second);
    // Four standard errors.
    EXPECT_NEAR(summary.etype()[t], 1.8 * a - 0.7 * b, 4 * std::sqrt(variance / count) + 1e-7) << t;
    EXPECT_NEAR(summary.variance()[t], variance, 4 * variance * std::sqrt(2.0 / count) + 1e-12) << t;
  }
}

TEST(FieldSimulation, HonoursSamplesExactlyAndIsTheSameAloneOrInABatch) {
  const SgsData data = scattered_grades();
  const Grid grid{{41, 23, 1}};
  const SpectralOptions options{{.variogram = conditioned_model}, 128};
  const auto batch = conditioned_fields(data, grid, options, {9});
  for (std::size_t i = 0; i < data.samples.size(); ++i) {
    EXPECT_EQ(batch[3][*grid.cell_of(data.samples.points[i])], static_cast<float>(data.samples.values[i]));
  }
  EXPECT_NE(batch[6], batch[7]);
  with_threads(1, [&] { EXPECT_EQ(conditioned_fields(data, grid, options, {1, 7})[0], batch[7]); });
}

TEST(FieldSimulation, MovesWithTheDataToUtmCoordinates) {
  const Point shift{500000, 7500000, 0};
  const SpectralOptions options{{.variogram = conditioned_model}, 128};
  EXPECT_THAT(conditioned_fields(scattered_grades(shift), Grid{{41, 23, 1}, shift}, options, {})[0],
              testing::Pointwise(testing::FloatNear(1e-4F),
                                 conditioned_fields(scattered_grades(), Grid{{41, 23, 1}}, options, {})[0]));
}

TEST(FieldSimulation, BeyondTheSearchIsUnconditionalUnlessSamplesAreRequired) {
  const Targets far(std::vector<Point>{{900, 0, 0}});
  SpectralOptions options{{.variogram = conditioned_model,
                           .search = {.radius = SearchRadius::parse("50")},
                           .no_transform = true}};
  Progress progress;
  EXPECT_EQ(conditioned_fields(scattered_grades(), far, options, {})[0],
            GaussianField(conditioned_model, 1).at(far, 0, progress));
  options.gaussian.search.min_samples = 2;
  EXPECT_THAT(conditioned_fields(scattered_grades(), far, options, {})[0][0], testing::IsNan());
}

}  // namespace
}  // namespace isolith
