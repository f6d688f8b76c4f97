// Editing a model: its events, what is drawn on it, and new holes.
#include "fitted_model.h"
#include "geology/event_edits.h"
#include "workbench/driver.h"

namespace isolith::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Its events as text, after it has been written and read again: F is a fault, and ! follows a rock that
/// cuts.
std::string order_of(const Geology& edited) {
  Progress unheard;
  const Geology geology = parse_geology(geology_text({edited}), "", unheard).geology;
  std::string text;
  for (const auto& [name, is_fault] : listed_events(geology))
    text += (text.empty() ? "" : " ") + name + (!is_fault && geology.event_of(name).cuts() ? "!" : "");
  return text;
}

Geology cover_fault_and_three_bodies() {
  Progress unheard;
  return parse_geology(
             "event = [{kind = 'series', rocks = ['soil']}, {kind = 'fault', name = 'F'}, {kind = 'body', "
             "rock = 'a', relation = 'abuts'},"
             "{kind = 'body', rock = 'b', relation = 'abuts'}, {kind = 'body', rock = 'c', relation = "
             "'abuts'}]",
             "", unheard)
      .geology;
}

TEST(EventEdits, AMovedEventCutsThoseBelowItAndGivesNoOtherAnAge) {
  Geology geology = cover_fault_and_three_bodies();
  EXPECT_EQ(order_of(geology), "soil! F a b c");
  EXPECT_THAT(test::input_error([&] { move_event(geology, {"a"}, 1); }), HasSubstr("in no order"));
  move_event(geology, {"c"}, -1);
  EXPECT_EQ(order_of(geology), "soil! F c! a b");
  move_event(geology, {"F", true}, 1);
  EXPECT_EQ(order_of(geology), "soil! c! F a b");
  move_event(geology, {"soil"}, 9);
  EXPECT_EQ(order_of(geology), "c! F a b soil");
  EXPECT_EQ(geology.event_of("soil").kind, EventKind::body);
  set_cutting(geology, "b", true);
  EXPECT_EQ(order_of(geology), "c! F b! a soil");
  set_cutting(geology, "b", false);
  EXPECT_EQ(order_of(geology), "c! F b a soil");
  EXPECT_THAT(test::input_error([&] { set_cutting(geology, "c", false); }), HasSubstr("below every fault"));
}

TEST(EventEdits, ARockTakesThePlaceThatItsNewKindNeeds) {
  Geology geology = cover_fault_and_three_bodies();
  change_kind(geology, "c", EventKind::sheet);
  EXPECT_EQ(order_of(geology), "soil! c! F a b");
  EXPECT_THAT(test::input_error([&] { move_event(geology, {"c"}, 3); }), HasSubstr("cannot be the oldest"));
  change_kind(geology, "b", EventKind::series);
  EXPECT_EQ(order_of(geology), "b! soil! c! F a");
  change_kind(geology, "c", std::nullopt);
  EXPECT_THAT(geology.fault_codes, ElementsAre("c"));
}

class Interpreting : public Workbench {
 protected:
  Interpreting() {
    model_beds();
    open_tab("Section");
  }
  [[nodiscard]] const Geology& geology() const { return project().model("model")->fit->chosen.geology; }
  [[nodiscard]] const host::Drawing& drawing() const { return project().model("model")->drawing; }
  [[nodiscard]] QColor colour_at(const Point& place) const {
    auto* section = visible<SectionView>();
    return section->grab().toImage().pixelColor(section->projection()(place).toPoint());
  }
};

TEST_F(Interpreting, AContactIsDrawnMovedErasedUndoneAndRedone) {
  const auto before = contents();
  const Point between_holes = on_section(500060, 54);
  EXPECT_EQ(rock_at(between_holes), "base");
  click("tool_contact");
  choose("drawn_rock", "ore");
  choose("other_rock", "base");
  draw("contact", {on_section(500052, 50), on_section(500068, 50)});
  shoot("contact");
  EXPECT_EQ(rock_at(between_holes), "ore");
  const auto drawn = contents();
  EXPECT_NE(drawn["model solids/ore"], before["model solids/ore"]);

  click("tool_move");
  auto* section = visible<SectionView>();
  drag(section, section->projection()(on_section(500060, 50)).toPoint(),
       section->projection()(on_section(500060, 68)).toPoint());
  EXPECT_NEAR(drawing().at(0).points.at(1).z, 68, 0.5);
  EXPECT_EQ(rock_at(on_section(500060, 64)), "base");
  draw("erase", {on_section(500060, 68)});
  EXPECT_TRUE(drawing().empty());

  for (int step = 0; step < 3; ++step) press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(contents(), before);
  press(Qt::Key_Y, Qt::ControlModifier);
  EXPECT_EQ(contents(), drawn);
}

