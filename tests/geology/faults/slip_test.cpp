#include "geology/faults/faulted_ground.h"
#include "geology/series_model.h"
#include "geology/validation.h"

namespace isolith {
namespace {

using test::bed_at, test::bed_names, test::FaultedModel, test::PlaneFault;
using testing::ElementsAre, testing::HasSubstr, testing::IsEmpty;

TEST(FaultSlip, OfPlaneLayersOnAPlaneFaultIsExact) {
  for (const PlaneFault& truth :
       {PlaneFault{}, PlaneFault{.dip = 25, .dip_direction = 240, .slip = 130, .rake = 90},
        PlaneFault{.dip = 90, .dip_direction = 70, .slip = 3}}) {
    FaultPicks picks = truth.picks();
    if (truth.dip == 90) picks.dips = {{truth.through, pole_of_dip(90, 70)}};
    FaultedModel found([&](const Point& p) { return bed_at(truth.before(p)); }, bed_names(), {picks});
    EXPECT_NEAR(found.fault().slip.size, truth.slip, 0.01);
    EXPECT_EQ(found.fault().slip.rake, truth.rake);
    EXPECT_NEAR(found.fault().dip(), truth.dip, 1e-6);
    EXPECT_NEAR(found.fault().dip_direction(), truth.dip_direction, 1e-6);
    EXPECT_EQ(found.wrong(), 0);
    EXPECT_THAT(found.progress.warnings(), IsEmpty());
  }
}

TEST(FaultSlip, DiesOutAtTheTips) {
  const PlaneFault truth{.through = {300, 250, -100}, .slip = 50, .half_length = 210};
  FaultedModel found([&](const Point& p) { return bed_at(truth.before(p), 8); }, bed_names(),
                     {truth.picks("F1", 150)});
  EXPECT_NEAR(found.fault().slip.size, 50, 5);
  EXPECT_NEAR(found.fault().slip.taper.length, 420, 60);
  EXPECT_NEAR(found.fault().slip.taper.centre.y, 250, 20);
  EXPECT_LT(found.wrong(), 0.01);
}

TEST(FaultSlip, IsObliqueWhereAVeinAndBedsNeedThat) {
  const PlaneFault truth{.slip = 50, .rake = -35};
  const auto rock_at = [&](const Point& p) {
    const Point was = truth.before(p);
    return std::abs(dot(was - truth.through, pole_of_dip(40, 0))) < 2 ? 4 : bed_at(was);
  };
  FaultedModel found(rock_at, bed_names({"quartz"}), {truth.picks()});
  EXPECT_NEAR(found.fault().slip.size, 50, 1);
  EXPECT_NEAR(found.fault().slip.rake, -35, 1);
  EXPECT_LT(found.wrong(), 0.005);
}

TEST(FaultSlip, MatchesSeamsThatAreLoggedAlike) {
  const PlaneFault truth{.slip = 31};
  const auto rock_at = [&](const Point& p) {
    const Point was = truth.before(p);
    const double depth = -was.z + 5 * std::sin(was.x / 200) + 0.02 * was.y;
    return (depth > 70 && depth < 73) || (depth > 90 && depth < 91) || (depth > 118 && depth < 123) ? 1 : 0;
  };
  FaultedModel found(rock_at, {"mudstone", "coal"}, {truth.picks()});
  EXPECT_NEAR(found.fault().slip.size, 31, 1);
  EXPECT_EQ(found.model.strata().at(0).each.size(), 3U);
  EXPECT_LT(found.wrong(), 0.003);
}

TEST(FaultSlip, InBedsThatRepeatIsSaidToBeInDoubt) {
  const PlaneFault truth{.slip = 30};
  const auto rock_at = [&](const Point& p) { return std::sin(truth.before(p).z / 10) > 0 ? 1 : 0; };
  Geology quick;
  quick.published.emplace();
  quick.omega = 1;
  const FaultedModel found(rock_at, {"sand", "silt"}, {truth.picks()}, quick);
  EXPECT_NEAR(found.fault().slip.size, 30, 0.1);
  EXPECT_THAT(found.progress.warnings(), ElementsAre(HasSubstr("allow two slips")));
}

TEST(FaultSlip, JoinsTheHalvesOfABody) {
  const PlaneFault truth{.slip = 45};
  const auto rock_at = [&](const Point& p) {
    const Point off = truth.before(p) - Point{300, 300, -110};
    return squared_norm({off.x / 230, off.y / 210, off.z / 55}) < 1 ? 1 : 0;
  };
  Geology bodies;
  bodies.infer_sheets = bodies.infer_series = false;
  FaultedModel found(rock_at, {"host", "ore"}, {truth.picks()}, bodies),
      smeared(rock_at, {"host", "ore"}, {}, bodies);
  EXPECT_NEAR(found.fault().slip.size, 45, 4);
  EXPECT_LT(found.wrong(), 0.7 * smeared.wrong());
}

TEST(FaultSlip, ThatIsGivenIsKeptAndItsSenseFound) {
  const PlaneFault truth{.rake = 90};
  Geology given;
  given.fault_for("F1").slip = 37;
  const FaultedModel found([&](const Point& p) { return bed_at(truth.before(p)); }, bed_names(),
                           {truth.picks()}, given);
  EXPECT_EQ(found.fault().slip.size, 37);
  EXPECT_EQ(found.fault().slip.rake, 90);
  EXPECT_TRUE(std::isnan(found.fault().slip_error));
}

TEST(FaultSlip, OfTheWrongSenseGetsAWarning) {
  const PlaneFault truth;
  Geology given;
  given.fault_for("F1").rake = 90;
  const FaultedModel found([&](const Point& p) { return bed_at(truth.before(p)); }, bed_names(),
                           {truth.picks()}, given);
  EXPECT_THAT(found.progress.warnings(), testing::Contains(HasSubstr("moved the opposite way")));
}

TEST(FaultSlip, IsNoneWhereNothingHasMoved) {
  const FaultedModel found([](const Point& p) { return bed_at(p, 8); }, bed_names(), {PlaneFault{}.picks()});
  EXPECT_LT(found.fault().slip.size, 1);
}

TEST(FaultSlip, ThatNoHoleConstrainsGetsAWarning) {
  const PlaneFault beyond{.through = {900, 300, -100}};
  const FaultedModel found([](const Point& p) { return bed_at(p); }, bed_names(), {beyond.picks()});
  EXPECT_EQ(found.fault().slip.size, 0);
  EXPECT_THAT(found.progress.warnings(), ElementsAre(HasSubstr("do not constrain the slip of \"F1\"")));
}

TEST(FaultBlocks, ThatAreIndependentHaveTheirOwnDipsAndRocks) {
  const PlaneFault fault;
  const auto rock_at = [&](const Point& p) {
    return fault.over(p) < 0 ? bed_at(p) : p.z > -60 - 0.2 * p.y ? 0 : 2;
  };
  Geology given;
  given.add_series(bed_names());
  given.fault_for("F1").independent = true;
  FaultedModel found(rock_at, bed_names(), {fault.picks()}, given);
  EXPECT_EQ(found.wrong(), 0);
}

TEST(FaultedModel, IsTheSameFromItsOwnGeology) {
  const PlaneFault truth{.half_length = 330};
  const auto rock_at = [&](const Point& p) { return p.z > -30 ? 4 : bed_at(truth.before(p), 8); };
  FaultedModel first(rock_at, bed_names({"soil"}), {truth.picks()});
  FaultedModel again(rock_at, bed_names({"soil"}), {truth.picks()}, first.model.geology());
  const Targets places(FaultedModel::places());
  EXPECT_TRUE(std::ranges::equal(first.model.fields_at(places, first.progress).values(),
                                 again.model.fields_at(places, again.progress).values()));
}

TEST(FaultedModel, PredictsLeftOutHolesBetterThanOneWithoutTheFault) {
  const PlaneFault truth;
  const Drillholes drilling = test::drill(
      test::fault_holes(), [&](const Point& p) { return bed_at(truth.before(p)); }, bed_names());
  Progress progress;
  ValidationOptions options{.folds = 3};
  options.model.strata.series = {"sandstone,ore,shale,basement"};
  EXPECT_LT(validate(drilling, options, progress, {.faults = {truth.picks()}}).model.wrong, 0.001);
  EXPECT_GT(validate(drilling, options, progress).model.wrong, 0.01);
}

TEST(FaultedSeries, OfContactsAloneHasItsSlipAndItsStep) {
  const PlaneFault truth;
  SeriesData series;
  series.contacts.category_names = {"upper", "lower"};
  const Grid plan{{12, 6, 2}, {20, 50, -150}, {50, 90, 50}};
  for (std::size_t i = 0; i < plan.size(); ++i) {
    const Point was = plan.centre(i);
    series.contacts.points.push_back(truth.over(was) > 0 ? was - truth.up_dip() * truth.slip : was);
    series.contacts.categories.push_back(was.z > -125 ? 0 : 1);
  }
  Progress progress;
  const double thrown = -100 - 40 * std::sin(radians(60));
  const Targets places({{285, 300, -99}, {285, 300, -101}, {335, 300, thrown + 1}, {335, 300, thrown - 1}});
  const SeriesModel model =
      model_series(series, places, {.no_variance = true}, progress, std::array{truth.picks()});
  EXPECT_NEAR(model.fitted.faults()->each[0].slip.size, 40, 0.01);
  EXPECT_THAT(model.categories, ElementsAre(0, 1, 0, 1));
}

TEST(StepSearch, SuggestsAFaultThatWasNotGivenAndNoOther) {
  const PlaneFault truth{.dip = 90, .slip = 25};
  const FaultedModel stepped([&](const Point& p) { return bed_at(truth.before(p), 8); }, bed_names(), {});
  ASSERT_THAT(stepped.progress.warnings(), ElementsAre(HasSubstr("which no given fault explains")));
  const std::string& said = stepped.progress.warnings()[0];
  EXPECT_NEAR(std::stod(said.substr(said.find("about ") + 6)), 25, 3);
  for (const char* end : {"from (", "to ("})
    EXPECT_NEAR(std::stod(said.substr(said.find('(', said.find(end)) + 1)), 300, 40);
  EXPECT_THAT(FaultedModel([](const Point& p) { return bed_at(p, 20); }, bed_names(), {}).progress.warnings(),
              IsEmpty());
}

}  // namespace
}  // namespace isolith
