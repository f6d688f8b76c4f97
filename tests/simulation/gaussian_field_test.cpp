#include "simulation/fields/gaussian_field.h"

#include <hwy/targets.h>

#include <cmath>
#include <numbers>

#include "base/parallel.h"
#include "support/files.h"

namespace isolith {
namespace {

const Variogram nested_field_model = Variogram::parse("0.1 nug + 0.5 sph(40,20,8; 30,20,10) + 0.4 mat(90)");
const Grid field_grid = Grid::parse("270,5,3,500000.5,7500000.25,100,2,3,1.5,25");

std::vector<float> field_at(const Targets& targets, int realization = 7) {
  Progress progress;
  return GaussianField(nested_field_model, 3, 128).at(targets, realization, progress);
}

std::vector<Point> field_places(std::size_t step) {
  std::vector<Point> places;
  for (std::size_t i = 0; i < field_grid.size(); i += step) places.push_back(field_grid.centre(i));
  return places;
}

class EachStructure : public testing::TestWithParam<const char*> {
 protected:
  const Variogram model = Variogram::parse(std::string("2 ") + GetParam() + "(100,40,10; 30,20,-15)");

  [[nodiscard]] Point lag(std::size_t axis, double ranges) const {
    const Anisotropy& shape = model.structures[0].anisotropy;
    return shape.axes()[axis] * (shape.ranges[axis] * ranges);
  }
};

// Over its phases, a sum of waves has the semivariance Σ a²/2 (1 - cos 2π f·h).
TEST_P(EachStructure, WavesHaveTheModelsVariogramEvenAtAHundredthOfTheRange) {
  constexpr int draws = 20;
  Waves waves;
  const Spectrum spectrum(model.structures[0]);
  for (int i = 0; i < draws; ++i) spectrum.draw(1024, Random(1, 0, Purpose::gaussian_field), waves);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const double ranges : {0.01, 0.1, 0.3, 0.6, 1.0, 2.0}) {
      const Point h = lag(axis, ranges);
      double gamma = 0;
      for (std::size_t w = 0; w < waves.size(); ++w) {
        const double angle = 2 * std::numbers::pi * dot({waves.x[w], waves.y[w], waves.z[w]}, h);
        gamma += waves.amplitude[w] * waves.amplitude[w] / 2 * (1 - std::cos(angle)) / draws;
      }
      EXPECT_NEAR(gamma / model.gamma(h), 1, 0.02) << "axis " << axis << " at " << ranges;
    }
  }
}

TEST_P(EachStructure, FieldsAreNormalWithTheModelsCovariance) {
  constexpr int realizations = 40;
  constexpr std::size_t pairs = 250;
  const std::vector<Point> lags{{}, lag(0, 0.2), lag(1, 0.4), lag(2, 0.7)};
  std::vector<Point> places;
  for (std::size_t i = 0; i < pairs; ++i) {
    for (const auto& h : lags)
      places.push_back(Point{5e5 + 431.0 * i, 7.5e6 + 377.0 * (i % 17), 91.0 * (i % 7)} + h);
  }
  const GaussianField field(model, 11, 256);
  std::vector<double> products(lags.size());
  double within = 0;
  Progress progress;
  for (int r = 0; r < realizations; ++r) {
    const auto values = field.at(Targets(places), r, progress);
    for (std::size_t i = 0; i < values.size(); ++i) {
      products[i % lags.size()] += values[i] * values[i - i % lags.size()];
      within += values[i] < 1.2816 * std::sqrt(2.0) ? 1 : 0;
    }
  }
  // The standard error of 10,000 independent products is at most 0.028.
  for (std::size_t k = 0; k < lags.size(); ++k) {
    EXPECT_NEAR(products[k] / (pairs * realizations), model.covariance(lags[k]), 0.1) << k;
  }
  EXPECT_NEAR(within / (places.size() * realizations), 0.9, 0.01);
}

INSTANTIATE_TEST_SUITE_P(GaussianField, EachStructure,
                         testing::Values("sph", "exp", "gau", "cub", "mat12", "mat32", "mat52"));

TEST(GaussianField, ANuggetIsWhiteNoise) {
  Progress progress;
  const auto values = GaussianField({.nugget = 4}, 1).at(Grid{{100, 100, 2}}, 0, progress);
  for (const std::size_t lag : {0, 1, 100, 10000}) {
    double sum = 0;
    for (std::size_t i = 0; i < 10000; ++i) sum += values[i] * values[i + lag];
    EXPECT_NEAR(sum / 10000, lag == 0 ? 4 : 0, 0.2);
  }
}

TEST(GaussianField, IsTheSameForAnySubsetAndThreadCount) {
  std::vector<float> whole;
  with_threads(1, [&] { whole = field_at(field_grid); });
  with_threads(3, [&] { EXPECT_EQ(field_at(field_grid), whole); });
  EXPECT_NE(field_at(field_grid, 8), whole);

  std::vector<bool> mask(field_grid.size());
  for (std::size_t i = 600; i < mask.size(); i += 1 + i % 97) mask[i] = true;
  const Targets masked(field_grid, mask);
  const auto some = field_at(masked);
  for (std::size_t i = 0; i < some.size(); ++i) ASSERT_EQ(some[i], whole[masked.cell(i)]);

  const auto loose = field_at(Targets(field_places(1)));
  const auto fewer = field_at(Targets(field_places(13)));
  for (std::size_t i = 0; i < fewer.size(); ++i) ASSERT_EQ(fewer[i], loose[13 * i]);
  EXPECT_THAT(loose, testing::Pointwise(testing::FloatNear(2e-5F), whole));
}

TEST(GaussianField, EveryInstructionSetGivesTheSameField) {
  const auto expected = field_at(field_grid);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_THAT(field_at(field_grid), testing::Pointwise(testing::FloatNear(2e-5F), expected));
    EXPECT_THAT(field_at(Targets(field_places(1))), testing::Pointwise(testing::FloatNear(2e-5F), expected));
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(GaussianField, RefusesALinearStructureByName) {
  EXPECT_THAT(test::input_error([] { GaussianField(Variogram::parse("1 sph(5) + 2 lin(30)"), 1); }),
              testing::HasSubstr("the linear structure \"2 lin(30)\" has no sill"));
}

}  // namespace
}  // namespace isolith
