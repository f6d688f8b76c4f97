#include <set>

#include "data/hole_strings.h"
#include "geology/cross_validation/left_out.h"
#include "geology/cross_validation/left_out_fields.h"
#include "geology/rock_model.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

RockModel modelled(const Drillholes& samples, const Targets& targets, const ModelOptions& options = {}) {
  Progress progress;
  return model_rocks(samples, targets, options, progress);
}

double share_wrong(const RockModel& model, const Targets& targets, int (*rock)(const Point&)) {
  double wrong = 0;
  for (std::size_t i = 0; i < targets.size(); ++i) wrong += model.categories[i] != rock(targets[i]) ? 1 : 0;
  return wrong / static_cast<double>(targets.size());
}

int ball_in_beds(const Point& p) { return norm(p - Point{150, 100, 50}) < 70 ? 2 : p.z < 50 ? 0 : 1; }

int dipping_vein(const Point& p) { return std::abs(p.z - 50 - 0.4 * (p.x - 100)) < 6 ? 1 : 0; }

TEST(LeftOutFields, EqualKrigingAnewWithoutEachHole) {
  const Samples samples = test::logged(test::drill(12, 12, {200, 200, 100}), ball_in_beds);
  const Patches patches = cut_patches(samples);
  ASSERT_EQ(patches.each.at(0).knots.size(), samples.size());
  const Variogram model = Variogram::parse("lin(1,0.7,0.3; 30,-20,10)");
  for (const Drift drift : {Drift::constant, Drift::linear}) {
    const ModelOptions plain{
        .distances = {model.main_anisotropy()},
        .fields = {{.interpolator = Interpolator::global, .variogram = model, .drift = drift}},
        .softmax = {1.0}};
    const FieldTable expected = left_out_distances(patches.probes, patches.probes.holes,
                                                   [&](const Drillholes& drilling, const Targets& places) {
                                                     const Samples& kept = drilling.samples;
                                                     return modelled(kept, places, plain).distances;
                                                   });
    test::for_each_instruction_set([&] {
      const FieldTable found =
          left_out_fields(patches, model.structures[0], std::vector(3, drift), std::vector(3, false));
      EXPECT_THAT(found.values(), testing::Pointwise(testing::DoubleNear(0.1), expected.values()));
    });
  }
}

TEST(AutomaticModel, JoinsAThinDippingVeinThatIsotropyBreaksUp) {
  const Samples samples = test::logged(test::drill(12, 40, {200, 200, 100}), dipping_vein);
  const Targets places(test::scatter(1500, {200, 200, 100}));
  const RockModel plain = modelled(samples, places, {.fields = {{.interpolator = Interpolator::global}}});
  EXPECT_LT(share_wrong(modelled(samples, places), places, dipping_vein),
            share_wrong(plain, places, dipping_vein) / 2);
}

TEST(AutomaticModel, StaysIsotropicWithTwoHolesAndHonoursALoneSample) {
  Samples samples = test::logged(test::drill(2, 30, {200, 200, 100}), dipping_vein);
  samples.category_names.emplace_back("C");
  samples.categories[3] = 2;
  const RockModel model = modelled(samples, Targets(samples.points));
  EXPECT_THAT(model.chosen.blends.blend_for, testing::ElementsAre("A=1 lin(1)", "B=1 lin(1)", "C=1 lin(1)"));
  EXPECT_EQ(model.categories, samples.categories);
}

TEST(AutomaticModel, ClosesABodyAtTheEdgeOfTheDrilling) {
  const auto edge_ball = [](const Point& p) { return norm(p - Point{200, 100, 50}) < 70 ? 1 : 0; };
  const Samples samples = test::logged(test::drill(25, 8, {200, 200, 100}), edge_ball);
  const Targets beyond(std::vector<Point>{{190, 100, 50}, {600, 100, 50}, {5000, 100, 50}});
  EXPECT_THAT(modelled(samples, beyond).categories, testing::ElementsAre(1, 0, 0));
}

TEST(PlainModel, FitsOmegaOnTheFirstFoldOfManySamples) {
  const Samples samples = test::logged(test::drill(400, 200, {200, 200, 100}), ball_in_beds);
  std::vector<std::size_t> kept, left;
  for (std::size_t i = 0; i < samples.size(); ++i) (samples.holes[i] % 5 == 0 ? left : kept).push_back(i);
  const Samples fold = samples.subset(left);
  ModelOptions options{.fields = {{.interpolator = Interpolator::nearest}}};
  const RockModel model = modelled(samples, Targets(test::scatter(1, {1, 1, 1})), options);
  options.softmax.omega = 1;
  const FieldTable distances = modelled(samples.subset(kept), Targets(fold.points), options).distances;
  EXPECT_EQ(model.chosen.softmax.omega, fit_omega(distances, fold.categories, fold.lengths));
}

TEST(AgeOrder, LetsAnOlderContactRunOnAsIfTheYoungerRockWereNotThere) {
  const Samples samples = test::logged(test::drill(12, 12, {200, 200, 100}), ball_in_beds);
  const Targets places(test::scatter(300, {200, 200, 100}));
  ModelOptions options{.fields = {{.interpolator = Interpolator::global}}, .softmax = {1.0}};
  const auto ball = modelled(samples, places, options).distances.column(2);
  const auto beds =
      modelled(AgeLevel{{}, {false, false, true}}.older_samples(samples), places, options).categories;
  options.ages.age_order = "C";
  const RockModel model = modelled(samples, places, options);
  for (std::size_t i = 0; i < places.size(); ++i) EXPECT_EQ(model.categories[i], ball[i] < 0 ? 2 : beds[i]);
}

TEST(AgeOrder, InfersThatACoverErodesTiltedBeds) {
  const auto unconformity = [](const Point& p) { return p.z > 60 ? 2 : p.z < 0.8 * p.x - 40 ? 0 : 1; };
  const Samples samples = test::logged(test::drill(20, 15, {200, 200, 100}), unconformity);
  const Targets targets(samples.points);
  EXPECT_EQ(modelled(samples, targets, {.strata = {.series = {"none"}}}).chosen.ages.age_order, "C");
  EXPECT_EQ(modelled(samples, targets).fitted.geology().event_of("C").unconformable, true);
}

TEST(AgeOrder, ReadsNamesThatHoldCommas) {
  const std::vector<std::string> names{"sand", "sand, fine", "none"};
  EXPECT_THAT(read_age_order("sand, fine, sand", names).youngest_first, testing::ElementsAre(1, 0));
  EXPECT_THAT(read_age_order(age_order_text({3, {2}}, names), names).youngest_first, testing::ElementsAre(2));
}

TEST(HolesOrStrings, FindsUnnamedHolesAndLeavesScatteredPointsAlone) {
  const Samples named = test::drill(6, 40, {1000, 1000, 100});
  Samples bare;
  bare.points = named.points;
  EXPECT_EQ(holes_or_strings(bare), named.holes);
  bare.points = test::scatter(200, {100, 100, 100});
  const std::vector<int> holes = holes_or_strings(bare);
  EXPECT_EQ(std::set(holes.begin(), holes.end()).size(), 200);
}

}  // namespace
}  // namespace isolith
