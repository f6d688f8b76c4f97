#include "variogram/domain_variogram.h"

#include <numeric>

#include "base/parallel.h"
#include "base/random.h"
#include "statistics/normal_scores.h"
#include "support/files.h"
#include "variogram/anamorphosis.h"
#include "variogram/conditional_likelihood.h"
#include "variogram/nested_fit.h"
#include "variogram/pair_plan.h"

namespace isolith {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Turning bands: ramps of unit length and random sign have the spherical covariance of range 1.
std::vector<double> spherical_scores(const std::vector<Point>& points, const Anisotropy& ellipsoid,
                                     double nugget) {
  constexpr std::uint64_t lines = 120;
  const Random random(5, 0, Purpose::demo);
  const auto places = ellipsoid.metric()(points, points[0]);
  std::vector<double> scores(points.size());
  for (std::uint64_t line = 0; line < lines; ++line) {
    const Point u{random.normal(4 * line), random.normal(4 * line + 1), random.normal(4 * line + 2)};
    const Point along = u * (1 / norm(u));
    const double start = 1000 + random.uniform(4 * line + 3);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double t = start + dot(places[i], along), cell = std::floor(t);
      const double sign = (scrambled(10000 * line + static_cast<std::uint64_t>(cell)) >> 63) != 0 ? 1 : -1;
      scores[i] += sign * (t - cell - 0.5) * std::sqrt(12 * (1 - nugget) / lines);
    }
  }
  for (std::size_t i = 0; i < points.size(); ++i)
    scores[i] += std::sqrt(nugget) * random.normal(4 * lines + i);
  return scores;
}

/// Lognormal grades in `side` by `side` holes about 40 m apart, which dip at 60 degrees, with 30 samples of 5
/// m.
Samples drilled_grades(int side, const Anisotropy& ellipsoid, double nugget) {
  const Random random(4, 0, Purpose::demo);
  Samples samples;
  for (int hole = 0; hole < side * side; ++hole) {
    const int column = hole % side, row = hole / side;
    const Point collar{500000 + 40 * column + 20 * random.uniform(hole),
                       7500000 + 40 * row + 20 * random.uniform(999 + hole), 900};
    for (int k = 0; k < 30; ++k) {
      samples.points.push_back(collar + Point{0.5, 0, -std::sqrt(0.75)} * (5.0 * k));
      samples.holes.push_back(hole);
    }
  }
  samples.values = spherical_scores(samples.points, ellipsoid, nugget);
  for (double& value : samples.values) value = std::exp(0.8 * value);
  return samples;
}

DomainVariogram fit_of(const Samples& samples, const DomainVariogramOptions& options = {}) {
  Progress progress;
  return fit_domain_variogram(samples, options, progress);
}

double degrees_between(const Point& a, const Point& b) {
  return std::acos(std::min(1.0, std::abs(dot(a, b)))) / radians(1);
}

TEST(DomainVariogram, FindsTheNuggetAndTheEllipsoidOfSkewedGrades) {
  const Anisotropy truth{{180, 90, 35}, {30, -20, 50}};
  const auto fitted = fit_of(drilled_grades(8, truth, 0.2));
  const Anisotropy found = fitted.measured_model.structures.back().anisotropy;
  EXPECT_LT(degrees_between(found.axes()[0], truth.axes()[0]), 20) << fitted.measured_model.text();
  EXPECT_LT(degrees_between(found.axes()[2], truth.axes()[2]), 8);
  const Variogram scores{0.2, {{Shape::spherical, 0.8, truth}}};
  EXPECT_NEAR(fitted.measured_model.nugget, 0.2, 0.07);
  for (std::size_t k = 0; k < 3; ++k) {
    const Point h = truth.axes()[k] * (0.4 * truth.ranges[k]);
    EXPECT_NEAR(fitted.measured_model.gamma(h), scores.gamma(h), 0.13) << "axis " << k;
    // The correlation of lognormal values has a closed form.
    EXPECT_NEAR(fitted.model.covariance(h) / fitted.variance,
                std::expm1(0.64 * fitted.measured_model.covariance(h)) / std::expm1(0.64), 0.03);
  }
  EXPECT_NEAR(fitted.model.sill(), fitted.variance, 0.01 * fitted.variance);
  EXPECT_EQ(Variogram::parse(fitted.model.text()), fitted.model);
  EXPECT_THAT(fitted.cautions, testing::IsEmpty());
}

