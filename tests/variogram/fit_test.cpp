#include "variogram/fit.h"

#include "base/random.h"
#include "support/files.h"
#include "variogram/automatic.h"

namespace isolith {
namespace {

/// A model's exact values along each direction, at distances that grow from 1 to about 300.
std::vector<ExperimentalVariogram> exact_lags(const std::string& text,
                                              const std::vector<Direction>& directions = {{}}) {
  const Variogram model = Variogram::parse(text);
  std::vector<ExperimentalVariogram> out;
  for (const auto& direction : directions) {
    out.push_back({"", 1});
    for (int k = 0; k < 15; ++k) {
      const double h = std::pow(1.5, k);
      out.back().lags.push_back(
          {k, h, model.gamma(direction.axis() * h), h * h, h * h, spread_along(direction.axis())});
    }
  }
  return out;
}

std::vector<Direction> fan_of_directions() {
  return {{0, 0}, {45, 0}, {90, 0}, {135, 0}, {0, -45}, {90, -45}, {180, -45}, {270, -45}, {0, -90}};
}

std::string refitted(const std::string& text, const std::string& form,
                     const std::vector<Direction>& directions = {{}}, const FitOptions& options = {}) {
  return fit_variogram(exact_lags(text, directions), VariogramForm::parse(form), options).model.text();
}

TEST(VariogramFit, RecoversEveryShapeAtAnyScale) {
  for (const std::string shape : {"sph", "exp", "gau", "cub", "mat", "mat12", "mat52"}) {
    for (const std::string& text : {"0.2 nug + 0.8 " + shape + "(7.5)", "3000 nug + 45000 " + shape + "(240)",
                                    "2e-09 " + shape + "(60)"}) {
      EXPECT_EQ(refitted(text, "nug + " + shape), text);
    }
  }
  EXPECT_EQ(refitted("0.5 nug + 0.01 lin", "nug + lin"), "0.5 nug + 3 lin(300)");
}

TEST(VariogramFit, RecoversNestedStructuresInEitherOrder) {
  const std::string text = "0.1 nug + 0.4 exp(12) + 0.5 sph(150)";
  EXPECT_EQ(refitted(text, "nug + exp + sph"), text);
  EXPECT_EQ(refitted(text, "sph + exp + nug"), text);
  const std::string three = "0.3 sph(6) + 0.3 sph(40) + 0.4 sph(220)";
  EXPECT_EQ(refitted(three, "sph + sph + sph"), three);
}

TEST(VariogramFit, FindsTheLongAxisAtAzimuth30AndDip20) {
  const auto lags = exact_lags("0.1 nug + 0.9 sph(100,20,5; 30,20,0)", fan_of_directions());
  const auto model = fit_variogram(lags, VariogramForm::parse("nug + sph"), {.anisotropic = true}).model;
  EXPECT_EQ(model.text(), "0.1 nug + 0.9 sph(100,20,5; 30,20,0)");
  EXPECT_LT(norm(model.main_anisotropy().axes()[0] - Point{0.4698, 0.8138, 0.3420}), 1e-4);
}

TEST(VariogramFit, SeesThroughTheWidthOfTheCones) {
  const Variogram truth = Variogram::parse("0.1 nug + 0.9 sph(150,80,30; 30,20,10)");
  std::vector<ExperimentalVariogram> cones;
  for (const auto& direction : fan_of_directions()) {
    // The model's mean over a Fibonacci lattice on the sphere, within 22.5 degrees of the axis.
    std::vector<Point> inside;
    for (int i = 0; i < 3000; ++i) {
      const double z = (i + 0.5) / 1500 - 1, level = std::sqrt(1 - z * z);
      const Point u{level * std::cos(2.399963 * i), level * std::sin(2.399963 * i), z};
      if (dot(u, direction.axis()) > std::cos(radians(22.5))) inside.push_back(u);
    }
    cones.push_back({"", 15});
    for (int k = 1; k <= 10; ++k) {
      Lag lag{k, 15.0 * k, 0, 1.0 * k * k, 1, {}};
      for (const Point& u : inside) {
        lag.gamma += truth.gamma(u * lag.distance) / static_cast<double>(inside.size());
        for (std::size_t j = 0; j < 6; ++j)
          lag.spread[j] += spread_along(u)[j] / static_cast<double>(inside.size());
      }
      cones.back().lags.push_back(lag);
    }
  }
  const auto model = fit_variogram(cones, VariogramForm::parse("nug + sph"), {.anisotropic = true}).model;
  for (std::size_t k = 0; k < 3; ++k) {
    EXPECT_NEAR(model.main_anisotropy().ranges[k] / truth.main_anisotropy().ranges[k], 1, 0.05)
        << model.text();
    EXPECT_NEAR(model.main_anisotropy().angles[k], truth.main_anisotropy().angles[k], 2) << model.text();
  }
}

TEST(VariogramFit, GivesEachStructureItsOwnAnisotropy) {
  const std::string text = "0.4 exp(30,15,8; 120,-10,25) + 0.6 sph(250,120,60; 40,30,-50)";
  EXPECT_EQ(refitted(text, "exp + sph", fan_of_directions(), {.anisotropic = true}), text);
}

TEST(VariogramFit, InTwoDimensionsFitsAnEllipse) {
  const std::string text = "1 gau(90,30,30; 160,0,0)";
  EXPECT_EQ(refitted(text, "gau", {{0}, {60}, {120}}, {.anisotropic = true}), text);
}

TEST(VariogramFit, KeepsTheAnglesThatAreGiven) {
  const std::string text = "1 sph(40,90,10; 22.5,0,0)";
  EXPECT_EQ(refitted(text, "sph", {{22.5}, {112.5}, {0, 90}}, {.angles = {{22.5, 0, 0}}}), text);
}

TEST(VariogramFit, WeighsLagsByPairsOverSquaredDistanceAndKeepsContributionsPositive) {
  // Falling semivariances would take a negative structure. The nugget is (100 x 3 + 50 x 1.5) / 150.
  const std::vector<ExperimentalVariogram> lags{{"", 1, {{1, 1, 3, 100}, {2, 2, 1.5, 200}}}};
  const auto fit = fit_variogram(lags, VariogramForm::parse("nug + sph + lin"));
  EXPECT_EQ(fit.model.text(), "2.5 nug");
  EXPECT_NEAR(fit.misfit, std::sqrt((100 * 0.25 + 50) / (100 * 9 + 50 * 2.25)), 1e-12);
}

TEST(VariogramFit, PicksTheFormThatMadeTheData) {
  for (const std::string text :
       {"0.1 nug + 1 sph(80)", "0.1 nug + 1 exp(80)", "1 mat(80)", "1 sph(5) + 1 sph(200)"}) {
    EXPECT_EQ(fit_best_variogram(exact_lags(text), usual_forms()).model.text(), text);
  }
}

TEST(VariogramFit, SaysWhyThereIsNothingToFit) {
  const auto error = [](std::vector<ExperimentalVariogram> lags) {
    return test::input_error([&] { static_cast<void>(fit_variogram(lags, VariogramForm::parse("sph"))); });
  };
  EXPECT_THAT(error({{"", 1, {}}}), testing::HasSubstr("no two samples"));
  EXPECT_THAT(error({{"", 1, {{1, 1, 0, 10}}}}), testing::HasSubstr("do not vary"));
}

/// Holes in which each value follows the one above, with covariance exp(-3 h / 30), plus a nugget of 0.25.
Samples markov_holes(int holes, const Point& shift) {
  const Random random(5, 0, Purpose::demo);
  const double correlation = std::exp(-3 * 2 / 30.0);
  Samples samples;
  std::uint64_t draw = 0;
  for (int hole = 0; hole < holes; ++hole) {
    const int row = hole / 6;
    double value = random.normal(draw++);
    for (int k = 0; k < 150; ++k) {
      value = correlation * value + std::sqrt(1 - correlation * correlation) * random.normal(draw++);
      samples.points.push_back(Point{50.3 * (hole % 6), 50.3 * row, -2.0 * k} + shift);
      samples.values.push_back(value + 0.5 * random.normal(draw++));
    }
  }
  return samples;
}

TEST(ChosenVariogram, IsNearTheTruthAndTheSameInUtm) {
  const Samples local = markov_holes(36, {}), utm = markov_holes(36, {500000.37, 7500000.11, 1234.5});
  Progress progress;
  const Variogram model = choose_variogram(local, local.values, progress);
  for (const double h : {2.0, 10.0, 30.0, 100.0}) {
    EXPECT_NEAR(model.gamma({0, 0, h}) / (1.25 - std::exp(-3 * h / 30)), 1, 0.12) << model.text();
  }
  EXPECT_EQ(choose_variogram(utm, utm.values, progress), model);
  EXPECT_EQ(Variogram::parse(model.text()), model);
  EXPECT_THAT(progress.notes(), testing::ElementsAre(testing::HasSubstr(model.text())));
}

TEST(ChosenVariogram, IsAUsableGuessForFewSamplesConstantValuesOrOnePlace) {
  std::vector<Samples> cases;
  for (const std::size_t count : {0, 1, 2, 5, 150, 150}) {
    cases.push_back(markov_holes(1, {}));
    cases.back().points.resize(count);
    cases.back().values.resize(count);
  }
  std::ranges::fill(cases[4].values, 0.1);
  std::ranges::fill(cases[5].points, Point{1, 2, 3});
  for (const auto& samples : cases) {
    Progress progress;
    const Variogram model = choose_variogram(samples, samples.values, progress);
    EXPECT_EQ(Variogram::parse(model.text()), model);
    EXPECT_THAT(progress.warnings(), testing::ElementsAre(testing::HasSubstr("is a guess")));
  }
}

}  // namespace
}  // namespace isolith
