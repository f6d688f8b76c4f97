#include <QApplication>
#include <cstdio>

#include "window/main_window.h"

namespace {

/// What a view throws, as for want of memory, must not end the program with the project unsaved.
class Application : public QApplication {
 public:
  using QApplication::QApplication;

  bool notify(QObject* receiver, QEvent* event) override {
    try {
      return QApplication::notify(receiver, event);
    } catch (const std::exception& error) {
      if (session) Q_EMIT session->said(isolith::ui::Session::Tone::error, error.what());
      return true;
    }
  }

  QPointer<isolith::ui::Session> session;
};

}  // namespace

int main(int argc, char** argv) {
#ifndef Q_OS_WIN
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    std::fputs(
        "Error: there is no display to open the workbench on. Start it from a desktop, or over ssh -X.\n",
        stderr);
    return 2;
  }
#endif
  QApplication::setAttribute(Qt::AA_EnableHighDpiScaling);

  Application application(argc, argv);
  isolith::ui::prepare_application();
  isolith::ui::MainWindow window;
  application.session = &window.session();
  window.show();
  window.open_files(QApplication::arguments().mid(1));
  return QApplication::exec();
}
