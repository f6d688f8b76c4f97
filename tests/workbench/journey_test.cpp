// Whole journeys, as a user would make them.
#include <QProcess>

#include "workbench/driver.h"

namespace isolith::ui {
namespace {

using testing::HasSubstr;

class FullSize : public Workbench {
 protected:
  void simulate(const QString& realizations) {
    press(Qt::Key_R, Qt::ControlModifier);
    type(visible("realizations"), realizations);
  }
  /// The nearest sample's rock stands in for a model that was drawn by hand.
  void model_by_nearest_sample() {
    open_tab("Algorithms");
    choose("algorithm", "isolith_model");
    type(visible("category_name"), "nearest");
    AlgorithmForm* form = visible<AlgorithmPanel>()->form();
    form->reveal(form->findChild<QWidget*>("interpolator"));
    choose("interpolator", "nearest");
    click("run_algorithm");
  }
};

TEST_F(FullSize, WolfPassIsModelledSimulatedComparedSavedAndReopenedTheSame) {
  SKIP_WITHOUT_SHARED_DATA();
  const QString data = QString::fromStdString(test::shared_data("wolfpass/Wolfpass_").string());
  click("model_my_drillholes");
  drop({data + "WP_assay.csv", data + "WP_lith.csv", data + "collar.csv", data + "survey.csv"});
  shoot("wolf-import", visible<ImportDialog>());
  click("model");
  shoot("wolf-model");
  EXPECT_EQ(object("Wolfpass_WP_lith").rocks, "grouped_lith");
  EXPECT_TRUE(object("Wolfpass_WP_assay").property("CU_pct"));

  const QStringList flags{"model",
                          "--collar",
                          data + "collar.csv",
                          "--survey",
                          data + "survey.csv",
                          "--intervals",
                          data + "WP_lith.csv",
                          "--category",
                          "grouped_lith",
                          "--collar-topography",
                          "--write",
                          "blocks",
                          "--out",
                          path("command")};
  ASSERT_EQ(QProcess::execute(ISOLITH_COMMAND, flags), 0);
  drop({path("command")});
  EXPECT_EQ(share_alike(property("model", "category"), property("command", "category")), 1);
  press(Qt::Key_Z, Qt::ControlModifier);

  tick("model", "category");
  simulate("5");
  EXPECT_LT(share_alike(property("model", "rock__real0"), property("model", "rock__real4")), 1);
  model_by_nearest_sample();
  open_tab("Comparison");
  choose("first_model", "model: category");
  choose("second_model", "model: nearest");
  click("compare");
  const QString agreement = text("agreement");
  EXPECT_NEAR(agreement.section('%', 0, 0).toDouble(),
              100 * share_alike(property("model", "category"), property("model", "nearest")), 0.051);
  shoot("wolf-comparison");

  const auto saved = contents();
  reopen();
  EXPECT_EQ(contents(), saved);
  EXPECT_EQ(text("agreement"), agreement);
}

TEST_F(FullSize, PlotsFollowRealizationsAndSendTheirResultsToForms) {
  click("porphyry");
  click("model");
  simulate("20");
  open_tab("Plots");
  open_tab("Volumes");
  choose("volume_rock", "Porphyry");
  EXPECT_THAT(text("figures").toStdString(), HasSubstr("Realizations: 20"));
  shoot("volumes");
  open_tab("Variogram");
  choose_property("variogram_of", "lithology", "Rock");
  click("fit_variogram");
  shoot("variogram");
  open_tab("C calibration");
  choose_property("calibration_of", "lithology", "Rock");
  click("calibrate");
  shoot("calibration");
  open_tab("Algorithms");
  choose("algorithm", "isolith_boundary");
  click("send_c");
  EXPECT_GT(text("c_parameter").toDouble(), 0);

  model_by_nearest_sample();
  open_tab("Comparison");
  choose("first_model", "model: category");
  choose("second_model", "model: nearest");
  click("compare");
  shoot("comparison");
}

TEST_F(Workbench, TheLogReplaysToTheSameProject) {
  model_beds();
  open_tab("Section");
  for (const double x : {500030, 500090}) draw("point", {on_section(x, 70)});
  press(Qt::Key_Z, Qt::ControlModifier);
  press(Qt::Key_Z, Qt::ControlModifier);
  press(Qt::Key_Y, Qt::ControlModifier);
  select("model", "extrapolated");
  QTest::keyClick(visible<ObjectTree>(), Qt::Key_Delete);
  python("for n in range(2):");
  python("    sgems.set_property('log', f'a::b{n}', [n + 0.5])");
  python("");
  python("sgems.set_property('log', 'half', [3]); 1 / 0");
  const auto made = contents();
  EXPECT_EQ(project().model("model")->drawing.size(), 1U);
  EXPECT_FALSE(made.contains("model/extrapolated"));
  EXPECT_TRUE(made.contains("log/a::b1") && made.contains("log/half"));
  press(Qt::Key_S, Qt::ControlModifier);
  name_file(path("beds"));
  press(Qt::Key_L, Qt::ControlModifier);
  name_file(path("log.txt"));
  press(Qt::Key_N, Qt::ControlModifier);

  std::filesystem::remove_all(folder.path() / "beds.prj");

  ASSERT_EQ(QProcess::execute(ISOLITH_COMMAND, {"run", path("log.txt")}), 0);
  drop({path("beds.prj")});
  EXPECT_EQ(contents(), made);
}

}  // namespace
}  // namespace isolith::ui
