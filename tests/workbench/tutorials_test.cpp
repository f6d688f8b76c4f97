// The manual's tutorials with clicks and keys, each held to the command's results.
#include <QRegularExpression>
#include <QTextEdit>

#include "fitted_model.h"
#include "formats/exchange/dataset_file.h"
#include "workbench/driver.h"

namespace isolith::ui {
namespace {

using testing::HasSubstr;

class FullSizeTutorial : public Workbench {
 protected:
  static inline const QString tables =
      "--collar collar.csv --survey survey.csv --intervals lithology.csv --category Rock --topography "
      "topography.csv ";

  void start(const QString& deposit) {
    run_command("demo " + deposit + " --tables-only --out .");
    click(deposit);
  }
  [[nodiscard]] QString file(const std::string& name) const {
    return QString::fromStdString(test::file_text(folder.path() / name));
  }
  void expect_model_of(const std::string& results) {
    Progress unheard;
    const BlockModel blocks = read_dataset(folder.path() / results / "blocks.csv", {}, unheard).objects.at(0);
    const Column& rocks = *std::ranges::find(blocks.columns, "category", &Column::name);
    const PropertyView& own = property("model", "category");
    std::ptrdiff_t alike = 0, in_rock = 0;
    for (std::size_t i = 0; i < blocks.places.size(); ++i) {
      const std::string& rock = rocks.labels.at(rocks.codes[i]);
      in_rock += rock != "air" ? 1 : 0;
      alike += rock_at(blocks.places[i]).toStdString() == rock ? 1 : 0;
    }
    EXPECT_GT(in_rock, 50'000);
    EXPECT_EQ(alike, in_rock);
    EXPECT_EQ(std::ranges::count_if(own.values, [](float code) { return !std::isnan(code); }), in_rock);
  }
  void estimate(const QStringList& waste, const QString& block, const QString& cutoffs) {
    for (const QString& rock : waste) edit_cell("domain_table", {rock}, 1);
    type(visible("block"), block);
    click_row("steps", "7");
    type(visible("cutoffs"), cutoffs);
    click("run_study");
    ASSERT_TRUE(project().object("model estimate")) << text("study_status").toStdString();
  }
  void expect_the_same_when_reopened() {
    const auto saved = contents();
    reopen();
    EXPECT_EQ(contents(), saved);
    EXPECT_FALSE(window->session().modified());
    EXPECT_TRUE(project().model("model")->fit);
    EXPECT_FALSE(text("messages").contains(QRegularExpression("--[a-z]"))) << text("messages").toStdString();
  }
};

TEST_F(FullSizeTutorial, Porphyry) {
  shoot("welcome");
  start("porphyry");
  shoot("import", visible<ImportDialog>());
  click("model");
  click_row("events", "Porphyry");
  shoot("porphyry-model");
  EXPECT_GT(pixels_like(visible<SpaceView>(), project().colours["Porphyry"]), 3000);
  run_command("model " + tables + "--write blocks --out results");
  expect_model_of("results");

  open_tab("Resource");
  choose("main_grade", "Cu_pct");
  click_row("other_grades", "Au_gpt");
  estimate({"Overburden"}, "20,20,15", "0.3,0.5");
  const QString grades =
      "estimate --model results --assays assays.csv --value Cu_pct,Au_gpt --skip-domain Overburden --block "
      "20,20,15 --cutoffs 0.3,0.5 ";
  run_command(grades + "--out resource");
  EXPECT_EQ(stored("model/estimate/resources.csv"), file("resource/resources.csv"));
  EXPECT_TRUE(visible<QTextEdit>("report")->toPlainText().contains("Indicated"));
  shoot("statement");
  click_row("steps", "1");
  for (const char* step : {"domains", "capping", "variograms", "estimate", "validation", "classes"}) {
    shoot(step);
    EXPECT_FALSE(visible<QTextEdit>("report")->toPlainText().contains(
        QRegularExpression("--[a-z]|nothing for this step")))
        << step;
    click("next_step");
  }
  click_row("steps", "2");
  edit_cell("cap_table", {"Breccia", "Au_gpt"}, 2, "0.8");
  click("run_study");
  run_command(grades + "--cap Breccia:Au_gpt=0.8 --out capped");
  EXPECT_EQ(stored("model/estimate/resources.csv"), file("capped/resources.csv"));
  EXPECT_NE(file("capped/resources.csv"), file("resource/resources.csv"));
  open_tab("Section");
  open_tab("Strip log");
  choose("strip_hole", "PD022");
  shoot("grades");

  open_tab("Drilling");
  choose("planned_rock", "Breccia");
  choose("aim", "Raise the class");
  type(visible("holes"), "4");
  click("run_study");
  shoot("drilling");
  run_command("plan capped --rock Breccia --aim class --holes 4 --out plan");
  EXPECT_EQ(stored("model/plan/holes.csv"), file("plan/holes.csv"));
  EXPECT_EQ(object("model plan").holes.size(), 4U);
  open_tab("3D");
  shoot("planned");
  EXPECT_GT(pixels_like(visible<SpaceView>(), project().colours["Planned hole"]), 200);

  expect_the_same_when_reopened();
  open_tab("Resource");
  EXPECT_EQ(visible<QTableWidget>("cap_table")->findItems("0.8", Qt::MatchExactly).size(), 1);
  press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
  name_file(path("handed over"));
  run_command("run \"handed over/estimate/study.json\" --out again");
  EXPECT_EQ(file("again/resources.csv"), file("capped/resources.csv"));
  EXPECT_TRUE(exists(folder.path() / "handed over/model/report.html"));
}

TEST_F(FullSizeTutorial, GoldVein) {
  start("gold-vein");
  choose("faults_are", "Reverse");
  click("model");
  click_row("events", "F1");
  click("older");
  type(visible("fault_slip"), "");
  shoot("vein-model");
  const QString faulted = tables + "--faults faults.csv ";
  run_command("model " + faulted + "--slip F1=reverse --unfaulted F1=Laterite --write blocks --out results");
  expect_model_of("results");

  open_tab("Section");
  click("tool_select");
  for (const host::PlacedIntercept& each : project().model("model")->fit->intercepts) {
    const HoleRows& hole = *object("lithology").hole(each.hole.c_str());
    EXPECT_LT(std::abs(norm(each.place - object("lithology").places[hole.first]) - (each.from + each.to) / 2),
              3)
        << each.hole;
  }
  open_tab("Tables");
  choose("table_choice", "Intercepts of veins and seams");
  const int row = table_rows().indexOf(QRegularExpression("GV046\\|.*stray.*"));
  ASSERT_GE(row, 0);
  auto* table = visible<QTableView>("table");
  table->scrollTo(table->model()->index(row, 0));
  QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                    table->visualRect(table->model()->index(row, 0)).center());
  const Point stray = window->scene().selection().place.value();
  // The same is selected by a click on the section, and by a box in 3D.
  const auto chosen = window->scene().selection().intercepts;
  window->scene().select(Selection());
  auto* section = visible<SectionView>();
  QTest::mouseClick(section, Qt::LeftButton, {}, section->projection()(stray).toPoint());
  EXPECT_EQ(window->scene().selection().intercepts, chosen);
  shoot("intercepts");
  open_tab("3D");
  click("select_in_3d");
  window->scene().select(Selection());
  const QPoint pixel = visible<SpaceView>()->projection()(stray).toPoint();
  drag(visible<SpaceView>(), pixel - QPoint(2, 2), pixel + QPoint(2, 2));
  EXPECT_EQ(window->scene().selection().intercepts, chosen);
  shoot("intercepts-3d");
  choose("sheet", "Quartz 1");
  click("assign");
  EXPECT_EQ(text("model_state"), "Last fitted: Quartz.");
  click("select_in_3d");

