// What the flags and geology.toml say of faults.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <tuple>

#include "formats/geology/geology_file.h"
#include "geology/options/model_options.h"
#include "support/files.h"

namespace isolith {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Names = std::vector<std::string>;

const Names faulted_rocks{"Soil", "Shale", "Sand, fine", "Granite", "Gouge"};

Geology geology_in(const std::string& text) {
  Progress progress;
  Geology geology = parse_geology(text, "geology.toml", progress).geology;
  EXPECT_THAT(progress.warnings(), IsEmpty());
  return geology;
}

/// A fault lies under the cover, and two part a series.
Geology faulted_geology() {
  Geology geology = geology_in(
      "[[event]]\nrocks = ['Soil']\n[[event]]\nrocks = ['Shale', 'Sand, fine']\n[[event]]\nrock = "
      "'Granite'\n");
  const Names upper{"Soil", "Shale"}, lower{"Sand, fine", "Granite"};
  const SlipTaper taper{{500000.1, 7000000.0 / 3, -20}, 900.5, 1e-3, 2, 350, 1.0 / 3};
  geology.faults = {
      {"West, \"old\"=|",
       0.1 + 0.2,
       -100.0 / 3,
       taper,
       false,
       Names{},
       {},
       {"Soil"},
       {"Shale", "Sand, fine", "Granite"}},
      {"none", 62, 180, SlipTaper{}, false, Names{"West, \"old\"=|"}, {"West, \"old\"=|"}, upper, lower},
      {"3", 0, -90, {}, true, Names{"none"}, {"none"}, upper, lower}};
  geology.fault_codes = {"Gouge"};
  return geology;
}

void expect_same_faults(const Geology& found, const Geology& wanted) {
  const auto fields = [](FaultEvent each) {
    std::erase(each.older_rocks, "Gouge");
    return std::tuple(each.name, each.slip, each.rake, each.taper, each.independent, each.ends_on,
                      each.younger_faults, each.younger_rocks, each.older_rocks);
  };
  ASSERT_EQ(found.faults.size(), wanted.faults.size());
  for (std::size_t f = 0; f < found.faults.size(); ++f)
    EXPECT_EQ(fields(found.faults[f]), fields(wanted.faults[f]));
  EXPECT_EQ(found.fault_codes, wanted.fault_codes);
}

Geology with_flags(const FaultOptions& flags, const Geology& file = {}) {
  const std::vector<FaultPicks> picked{{"F1"}, {"F2"}};
  return stated_geology({.geology = file, .faults = flags}, faulted_rocks, picked);
}

TEST(FaultFlags, ARecordGivesTheSameFaultsAgain) {
  const Geology fitted = faulted_geology();
  ModelOptions recorded, read;
  Progress progress;
  record_choices(fitted, faulted_rocks, recorded, progress);
  for (const Parameter& each : parameters_of(recorded))
    find_parameter(parameters_of(read), each.name).set(each.text());
  expect_same_faults(stated_geology(read, faulted_rocks), fitted);
  // Also over a file that says otherwise.
  read.geology = geology_in(
      "[[event]]\nkind = 'fault'\nname = '3'\nslip = 5\nwidth = 9\n[[event]]\nkind = 'fault'\nname = "
      "'none'\nindependent = true\n");
  expect_same_faults(stated_geology(read, faulted_rocks), fitted);
}

TEST(FaultFlags, NothingIsRecordedWithoutFaults) {
  ModelOptions recorded;
  Progress progress;
  record_choices({}, faulted_rocks, recorded, progress);
  for (const Parameter& each : parameters_of(recorded.faults) + parameters_of(recorded.fault_rocks))
    EXPECT_EQ(each.text(), "") << each.name;
}

TEST(FaultFlags, ASlipHasASizeADirectionOrBoth) {
  const auto said = [](const std::string& text) {
    const FaultEvent fault = with_flags({.slip = {"F1 = " + text}}).faults.at(0);
    return std::pair(fault.slip.value_or(-1), fault.rake.value_or(-1));
  };
  EXPECT_EQ(said("62"), std::pair(62.0, -1.0));
  EXPECT_EQ(said("Reverse"), std::pair(-1.0, 90.0));
  EXPECT_EQ(said("62 normal"), std::pair(62.0, -90.0));
  EXPECT_EQ(said("62 left-lateral"), std::pair(62.0, 0.0));
  EXPECT_EQ(said("right-lateral 1.5"), std::pair(1.5, 180.0));
  EXPECT_EQ(said("62 rake -60"), std::pair(62.0, -60.0));
  EXPECT_EQ(with_flags({.slip = {"F1=9 centre 1,2,-3 length 400 footwall-share 0.5"}}).faults.at(0).taper,
            (SlipTaper{.centre = {1, 2, -3}, .length = 400, .footwall_share = 0.5}));
}

TEST(FaultFlags, IndependentAloneIsSaidOfEveryFaultThatHasNoSlipOfItsOwn) {
  const Geology geology = with_flags({.slip = {"F2=5 | independent"}});
  ASSERT_EQ(geology.faults.size(), 2);
  EXPECT_TRUE(geology.faults[0].independent);
  EXPECT_FALSE(geology.faults[1].independent);
}

TEST(FaultFlags, AnOrderOverrulesTheFilesOnlyForTheFaultsThatItNames) {
  std::string file;
  for (const char* name : {"A", "B", "C", "D"})
    file += fmt::format("[[event]]\nkind = 'fault'\nname = '{}'\n", name);
  Geology geology = with_flags({.fault_order = {"D,B", "E,B"}}, geology_in(file));
  EXPECT_THAT(geology.fault_for("B").younger_faults, ElementsAre("D", "E"));
  EXPECT_THAT(geology.fault_for("C").younger_faults, ElementsAre("A"));
  EXPECT_THAT(geology.fault_for("D").younger_faults, IsEmpty());
}

TEST(FaultFlags, MistakesSayWhatToWrite) {
  const auto error = [](const std::string& flag, const std::string& text) {
    ModelOptions options;
    find_parameter(parameters_of(options), flag).set(text);
    return test::input_error([&] { static_cast<void>(stated_geology(options, faulted_rocks)); });
  };
  EXPECT_THAT(error("slip", "F1=-62"), HasSubstr("give 62 and \"reverse\""));
  EXPECT_THAT(error("slip", "62"), HasSubstr("--slip: cannot read \"62\". Start with the fault's name"));
  EXPECT_THAT(error("slip", "F1=62,5"), HasSubstr("Decimals take a point"));
  EXPECT_THAT(error("slip", "F1=62 down"), HasSubstr("for F1, cannot read \"down\""));
  EXPECT_THAT(error("slip", "F1=62 length 90"), HasSubstr("centre"));
  EXPECT_THAT(error("slip", "F1=1\nF1=2"), HasSubstr("given twice"));
  EXPECT_THAT(error("fault-order", "F1,F2,F1"), HasSubstr("given twice"));
  EXPECT_THAT(error("ends-on", "F1=F1"), HasSubstr("cannot end on itself"));
  EXPECT_THAT(error("unfaulted", "F1=Soil,Till"), HasSubstr("--unfaulted: there is no category \"Till\""));
  EXPECT_THAT(error("fault-code", "FZ"), HasSubstr("--fault-code: there is no category \"FZ\""));
  EXPECT_EQ(error("unfaulted", "F1=Sand, fine,Soil"), "(no error)");
}

TEST(FaultEvents, AreWrittenAmongTheRocksAndReadBackExactly) {
  const Geology fitted = faulted_geology();
  const std::string text = geology_text({fitted});
  const Geology read = geology_in(text);
  expect_same_faults(read, fitted);
  EXPECT_EQ(geology_text({read}), text);
  EXPECT_NE(read.event_of("Shale").series, read.event_of("Sand, fine").series);
}

TEST(FaultEvents, LeaveTheRulesOfTheFirstAndLastRockAlone) {
  const Geology geology = geology_in(
      "[[event]]\nkind = 'fault'\nname = 'F1'\nrake = 'reverse'\n[[event]]\nrocks = ['Soil']\n"
      "[[event]]\nrock = 'Granite'\n[[event]]\nkind = 'fault'\nname = 2\n");
  EXPECT_EQ(geology.cover(faulted_rocks), 0);
  EXPECT_FALSE(geology.event_of("Granite").relation);
  EXPECT_EQ(geology.faults.at(0).rake, 90);
  EXPECT_FALSE(geology.faults[0].slip || geology.faults[0].taper || geology.faults[0].ends_on);
  EXPECT_THAT(geology.faults[0].older_rocks, ElementsAre("Soil", "Granite"));
  EXPECT_THAT(geology.faults.at(1).younger_rocks, ElementsAre("Soil", "Granite"));
  EXPECT_THAT(geology.faults[1].older_rocks, IsEmpty());
}

TEST(FaultEvents, MistakesAreNamedWithTheirLines) {
  const auto error = [](const std::string& keys) {
    return test::input_error([&] { geology_in("[[event]]\nkind = 'fault'\n" + keys); });
  };
  EXPECT_THAT(error("slip = 5"), HasSubstr("line 1: a fault needs the name"));
  EXPECT_THAT(error("name = 'F'\nslip = -5"), HasSubstr("line 4: slip: a slip is a distance of at least 0"));
  EXPECT_THAT(error("name = 'F'\nrake = 'up'"), HasSubstr("line 4: rake: \"up\" is not a rake"));
  EXPECT_THAT(error("name = 'F'\nthrow = 5"), HasSubstr("line 4: a fault has no \"throw\""));
  EXPECT_THAT(error("name = 'F'\ncentre = [1, 2]"), HasSubstr("line 4: centre: needs x, y and z"));
  EXPECT_THAT(error("name = 'F'\nheight = 50"), HasSubstr("line 4: height: needs the place"));
  EXPECT_THAT(error("name = 'F'\n[[event]]\nkind = 'fault'\nname = 'F'"),
              HasSubstr("line 6: name: \"F\" has an event already, on line 3"));
}

}  // namespace
}  // namespace isolith
