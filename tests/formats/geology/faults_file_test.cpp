#include "formats/geology/faults_file.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class FaultsFile : public testing::Test {
 protected:
  /// Each file's name and content.
  std::vector<FaultPicks> read(const std::vector<std::pair<std::string, std::string>>& contents) {
    std::vector<std::filesystem::path> files;
    files.reserve(contents.size());
    for (const auto& [name, content] : contents) files.push_back(folder.write(name, content));
    return read_faults(files, spelling, progress);
  }
  std::vector<FaultPicks> read_one(const std::string& content, const std::string& name = "picks.csv") {
    return read({std::pair{name, content}});
  }
  std::string error_of(const std::string& content, const std::string& name = "picks.csv") {
    return test::input_error([&] { read_one(content, name); });
  }
  /// From group codes and values that are separated by spaces.
  static std::string dxf(const std::string& entities) {
    return join(split("0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF", " "), "\n");
  }

  test::ScratchFolder folder;
  SampleInput spelling;
  Progress progress;
};

/// Of a plane that dips 60 degrees to the east.
const Point east_pole{std::sqrt(0.75), 0, 0.5};

TEST_F(FaultsFile, RowsArePlacesOrDepthsInHolesAndMayHaveDips) {
  const auto faults = read_one(
      "Structure;East;North;RL;BHID;From;To;Dip;Dip Dir\n"
      "Main;500000,5;7000000;100;;;;60;90\n"
      "2.0;1;2;3;;;;;\n"
      "MAIN ;;;;DH1;10;14;60;90\n"
      ";;;;DH2;30;;;\n"
      "Main;;;;DH3;;;;\n");
  ASSERT_EQ(faults.size(), 2);
  EXPECT_EQ(faults[0].name, "Main");
  EXPECT_THAT(faults[0].places, ElementsAre(Point{500000.5, 7000000, 100}));
  ASSERT_EQ(faults[0].dips.size(), 1);
  EXPECT_EQ(faults[0].dips[0].place, faults[0].places[0]);
  EXPECT_LT(norm(faults[0].dips[0].pole - east_pole), 1e-12);
  ASSERT_EQ(faults[0].in_holes.size(), 2);
  const HolePick &zone = faults[0].in_holes[0], &plain = faults[0].in_holes[1];
  EXPECT_EQ(std::tie(zone.hole, zone.depth, zone.line), std::tuple("DH1", 12, 4));
  EXPECT_LT(norm(zone.pole.value_or(Point{}) - east_pole), 1e-12);
  EXPECT_EQ(std::tie(plain.hole, plain.depth, plain.pole), std::tuple("DH2", 30, std::nullopt));
  EXPECT_EQ(faults[1].name, "2");
  EXPECT_TRUE(faults[1].dips.empty());
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("line 5 (MAIN)"), HasSubstr("line 6 (Main)")));
}

TEST_F(FaultsFile, EveryFormOfADipGivesTheUpwardPole) {
  for (const char* table :
       {"dip,strike\n1,2,3,60,0", "dip,dip_direction\n1,2,3,120,270", "nx,ny,nz\n1,2,3,-1.7320508076,0,-1"}) {
    const auto faults = read_one(std::string("x,y,z,") + table, "Big fault.csv");
    EXPECT_EQ(faults.at(0).name, "Big fault");
    EXPECT_LT(norm(faults[0].dips.at(0).pole - east_pole), 1e-9) << table;
  }
  EXPECT_TRUE(read_one("x,y,z,dip\n1,2,3,\n4,5,6,\n").at(0).dips.empty());
  EXPECT_TRUE(read_one("x,y,z,slope,strike\n1,2,3,60,0\n").at(0).dips.empty());
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("no column \"dip\"")));
  EXPECT_FALSE(read_one("fault,hole,depth,dip,azimuth\nF,DH1,5,-60,90\n").at(0).in_holes.at(0).pole);
}

TEST_F(FaultsFile, DepthsTakeTheUnitOfTheCoordinates) {
  spelling.units.coordinates = LengthUnit::metres;
  EXPECT_DOUBLE_EQ(read_one("fault,hole,depth (ft)\nF,DH1,100\n").at(0).in_holes.at(0).depth, 30.48);
  spelling.units.depths = LengthUnit::feet;
  EXPECT_DOUBLE_EQ(read_one("fault,hole,depth\nF,DH1,100\n").at(0).in_holes.at(0).depth, 30.48);
}

TEST_F(FaultsFile, ATraceGetsItsDipFromAnotherFile) {
  const auto faults = read({{"dips.csv", "fault,dip,dip_direction\nf1,60,90\n"},
                            {"F1.csv", "x,y,z\n0,0,9\n0,40,9\n0,100,9\n0,100,9\n"}});
  ASSERT_EQ(faults.size(), 1);
  EXPECT_EQ(faults[0].places.size(), 3);
  EXPECT_EQ(faults[0].dips.at(0).place, (Point{0, 40, 9}));
}

