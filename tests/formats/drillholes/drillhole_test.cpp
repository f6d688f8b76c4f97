#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numbers>

#include "base/field_table.h"
#include "data/composite.h"
#include "formats/drillholes/hole_tables.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

MATCHER_P(IsAt, place, "") { return norm(arg - place) < 1e-7; }

TEST(Trace, AzimuthsRunClockwiseFromNorth) {
  const double level = 50 * std::sqrt(3.0);
  EXPECT_THAT(Trace({}, {{0, hole_direction(0, 30)}}).at(100), IsAt(Point{0, level, -50}));
  EXPECT_THAT(Trace({}, {{0, hole_direction(90, 30)}}).at(100), IsAt(Point{level, 0, -50}));
}

TEST(Trace, RunsStraightFromTheCollarAndPastTheLastStationAndOnACircleBetween) {
  const double quarter = 50 * std::numbers::pi;
  const Point collar{500000, 7500000, 300};
  const Trace trace(collar, {{135, hole_direction(0, 90)}, {135 + quarter, hole_direction(90, 0)}});
  EXPECT_EQ(trace.at(0), collar);
  EXPECT_THAT(trace.at(135), IsAt(collar + Point{0, 0, -135}));
  EXPECT_THAT(trace.at(135 + quarter / 3), IsAt(collar + Point{100 - 50 * std::sqrt(3.0), 0, -185}));
  EXPECT_THAT(trace.at(135 + quarter + 40), IsAt(collar + Point{140, 0, -235}));
}

TEST(Trace, TurnsFrom359To1TheShortWay) {
  const double degree = std::numbers::pi / 180;
  const double radius = 100 / (2 * degree);
  const Trace trace({}, {{0, hole_direction(359, 0)}, {100, hole_direction(1, 0)}});
  EXPECT_THAT(trace.at(50), IsAt(Point{-radius * (1 - std::cos(degree)), radius * std::sin(degree), 0}));
  EXPECT_THAT(trace.at(100), IsAt(Point{0, 2 * radius * std::sin(degree), 0}));
}

RC_GTEST_PROP(Intervals, EachDepthGoesToTheShortestThatCoversIt, ()) {
  std::vector<Interval> logged(*rc::gen::inRange<std::size_t>(0, 9));
  for (std::size_t row = 0; row < logged.size(); ++row) {
    const double from = *rc::gen::inRange(0, 20);
    logged[row] = {from, from + *rc::gen::inRange(0, 12), row};
  }
  const auto resolved = resolve_overlaps(logged);
  RC_ASSERT(std::ranges::is_sorted(resolved, {}, &Interval::from));
  std::ranges::stable_sort(logged, {}, &Interval::length);
  for (int metre = 0; metre < 32; ++metre) {
    const auto covers = [&](const Interval& each) { return each.from <= metre && metre < each.to; };
    const auto shortest = std::ranges::find_if(logged, covers);
    RC_ASSERT(std::ranges::count_if(resolved, covers) == (shortest == logged.end() ? 0 : 1));
    if (shortest != logged.end()) RC_ASSERT(std::ranges::find_if(resolved, covers)->row == shortest->row);
  }
}

TEST(Intervals, MeansAreWeightedByLengthAndSkipMissingValues) {
  const std::vector<Interval> log{{0, 1, 0}, {1, 4, 1}, {4, 6, 2}};
  const std::vector<double> grades{10, 2, no_data};
  EXPECT_DOUBLE_EQ(mean_between(log, grades, 0.5, 6), (0.5 * 10 + 3 * 2) / 3.5);
  EXPECT_TRUE(std::isnan(mean_between(log, grades, 4, 6)));
}

