#include "workflows/realizations/realization_output.h"

#include <nlohmann/json.hpp>

#include "simulation/fields/gaussian_field.h"
#include "simulation/summaries/variogram_check.h"
#include "support/files.h"
#include "workflows/postprocess/postprocess_study.h"

namespace isolith {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

class RealizationFiles : public testing::Test {
 protected:
  template <class Output, class Value, class... Arguments>
  void simulate(const Targets& targets, const std::string& write, const std::vector<std::vector<Value>>& rows,
                const Arguments&... arguments) {
    StudyFolder folder(path("run"));
    StudyOutput asked{path("run"), write};
    Output output(folder, asked, targets, {static_cast<int>(rows.size())}, arguments...);
    for (std::size_t r = 0; r < rows.size(); ++r) output.sink()(static_cast<int>(r), rows[r]);
    output.finish(results, progress);
    folder.commit("test", parameters_of(asked), {}, results, progress);
  }
  void simulate_values(const Targets& targets, const std::string& write) {
    simulate<ValueOutput, float>(targets, write, {{1, 5}, {3, NAN}, {8, 5}}, options);
  }
  void postprocess(const SummaryOptions& summary, const std::string& out = "again") {
    run_study(PostprocessStudy{path("run"), summary, {path(out), "blocks"}}, progress);
  }
  [[nodiscard]] std::filesystem::path path(const std::string& name) const { return scratch.path() / name; }
  [[nodiscard]] std::string text(const std::string& name) const { return test::file_text(path(name)); }
  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.path())) {
      if (entry.is_regular_file()) names.push_back(entry.path().filename().string());
    }
    return names;
  }

  const test::ScratchFolder scratch;
  const Grid pair = Grid::parse("2,1,1,0,0,0,10,5,2");
  const SummaryOptions options{.quantiles = {0.5, 0.5}, .cutoffs = {3}, .density = 2.5};
  nlohmann::ordered_json results;
  Progress progress;
};

TEST_F(RealizationFiles, QuantilesNeedNoRealizationsToBeLeftBehind) {
  simulate_values(pair, "blocks");
  EXPECT_EQ(text("run/blocks.csv"),
            "x,y,z,etype,variance,p_above_3,q_0.5\n0,0,0,4,8.6666667,0.66666667,3\n10,0,0,5,0,1,5\n");
  EXPECT_THAT(text("run/grade_tonnage.csv"),
              HasSubstr("\n3,333.33333,250,250,450,4.8333333,3.4,5,6.2,1750,850,1250,2850\n"));
  EXPECT_EQ(results["grade_tonnage"][0]["tonnes"]["p90"], 450);
  EXPECT_THAT(files(), UnorderedElementsAre("blocks.csv", "grade_tonnage.csv", "summary.json", "study.json"));
  EXPECT_THAT(test::input_error([&] { postprocess({}); }), HasSubstr("holds no realizations.npy"));
}

TEST_F(RealizationFiles, PostprocessingGivesWhatTheRunWouldHaveOnEveryKindOfTarget) {
  const Grid turned = Grid::parse("2,2,1,500000.1,7500000.2,0,10,5,2,30");
  for (const auto& targets : {Targets(pair), Targets(turned, {false, true, true, false}),
                              Targets(std::vector<Point>{{500000.001, 2, 3}, {4, 5, 6}})}) {
    results = {};
    simulate_values(targets, "blocks,realizations");
    postprocess({.quantiles = {0.5}, .cutoffs = {3}});
    EXPECT_EQ(text("again/blocks.csv"), text("run/blocks.csv"));
    EXPECT_EQ(text("again/grade_tonnage.csv"), text("run/grade_tonnage.csv"));
  }
  EXPECT_THAT(progress.warnings(), ElementsAre(HasSubstr("Loose points have no volume")));
}

TEST_F(RealizationFiles, PostprocessingNeverReplacesTheSimulation) {
  simulate_values(pair, "realizations");
  EXPECT_THAT(test::input_error([&] { postprocess({}, "run/"); }), HasSubstr("the simulation's own folder"));
  EXPECT_THAT(files(), UnorderedElementsAre("realizations.npy", "summary.json", "study.json"));
}

TEST_F(RealizationFiles, CategoriesGetFrequenciesAndVolumes) {
  simulate<CategoryOutput, CategoryIndex>(pair, "", {{0, 1}, {1, 1}, {1, -1}},
                                          std::vector<std::string>{"=waste", "ore"});
  EXPECT_EQ(text("run/blocks.csv"),
            "x,y,z,category,p_=waste,p_ore,entropy\n0,0,0,ore,0.33333333,0.66666667,0.63651417\n10,0,0,ore,0,"
            "1,0\n");
  EXPECT_EQ(results["volumes"]["ore"]["p10"], 100);
  EXPECT_EQ(results["volumes"]["ore"]["p90"], 180);
  EXPECT_THAT(files(), testing::IsSupersetOf({"most-likely-plan.png", "entropy-plan.png"}));
  postprocess({.density = 2});
  EXPECT_THAT(text("again/volumes.csv"),
              HasSubstr("\n'=waste,0.16666667,0,0,0.4,33.333333,0,0,80,66.666667,0,0,160\n"));
  EXPECT_THAT(test::input_error([&] { postprocess({.cutoffs = {1}}); }),
              HasSubstr("--cutoffs: is for values"));
}

TEST_F(RealizationFiles, PicturesAreDrawnOfConstantValuesAndOfNone) {
  const ValueReference reference{.values = {2, 2}, .variogram = Variogram::parse("1 nug")};
  for (const float value : {2.0F, NAN}) {
    simulate<ValueOutput, float>(Grid{{5, 1, 1}}, "pictures", {std::vector(5, value)}, options, reference);
    EXPECT_THAT(files(), testing::IsSupersetOf({"histogram.png", "realization-plan.png"}));
  }
}

TEST(VariogramCheck, MeasuresTheModelOnAMaskedTurnedGridAndOnLoosePoints) {
  const auto model = Variogram::parse("0.2 nug + 0.8 sph(60,30,30; 40,0,0)");
  const Grid grid = Grid::parse("400,300,1,5e5,7e6,0,1,2,1,20");
  std::vector<bool> mask(grid.size(), true);
  std::fill_n(mask.begin(), 30000, false);
  std::vector<Point> loose;
  for (std::size_t i = 0; i < 1500; ++i)
    loose.push_back(grid.centre(Random(1, 0, Purpose::demo).bits(i)[0] % grid.size()));
  for (const auto& targets : {Targets(grid, mask), Targets(loose)}) {
    Progress progress;
    auto values = GaussianField(model, 2, 256).at(targets, 0, progress);
    for (float& value : values) value *= 3;
    VariogramCheck check(targets, model);
    check.add(values, [](double value) { return value / 3; });
    ASSERT_EQ(check.axes().size(), targets.grid() ? 2 : 1);
    for (const auto& axis : check.axes()) {
      ASSERT_GT(axis.measured.at(0).lags.size(), 10);
      for (const auto& lag : axis.measured[0].lags) {
        EXPECT_NEAR(lag.gamma, model.gamma(axis.direction * lag.distance), 0.12) << axis.name << lag.distance;
      }
    }
  }
}

}  // namespace
}  // namespace isolith
