#include <QApplication>
#include <cstdio>

#include "window/main_window.h"

int main(int argc, char** argv) {
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    std::fputs(
        "Error: there is no display to open the workbench on. Start it from a desktop, or over ssh -X.\n",
        stderr);
    return 2;
  }
  QApplication::setAttribute(Qt::AA_EnableHighDpiScaling);

  const QApplication application(argc, argv);
  isolith::ui::prepare_application();
  isolith::ui::MainWindow window;
  window.show();
  window.open_files(QApplication::arguments().mid(1));
  return QApplication::exec();
}
