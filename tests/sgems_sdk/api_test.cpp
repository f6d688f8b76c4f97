// The API as a plugin uses it.
#include <gmock/gmock.h>

#include <numbers>

#include "geostat/utilities.h"
#include "grid/point_set.h"
#include "grid/reduced_grid.h"
#include "grid/utilities.h"
#include "host/host.h"
#include "utils/manager_repository.h"
#include "utils/string_manipulation.h"

namespace isolith {
namespace {

using testing::ElementsAre;

class SgemsApi : public testing::Test {
 protected:
  template <class Made>
  static SmartPtr<Made> make(const std::string& type, const std::string& path) {
    return dynamic_cast<Made*>(Root::instance()->new_interface(type, path).raw_ptr());
  }
  static SmartPtr<Parameters_handler> parse(const std::string& xml) {
    auto parameters = make<Parameters_handler>("XML", xmlGeostatParamUtils_manager + "/");
    parameters->handle(xml);
    return parameters;
  }
  static SmartPtr<Point_set> three_points() {
    return make<Point_set>("point_set://p::3", gridModels_manager + "/p");
  }

 private:
  Progress progress_;
  host::Host host_{progress_};
};

TEST_F(SgemsApi, AManagerKeepsOneObjectAndOneFactoryOfAName) {
  const auto points = three_points();
  EXPECT_EQ(points->size(), 3);
  EXPECT_EQ(points->references(), 2);
  EXPECT_EQ(get_grid_from_manager("p"), points.raw_ptr());
  EXPECT_FALSE(three_points());
  EXPECT_FALSE(make<Point_set>("no_such_type", gridModels_manager + "/q"));
  EXPECT_EQ(make<Cartesian_grid>("cgrid://g", gridModels_manager + "/")->references(), 1);
  auto& manager = dynamic_cast<Manager&>(*Root::instance()->interface(gridModels_manager).raw_ptr());
  EXPECT_FALSE(manager.factory("cgrid", nullptr));
  EXPECT_EQ(manager.name(points.raw_ptr()), "p");
  EXPECT_TRUE(Root::instance()->delete_interface(gridModels_manager + "/p"));
  EXPECT_EQ(points->references(), 1);
}

TEST_F(SgemsApi, ParameterPathsFindTheFirstDescendantAndKeepNewlines) {
  const auto xml = parse(
      "<parameters =\"\" =\"\"><E value =\"3 2 1\n0 0 0\"/><K><parameters mean=\"4\"/></K>"
      "<V><s1><ranges max=\"10\"/></s1><s2><ranges max=\"20\"/></s2></V><T value=\"a&b<c\"/></parameters>");
  ASSERT_TRUE(xml->is_ready());
  EXPECT_EQ(xml->value("E.value"), "3 2 1\n0 0 0");
  EXPECT_EQ(xml->value("ranges.max"), "10");
  EXPECT_EQ(xml->value("V/s2/ranges.max"), "20");
  EXPECT_EQ(xml->value("parameters.mean"), "4");
  EXPECT_EQ(xml->value("T.value"), "a&b<c");
  for (const char* path : {"e.value", "E", "/V/s2/ranges.max", "E.other", "K/ranges.max"})
    EXPECT_EQ(xml->value(path), "") << path;
  EXPECT_FALSE(parse("<parameters><a></parameters>")->is_ready());
}

TEST_F(SgemsApi, AnEllipsoidComesInRadiansOrIsReportedAgainstItsField) {
  const auto xml = parse("<parameters><A value=\"9 4 1\n30 45 90\"/><B value=\"1 4 9 0 0 0\"/></parameters>");
  GsTLTriplet ranges, angles;
  Error_messages_handler errors;
  ASSERT_TRUE(geostat_utils::extract_ellipsoid_definition(ranges, angles, "A.value", xml.raw_ptr(), &errors));
  EXPECT_TRUE(ranges == GsTLTriplet(9, 4, 1));
  for (int i = 0; i < 3; ++i) EXPECT_DOUBLE_EQ(angles[i], std::numbers::pi / GsTLTriplet(3, -4, 2)[i]);
  EXPECT_TRUE(errors.empty());
  EXPECT_FALSE(
      geostat_utils::extract_ellipsoid_definition(ranges, angles, "B.value", xml.raw_ptr(), &errors));
  EXPECT_THAT(errors.errors(), testing::StartsWith("<B diagnostic=\"give three ranges"));
}

TEST_F(SgemsApi, SplittingMergesRepeatedSeparatorsOnlyWhenAsked) {
  EXPECT_THAT(String_Op::decompose_string("a;;b;", ";"), ElementsAre("a", "", "b"));
  EXPECT_THAT(String_Op::decompose_string("a::::b::", "::", false), ElementsAre("a", "b"));
  EXPECT_THAT(String_Op::decompose_string("", ";"), ElementsAre(""));
  EXPECT_EQ(String_Op::to_number<int>(""), 0);
}

TEST_F(SgemsApi, AMaskedGridNumbersItsActiveCellsAndTurnsClockwise) {
  const auto grid = make<Reduced_grid>("reduced_grid://m", gridModels_manager + "/m");
  grid->set_dimensions(3, 2, 1, 10, 20, 1, 100, 200, 5, 90, 0, 0, 0);
  grid->mask({false, true, false, false, false, true});
  EXPECT_EQ(grid->add_property("v")->size(), 2);
  EXPECT_EQ(grid->rgrid_size(), 6);
  EXPECT_EQ(grid->full2reduced(5), 1);
  EXPECT_EQ(grid->full2reduced(4), -1);
  EXPECT_NEAR(grid->location(1).x(), 120, 1e-9);
  EXPECT_NEAR(grid->location(1).y(), 180, 1e-9);
  EXPECT_EQ(grid->closest_node({500, -500, 0}), 1);
}

TEST_F(SgemsApi, RealizationsAreNumberedGroupedAndNeverOverwritten) {
  const auto points = three_points();
  auto* series = points->add_multi_realization_property("s");
  EXPECT_FALSE(series->new_realization()->is_informed(0));
  EXPECT_EQ(series->new_realization()->name(), "s__real1");
  EXPECT_EQ(points->add_multi_realization_property("s")->new_realization()->name(), "s_0__real0");
  EXPECT_THAT(points->get_group_names("Simulation"), ElementsAre("s", "s_0"));
  points->remove_property("s__real0");
  EXPECT_THAT(points->get_group("s")->property_names(), ElementsAre("s__real1"));
  EXPECT_EQ(points->add_property("s__real1"), nullptr);
  EXPECT_EQ(points->add_group("g", "Unknown"), nullptr);
  EXPECT_EQ(geostat_utils::add_property_to_grid(points.raw_ptr(), "s__real1")->name(), "s__real1_0");
}

TEST_F(SgemsApi, CategoriesHaveFreeCodesAndNames) {
  const auto points = three_points();
  const auto rocks = make<CategoricalPropertyDefinitionName>("categoricaldefinition://r",
                                                             categoricalDefinition_manager + "/r");
  EXPECT_EQ(rocks->add_category(7, "ore"), 7);
  EXPECT_EQ(rocks->add_category(7, "waste"), -1);
  auto* rock = points->add_categorical_property("rock", "r");
  rock->set_value("ore", 1);
  EXPECT_EQ(rock->get_value(1), 7);
  EXPECT_EQ(rock->get_number_of_category(), 1);
  ASSERT_TRUE(rock->set_category_definition("Default"));
  EXPECT_EQ(rock->get_category_name(1), "Category 7");
  EXPECT_EQ(points->add_categorical_property("other", "absent"), nullptr);
}

}  // namespace
}  // namespace isolith
