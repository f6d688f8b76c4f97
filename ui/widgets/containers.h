// SGeMS's containers, and what its forms use of Qt 4.
#pragma once

#include <QGroupBox>
#include <QTableWidget>

namespace isolith::ui {

/// Shows, hides or leaves out its contents, by a switch or by whether a text is one of its keywords.
class GsTLGroupBox : public QGroupBox {
  Q_OBJECT
  Q_PROPERTY(QString keyword MEMBER keyword_)
  Q_PROPERTY(bool displayed READ isVisible WRITE setShown)
  Q_PROPERTY(bool activated READ isEnabled WRITE setActivated)
 public:
  using QGroupBox::QGroupBox;
  using QGroupBox::setDisabled;
  using QGroupBox::setEnabled;
  using QGroupBox::setHidden;

 public Q_SLOTS:
  void setShown(bool on) { setVisible(on); }
  void setActivated(bool on) {
    setVisible(on);
    setEnabled(on);
  }
  void setDeActivated(bool on) { setActivated(!on); }
  void setShown(const QString& text) { setShown(is_keyword(text)); }
  void setHidden(const QString& text) { setShown(!is_keyword(text)); }
  void setActivated(const QString& text) { setActivated(is_keyword(text)); }
  void setDeActivated(const QString& text) { setActivated(!is_keyword(text)); }
  void setEnabled(const QString& text) { setEnabled(is_keyword(text)); }
  void setDisabled(const QString& text) { setEnabled(!is_keyword(text)); }

 private:
  [[nodiscard]] bool is_keyword(const QString& text) const { return keyword_.split(';').contains(text); }

  QString keyword_;
};

/// Repeats its child X as X_2, X_3 and so on.
class CloneGroupBox : public GsTLGroupBox {
  Q_OBJECT
 public:
  /// `clone` makes an empty widget of the same class as the one that it is given.
  CloneGroupBox(std::function<QWidget*(const QWidget&)> clone, QWidget* parent)
      : GsTLGroupBox(parent), clone_(std::move(clone)) {}

 public Q_SLOTS:
  void set_count(int count);

 private:
  std::function<QWidget*(const QWidget&)> clone_;
};

class GsTLTable : public QTableWidget {
  Q_OBJECT
 public:
  using QTableWidget::QTableWidget;

 public Q_SLOTS:
  void setNumRows(int rows) { setRowCount(rows); }
};

}  // namespace isolith::ui