TEST_F(Interpreting, TheSectionFollowsAnEditWhoseBlocksWereCancelled) {
  const Point place = on_section(500060, 54);
  click("tool_contact");
  choose("drawn_rock", "ore");
  choose("other_rock", "base");
  QObject watcher;
  QObject::connect(&window->session(), &Session::state_changed, &watcher, [&] {
    if (!drawing().empty()) window->session().cancel();
  });
  draw("contact", {on_section(500052, 50), on_section(500068, 50)});
  EXPECT_EQ(rock_at(place), "base");
  EXPECT_EQ(colour_at(place), project().colours["ore"]);
  EXPECT_TRUE(text("model_state").contains("not yet"));
  window->session().disconnect(&watcher);
  click("update_blocks");
  EXPECT_EQ(rock_at(place), "ore");
}

TEST_F(Interpreting, ADrawnFaultTakesItsDipFromItsLineAndIsGoneWithIt) {
  draw("fault", {on_section(500050, 95), on_section(500050 + 50 / std::tan(radians(65)), 45)});
  click_row("events", "F1");
  EXPECT_THAT(text("event_remark").toStdString(), HasSubstr("dips 65° towards 090°"));
  EXPECT_TRUE(object("model faults").holds_faults());
  type(visible("fault_slip"), "4");
  EXPECT_EQ(geology().faults.at(0).slip, 4);

  shoot("fault");
  draw("erase", {on_section(500050, 95)});
  EXPECT_TRUE(geology().faults.empty());
  EXPECT_FALSE(project().object("model faults"));

  // A trace in plan is upright until it is given a dip.
  choose("section_axis", "Plan");
  const double z = window->scene().viewpoint().plane().centre.z;
  draw("fault", {{500060, 7000010, z}, {500060, 7000110, z}});
  click_row("events", "F");
  EXPECT_THAT(text("event_remark").toStdString(), HasSubstr("dips 90°"));
  type(visible("trend_dip"), "70");
  EXPECT_THAT(text("event_remark").toStdString(), HasSubstr("dips 70°"));
}

TEST_F(Interpreting, ADrawnBoundaryLeavesTheVolumeThatItEncloses) {
  click("tool_boundary");
  const double z = window->scene().viewpoint().plane().centre.z;
  draw("boundary", {{500010, 7000010, z}, {500110, 7000010, z}, {500010, 7000090, z}});
  open_tab("Tables");
  // A triangle of 100 by 80 m, and a bed of 20 m.
  EXPECT_NEAR(table_rows().filter("ore|").value(0).section('|', 2, 2).remove(',').toDouble() / 80'000, 1,
              0.02);
  EXPECT_NE(colour_at({500100, 7000100, z}), colour_at({500020, 7000020, z}));
}

