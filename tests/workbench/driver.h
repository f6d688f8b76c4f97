#pragma once

#include <QLineEdit>
#include <QTest>

#include "section/section_view.h"
#include "support/files.h"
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
  /// Clicks the row of a list whose text starts so.
  void click_row(const QString& list, const QString& start);
  /// Clicks a table's cell, and types over it or, with no text, ticks or unticks it.
  void edit_cell(const QString& table, const QStringList& row_start, int column, const QString& text = {});
  /// Clicks at each place on the section with the tool, and ends the line.
  void draw(const QString& tool, const std::vector<Point>& places);
  void answer(int button);
  void python(const QString& line);
  /// Saves the window if ISOLITH_SCREENSHOTS names a folder.
  void shoot(const QString& name, QWidget* part = nullptr);

  /// Collars and logs of sixteen holes through three level beds: cover to 20 m, ore to 40 m, and base to 60
  /// m.
  [[nodiscard]] QStringList write_beds() const;
  void model_beds();
  /// Saves the project, empties the window, and opens it again.
  void reopen();
  /// Runs the command in the test's folder.
  void run_command(const QString& arguments) const;
  /// The place on the section that has this easting and elevation.
  [[nodiscard]] Point on_section(double x, double z) const {
    return {x, window->scene().viewpoint().plane().centre.y, z};
  }
  /// Of the model's block that holds a place.
  [[nodiscard]] QString rock_at(const Point& place) const;
  [[nodiscard]] QString stored(const std::string& name) const {
    return QString::fromStdString(host::stored_text(project().files, name));
  }
  /// The rows of the table in the dock, with their cells joined by |.
  [[nodiscard]] QStringList table_rows() const;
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

/// Of the nodes that have a category in both.
[[nodiscard]] double share_alike(const PropertyView& a, const PropertyView& b);

/// How many of a picture's pixels have the colour's hue, in any light.
[[nodiscard]] int pixels_like(QWidget* widget, const QColor& colour);

}  // namespace isolith::ui

inline void PrintTo(const QString& text, std::ostream* out) { *out << text.toStdString(); }
