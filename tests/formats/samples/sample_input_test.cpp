#include "formats/samples/sample_input.h"

#include "data/merge_coincident.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class ReadSamples : public testing::Test {
 protected:
  Samples points(std::string_view text, const SampleColumns& columns, SampleInput input = {}) {
    input.points = folder.write("points.csv", text);
    return read_samples(input, columns, progress);
  }
  /// Two vertical holes that share a collar at the origin, and a third 50 to the east.
  Samples holes(std::string_view log, const SampleColumns& columns, std::optional<double> composite = {}) {
    return read_samples({.collar = folder.write("collar.csv", "hole,x,y,z\nA,0,0,0\nB,0,0,0\nC,50,0,0\n"),
                         .intervals = folder.write("log.csv", log),
                         .composite = composite},
                        columns, progress);
  }
  double metres_of(const Samples& samples, const std::string& rock) {
    double sum = 0;
    for (std::size_t i = 0; i < samples.size(); ++i)
      sum += samples.category_names[samples.categories[i]] == rock ? samples.lengths[i] : 0;
    return sum;
  }

  test::ScratchFolder folder;
  Progress progress;
};

TEST_F(ReadSamples, PointsKeepTheirHolesLinesAndFurtherColumns) {
  const Samples samples = points("DHID,East,North,RL,rock,w\n10,1,2,-99,b,5\n9,3,4,5,,6\n9,6,7,-120,a,NA\n",
                                 {.category = "ROCK", .further = {"w"}});
  EXPECT_THAT(samples.points, ElementsAre(Point{1, 2, -99}, Point{6, 7, -120}));
  EXPECT_THAT(samples.category_names, ElementsAre("a", "b"));
  EXPECT_THAT(samples.categories, ElementsAre(1, 0));
  EXPECT_THAT(samples.hole_names, ElementsAre("9", "10"));
  EXPECT_THAT(samples.holes, ElementsAre(1, 0));
  EXPECT_THAT(samples.lines, ElementsAre(2, 4));
  EXPECT_THAT(samples.columns.at("w"), ElementsAre(5, testing::IsNan()));
}

TEST_F(ReadSamples, PointsWithoutElevationsOrWhoseValueIsTheElevationAreFlat) {
  EXPECT_THAT(points("a,b,v\n1,2,3\n", {.value = "v"}, {.names = {.x = "b", .y = "a"}}).points,
              ElementsAre(Point{2, 1, 0}));
  EXPECT_THAT(progress.notes(), ElementsAre(HasSubstr("two-dimensional")));
  EXPECT_THAT(points("x,y,z\n1,2,3\n", {.value = "z"}).points, ElementsAre(Point{1, 2, 0}));
}

TEST_F(ReadSamples, PlacesAreEveryRowInOrderWhateverTheSamplesColumnsAreCalled) {
  EXPECT_THAT(read_places(folder.write("at.csv", "x,y,z\n4,5,6\n1,2,3\n1,2,3\n"),
                          {.names = {.x = "mine east"}}, progress),
              ElementsAre(Point{4, 5, 6}, Point{1, 2, 3}, Point{1, 2, 3}));
}

TEST_F(ReadSamples, SamplesAtOnePlaceAreMergedWithTheirRowsAndTheRockKept) {
  const Samples samples = points(
      "x,y,rock,v\n500000,7500000,a,1\n0,0,a,2\n500000.000000001,7500000,b,3\n"
      "500000,7500000,b,5\n0,0,a,4\n0,0.00001,b,9\n",
      {.category = "rock", .value = "v"});
  EXPECT_THAT(samples.categories, ElementsAre(0, 1, 1));
  EXPECT_THAT(samples.values, ElementsAre(3, 4, 9));
  EXPECT_THAT(progress.warnings(),
              ElementsAre(HasSubstr("lines 3 and 6"), HasSubstr("lines 2, 4 and 5 (kept b)")));
}

TEST_F(ReadSamples, MergingNeedsNeitherLinesNorNames) {
  const Samples merged =
      merge_coincident({.points = {{1, 1, 1}, {1, 1, 1}}, .categories = {-1, 4}}, progress);
  EXPECT_THAT(merged.categories, ElementsAre(4));
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("samples 1 and 2 (kept 4)")));
}

TEST_F(ReadSamples, HolesThatShareACollarAreMerged) {
  const Samples samples = holes("hole,from,to,rock\nA,0,4,a\nB,0,4,b\nC,0,4,b\n", {.category = "rock"}, 4);
  EXPECT_THAT(samples.points, ElementsAre(Point{0, 0, -2}, Point{50, 0, -2}));
  EXPECT_THAT(progress.warnings(), Contains(HasSubstr("lines 2 and 3 (kept a)")));
  EXPECT_FALSE(samples.composite);
}

