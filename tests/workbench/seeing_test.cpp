// Oblique sections, fences, tables, the strip log, colours, histograms and plots on paper.
#include <QHeaderView>
#include <QProcess>
#include <QRegularExpression>

#include "plots/plot.h"
#include "tables/strip_log.h"
#include "workbench/driver.h"

namespace isolith::ui {
namespace {

using testing::HasSubstr;

TEST_F(Workbench, ADippingSectionShowsABedAtItsApparentThickness) {
  model_beds();
  tick("log");
  tick("model solids");
  open_tab("Section");
  choose("section_axis", "Oblique");
  type(visible("section_azimuth"), "60");
  type(visible("section_dip"), "50");
  auto* section = visible<SectionView>();
  const Point right = section->projection().right;
  EXPECT_NEAR(std::atan2(right.x, right.y), radians(60), 1e-9);
  for (const bool smooth : {true, false}) {
    window->scene().change_marks([&](Marks& marks) { marks.smooth = smooth; });
    settle();
    const QImage picture = section->grab().toImage();
    int pixels = 0;
    for (int y = 0; y < picture.height(); ++y)
      pixels += picture.pixelColor(static_cast<int>(section->projection().middle.x()), y) ==
                        project().colours["ore"]
                    ? 1
                    : 0;
    EXPECT_NEAR(pixels * section->projection().pixel, 20 / std::sin(radians(50)), smooth ? 0.6 : 2);
  }
}

TEST_F(Workbench, ASectionIsDrawnInPlanAndStepsFromFenceToFence) {
  model_beds();
  open_tab("Section");
  const Viewpoint& viewpoint = window->scene().viewpoint();
  draw("section", {{500010, 7000010, 70}, {500110, 7000110, 70}});
  EXPECT_EQ(viewpoint.section_azimuth(), 45);
  type(visible("corridor"), "10");
  // The holes' diagonals are 40 / √2 apart.
  const auto off_diagonal = [&] {
    return dot(viewpoint.plane().centre - Point{500000, 7000000, 0}, Point{-1, 1, 0}) / std::sqrt(2);
  };
  for (const int fence : {1, 2, 3, 3}) {
    click("next_fence");
    EXPECT_NEAR(off_diagonal(), fence * 40 / std::sqrt(2), 1e-6);
  }
  // Only the corner's hole is in this corridor, and the last but one has two.
  const auto has_hole = [&](const Point& place) {
    window->scene().select(Selection());
    QTest::mouseClick(visible<SectionView>(), Qt::LeftButton, {},
                      visible<SectionView>()->projection()(place).toPoint());
    return window->scene().selection().hole;
  };
  EXPECT_EQ(has_hole({500000, 7000120, 70}), "H12");
  click("previous_fence");
  EXPECT_EQ(has_hole({500040, 7000120, 70}), "H13");
  EXPECT_EQ(has_hole({500000, 7000120, 70}), "");
}

TEST_F(Workbench, TablesSortAndAreLinkedToTheSectionAndTheStripLog) {
  model_beds();
  open_tab("Section");
  open_tab("Tables");
  choose("table_choice", "Holes of log");
  auto* table = visible<QTableView>("table");
  for (int clicks = 0; clicks < 2; ++clicks)
    QTest::mouseClick(table->horizontalHeader()->viewport(), Qt::LeftButton, {}, {12, 8});
  ASSERT_EQ(table_rows().front(), "H15|500,120.0|7,000,120.0|100.0|0|90|60.0");
  QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, {12, 8});
  EXPECT_NEAR(window->scene().viewpoint().plane().centre.y, 7000120, 1);