TEST_F(FaultsFile, MistakesAreNamedWithTheirLines) {
  EXPECT_THAT(error_of("fault,throw\nF1,5\n"),
              HasSubstr("line 1: faults need the columns fault, x, y and z, or"));
  EXPECT_THAT(error_of("fault,x,y,z\nF1,1,2,3\nF1,1,2,\n"), HasSubstr("line 3"));
  EXPECT_THAT(error_of("fault,x,y,z\n,1,2,3\n"), HasSubstr("line 2: fault is empty"));
  EXPECT_THAT(error_of("fault,x,y,z,dip\nF1,1,2,3,60\n"), HasSubstr("dip and dip_direction"));
  EXPECT_THAT(error_of("fault,x,y,z,dip,dipdir\nF1,1,2,3,60,\n"),
              HasSubstr("line 2: the dip has no direction"));
  EXPECT_THAT(error_of("fault,hole,from,to\nF1,DH1,9,4\n"), HasSubstr("line 2: \"to\" (4) is above"));
  EXPECT_THAT(error_of("fault,hole,from,to\nF1,DH1,,4\n"), HasSubstr("line 2: from is empty"));
  EXPECT_THAT(error_of("fault,hole,depth\nF1,,9\n"), HasSubstr("line 2: a depth needs the name of its hole"));
  EXPECT_THAT(error_of("fault,dip,dipdir\nF1,60,90\n"), HasSubstr("F1 has a dip but no place"));
  EXPECT_THAT(error_of(dxf("0 TEXT 1 F1"), "a.dxf"), HasSubstr("holds no triangles, lines or points"));
}

TEST_F(FaultsFile, TwoTrianglesGivePointsAllOverTheirPlane) {
  const auto faults =
      read_one("o Mesh\nv 0 0 0\nv 0 900 0\nv 300 900 -600\nv 300 0 -600\nf 1 2 3 4\n", "West.obj");
  ASSERT_EQ(faults.size(), 1);
  EXPECT_EQ(faults[0].name, "West");
  const std::vector<Point>& places = faults[0].places;
  EXPECT_LT(places.size(), 400);
  for (const Point& place : places) EXPECT_NEAR(place.z, -2 * place.x, 1e-9);
  for (int i = 0; i < 100; ++i) {
    const int row = i / 10;
    const Point probe{33.0 * row, 100.0 * (i % 10), -66.0 * row};
    EXPECT_TRUE(std::ranges::any_of(places, [&](const Point& place) { return norm(place - probe) < 60; }))
        << i;
  }
}

TEST_F(FaultsFile, EachPartOfAMeshIsAFaultAndAClosedOneGetsAWarning) {
  const auto faults =
      read_one("v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\no A\nf 1 2 3\no B\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n",
               "all.obj");
  ASSERT_EQ(faults.size(), 2);
  EXPECT_EQ(faults[0].name + faults[1].name, "AB");
  EXPECT_EQ(bounding_box(faults[0].places).high.z, 0);
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("closed solid")));
}

TEST_F(FaultsFile, EachLayerOfDrawnLinesIsAFault) {
  const auto faults = read_one(dxf("0 LINE 8 A 10 1 20 2 30 3 11 4 21 5 31 6 "
                                   "0 POLYLINE 8 B 70 8 10 0 20 0 30 0 0 VERTEX 70 32 10 7 20 8 30 9 0 "
                                   "VERTEX 70 32 10 1 20 1 30 0 0 SEQEND "
                                   "0 LWPOLYLINE 8 A 38 50 10 1 20 2 10 3 20 4 "
                                   // On the section x = 5, whose own axes are north and up.
                                   "0 LWPOLYLINE 8 C 38 5 10 100 20 -30 210 1 220 0 230 0 "
                                   "0 BLOCK 2 arrow 0 LINE 8 A 10 9 20 9 11 8 21 8 0 ENDBLK"),
                               "map.dxf");
  ASSERT_EQ(faults.size(), 3);
  EXPECT_EQ(faults[0].name + faults[1].name + faults[2].name, "ABC");
  EXPECT_THAT(faults[0].places,
              ElementsAre(Point{1, 2, 3}, Point{4, 5, 6}, Point{1, 2, 50}, Point{3, 4, 50}));
  EXPECT_THAT(faults[1].places, ElementsAre(Point{7, 8, 9}, Point{1, 1, 0}));
  EXPECT_THAT(faults[2].places, ElementsAre(Point{5, 100, -30}));
}

TEST_F(FaultsFile, ReadsHamersleyAndHecho) {
  SKIP_WITHOUT_SHARED_DATA();
  const std::array files{test::shared_data("hamersley/fault_locations.csv"),
                         test::shared_data("hamersley/fault_orientations.csv"),
                         test::shared_data("hecho/F1.dxf")};
  const auto faults = read_faults(files, spelling, progress);
  ASSERT_EQ(faults.size(), 7);
  EXPECT_EQ(faults[0].name, "Fault_2997");
  for (const FaultPicks& fault : std::span(faults).first(6)) EXPECT_EQ(fault.dips.size(), 3) << fault.name;
  EXPECT_EQ(faults[6].name, "F1");
  EXPECT_THAT(faults[6].places, testing::Contains(Point{6.4244685173, -0.5, 1.20437085629}));
  EXPECT_THAT(progress.warnings(), testing::IsEmpty());
}

}  // namespace
}  // namespace isolith