TEST_F(ReadSamples, AThinInterceptSurvivesAndTheChosenLengthGivesTheSameSamplesAgain) {
  const std::string log = "hole,from,to,rock\nA,0,200,host\nA,200,200.5,vein\nA,200.5,480,host\nA,480,500,\n";
  const Samples samples = holes(log, {.category = "rock"});
  EXPECT_NEAR(metres_of(samples, "vein"), 0.5, 1e-9);
  EXPECT_NEAR(metres_of(samples, "host"), 479.5, 1e-9);
  const std::size_t vein = std::ranges::find(samples.categories, 1) - samples.categories.begin();
  EXPECT_THAT(std::span(samples.depths).subspan(vein - 1, 3), ElementsAre(199.75, 200.25, 200.75));
  EXPECT_EQ(samples.composite, 4.8) << "a hundredth of the log";
  EXPECT_EQ(holes(log, {.category = "rock"}, 4.8).points, samples.points);
}

TEST_F(ReadSamples, GradesAreAsLoggedOrWeightedByLength) {
  const std::string log = "hole,from,to,cu\nA,1,4,2\nA,0,1,10\nA,4,6,NS\nA,6,7,3\n";
  EXPECT_THAT(holes(log, {.value = "cu"}).values, ElementsAre(10, 2, 3));
  const Samples composites = holes(log, {.value = "cu"}, 2);
  EXPECT_THAT(composites.values, ElementsAre(6, 2, 3));
  EXPECT_THAT(composites.depths, ElementsAre(1, 3, 6.5));
}

TEST_F(ReadSamples, InputThatGivesNoSamplesIsRefused) {
  EXPECT_THAT(test::input_error([&] { holes("hole,from,to,rock\nA,0,1,\n", {.category = "rock"}); }),
              HasSubstr("no row with data in rock"));
  EXPECT_THAT(test::input_error([&] { points("x,y,v\n1,2,3\n,2,3\n", {.value = "v"}); }),
              HasSubstr("line 3: x is empty"));
  EXPECT_THAT(test::input_error([&] { points("x,y,v\n1,2,3\n", {.value = "v"}, {.collar = "c.csv"}); }),
              HasSubstr("not both"));
}

TEST_F(ReadSamples, WolfPassAndCopperCreekNeedNoFlags) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto read = [&](const std::string& stem, const std::string& log, const std::string& category) {
    return read_samples({.collar = test::shared_data(stem + "collar.csv"),
                         .survey = test::shared_data(stem + "survey.csv"),
                         .intervals = test::shared_data(stem + log)},
                        {.category = category}, progress);
  };
  const Samples wolf = read("wolfpass/Wolfpass_", "WP_lith.csv", "grouped_lith");
  EXPECT_THAT(wolf.category_names,
              ElementsAre("Basement", "Dacite", "Early Diorite", "Intermineral Diorite", "Recent"));
  EXPECT_NEAR(metres_of(wolf, "Dacite"), 922, 1);
  EXPECT_NEAR(metres_of(wolf, "Early Diorite"), 7428, 1);
  const Samples creek = read("copper-creek/", "lithology.csv", "rock class");
  EXPECT_EQ(creek.category_names.size(), 11);
  EXPECT_THAT(creek.size(), testing::AllOf(testing::Gt(10'000), testing::Lt(40'000)));
}

TEST_F(ReadSamples, RealPointFilesGiveTheirPublishedCounts) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto read = [&](const char* name, const SampleColumns& columns, const MissingCodes& codes = {}) {
    return read_samples({.points = test::shared_data(name), .codes = codes}, columns, progress);
  };
  EXPECT_EQ(read("walker-lake/walker.dat", {.value = "U"}).size(), 470 - 195);
  EXPECT_EQ(read("jura/prediction.dat", {.category = "Rock"}).size(), 259);
  EXPECT_EQ(read("ar2gems-written/points.gslib", {.category = "rock"}).category_names.size(), 3);
  const Samples sands = read("ccg-facies/oilsands.dat", {.category = "Facies Code"}, {.missing = {"-9"}});
  EXPECT_EQ(sands.size(), 5808 - 1132);
  const Samples reservoir = read("ccg-facies/reservoir_data.dat", {.category = "Lithofacies"});
  EXPECT_THAT(reservoir.category_names, ElementsAre("1", "2", "3", "4", "5"));
  EXPECT_EQ(reservoir.hole_names.size(), 230);
}

}  // namespace
}  // namespace isolith
