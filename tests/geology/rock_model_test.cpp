#include "geology/rock_model.h"

#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

int dipping_beds(const Point& p) { return p.z + 0.1 * p.x < 35 ? 0 : p.z + 0.1 * p.x < 75 ? 1 : 2; }

const Samples bed_holes = test::logged(test::drill(20, 20, {200, 200, 100}), dipping_beds);
const Grid bed_grid{{20, 20, 20}, {5, 5, 2.5}, {10, 10, 5}};

RockModel model_of(const Samples& samples, const Targets& targets, const ModelOptions& options = {}) {
  Progress progress;
  return model_rocks(samples, targets, options, progress);
}

TEST(RockModel, RecoversDippingBedsWithNoOptionsAndHonoursTheSamples) {
  const RockModel model = model_of(bed_holes, bed_grid);
  int wrong = 0;
  for (std::size_t i = 0; i < bed_grid.size(); ++i)
    wrong += model.categories[i] != dipping_beds(bed_grid.centre(i)) ? 1 : 0;
  // Samples are 5 m apart, so each of the two contacts is known to about 2.5 m of the 100.
  EXPECT_LT(wrong, 0.05 * bed_grid.size());
  EXPECT_EQ(model_of(bed_holes, Targets(bed_holes.points)).categories, bed_holes.categories);
}

TEST(RockModel, FieldsGiveAtOtherTargetsWhatAModelOfThoseTargetsHas) {
  const Targets elsewhere(test::scatter(200, {400, 400, 100}));
  const auto gaussian = Variogram::parse("0.1 nug + 0.9 gau(150)");
  for (const ModelOptions& options :
       std::vector<ModelOptions>{{},
                                 {.fields = {{.interpolator = Interpolator::idw}}},
                                 {.fields = {{.variogram = gaussian}, {"B=lin(1)"}}},
                                 {.fields = {{.interpolator = Interpolator::global}}, .ages = {"C"}},
                                 {.fields = {{.variogram = gaussian}}, .unfolding = {true, 4}}}) {
    Progress progress;
    EXPECT_THAT(model_of(bed_holes, bed_grid, options).fitted.fields_at(elsewhere, progress).values(),
                testing::Pointwise(testing::DoubleNear(1e-6),
                                   model_of(bed_holes, elsewhere, options).distances.values()));
  }
}

TEST(RockModel, ServoAt99BringsEveryProportionWithinAHundredth) {
  for (const std::vector<double>& wanted : {std::vector{0.6, 0.1, 0.3}, {0.05, 0.05, 0.9}, {}}) {
    const RockModel model = model_of(
        bed_holes, bed_grid,
        {.fields = {{.interpolator = Interpolator::idw}}, .servo = {.servo = 0.99, .proportions = wanted}});
    const auto counts = count_categories(model.categories, 3);
    for (int k = 0; k < 3; ++k)
      EXPECT_NEAR(1.0 * counts[k] / bed_grid.size(),
                  (wanted.empty() ? model.chosen.servo.proportions : wanted)[k], 0.01);
  }
}

TEST(RockModel, ProportionsMustSuitTheCategories) {
  const auto error = [](const std::vector<double>& wanted) {
    return test::input_error(
        [&] { model_of(bed_holes, bed_grid, {.servo = {.servo = 0.5, .proportions = wanted}}); });
  };
  EXPECT_EQ(error({0.5, 0.5}), "--proportions: has 2 numbers for 3 categories: A, B, C.");
  EXPECT_EQ(error({0.5, 0.5, 0.5}), "--proportions: must sum to 1, not 1.5.");
}

TEST(RockModel, ACategoryCanHaveItsOwnVariogram) {
  const Targets places(test::scatter(50, {200, 200, 100}));
  const auto with = [&](const char* common, const std::vector<std::string>& own) {
    return model_of(bed_holes, places, {.fields = {{.variogram = Variogram::parse(common)}, own}}).distances;
  };
  const FieldTable mixed = with("sph(150)", {"B = exp(300,100,20; 40,0,0)"});
  EXPECT_EQ(mixed.column(2), with("sph(150)", {}).column(2));
  EXPECT_EQ(mixed.column(1), with("exp(300,100,20; 40,0,0)", {}).column(1));
  EXPECT_THAT(test::input_error([&] { with("sph(150)", {"D=sph(1)"}); }),
              testing::HasSubstr("the categories are A, B, C"));
}

TEST(RockModel, ABedMissingFromTheMiddleHolePinchesOutBeforeIt) {
  Samples holes;
  for (int hole = 0; hole < 3; ++hole) {
    for (int z = 0; z < 30; ++z) {
      holes.points.push_back({50.0 * hole, 0, z + 0.5});
      holes.holes.push_back(hole);
    }
  }
  holes = test::logged(holes, [](const Point& p) {
    return p.x != 50 && p.z > 10 && p.z < 20 ? 1 : p.z > 15 ? 0 : 2;
  });
  const Grid section{{21, 1, 30}, {0, 0, 0.5}, {5, 1, 1}};
  const RockModel model = model_of(holes, section, {.assignment = {.no_assign = true}});
  std::array<int, 21> thickness{};
  for (std::size_t i = 0; i < section.size(); ++i) thickness[i % 21] += model.categories[i] == 1 ? 1 : 0;
  EXPECT_EQ(thickness[0], 10);
  EXPECT_GT(thickness[1], 0);
  EXPECT_EQ(thickness[9] + thickness[10] + thickness[11], 0);
  EXPECT_EQ(thickness[20], 10);
}

TEST(RockModel, IsTheSameAtTheOriginAndInUtm) {
  // Samples on a lattice, where many distances tie.
  Samples here;
  const Grid lattice{{5, 5, 12}, {0.1, 0.3, 0.7}, {40.1, 40.1, 8.3}};
  for (std::size_t i = 0; i < lattice.size(); ++i) here.points.push_back(lattice.centre(i));
  here = test::logged(here, dipping_beds);
  const Point shift{500000, 7500000, 0};
  Samples there = here;
  for (auto& p : there.points) p = p + shift;
  const Grid grid{{9, 9, 12}, lattice.origin, {20.05, 20.05, 8.3}};
  for (const auto interpolator :
       {Interpolator::automatic, Interpolator::local, Interpolator::global, Interpolator::nearest}) {
    const ModelOptions options{.fields = {{.interpolator = interpolator}}};
    const RockModel a = model_of(here, grid, options),
                    b = model_of(there, Grid{grid.counts, grid.origin + shift, grid.cell}, options);
    EXPECT_EQ(a.categories, b.categories);
    EXPECT_THAT(a.distances.values(), testing::Pointwise(testing::DoubleNear(1e-6), b.distances.values()));
  }
}

}  // namespace
}  // namespace isolith