  folder.write("corrected.csv",
               file("results/intercepts.csv")
                   .replace(QRegularExpression("(GV046,[^,]*,[^,]*,Quartz),,"), "\\1,Quartz 1,")
                   .toStdString());
  const QString corrected = faulted + "--geology results/geology.toml --intercepts corrected.csv ";
  run_command("model " + corrected + "--write blocks --out second");
  expect_model_of("second");
  open_tab("Resource");
  estimate({"Basalt", "Dolerite", "Laterite"}, "10,20,10", "2,4");
  run_command("estimate " + corrected +
              "--assays assays.csv --value Au_gpt --block 10,20,10 --cutoffs 2,4 --skip-domain Basalt "
              "--skip-domain Dolerite --skip-domain Laterite --out resource");
  EXPECT_EQ(stored("model/estimate/resources.csv"), file("resource/resources.csv"));
  shoot("vein-statement");
  expect_the_same_when_reopened();
}

TEST_F(FullSizeTutorial, Coal) {
  start("coal");
  click("model");
  type(visible("exaggeration"), "5");
  shoot("coal-model");
  const QString leased = tables + "--boundary lease.csv ";
  run_command("model " + leased + "--write blocks --out results");
  expect_model_of("results");

  open_tab("Section");
  draw("section", {window->scene().viewpoint().bounds().centre() - Point{400, 300, 0},
                   window->scene().viewpoint().bounds().centre() + Point{400, 300, 0}});
  type(visible("corridor"), "300");
  open_tab("Tables");
  open_tab("Strip log");
  shoot("coal-section");
  press(Qt::Key_P, Qt::ControlModifier | Qt::ShiftModifier);
  click("accept");
  name_file(path("section"));
  EXPECT_THAT(text("messages").toStdString(), HasSubstr(" on A3."));

  open_tab("Resource");
  click_row("other_grades", "Sulphur_pct");
  const QStringList waste{"Alluvium", "Sandstone", "Siltstone", "Mudstone", "Conglomerate"};
  estimate(waste, "50,50,10", "0");
  run_command(
      "estimate --model results --assays assays.csv --value Ash_pct,Sulphur_pct --block 50,50,10 --cutoffs 0 "
      "--out resource "
      "--skip-domain " +
      waste.join(" --skip-domain "));
  EXPECT_EQ(stored("model/estimate/resources.csv"), file("resource/resources.csv"));
  shoot("coal-statement");
  expect_the_same_when_reopened();
}

}  // namespace
}  // namespace isolith::ui