TEST(DomainVariogram, InventsNoAnisotropy) {
  const auto fitted = fit_of(drilled_grades(6, Anisotropy::sphere(90), 0.3));
  EXPECT_TRUE(fitted.model.main_anisotropy().is_isotropic()) << fitted.model.text();
  EXPECT_NEAR(fitted.measured_model.gamma({45, 0, 0}), 0.3 + 0.7 * 0.6875, 0.1);
}

TEST(DomainVariogram, KeepsTheMinorAxisOfAFlattenedLayerVertical) {
  const auto fitted =
      fit_of(drilled_grades(6, {{220, 70, 20}, {60, 0, 0}}, 0.1), {.flattened = true, .of_scores = true});
  const Anisotropy found = fitted.model.main_anisotropy();
  EXPECT_NEAR(found.angles[0], 60, 15);
  EXPECT_EQ(found.angles[1], 0);
  EXPECT_EQ(found.angles[2], 0);
  EXPECT_LT(found.ranges[2], found.ranges[1] / 2);
  EXPECT_NEAR(fitted.model.sill(), 1, 1e-12);
}

TEST(DomainVariogram, IsTheSameAtAnyThreadCount) {
  const Samples samples = drilled_grades(3, {{150, 60, 30}, {30, 0, 0}}, 0.2);
  Variogram alone, together;
  with_threads(1, [&] { alone = fit_of(samples).model; });
  with_threads(3, [&] { together = fit_of(samples).model; });
  EXPECT_EQ(alone, together);
}

TEST(DomainVariogram, CautionsNameWhatIsWrong) {
  EXPECT_THAT(fit_of(drilled_grades(2, Anisotropy::sphere(90), 0.2)).cautions,
              Contains(HasSubstr("120 samples in 4 holes")));
  EXPECT_THAT(fit_of(drilled_grades(4, Anisotropy::sphere(22), 0.05)).cautions,
              Contains(HasSubstr("only down the holes")));
  Samples samples = drilled_grades(4, Anisotropy::sphere(90), 0.1);
  const Variogram wrong = Variogram::parse("0.9 nug + 0.1 sph(10)");
  const auto checked = fit_of(samples, {.given = wrong});
  EXPECT_EQ(checked.model, wrong);
  EXPECT_THAT(checked.cautions, Contains(HasSubstr("given model misses")));
  samples.values[100] = 500;
  EXPECT_THAT(fit_of(samples).cautions, Contains(HasSubstr("consider capping")));
}

TEST(DomainVariogram, CautionsAgainstATrend) {
  Samples samples = drilled_grades(5, Anisotropy::sphere(60), 0.2);
  for (std::size_t i = 0; i < samples.size(); ++i) samples.values[i] *= std::exp(samples.points[i].z / 25);
  EXPECT_THAT(fit_of(samples).cautions, Contains(HasSubstr("a trend or a zonal anisotropy")));
  Samples hole = drilled_grades(1, Anisotropy::sphere(60), 0.2);
  std::iota(hole.values.begin(), hole.values.end(), 0.0);
  EXPECT_THAT(fit_of(hole).cautions, Contains(HasSubstr("the longest range is not measured")));
}

TEST(DomainVariogram, GivesAUsableModelAndACautionForAnySamples) {
  const Samples hole = drilled_grades(1, Anisotropy::sphere(40), 0.2);
  std::vector<Samples> cases(9, hole);
  cases[1] = {};
  cases[2] = hole.subset(std::vector<std::size_t>{0});
  cases[3] = hole.subset(std::vector<std::size_t>{0, 1, 2, 3, 4});
  std::ranges::fill(cases[4].values, 0.7);
  std::ranges::fill(cases[5].values, no_data);
  std::ranges::fill(cases[6].points, hole.points[0]);
  std::fill(cases[7].values.begin() + 1, cases[7].values.end(), 0.005);
  cases[8].holes.clear();
  for (Point& point : cases[8].points) point.z = 0;
  for (std::size_t k = 0; k < cases.size(); ++k) {
    for (const auto measure :
         {VariogramMeasure::automatic, VariogramMeasure::variogram, VariogramMeasure::correlogram}) {
      const auto fitted =
          fit_of(cases[k], {.measure = measure, .flattened = measure == VariogramMeasure::correlogram});
      EXPECT_EQ(Variogram::parse(fitted.model.text()), fitted.model) << "case " << k;
      EXPECT_GT(fitted.model.nugget, 0) << "case " << k;
      EXPECT_GT(fitted.model.sill(), fitted.model.nugget) << "case " << k;
      EXPECT_FALSE(fitted.cautions.empty()) << "case " << k;
    }
  }
}