RC_GTEST_PROP(Composites, TileTheHoleWithEveryContactMidwayBetweenTwoSamples, ()) {
  std::vector<Interval> log;
  std::vector<int> codes;
  for (int left = *rc::gen::inRange(1, 15); left > 0; --left) {
    const double from = log.empty() ? 3 : log.back().to;
    log.push_back(
        {from, from + *rc::gen::element(0.01, 0.3, 1.0, 2.0, 4.9, 5.0, 5.1, 10.0, 61.7), log.size()});
    codes.push_back(*rc::gen::element(0, 1, 2));
  }
  const auto pieces = balanced_composites(join_runs(log, codes), codes, 5);
  RC_ASSERT(pieces.front().from == 3 && pieces.back().to == log.back().to);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    RC_ASSERT(pieces[i].length() > 0 && pieces[i].length() < 5 + 1e-9);
    if (i > 0) RC_ASSERT(pieces[i].from == pieces[i - 1].to);
    for (const auto& part : parts_between(log, pieces[i].from, pieces[i].to))
      RC_ASSERT(codes[part.row] == codes[pieces[i].row]);
    if (i > 0 && codes[pieces[i].row] != codes[pieces[i - 1].row])
      RC_ASSERT(std::abs((pieces[i - 1].middle() + pieces[i].middle()) / 2 - pieces[i].from) < 1e-9);
  }
}

TEST(Composites, AThinBedOrEvenlyLoggedBedsStayWhole) {
  const std::vector<int> codes{0, 1, 0};
  EXPECT_THAT(balanced_composites(std::vector<Interval>{{0, 5, 0}, {5, 5.5, 1}, {5.5, 10, 2}}, codes, 5),
              ElementsAre(Interval{0, 4.5, 0}, Interval{4.5, 5, 0}, Interval{5, 5.5, 1}, Interval{5.5, 6, 2},
                          Interval{6, 10, 2}));
  const std::vector<Interval> even{{0, 1, 0}, {1, 2, 1}, {2, 3, 2}};
  EXPECT_EQ(balanced_composites(even, codes, 1), even);
}

TEST(Composites, TheChosenLengthFollowsTheHolesUntilThereAreTooManySamples) {
  const std::vector<Interval> hole{{0, 200, 0}, {200, 500, 1}};
  EXPECT_EQ(choose_composite_length(std::vector(10, hole)), 5);
  EXPECT_EQ(choose_composite_length(std::vector(1000, hole)), 20);
}

class ReadHoleTables : public testing::Test {
 protected:
  HoleTables read(std::string_view collar, std::string_view survey, std::string_view intervals) {
    input.collar = folder.write("collar.csv", collar);
    input.survey = survey.empty() ? std::filesystem::path() : folder.write("survey.csv", survey);
    input.intervals = folder.write("log.csv", intervals);
    return read_hole_tables(input, progress);
  }
  std::string error(std::string_view collar, std::string_view survey, std::string_view intervals) {
    return test::input_error([&] { read(collar, survey, intervals); });
  }

  const std::string collars = "BHID,X,Y,Z\nA-1,0,0,0\nB,10,0,0\n";
  const std::string surveys = "BHID,AT,AZ,DIP\n";
  const std::string logs = "BHID,FROM,TO\nA-1,0,10\nB,0,10\n";
  test::ScratchFolder folder;
  DrillholeInput input;
  Progress progress;
};

TEST_F(ReadHoleTables, EitherSignOfDipIsDownUnlessOverridden) {
  const Point down{5 * std::sqrt(3.0), 0, -5};
  EXPECT_THAT(read(collars, surveys + "A-1,0,90,30\nB,0,,90\n", logs).holes[0].trace.at(10), IsAt(down));
  EXPECT_THAT(progress.notes(), Contains(HasSubstr("positive dips are taken to point down")));
  EXPECT_THAT(read(collars, surveys + "A-1,0,90,-30\nB,0,0,-90\n", logs).holes[0].trace.at(10), IsAt(down));
  EXPECT_THAT(progress.notes(), Contains(HasSubstr("negative dips are taken to point down")));
  input.dip_down = DipDown::negative;
  EXPECT_THAT(read(collars, surveys + "A-1,0,90,30\n", logs).holes[0].trace.at(10),
              IsAt(Point{down.x, 0, 5}));
}

