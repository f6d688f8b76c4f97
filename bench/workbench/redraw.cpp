// Prints "case,median,worst" in milliseconds, for moving a section in the real window on ten million blocks.
// Given the start of the names of Wolf Pass's tables, it is instead for the section to follow edits of that
// model.
#include <vtkCellData.h>
#include <vtkCutter.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPlane.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QSlider>
#include <QTemporaryDir>
#include <QTest>
#include <iostream>

#include "fitted_model.h"
#include "geology/event_edits.h"
#include "project/commands.h"
#include "project/model_edits.h"
#include "section/section_view.h"
#include "window/main_window.h"
#include "workflows/demo/small_deposit.h"

namespace isolith::ui {
namespace {

void time_moves(
    const char* name, int moves, const std::function<void(int)>& move,
    const std::function<void()>& between = [] {}) {
  std::vector<double> times;
  for (int step = -2; step < moves; ++step) {
    between();
    QElapsedTimer clock;
    clock.start();
    move(40 + 3 * step);
    if (step >= 0) times.push_back(static_cast<double>(clock.nsecsElapsed()) / 1e6);
  }
  std::ranges::sort(times);
  std::cout << fmt::format("{},{:.0f},{:.0f}", name, times[times.size() / 2], times.back()) << std::endl;
}

/// The filter behind the slices of ParaView and PyVista, without any drawing.
void time_cutter(const Grid& grid, const PropertyView& rocks) {
  vtkNew<vtkImageData> image;
  image->SetDimensions(static_cast<int>(grid.counts[0]) + 1, static_cast<int>(grid.counts[1]) + 1,
                       static_cast<int>(grid.counts[2]) + 1);
  vtkNew<vtkFloatArray> values;
  values->SetArray(const_cast<float*>(rocks.values.data()), std::ssize(rocks.values), 1);
  image->GetCellData()->SetScalars(values);
  time_moves("vtkCutter", 7, [&](int index) {
    vtkNew<vtkPlane> plane;
    plane->SetNormal(0, 1, 0);
    plane->SetOrigin(0, index + 0.5, 0);
    vtkNew<vtkCutter> cutter;
    cutter->SetInputData(image);
    cutter->SetCutFunction(plane);
    cutter->Update();
  });
}

void settle(MainWindow& window) {
  while (window.session().busy()) QTest::qWait(20);
}

void execute(MainWindow& window, const QStringList& commands) {
  window.session().run("Preparing", commands);
  settle(window);
}

void open_page(MainWindow& window, int number) {
  window.findChild<QTabWidget*>("pages")->setCurrentIndex(number);
}

/// From the edit until the section of the new model is on the screen. The blocks are made between edits, and
/// not timed.
void time_edits(MainWindow& window, const QString& tables) {
  const QStringList flags{"collar=" + tables + "collar.csv", "survey=" + tables + "survey.csv",
                          "intervals=" + tables + "WP_lith.csv", "category=grouped_lith"};
  execute(window,
          {command_line("LoadDrillholes", QStringList{"holes"} + flags),
           command_line("NewModel", QStringList{"model", "collar-topography"} + flags), "BuildModel model"});
  open_page(window, 1);
  auto* section = window.findChild<QTabWidget*>("pages")->currentWidget()->findChild<SectionView*>();
  const auto timed = [&](const char* name, const std::function<void(int)>& edit) {
    time_moves(
        name, 7,
        [&](int number) {
          const auto before = window.scene().model()->fit;
          edit(number);
          while (window.scene().model()->fit == before) QTest::qWait(1);
          section->repaint();
          while (section->waiting()) QTest::qWait(1);
          section->repaint();
          QGuiApplication::sync();
        },
        [&] { settle(window); });
  };
  timed("A drawn line", [&](int number) {
    const SectionPlane plane = window.scene().viewpoint().plane();
    const Point start = plane.centre + plane.up * (8.0 * (number - 55));
    edit_drawing(window.session(), "model", "Drawing", [=](host::Drawing& drawing) {
      drawing.push_back({host::DrawnLine::Kind::rock, {start, start + plane.right * 120}, "Dacite"});
    });
  });
  timed("A changed trend", [&](int number) {
    edit_geology(window.session(), "model", "Changing", [=](Geology& geology) {
      set_trend(geology, "Early Diorite", {20.0 + number, 2.0 * number, 90, {3, 2, 1}});
    });
  });
}

void time_sections(MainWindow& window, const QString& folder) {
  const QStringList tables{folder + "/collar.csv", folder + "/survey.csv", folder + "/log.csv"};
  write_small_deposit(tables[0].toStdString(), tables[1].toStdString(), tables[2].toStdString());
  const QStringList flags{"collar=" + tables[0], "survey=" + tables[1], "intervals=" + tables[2],
                          "category=ROCK"};
  execute(window, {command_line("LoadDrillholes", QStringList{"holes"} + flags)});
  const Point size = window.session().project()->object("holes")->bounds().size();
  const double side = std::floor(100 * std::cbrt(size.x * size.y * size.z / 1e7)) / 100;
  execute(window,
          {command_line("NewModel",
                        QStringList{"model", "collar-topography", "block=" + QString::number(side)} + flags),
           "BuildModel model"});
  const SharedProject project = window.session().project();
  const ObjectView& blocks = *project->object("model");
  std::cout << fmt::format("blocks,{},0", blocks.places.size()) << std::endl;

  const auto slide = [&](int index) {
    window.findChild<QTabWidget*>("pages")
        ->currentWidget()
        ->findChild<QSlider*>("section_slider")
        ->setValue(index);
    // Until the frame is on the screen, and any that it led to.
    for (int round = 0; round < 3; ++round) QApplication::processEvents();
    QGuiApplication::sync();
  };
  time_moves("3D with holes and solids", 40, slide);
  window.scene().hide("model solids");
  time_moves("3D with holes", 40, slide);
  window.scene().show(window.scene().layer_of("model solids"));
  open_page(window, 1);
  time_moves("Flat with holes and solids", 40, slide);
  window.scene().viewpoint().turn_section(35, 70);
  const auto slide_obliquely = [&](int index) {
    slide(index + window.scene().viewpoint().slices(Viewpoint::oblique) / 2 - 100);
  };
  time_moves("Oblique and flat", 40, slide_obliquely);
  open_page(window, 0);
  time_moves("Oblique in 3D with holes and solids", 40, slide_obliquely);
  time_cutter(blocks.places.grid().value_or(Grid()), *blocks.property("category"));
}

}  // namespace
}  // namespace isolith::ui

int main(int argc, char** argv) {
  const QTemporaryDir folder;
  for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"}) qputenv(variable, folder.path().toUtf8());
  qputenv("LIBGL_ALWAYS_SOFTWARE", "1");
  const QApplication application(argc, argv);
  isolith::ui::prepare_application();
  isolith::ui::MainWindow window;
  window.show();
  argc > 1 ? isolith::ui::time_edits(window, argv[1]) : isolith::ui::time_sections(window, folder.path());
}
