#include "panels/pick_panel.h"
#include "plots/variogram_plot.h"
#include "scene/decoration.h"
#include "workbench/driver.h"

namespace isolith::ui {
namespace {

QString picked_value(const PickPanel* panel, const QString& name) {
  const auto rows = panel->findItems(name, Qt::MatchExactly);
  return rows.empty() ? "(not listed)" : rows[0]->text(1);
}

void toggle_entry(QListWidget* list, const QString& name) {
  list->setCurrentItem(list->findItems(name, Qt::MatchExactly)[0]);
  QTest::keyClick(list, Qt::Key_Space);
}

TEST_F(Workbench, TheSpaceViewDrawsFiltersPicksAndDragsSections) {
  model_beds();
  auto* space = visible<SpaceView>();
  Viewpoint& viewpoint = window->scene().viewpoint();
  const QColor ore = project().colours["ore"];
  tick("model solids");
  const int with_holes = pixels_like(space, ore);
  tick("log");
  const int of_section = pixels_like(space, ore);
  EXPECT_GT(with_holes, of_section);
  // The bed is 20 m thick, so on the section it is a parallelogram of known area.
  const auto corners = viewpoint.corners(1);
  const Projection view = space->projection();
  const QPointF across = view(corners[1]) - view(corners[0]),
                up = view(corners[0] + Point{0, 0, 20}) - view(corners[0]);
  EXPECT_NEAR(of_section / std::abs(across.x() * up.y() - across.y() * up.x()), 1, 0.12);

  QTest::mouseClick(space, Qt::LeftButton, {}, view({500061, corners[0].y, 71}).toPoint());
  settle();
  EXPECT_EQ(picked_value(visible<PickPanel>(), "category"), "ore");
  EXPECT_NEAR(picked_value(visible<PickPanel>(), "Elevation (m)").toDouble(), 71, 1.5);

  const int before = viewpoint.index(1);
  const Point edge = (corners[2] + corners[3]) * 0.5;
  drag(space, view(edge).toPoint(), view(edge + Point{0, 10 * viewpoint.frame().cell.y, 0}).toPoint());
  EXPECT_EQ(viewpoint.index(1), before + 10);
  type(visible("exaggeration"), "2");
  EXPECT_EQ(viewpoint.exaggeration(), 2);

  select("model");
  click("as_blocks");
  for (const char* rock : {"cover", "base"}) toggle_entry(visible<QListWidget>("entries"), rock);
  settle();
  EXPECT_GT(pixels_like(space, ore), 2 * of_section);
  EXPECT_LT(pixels_like(space, project().colours["base"]), 50);
  shoot("blocks");
  press(Qt::Key_P, Qt::ControlModifier);
  name_file(path("view"));
  EXPECT_EQ(QImage(path("view.png")).size(), space->size());
}

TEST_F(Workbench, FaultsAreHeavyLinesOnSectionsAndAreNamedInBothViews) {
  model_beds();
  tick("log");
  const auto is_ink = [](QWidget* view, const QPointF& at) {
    return view->grab().toImage().pixelColor(at.toPoint()) == ink;
  };
  const auto white_pixels = [](QWidget* view, const QPointF& at) {
    const QImage near = view->grab(QRect(at.toPoint() - QPoint(40, 40), QSize(80, 80))).toImage();
    int count = 0;
    for (int i = 0; i < 80 * 80; ++i) count += near.pixelColor(i % 80, i / 80) == Qt::white ? 1 : 0;
    return count;
  };
  // It dips east, and its highest corner is inside the model.
  const auto file = folder.write("faults.obj",
                                 "v 500070 6999990 45\nv 500070 7000130 45\nv 500050 7000130 80\n"
                                 "v 500050 6999990 80\nf 1 2 3\nf 1 3 4\n");
  auto* space = visible<SpaceView>();
  const Point corner{500050, 7000130, 80};
  drop({QString::fromStdString(file.string())});
  ASSERT_TRUE(object("faults").holds_faults());
  shoot("faults-3d");
  const int named = white_pixels(space, space->projection()(corner));
  tick("faults");
  EXPECT_GT(named, white_pixels(space, space->projection()(corner)) + 200);
  tick("faults");

  open_tab("Section");
  auto* section = visible<SectionView>();
  const Projection view = section->projection();
  shoot("faults-section");
  EXPECT_TRUE(is_ink(section, view({500062, view.centre.y, 59})));
  EXPECT_FALSE(is_ink(section, view({500064, view.centre.y, 59})));
  EXPECT_GT(white_pixels(section, view({500050, view.centre.y, 80})),
            white_pixels(section, view({500062, view.centre.y, 59})) + 200);
}

TEST_F(Workbench, ValuesAreFilteredAndRealizationsAreSlidThrough) {
  model_beds();
  press(Qt::Key_R, Qt::ControlModifier);
  type(visible("realizations"), "3");
  QTest::keyClick(visible("realization"), Qt::Key_End);
  EXPECT_EQ(window->scene().grid()->layer().property, "rock__real2");
  tick("model", "d_ore");
  type(visible("most"), "0");
  const auto shown = window->scene().grid();
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < shown->property()->values.size(); ++i)
    wrong += (shown->colour(i) != 0) != (shown->property()->values[i] <= 0) ? 1 : 0;
  EXPECT_EQ(wrong, 0U);
  shoot("values");
}

TEST_F(Workbench, WireframesAreComparedAndACellShowsItsBlocks) {
  model_beds();
  // The ore is 60 to 80 m, and this box 70 to 90 m.
  std::string box;
  for (const int z : {70, 90}) {
    for (const char* corner : {"499000 6999000", "501000 6999000", "501000 7001000", "499000 7001000"})
      box += fmt::format("v {} {}\n", corner, z);
  }
  drop({QString::fromStdString(
      folder.write("ore.obj", box + "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n")
          .string())});
  open_tab("Comparison");
  choose("second_model", "ore");
  click("compare");
  const Targets& blocks = object("model").places;
  double agreeing = 0;
  for (std::size_t i = 0; i < blocks.size(); ++i)
    agreeing += (std::abs(blocks[i].z - 70) < 10) == (std::abs(blocks[i].z - 80) < 10) ? 1 : 0;
  EXPECT_NEAR(text("agreement").section('%', 0, 0).toDouble(), 100 * agreeing / blocks.size(), 0.051);
  const auto panes = visible<QTabWidget>("pages")->currentWidget()->findChildren<SpaceView*>();
  ASSERT_EQ(panes.size(), 3);
  EXPECT_GT(pixels_like(panes[2], project().colours["cover"]), 500);
  auto* pairs = visible<QTableWidget>("pairs");
  ASSERT_EQ(pairs->verticalHeaderItem(2)->text(), "ore");
  QTest::mouseClick(pairs->viewport(), Qt::LeftButton, {}, pairs->visualItemRect(pairs->item(2, 0)).center());
  settle();
  EXPECT_LT(pixels_like(panes[2], project().colours["cover"]), 20);
  EXPECT_GT(pixels_like(panes[2], project().colours["ore"]), 500);
  const Point before = panes[1]->projection().right;
  drag(panes[0], {15, 15}, {60, 15});
  EXPECT_NE(panes[1]->projection().right, before);
}

TEST_F(Workbench, AVariogramIsFittedDraggedAndSentToAForm) {
  drop(write_beds());
  click("import");
  open_tab("Plots");
  open_tab("Variogram");
  choose_property("variogram_of", "log", "Cu");
  click("fit_variogram");
  auto* plot = visible<VariogramPlot>();
  const QPointF fitted = plot->handles().back();
  const auto pixel = [&](double x) {
    return QPointF(plot->chart()->transform(QwtPlot::xBottom, x),
                   plot->chart()->transform(QwtPlot::yLeft, fitted.y()))
        .toPoint();
  };
  drag(plot->chart()->canvas(), pixel(fitted.x()), pixel(0.8 * fitted.x()));
  open_tab("Algorithms");
  choose("algorithm", "kriging");
  click("send_variogram");
  const ParameterElement sent = visible<AlgorithmPanel>()->form()->parameters();
  const std::string range =
      sent.value("Variogram/structure_" + sent.value("Variogram.structures_count") + "/ranges.max");
  EXPECT_NEAR(std::stod(range) / fitted.x(), 0.8, 0.02);
}

TEST_F(Workbench, WithoutOpenGlItSaysSoAndSectionsFormsAndPlotsWork) {
  if (has_opengl()) GTEST_SKIP() << "this display has OpenGL";
  model_beds();
  EXPECT_TRUE(text("messages").contains("no OpenGL"));
  EXPECT_GT(pixels_like(visible<SectionView>(), project().colours["ore"]), 20'000);
  open_tab("Comparison");
  click("compare");
  EXPECT_TRUE(text("agreement").contains("agree"));
  shoot("flat");
  open_tab("Plots");
  choose_property("histogram_of", "log", "Lithology");
  EXPECT_GT(pixels_like(visible<QwtPlot>(), project().colours["cover"]), 5000);
  shoot("shares");
  choose_property("histogram_of", "log", "depth");
  EXPECT_TRUE(text("figures").contains("Mean: 30\n"));
  shoot("histogram");
  open_tab("Q-Q");
  choose_property("quantiles_across", "log", "depth");
  choose_property("quantiles_upward", "log", "Cu");
  EXPECT_TRUE(text("figures").contains("Medians: 30 and"));
  shoot("quantiles");
}

}  // namespace
}  // namespace isolith::ui