TEST(Anamorphosis, GivesTheCorrelationOfLognormalValues) {
  std::vector<double> values(20000);
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = std::exp(0.7 * normal_quantile((static_cast<double>(i) + 0.5) / 20000));
  const Anamorphosis lognormal(values);
  for (const double normal : {0.0, 0.3, 0.8, 1.0}) {
    const double expected = std::expm1(0.49 * normal) / std::expm1(0.49);
    EXPECT_NEAR(lognormal.value_correlation(normal), expected, 0.003);
    EXPECT_NEAR(lognormal.normal_correlation(expected), normal, 0.003);
  }
}

TEST(NestedSphericals, RecoverAnExactCurve) {
  for (const char* text : {"0.2 nug + 0.8 sph(70)", "0.1 nug + 0.4 sph(20) + 0.5 sph(110)"}) {
    const Variogram truth = Variogram::parse(text);
    std::vector<WeightedLag> lags(30);
    for (std::size_t k = 0; k < lags.size(); ++k) {
      lags[k].distance = 5.0 * static_cast<double>(k + 1);
      lags[k].gamma = truth.gamma({lags[k].distance, 0, 0});
    }
    const Variogram found = fit_nested_sphericals(lags, {});
    EXPECT_EQ(found.structures.size(), truth.structures.size());
    for (const auto& lag : lags) EXPECT_NEAR(found.gamma({lag.distance, 0, 0}), lag.gamma, 0.002) << text;
  }
}

TEST(ConditionalLikelihood, HasTheSlopesOfItsValue) {
  const Samples samples = drilled_grades(2, Anisotropy::sphere(90), 0.2);
  const StretchedModel model{{0.3, -0.2, 0.4, 0.1, -0.3, -1.5, -1, -0.8, 3.5, 4.8}};
  const ConditionalLikelihood likelihood({samples.points, samples.values, samples.holes}, model);
  const auto slopes = likelihood.at(model);
  for (std::size_t k = 0; k < model.x.size(); ++k) {
    StretchedModel more = model, less = model;
    more.x[k] += 1e-5;
    less.x[k] -= 1e-5;
    EXPECT_NEAR(slopes.gradient[k], (likelihood.at(more).value - likelihood.at(less).value) / 2e-5, 1e-3)
        << "unknown " << k;
  }
}

TEST(Correlogram, IsOneMinusTheCorrelationOfThePairs) {
  const Samples samples = drilled_grades(2, Anisotropy::sphere(90), 0.2);
  Progress progress;
  const auto found = downhole_variograms(samples, FieldTable(samples.values),
                                         {.width = 5, .count = 3, .correlogram = true}, progress)[0];
  ASSERT_EQ(found.lags.size(), 3U);
  for (const Lag& lag : found.lags) {
    std::vector<double> heads, tails;
    for (std::size_t i = 0, j = lag.index; j < samples.size(); ++i, ++j) {
      if (samples.holes[i] != samples.holes[j]) continue;
      heads.insert(heads.end(), {samples.values[i], samples.values[j]});
      tails.insert(tails.end(), {samples.values[j], samples.values[i]});
    }
    const double sum = std::accumulate(heads.begin(), heads.end(), 0.0), centre = sum * sum / (2 * lag.pairs);
    const auto moment = [&](const std::vector<double>& other) {
      return std::inner_product(heads.begin(), heads.end(), other.begin(), -centre);
    };
    EXPECT_NEAR(lag.gamma, 1 - moment(tails) / moment(heads), 1e-12);
  }
}

TEST(VariogramMap, EqualsBruteForceInPlan) {
  Samples samples = drilled_grades(3, Anisotropy::sphere(90), 0.2);
  for (Point& point : samples.points) point.z = 0;
  const auto maps = variogram_maps(samples.points, samples.values, {11, 4});
  ASSERT_EQ(maps.size(), 1U);
  for (const std::size_t cell : {24U, 40U, 41U, 59U}) {
    double squares = 0, pairs = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      for (std::size_t j = 0; j < samples.size(); ++j) {
        const Point off = samples.points[j] - samples.points[i] - maps[0].separation(cell);
        if (i == j || std::max(std::abs(off.x), std::abs(off.y)) > 5.5) continue;
        squares += std::pow(samples.values[i] - samples.values[j], 2) / 2;
        ++pairs;
      }
    }
    EXPECT_EQ(maps[0].pairs[cell], cell == 40 ? pairs / 2 : pairs);
    EXPECT_NEAR(maps[0].gamma[cell], squares / pairs, 1e-12) << "cell " << cell;
  }
}

}  // namespace
}  // namespace isolith