TEST_F(ReadHoleTables, AHoleWithNoSurveyFollowsItsCollarOrIsVertical) {
  EXPECT_THAT(read(collars, surveys + "A-1,0,90,30\n", logs).holes[1].trace.at(10), IsAt(Point{10, 0, -10}));
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("(1): B. They are taken as vertical")));
  const auto holes = read("BHID,X,Y,Z,Azimuth,Dip\nA-1,0,0,0,180,-30\nB,10,0,0,,\n", "", logs).holes;
  EXPECT_THAT(holes[0].trace.at(10), IsAt(Point{0, -5 * std::sqrt(3.0), -5}));
  EXPECT_THAT(holes[1].trace.at(10), IsAt(Point{10, 0, -10}));
}

TEST_F(ReadHoleTables, AnUnknownHoleIsAnErrorUnlessSkipped) {
  EXPECT_THAT(error(collars, "", logs + "A1,0,5\n"),
              AllOf(HasSubstr("log.csv, line 4: hole A1 is not in"), HasSubstr("(closest name: \"A-1\")")));
  input.skip_unknown_holes = true;
  EXPECT_EQ(read(collars, "", logs + "A1,0,5\n").holes.size(), 2);
  EXPECT_THAT(progress.warnings(), Contains(HasSubstr("line 4 (A1)")));
}

TEST_F(ReadHoleTables, FaultsThatCanBeResolvedAreWarningsWithTheirLines) {
  report_interval_faults(
      read(collars + "B,10,0,0\n", surveys + "A-1,0,0,60\nA-1,0,5,60\nB,0,0,60\nC,0,0,60\n",
           logs + "A-1,12,20\nB,8,15\nB,8,15\nA-1,20,20\nA-1,20.000003,21\n"),
      true, progress);
  EXPECT_THAT(progress.warnings(),
              testing::UnorderedElementsAre(
                  HasSubstr("duplicate collars (1): lines 3 and 4"),
                  HasSubstr("duplicate stations (1): lines 2 and 3"), HasSubstr("line 5 (C)"),
                  HasSubstr("gaps (1): lines 2 and 4 (A-1, 10 to 12)"),
                  HasSubstr("overlaps (1): lines 3 and 5 (B, 8 to 10)"),
                  HasSubstr("duplicate intervals (1): lines 5 and 6"), HasSubstr("no length (1): line 7")));
}

TEST_F(ReadHoleTables, OtherFaultsAreErrorsWithTheirLines) {
  EXPECT_THAT(error(collars + "B,11,0,0\n", "", logs),
              HasSubstr("collar.csv, line 4: hole B is also on line 3"));
  EXPECT_THAT(error(collars + "C,1,,0\n", "", logs + "C,0,1\n"), HasSubstr("collar.csv, line 4: Y is empty"));
  EXPECT_THAT(error(collars, "", logs + "B,20,15\n"),
              HasSubstr("log.csv, line 4: the interval runs from 20 to 15"));
  EXPECT_THAT(error(collars, "", logs + "B,-99,15\n"), HasSubstr("log.csv, line 4"));
  EXPECT_THAT(error(collars, "", logs + ",10,15\n"), HasSubstr("log.csv, line 4: BHID is empty"));
  EXPECT_THAT(error(collars, surveys + "B,0,60,270\n", logs),
              HasSubstr("survey.csv, line 2: the dip is 270"));
  EXPECT_THAT(error(collars, surveys + "B,0,0,90\nB,9,0,-90\n", logs),
              HasSubstr("line 3: hole B points straight back"));
  input.names.hole = "name";
  EXPECT_THAT(error(collars, "", logs), HasSubstr("there is no column \"name\""));
}

}  // namespace
}  // namespace isolith
