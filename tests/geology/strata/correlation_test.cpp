#include <cmath>
#include <map>
#include <set>

#include "geology/correlation/correlate.h"
#include "geology/cross_validation/intercept_scores.h"
#include "geology/strata/fitted_strata.h"
#include "geology/strata/passes.h"

namespace isolith {
namespace {

using test::drill, test::hole_pattern;

/// `sheet_at` is 0 in the host. Correlates them under one code, and gives the true sheets that each found one
/// holds.
template <class SheetAt>
std::map<std::string, std::set<int>> sorted_sheets(const std::vector<test::PlannedHole>& holes,
                                                   SheetAt sheet_at) {
  const Drillholes drilling =
      drill(holes, [&](const Point& p) { return sheet_at(p) > 0 ? 1 : 0; }, {"host", "ore"});
  Progress progress;
  std::map<std::string, std::set<int>> found;
  for (const SheetIntercept& each : correlate(drilling, 1, {false, false}, progress)) {
    const Trace& trace = drilling.holes[each.number].trace;
    // Where two sheets meet, either is right.
    if (const int top = sheet_at(trace.at(each.from + 0.01)); top == sheet_at(trace.at(each.to - 0.01)))
      found[each.sheet].insert(top);
  }
  return found;
}

TEST(Correlation, FollowsSeamsThatFoldByMoreThanTheirPartingsAndOneThatIsWashedOut) {
  const auto seam_at = [](const Point& p) {
    const double depth = -p.z - 40 - 14 * std::sin(p.x / 260) * std::cos(p.y / 330);
    if (depth > 0 && depth < 2) return 1;
    if (depth > 9 && depth < 9.7 && std::abs(p.x - 400) > 90) return 2;
    return depth > 17 && depth < 20 ? 3 : depth > 31 && depth < 32.2 ? 4 : 0;
  };
  const std::map<std::string, std::set<int>> expected{
      {"ore 1", {1}}, {"ore 2", {2}}, {"ore 3", {3}}, {"ore 4", {4}}};
  EXPECT_EQ(sorted_sheets(hole_pattern({}, 7, 6, 140), seam_at), expected);
}

TEST(Correlation, PartsVeinsOfTwoAttitudes) {
  const auto vein_at = [](const Point& p) {
    const Point offset = p - Point{120, 120, -130};
    return std::abs(dot(offset, pole_of_dip(35, 90))) < 1      ? 1
           : std::abs(dot(offset, pole_of_dip(35, 250))) < 0.6 ? 2
                                                               : 0;
  };
  const auto found = sorted_sheets(hole_pattern({.collar = {}, .length = 260}, 7, 6, 40), vein_at);
  ASSERT_EQ(found.size(), 2);
  for (const auto& [name, truths] : found) EXPECT_EQ(truths.size(), 1) << name;
}

TEST(Correlation, StringersThatLineUpOnlyThroughBarrenHolesAreStrays) {
  const auto vein_at = [](const Point& p) {
    const bool scattered = std::lround(p.x / 40 - 0.1) % 3 == 0 && std::lround(p.y / 40) % 3 == 0;
    return std::abs(p.z + 70) < 1 ? 1 : scattered && std::abs(p.z + 30) < 0.3 ? 2 : 0;
  };
  const std::map<std::string, std::set<int>> expected{{"ore", {1}}, {"", {2}}};
  EXPECT_EQ(sorted_sheets(hole_pattern({}, 7, 7, 40), vein_at), expected);
}

TEST(Correlation, ANewHoleTakesTheNameThatTheUserGaveItsNeighbours) {
  const Drillholes drilling =
      drill(hole_pattern({}, 4, 4, 50),
            [](const Point& p) { return std::abs(std::abs(p.z + 50) - 15) < 1 ? 1 : 0; }, {"host", "ore"});
  Progress progress;
  std::vector<SheetIntercept> found = correlate(drilling, 1, {false, false}, progress), given = found;
  for (SheetIntercept& row : given) row.sheet = row.from < 50 ? "Upper" : "Lower";
  given[0].sheet = "";
  std::erase_if(given, [](const SheetIntercept& row) { return row.hole == "H5"; });
  given.push_back({.hole = "H5", .from = 5, .to = 6, .rock = "ore", .sheet = "Upper"});
  EXPECT_EQ(follow_given(drilling, given, found).size(), 1);
  EXPECT_EQ(found[0].sheet, "");
  for (const SheetIntercept& each : std::span(found).subspan(1))
    EXPECT_EQ(each.sheet, each.from < 50 ? "Upper" : "Lower");
}

TEST(InterceptScores, ASeamThatIsOutOfPlaceIsFoundAndOneThatIsDeletedIsNot) {
  const Drillholes drilling =
      drill(hole_pattern({}, 2, 2, 100), [](const Point& p) { return p.z < -50 && p.z > -52 ? 1 : 0; },
            {"host", "coal"});
  const CorePoints points = core_points(logged_holes(drilling));
  std::vector<int> modelled;
  // Three holes get 3 m of coal from 3 m too deep, and the last gets none.
  for (std::size_t i = 0; i < points.places.size(); ++i)
    modelled.push_back(points.numbers[i] < 3 && points.places[i].z < -53 && points.places[i].z > -56 ? 1 : 0);
  const InterceptScore score = score_intercepts(points, modelled, 2, 100)[1];
  EXPECT_EQ(score.intercepts, 4);
  EXPECT_EQ(score.found, 0.75);
  EXPECT_NEAR(score.position_error, 3.5, 0.02);
  EXPECT_NEAR(score.thickness_error, (3 * 1 + 2) / 8.0, 0.01);
  EXPECT_NEAR(score.volume_ratio, 9 / 8.0, 0.01);
  EXPECT_NEAR(score.agreement, 2 * 6 / (8 + 9.0), 0.01);
}

}  // namespace
}  // namespace isolith
