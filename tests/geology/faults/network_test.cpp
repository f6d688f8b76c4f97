#include "geology/faults/faulted_ground.h"
#include "geology/faults/logged_picks.h"

namespace isolith {
namespace {

using test::bed_at, test::bed_names, test::FaultedModel, test::PlaneFault;
using testing::AllOf, testing::ElementsAre, testing::HasSubstr, testing::IsEmpty, testing::ThrowsMessage;

const PlaneFault northward{.through = {300, 310, -100}, .dip = 55, .dip_direction = 10, .slip = 30};

TEST(FaultNetwork, FindsWhichOfTwoCrossingFaultsOffsetsTheOther) {
  const PlaneFault young;
  FaultPicks old = northward.picks("old");
  for (Point& pick : old.places) pick = young.over(pick) > 0 ? pick - young.up_dip() * young.slip : pick;
  FaultedModel found([&](const Point& p) { return bed_at(northward.before(young.before(p))); }, bed_names(),
                     {old, young.picks("young")});
  EXPECT_EQ(found.fault(0).name, "young");
  EXPECT_NEAR(found.fault(0).slip.size, 40, 0.05);
  EXPECT_NEAR(found.fault(1).slip.size, 30, 0.05);
  EXPECT_THAT(found.fault(1).endings, IsEmpty());
  EXPECT_LT(found.wrong(), 2e-4);

  for (const Point& today : {Point{500, 500, -50}, Point{100, 500, -200}, Point{500, 20, -100}}) {
    const Point was = found.model.faults()->restore(today, 2).place;
    EXPECT_LT(norm(was - northward.before(young.before(today))), 0.1);
    EXPECT_LT(norm(found.model.faults()->displace(was, 2) - today), 1e-3);
  }
}

TEST(FaultNetwork, EndsAFaultOnOneThatItHasNoPicksBeyond) {
  const PlaneFault master;
  FaultPicks branch = northward.picks("branch");
  std::erase_if(branch.places, [&](const Point& pick) { return master.over(pick) > -10; });
  const auto rock_at = [&](const Point& p) {
    return bed_at(master.over(p) > 0 ? master.before(p) : northward.before(p));
  };
  FaultedModel found(rock_at, bed_names(), {branch, master.picks("master")});
  EXPECT_THAT(found.model.geology().faults[1].ends_on.value_or(std::vector<std::string>()),
              ElementsAre("master"));
  EXPECT_NEAR(found.fault(1).slip.size, 30, 0.5);
  EXPECT_LT(found.wrong(), 0.005);
}

TEST(FaultNetwork, DisplacesNeitherACoverNorAYoungerDyke) {
  const PlaneFault truth;
  const auto rock_at = [&](const Point& p) {
    if (p.z > -25 + 4 * std::sin(p.x / 90)) return 4;
    return std::abs(dot(p - Point{300, 300, -190}, pole_of_dip(12, 180))) < 3 ? 5 : bed_at(truth.before(p));
  };
  FaultedModel found(rock_at, bed_names({"gravel", "dolerite"}), {truth.picks()});
  EXPECT_THAT(found.model.geology().faults[0].younger_rocks, ElementsAre("gravel", "dolerite"));
  EXPECT_NEAR(found.fault().slip.size, 40, 0.1);
  EXPECT_LT(found.wrong(), 0.002);
}

TEST(FaultNetwork, FindsThatAPlutonInSeveralHostsIsYoungerOrOlder) {
  const PlaneFault truth{.dip = 50};
  Geology quick;
  quick.published.emplace();
  quick.omega = 1;
  for (const bool younger : {true, false}) {
    const auto rock_at = [&](const Point& p) {
      const Point off = (younger ? p : truth.before(p)) - Point{300, 300, -105};
      return squared_norm({off.x / 260, off.y / 260, off.z / 40}) < 1 ? 4 : bed_at(truth.before(p));
    };
    const FaultedModel found(rock_at, bed_names({"granite"}), {truth.picks()}, quick);
    EXPECT_EQ(found.model.faults_after(4), younger ? 0U : 1U);
  }
}

TEST(FaultPicks, ThatAreFarOffAreNamed) {
  FaultPicks picks = PlaneFault{}.picks();
  EXPECT_FALSE(FaultSurface(picks).stray_pick());
  picks.places[7].x += 70;
  EXPECT_LT(norm(FaultSurface(picks).stray_pick().value_or(Point{}) - picks.places[7]), 1e-3);
}

TEST(FaultSurface, OfACurvedTraceGoesDownItsDip) {
  const auto east_of = [](double y) { return 300 + 25 * std::sin(y / 150); };
  FaultPicks trace{"F1", {}, {{{east_of(0), 0, 0}, pole_of_dip(60, 90)}}};
  for (int y = 0; y <= 940; y += 20) trace.places.push_back({east_of(y), 1.0 * y, 0});
  const FaultSurface surface(trace);
  for (const double y : {200, 450, 700})
    EXPECT_NEAR(surface.over({east_of(y) + 200 / std::tan(radians(60)), y, -200}), 0, 1);
}

TEST(FaultPicks, ComeFromALoggedCodeOrFromDepthsInHoles) {
  const PlaneFault truth{.dip = 40};
  Geology given;
  given.fault_codes = {"gouge"};
  FaultedModel found(
      [&](const Point& p) { return std::abs(truth.over(p)) < 0.5 ? 4 : bed_at(truth.before(p)); },
      bed_names({"gouge"}), {}, given);
  EXPECT_EQ(found.fault().name, "gouge");
  EXPECT_NEAR(found.fault().dip(), 40, 0.01);
  EXPECT_NEAR(found.fault().slip.size, 40, 0.1);
  EXPECT_LT(found.wrong(), 0.002);

  const Drillholes& drilling = found.model.drilling();
  EXPECT_THAT(located_picks(drilling, {{.name = "F", .in_holes = {{drilling.holes[0].name, 12}}}})[0].places,
              ElementsAre(Point{3, 20, -12}));
  EXPECT_THAT(
      [&] {
        return located_picks(drilling, {{"F", {}, {}, {{"nowhere", 12, 7}}, "faults.csv"}});
      },
      ThrowsMessage<InputError>(HasSubstr("faults.csv, line 7: hole nowhere has no log")));
  EXPECT_THAT(
      [&] {
        return located_picks(drilling, {{"F", {}, {}, {{"h0", 900, 7}}, "faults.csv"}});
      },
      ThrowsMessage<InputError>(HasSubstr("the log of hole h0 ends at 250")));
}

TEST(FaultPicks, OfLeftOutHolesAreLeftOutToo) {
  const Drillholes all = test::drill(
      test::fault_holes(), [](const Point& p) { return bed_at(p); }, bed_names());
  const Drillholes kept = all.without([](const Drillhole& hole) { return hole.number == 0; });
  FaultPicks picks = PlaneFault{}.picks();
  picks.places.push_back({13, 20, -77});
  const std::vector<Point> elsewhere = picks.places;
  picks.places.push_back({3, 20, -77});
  EXPECT_EQ(picks_without({picks}, all, kept.samples)[0].places, elsewhere);
}

TEST(FaultErrors, SayWhatToAdd) {
  const auto fitting = [](const std::vector<FaultPicks>& picks, const Geology& given = {}) {
    return [=] {
      return FaultedModel([](const Point& p) { return bed_at(p); }, bed_names(), picks, given).wrong();
    };
  };
  EXPECT_THAT(
      fitting({{"F1", {{0, 0, 0}, {5, 1, 2}}}}),
      ThrowsMessage<InputError>(AllOf(HasSubstr("has only 2 picks. Add picks"), HasSubstr("dip_direction"))));
  EXPECT_THAT(
      fitting({{"F1", {{0, 0, 0}, {50, 10, 20}, {100, 20, 40.1}, {200, 40, 80}}}}),
      ThrowsMessage<InputError>(HasSubstr("on one line, so its dip is unknown. Add a pick off that line")));
  Geology circle;
  circle.fault_for("A").ends_on = {"B"};
  circle.fault_for("B").younger_faults = {"A"};
  EXPECT_THAT(
      fitting({PlaneFault{}.picks("A"), northward.picks("B")}, circle),
      ThrowsMessage<InputError>(HasSubstr("circle: \"A\" ends on \"B\", and \"B\" is older than \"A\".")));
  EXPECT_THAT(fitting({northward.picks("B")}, circle),
              ThrowsMessage<InputError>(HasSubstr("\"A\" has no picks")));
}

}  // namespace
}  // namespace isolith
