#include "appli/utilities.h"
#include "base/error.h"
#include "geostat/geostat_algo.h"
#include "grid/utilities.h"
#include "host/host.h"
#include "support/files.h"
#include "utils/gstl_plugins.h"

namespace isolith {
namespace {

using testing::HasSubstr;

/// Adds a property to the object g, and then ends as its parameter "end" says.
class Unruly : public Geostat_algo {
 public:
  static Named_interface* create_new_interface(std::string& /*argument*/) { return new Unruly; }
  std::string name() const override { return "unruly"; }
  bool initialize(const Parameters_handler* parameters, Error_messages_handler* /*errors*/) override {
    end_ = parameters->value("end.value");
    return true;
  }
  int execute(GsTL_project* /*project*/) override {
    get_grid_from_manager("g")->add_property("half");
    if (end_ == "throw") throw std::runtime_error("it broke");
    GsTLcerr << "step " << 2 << " is doubtful" << gstlIO::end;
    return end_ == "fail" || !utils::create_notifier("Work", 1, 1)->notify() ? 1 : 0;
  }

 private:
  std::string end_;
};

class HostCommands : public testing::Test {
 protected:
  HostCommands() { BIND_GEOSTAT_ALGO(Unruly) }

  void run(const std::string& command) { host_.execute(command); }
  std::string error(const std::string& command) {
    return test::input_error([&] { run(command); });
  }
  std::string load(const std::string& file, const std::string& text, const std::string& rest = "All") {
    return error("LoadObjectFromFile " + folder_.write(file, text).string() + "::" + rest);
  }
  std::string saved(const std::string& object, const std::string& rest) {
    run("SaveGeostatGrid " + object + "::" + (folder_.path() / "out").string() + "::" + rest);
    return test::file_text(folder_.path() / "out");
  }
  static std::string unruly(const std::string& end) {
    return "RunGeostatAlgorithm unruly::/GeostatParamUtils/XML::<parameters><end value=\"" + end +
           "\"/></parameters>";
  }

  test::ScratchFolder folder_;
  bool cancel_ = false;
  Progress progress_{
      {.on_advance = [this](const std::string& stage, double) { return !cancel_ || stage != "Work"; }}};
  host::Host host_{progress_};
};

TEST_F(HostCommands, TextColumnsBecomeSortedCategoriesAndEmptyCellsNoData) {
  load("p.csv", "east,north,rock,au\n512345.678,7654321.123,waste,\n1,2,\"ore, high\",0.1\n3,4,,2\n");
  EXPECT_EQ(saved("p", "csv"),
            "X,Y,Z,au,rock\n512345.678,7654321.123,0,nan,waste\n1,2,0,0.1,\"ore, high\"\n3,4,0,2,nan\n");
  EXPECT_EQ(saved("p", "gslib::0::rock"),
            "p\n4\nX\nY\nZ\nrock\n512345.678 7654321.123 0 1\n1 2 0 0\n3 4 0 -9966699\n");
  saved("p", "sgems");
  EXPECT_THAT(progress_.warnings(), testing::Contains(HasSubstr("single precision")));
}

TEST_F(HostCommands, UnusualCoordinatesAreAskedForAndThenTaken) {
  EXPECT_THAT(load("p.csv", "a,b,v\n1,2,3\n"), HasSubstr("Name the coordinates"));
  load("p.csv", "a,b,v\n1,2,3\n", "csv::q::b::a");
  EXPECT_EQ(saved("q", "csv"), "X,Y,Z,v\n2,1,0,3\n");
}

TEST_F(HostCommands, ARegionBecomesAMaskedGridThatCanBeSavedInFull) {
  run("NewCartesianGrid g::3::1::1::10::10::10::5::5::5::0,00");
  load("v.gslib", "values\n1\nv\n0.1\n7\n0\n", "gslib::g");
  run("SetRegionFromPropertyIf g::low::v::0::0.1");
  run("CreateMgridFromCgrid g::m::low");
  run("CopyProperty g::v::m::w");
  EXPECT_EQ(saved("m", "csv"), "X,Y,Z,w\n5,5,5,0.1\n25,5,5,0\n");
  EXPECT_EQ(saved("m", "gslib::1"), "m (3x1x1)\n2\nw\nMask\n0.1 1\n-9999 0\n0 1\n");
  EXPECT_EQ(saved("g", "gslib::1"), "g (3x1x1)\n1\nv\n0.1\n7\n0\n");
}

TEST_F(HostCommands, ACellTakesTheNearestOfItsPointsWithItsName) {
  load("p.csv", "x,y,code\n0.4,0,0\n0.1,0,1\n2,0,0\n9,0,1\n");
  run("NewCategoricalDefinition rocks::ore::waste");
  run("AssignCategoricalDefinition rocks::p::code");
  run("NewCartesianGrid g::3::1::1");
  run("CopyProperty p::code::g::rock");
  EXPECT_EQ(saved("g", "csv"), "rock\nwaste\nnan\nore\n");
  run("SetRegionFromCategoricalPropertyIf g::r::rock::ore");
  EXPECT_THAT(get_grid_from_manager("g")->region("r")->data(), testing::ElementsAre(false, false, true));
}

TEST_F(HostCommands, AFaultIsNamedAndLeavesTheProjectAsItWas) {
  run("NewCartesianGrid g::2::1::1");
  for (const auto& [command, cause] : std::vector<std::pair<std::string, std::string>>{
           {"NewCartesianGrid g::5::5::5", "already an object"},
           {"NewCartesianGrid h::5::5", "grid::nx::ny::nz"},
           {"NewCartesianGrid h::5::five::5", "field 3, \"five\""},
           {"NewCartesianGrid h::5000::5000::5000", "over the limit"},
           {"NewCartesianGird h::1::1::1", "closest name: \"NewCartesianGrid\""},
           {"CopyProperty g::v::g::w", "g has no property \"v\""},
           {"SaveGeostatGrid h::f::csv", "no object \"h\""},
           {"RunGeostatAlgorithm absent::/GeostatParamUtils/XML::<parameters/>", "no algorithm \"absent\""},
           {"RunGeostatAlgorithm unruly::/GeostatParamUtils/XML::<parameters>", "not XML"},
           {unruly("throw"), "it broke"},
           {unruly("fail"), "step 2 is doubtful"}}) {
    EXPECT_THAT(error(command), HasSubstr(cause));
  }
  EXPECT_THAT(load("h.csv", "x,y,v\n1,2,3\n1,north,3\n"), HasSubstr("h.csv, line 3"));
  EXPECT_EQ(get_grid_from_manager("h"), nullptr);
  EXPECT_EQ(get_grid_from_manager("g")->size(), 2);
  EXPECT_THAT(get_grid_from_manager("g")->property_list(), testing::IsEmpty());
}

TEST_F(HostCommands, ACancelReachesThePluginThroughItsNotifier) {
  run("NewCartesianGrid g::2::1::1");
  run(unruly("well"));
  EXPECT_THAT(progress_.warnings(), testing::Contains("step 2 is doubtful"));
  run("DeleteObjectProperties g::half");
  cancel_ = true;
  EXPECT_THROW(run(unruly("well")), Cancelled);
  EXPECT_THAT(get_grid_from_manager("g")->property_list(), testing::IsEmpty());
}

}  // namespace
}  // namespace isolith
