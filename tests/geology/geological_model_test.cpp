#include "geology/geological_model.h"

#include "geology/cross_validation/hole_set.h"
#include "geology/cross_validation/left_out.h"
#include "geology/fields/distance_fields.h"
#include "geology/fit.h"
#include "geology/series_model.h"
#include "support/files.h"
#include "support/scatter.h"

namespace isolith {
namespace {

using testing::ElementsAre;
using testing::ElementsAreArray;

constexpr Point deposit{300, 300, 100};

/// Beds A and B, a plug C through both, and a dyke D through all three.
int plug_and_dyke(const Point& p) {
  if (std::abs(p.x - 230 + 0.3 * p.z) < 25) return 3;
  return norm(p - Point{90, 150, 50}) < 70 ? 2 : p.z < 50 ? 0 : 1;
}

const Samples& plugged_holes() {
  static const Samples samples = test::logged(test::drill(30, 14, deposit), plug_and_dyke);
  return samples;
}

GeologicalModel fitted_to_plug(const Geology& given) {
  Progress progress;
  return fit(plugged_holes(), given, progress);
}

std::vector<std::string> listed_rocks(const Geology& geology) {
  std::vector<std::string> rocks(geology.events.size());
  std::ranges::transform(geology.events, rocks.begin(), &GeologicalEvent::rock);
  return rocks;
}

TEST(CutByAge, GivesEachPlaceToTheYoungestRockThatIsNegativeThere) {
  const std::vector<AgeLevel> levels = AgeOrder{4, {3, 1}}.levels();
  const std::vector<Point> first = test::scatter(500, {2, 2, 2}), second = test::scatter(500, {2, 2, 2}, 2);
  FieldTable own(first.size(), 4);
  std::vector<int> expected;
  for (std::size_t i = 0; i < own.rows(); ++i) {
    std::ranges::copy(std::array{first[i].x - 1, first[i].y - 1, first[i].z - 1, second[i].x - 1},
                      own.row(i).begin());
    expected.push_back(own(i, 3) < 0 ? 3 : own(i, 1) < 0 ? 1 : own(i, 0) < own(i, 2) ? 0 : 2);
  }
  const FieldTable cut =
      cut_by_age(levels, [&](std::size_t e) { return some_columns(own, levels[e].categories); });
  EXPECT_EQ(classify(cut), expected);
  for (std::size_t i = 0; i < cut.rows(); ++i)
    EXPECT_EQ(std::ranges::count_if(cut.row(i), [](double field) { return field < 0; }), 1);
}

TEST(GeologicalModel, IsTheSameFromItsOwnGeologyWithNoSearch) {
  const GeologicalModel first = fitted_to_plug({});
  std::vector<std::string> stages;
  Progress progress(
      {.on_advance = [&](const std::string& stage, double) { return stages.push_back(stage), true; }});
  const GeologicalModel second = fit(plugged_holes(), first.geology(), progress);
  EXPECT_THAT(stages, testing::AllOf(testing::Contains("Fitting the model"),
                                     testing::Not(testing::Contains("Choosing the model"))));
  EXPECT_THAT(progress.notes(), testing::IsEmpty());
  const Targets places(test::scatter(300, deposit, 5));
  EXPECT_THAT(second.fields_at(places, progress).values(),
              ElementsAreArray(first.fields_at(places, progress).values()));
}

TEST(GeologicalModel, KeepsOneRocksTrendAndInfersTheOthersAsBefore) {
  const Anisotropy trend{{3, 2, 1}, {20, -10, 35}};
  Geology open, given;
  for (const char* rock : {"A", "B", "C", "D"})
    open.events.push_back({.rock = rock, .relation = Relation::abuts});
  given = open;
  given.events[2].blend = {.members = {{Shape::linear, 1, trend}}, .shape_only = true};
  const Geology automatic = fitted_to_plug(open).geology(), steered = fitted_to_plug(given).geology();
  EXPECT_EQ(steered.trend_of("C"), trend);
  EXPECT_NE(automatic.trend_of("C"), trend);
  EXPECT_TRUE(steered.event_of("C").blend.is_weighted());
  for (const char* rock : {"A", "B", "D"})
    EXPECT_EQ(steered.trend_of(rock), automatic.trend_of(rock)) << rock;
}

TEST(GeologicalModel, TakesTheMethodThatIsAskedFor) {
  const Geology given{
      .events = {{.rock = "C", .relation = Relation::intrudes, .blend = {.method = FieldMethod::distance}},
                 {.rock = "D", .relation = Relation::intrudes, .blend = {.method = FieldMethod::latent}}}};
  const Geology fitted = fitted_to_plug(given).geology();
  EXPECT_THAT(fitted.event_of("C").blend.latent, testing::IsEmpty());
  EXPECT_THAT(fitted.event_of("D").blend.members, testing::IsEmpty());
}

TEST(GeologicalModel, KeepsAStatedOrderWhileItPlacesTheOtherRocks) {
  // Against the geology, in which neither bed cuts anything.
  const Geology given{.events = {{.rock = "B", .relation = Relation::intrudes}, {.rock = "A"}}};
  const auto rocks = listed_rocks(fitted_to_plug(given).geology());
  EXPECT_THAT(rocks, testing::UnorderedElementsAre("A", "B", "C", "D"));
  EXPECT_LT(std::ranges::find(rocks, "B"), std::ranges::find(rocks, "A"));
  EXPECT_THAT(rocks.front(), testing::AnyOf("C", "D"));
}

TEST(GeologicalModel, LeftOutByThePublishedMethodEqualsModellingEachFoldAnew) {
  const Geology given{.events = {{.rock = "D", .relation = Relation::intrudes},
                                 {.rock = "C", .relation = Relation::intrudes}},
                      .published = PublishedMethod{.interpolation = {.interpolator = Interpolator::idw}},
                      .omega = 10};
  const Samples& samples = plugged_holes();
  Progress progress;
  const FieldTable anew =
      left_out_distances(samples, folds_of(samples, 5), [&](const Drillholes& kept, const Targets& places) {
        return fit(kept, given, progress).fields_at(places, progress);
      });
  const LeftOutDistances found = fitted_to_plug(given).left_out(progress);
  ASSERT_FALSE(found.samples.empty());
  EXPECT_THAT(found.distances.values(), ElementsAreArray(anew.subset(found.samples).values()));
}

TEST(GeologicalModel, RefusesARockThatNoHoleLogsByItsLine) {
  EXPECT_THAT(
      test::input_error([] {
        static_cast<void>(fitted_to_plug({.events = {{.rock = "E", .line = 7}}, .source = "mine.toml"}));
      }),
      testing::StartsWith("mine.toml, line 7: no hole logs \"E\""));
}

TEST(GeologicalModel, OfASeriesGivesEachUnitsDistanceFromItsLevelContacts) {
  SeriesData series{{.points = test::scatter(40, deposit), .category_names = {"lower", "upper"}},
                    {{{10, 10, 10}, {0, 0, 1}}}};
  Samples& contacts = series.contacts;
  Patches all;
  for (std::size_t i = 0; i < contacts.size(); ++i) {
    contacts.categories.push_back(static_cast<int>(i % 2));
    contacts.points[i].z = i % 2 == 0 ? 20 : 60;
    all.samples.push_back(i);
  }
  Progress progress;
  const GeologicalModel model = fit_units(series, {}, progress).fitted;
  EXPECT_THAT(model.rocks(), ElementsAre("upper", "lower", "older than lower"));
  const auto near = testing::DoubleNear(1e-4);
  EXPECT_THAT(model.fields_at(Targets(std::vector<Point>{{100, 100, 50}}), progress).values(),
              testing::Pointwise(near, {10.0, -10.0, 30.0}));
  const FieldTable left_out = model.without(HoleSet(all), progress);
  EXPECT_THAT(left_out.row(0), testing::Pointwise(near, {40.0, 0.0, 0.0}));
  EXPECT_THAT(left_out.row(1), testing::Pointwise(near, {0.0, 0.0, 40.0}));
}

}  // namespace
}  // namespace isolith