TEST_F(Interpreting, TheGeologyPanelWritesGeologyTomlAndRefusesNonsense) {
  click_row("events", "ore");
  choose("event_kind", "Body");
  EXPECT_EQ(geology().event_of("ore").kind, EventKind::body);
  open_tab("3D");
  type(visible("trend_direction"), "120");
  for (const auto& [field, value] : {std::pair{"trend_dip", "10"},
                                     {"trend_pitch", "90"},
                                     {"ratio_1", "5"},
                                     {"ratio_2", "4"},
                                     {"ratio_3", "1"}}) {
    QTest::keyClick(visible(field), Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(visible(field), value);
  }
  // The shortest axis is the pole of the plane.
  EXPECT_NEAR(std::abs(window->scene().ellipsoid().value().shape.axes()[2].z), std::cos(radians(10)), 1e-3);
  click("apply_event");
  EXPECT_THAT(stored("model/geology.toml").toStdString(),
              HasSubstr("dip = 10, dip_direction = 120, pitch = 90, ratios = [5, 4, 1]"));
  EXPECT_EQ(text("model_state"), "Last fitted: ore.");
  click("younger");
  EXPECT_EQ(geology().events.at(0).rock, "ore");

  const auto before = contents();
  type(visible("max_extrapolation"), "far");
  EXPECT_TRUE(text("messages").endsWith(R"("Maximum extrapolation" must be a length, and not "far".)"));
  EXPECT_EQ(contents(), before);
}

TEST_F(Interpreting, NewHolesKeepEveryEditAndShowWhatChanged) {
  click("tool_contact");
  choose("drawn_rock", "ore");
  choose("other_rock", "base");
  const Point drawn = on_section(500060, 54), drilled{500100, 7000100, 50};
  draw("contact", {on_section(500052, 50), on_section(500068, 50)});
  python("sgems.set_property('model', 'mine', [7] * 3)");
  folder.write("collar.csv", test::file_text(folder.path() / "collar.csv") + "N1;500100;7000100;100\n");
  folder.write("log.csv", test::file_text(folder.path() / "log.csv") +
                              "N1,0,20,cover,1\nN1,20,55,ore,1\nN1,55,60,base,1\n");
  EXPECT_EQ(rock_at(drilled), "base");
  press(Qt::Key_F5);
  shoot("reload", visible<ImportDialog>());
  click("model");
  EXPECT_EQ(project().models.size(), 1U);
  EXPECT_EQ(object("log").holes.size(), 17U);
  EXPECT_EQ(rock_at(drilled), "ore");
  EXPECT_EQ(rock_at(drawn), "ore");
  EXPECT_EQ(property("model", "mine").values[2], 7);
  EXPECT_THAT(text("messages").toStdString(), HasSubstr("New holes (1): N1."));
  EXPECT_GT(table_rows().filter("ore|").value(0).section('|', -1).toDouble(), 1);
  window->scene().viewpoint().pass_through(drilled);
  shoot("changes");

  // A newer table of another name takes the place of the earlier.
  drop({QString::fromStdString(
      folder.write("log 2.csv", test::file_text(folder.path() / "log.csv") + "N1,60,61,base,1\n").string())});
  click("model");
  EXPECT_THAT(text("messages").toStdString(), HasSubstr("Changed holes (1): N1."));
  EXPECT_FALSE(project().object("log"));
  EXPECT_EQ(drawing().size(), 1U);
}

TEST_F(Interpreting, FurtherTablesJoinAModelWhoseOwnHaveMoved) {
  std::string assays = "Hole ID,Anfang,Ende,Zn_pct\n", densities = "Hole ID,From,To,Density\n";
  for (int hole = 0; hole < 16; ++hole) {
    assays += fmt::format("H{0},20,30,{1}\nH{0},30,40,{1}\n", hole, 2 + hole % 3);
    densities += fmt::format("H{},0,60,4\n", hole);
  }
  for (const char* table : {"collar.csv", "log.csv"}) std::filesystem::remove(folder.path() / table);
  const auto given = [&](const char* name, const std::string& text) {
    return QString::fromStdString(folder.write(name, text).string());
  };
  drop({given("densities.csv", densities)});
  EXPECT_TRUE(visible<QListWidget>("problems")->item(0)->text().contains("the project's copy"));
  click("model");
  EXPECT_THAT(text("messages").toStdString(), HasSubstr("the same as before"));
  drop({given("zinc.csv", assays)});
  auto* files = visible<QTableWidget>("files");
  files->setCurrentItem(files->findItems("zinc.csv", Qt::MatchExactly).value(0));
  choose(qobject_cast<QComboBox*>(files->cellWidget(files->currentRow(), 2)), "Intervals");
  choose("column_from", "Anfang");
  choose("column_to", "Ende");
  if (!visible<QCheckBox>("update_model")->isChecked()) click("update_model");
  click("model");

  open_tab("Resource");
  edit_cell("domain_table", {"cover"}, 1);
  type(visible("composite"), "5");
  reopen();
  EXPECT_EQ(text("composite"), "5");
  EXPECT_EQ(visible<QTableWidget>("domain_table")->item(1, 1)->checkState(), Qt::Unchecked);
  choose("main_grade", "Zn_pct");
  click("run_study");
  EXPECT_NEAR(object("model estimate").bounds().size().x, object("model").bounds().size().x,
              2 * object("model estimate").places.grid()->cell.x);
  EXPECT_FALSE(stored("model/estimate/summary.json").contains(".isolith-partial"));
  const PropertyView& weighed = property("model estimate", "rock_density");
  EXPECT_EQ(weighed.values[object("model estimate").places.target_holding({500050, 7000050, 70}).value_or(0)],
            4);
}

TEST_F(Interpreting, AModelOfThePluginIsSteeredToo) {
  open_tab("Algorithms");
  type(visible("category_name"), "own");
  click("run_algorithm");
  click("tool_line");
  choose("drawn_rock", "ore");
  draw("line", {on_section(500052, 49), on_section(500068, 49)});
  const PropertyView& own = property("model", "own");
  EXPECT_EQ(own.text(own.values[object("model").places.target_holding(on_section(500060, 49)).value_or(0)]),
            "ore");
  EXPECT_TRUE(drawing().empty());
}

}  // namespace
}  // namespace isolith::ui
