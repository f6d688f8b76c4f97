#pragma once

#include <QAbstractButton>
#include <QBoxLayout>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>

namespace isolith::ui {

/// One of the window's tabs.
class Page : public QWidget {
  Q_OBJECT
 public:
  /// The part that is saved as a picture.
  [[nodiscard]] virtual QWidget* picture() = 0;
};

/// Adds a row of tools to a page's column. The first tool takes the room that is left.
void add_tool_row(QBoxLayout* column, std::initializer_list<QWidget*> tools);
/// A page's column, without margins.
[[nodiscard]] QBoxLayout* page_column(QWidget* page);

[[nodiscard]] QAbstractButton* button(const QString& text, const char* name, QObject* owner,
                                      const std::function<void()>& act);
[[nodiscard]] QAbstractButton* icon_button(const QString& picture, const QString& tip, const char* name,
                                           QObject* owner, const std::function<void()>& act);
/// It changes when Enter is pressed, and not at each key. It takes a decimal point in any locale.
[[nodiscard]] QDoubleSpinBox* number_box(const char* name, double minimum, double maximum, int decimals,
                                         const QString& suffix);
/// Gives a box other choices. It keeps the one that was chosen or typed, if it can.
void refill(QComboBox* box, const QStringList& choices);
/// Shows the dock whose content a panel is, in front of any others.
void bring_forward(QWidget* panel);

/// A label that shows users' text as it is.
[[nodiscard]] QLabel* plain_label(const QString& text = {}, const char* name = "");

}  // namespace isolith::ui