  choose("table_choice", "Samples of log");
  auto* section = visible<SectionView>();
  QTest::mouseClick(section, Qt::LeftButton, {}, section->projection()({500040, 7000120, 71}).toPoint());
  settle();
  EXPECT_TRUE(table_rows()
                  .value(table->currentIndex().row())
                  .contains(QRegularExpression("^H13\\|2[5-9].*\\|ore\\|")));
  auto* log = visible<StripLog>();
  EXPECT_EQ(visible<QComboBox>("strip_hole")->currentText(), "H13");
  for (const auto& [depth, rock] : {std::pair{19, "cover"}, {21, "ore"}, {41, "base"}})
    EXPECT_EQ(log->grab().toImage().pixelColor(64, static_cast<int>(log->height_of(depth))),
              project().colours[rock]);
  QTest::mouseClick(log, Qt::LeftButton, {}, {70, static_cast<int>(log->height_of(50))});
  EXPECT_TRUE(table_rows().value(table->currentIndex().row()).contains("|base|"));

  click("save_table");
  name_file(path("samples"));
  EXPECT_THAT(test::file_text(folder.path() / "samples.csv"),
              HasSubstr("Hole,From (m),To (m),Cu,Lithology,Easting (m)"));
}

TEST_F(Workbench, AVariableHasOneScaleEverywhereWhichIsKept) {
  model_beds();
  python("sgems.set_property('model', 'estimate_Cu', [1.5] * 10**6)");
  tick("log", "Cu");
  EXPECT_EQ(window->scene().grid()->scale(), window->scene().shown("log")->scale());
  click("colour_scale");
  choose("ramp", "Grey");
  click("scale_logarithmic");
  type(visible("scale_from"), "0");
  EXPECT_TRUE(text("dialog_fault").contains("above 0"));
  type(visible("scale_from"), "0.015");
  reopen();
  open_tab("Section");
  choose("grade_bars", "Cu");
  tick("model", "estimate_Cu");
  const ColourScale scale = window->scene().grid()->scale();
  EXPECT_EQ(scale, window->scene().bars()->scale());
  EXPECT_NEAR(scale.share(std::sqrt(0.015 * scale.high)), 0.5, 1e-9);
  EXPECT_EQ(QColor(window->scene().grid()->colour(0)).saturation(), 0);
}

TEST_F(Workbench, AHistogramTakesWeightsAndALogarithmicAxis) {
  drop({QString::fromStdString(
      folder.write("p.csv", "x,y,v,w\n0,0,0,1\n9,0,1,1\n0,9,10,2\n9,9,100,6\n").string())});
  click("import");
  open_tab("Plots");
  choose_property("histogram_of", "p", "v");
  EXPECT_THAT(text("figures").toStdString(), HasSubstr("Mean: 27.75\n"));
  choose("histogram_weights", "w");
  click("histogram_logarithmic");
  EXPECT_THAT(
      text("figures").toStdString(),
      testing::AllOf(HasSubstr("Mean: 62.1\n"), HasSubstr("Median: 100\n"), HasSubstr("not above 0: 1")));
  const auto across = [&](double value) { return visible<QwtPlot>()->transform(QwtPlot::xBottom, value); };
  EXPECT_NEAR(across(100) - across(10), across(10) - across(1), 1);
}

TEST_F(Workbench, ASectionIsPlottedToScale) {
  model_beds();
  tick("log");
  press(Qt::Key_P, Qt::ControlModifier | Qt::ShiftModifier);
  choose("paper", "A4");
  type(visible("plot_scale"), "1:1,000");
  name_file(path("section"));
  EXPECT_THAT(text("messages").toStdString(), HasSubstr("at 1:1,000 on A4."));
  if (QProcess::execute("pdftoppm",
                        {"-r", "254", "-png", "-singlefile", path("section.pdf"), path("page")}) != 0)
    GTEST_SKIP() << "there is no pdftoppm";
  // Ten pixels to the millimetre, in which the bed of 20 m is 20 mm thick.
  const QImage page(path("page.png"));
  EXPECT_NEAR(page.width(), 2970, 4);
  int pixels = 0;
  for (int y = 0; y < page.height(); ++y)
    pixels += page.pixelColor(page.width() / 2, y) == project().colours["ore"] ? 1 : 0;
  EXPECT_NEAR(pixels, 200, 4);
}

}  // namespace
}  // namespace isolith::ui
