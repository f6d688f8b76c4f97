#pragma once

#include <QLineEdit>
#include <QTest>

#include "support/files.h"
#include "views/section_view.h"
#include "views/space_view.h"
#include "window/main_window.h"

namespace isolith::ui {

/// The real window, worked with clicks and keys. A step that cannot be done throws.
class Workbench : public testing::Test {
 protected:
  Workbench();

  /// The one of that name that is on screen.
  template <class Widget = QWidget>
  Widget* visible(const QString& name = {}, const QWidget* inside = nullptr) const {
    for (auto* each :
         (inside ? inside : window.get())->findChildren<Widget*>(name.isEmpty() ? QString() : name)) {
      if (each->isVisible()) return each;
    }
    throw std::runtime_error("nothing on screen is called " + name.toStdString());
  }
  /// Waits until no job is left, and the window is drawn.
  void settle();
  void click(const QString& name);
  void press(int key, Qt::KeyboardModifiers modifiers = {});
  void type(QWidget* edit, const QString& text);
  void choose(QComboBox* box, const QString& text);
  void choose(const QString& box, const QString& text) { choose(visible<QComboBox>(box), text); }
  void choose_property(const QString& selector, const QString& object, const QString& property);
  void open_tab(const QString& title);
  void drag(QWidget* widget, const QPoint& from, const QPoint& to);
  void drop(const QStringList& files);
  void name_file(const QString& path);
  /// Selects the row of the tree, which is an object's or one under it.
  void select(const QString& object, const QString& row = {});
  void tick(const QString& object, const QString& row = {});
  void answer(int button);
  void python(const QString& line);
  /// Saves the window if ISOLITH_SCREENSHOTS names a folder.
  void shoot(const QString& name, QWidget* part = nullptr);

  /// Collars and logs of sixteen holes through three level beds: cover to 20 m, ore to 40 m, and base to 60
  /// m.
  [[nodiscard]] QStringList write_beds() const;
  void model_beds();
  [[nodiscard]] QString path(const QString& name) const {
    return QString::fromStdString(folder.path().string()) + '/' + name;
  }
  [[nodiscard]] QString text(const QString& name) const;
  [[nodiscard]] const ProjectView& project() const { return *window->session().project(); }
  [[nodiscard]] const ObjectView& object(const QString& name) const;
  [[nodiscard]] const PropertyView& property(const QString& owner, const QString& name) const;
  /// The checksum of everything in the project.
  [[nodiscard]] QMap<QString, QByteArray> contents() const;

  test::ScratchFolder folder;
  std::unique_ptr<MainWindow> window;
};

/// How many of a picture's pixels have the colour's hue, in any light.
[[nodiscard]] int pixels_like(QWidget* widget, const QColor& colour);

}  // namespace isolith::ui

inline void PrintTo(const QString& text, std::ostream* out) { *out << text.toStdString(); }
