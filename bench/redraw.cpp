// Prints "case,median,worst" in milliseconds, for moving a section in the real window on ten million blocks.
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

#include "project/commands.h"
#include "window/main_window.h"
#include "workflows/demo/small_deposit.h"

namespace isolith::ui {
namespace {

void time_moves(const char* name, int moves, const std::function<void(int)>& move) {
  std::vector<double> times;
  for (int step = -2; step < moves; ++step) {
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

void run(MainWindow& window, const QString& folder) {
  const auto execute = [&](const QStringList& commands) {
    window.session().run("Preparing", commands);
    while (window.session().busy()) QTest::qWait(100);
  };
  const QStringList tables{folder + "/collar.csv", folder + "/survey.csv", folder + "/log.csv"};
  write_small_deposit(tables[0].toStdString(), tables[1].toStdString(), tables[2].toStdString());
  execute({command_line("LoadDrillholes", {"holes", "collar=" + tables[0], "survey=" + tables[1],
                                           "intervals=" + tables[2], "category=ROCK"})});
  const SharedProject logs = window.session().project();
  const Point size = logs->object("holes")->bounds().size();
  const double side = std::floor(100 * std::cbrt(size.x * size.y * size.z / 1e7)) / 100;
  execute({command_line("NewGridOver", {"model", "holes", QString::number(side)}),
           modelling_commands(*logs, *logs->object("holes"), "ROCK")[1]});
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
  window.findChild<QTabWidget*>("pages")->setCurrentIndex(1);
  time_moves("Flat with holes and solids", 40, slide);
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
  isolith::ui::run(window, folder.path());
}
