#pragma once

#include <QAbstractButton>
#include <QBoxLayout>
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
/// A label that shows users' text as it is.
[[nodiscard]] QLabel* plain_label(const QString& text = {}, const char* name = "");

}  // namespace isolith::ui
