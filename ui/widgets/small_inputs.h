// SGeMS's inputs that are one text each.
#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <array>

#include "xml_field.h"

namespace isolith::ui {

/// Numbers are kept as typed, so that a file comes back as it was given.
[[nodiscard]] QLineEdit* number_edit(const QString& text = {}, const QString& hint = {});
[[nodiscard]] QComboBox* choice_box(const QStringList& choices);
/// A layout of captions and fields, without margins.
QFormLayout* tight_form(QWidget* owner);
[[nodiscard]] QWidget* side_by_side(std::initializer_list<QWidget*> widgets);
/// Shows a part of a form with its caption, or else hides it and leaves it out of the XML.
void switch_part(QWidget* part, bool on);

class FileChooser : public QWidget, public TextField {
  Q_OBJECT
  Q_PROPERTY(QString fileName READ field_text WRITE set_field_text)
  Q_PROPERTY(Mode mode MEMBER mode_)
 public:
  enum Mode { Any, File, Directory };
  Q_ENUM(Mode)

  explicit FileChooser(QWidget* parent = nullptr);
  [[nodiscard]] QString field_text() const override { return name_->text(); }
  void set_field_text(const QString& text) override { name_->setText(text); }

 private:
  QLineEdit* name_;
  Mode mode_ = Any;
};

class EllipsoidInput : public QWidget, public TextField {
 public:
  explicit EllipsoidInput(QWidget* parent = nullptr);
  [[nodiscard]] QString field_text() const override;
  void set_field_text(const QString& text) override;

 private:
  std::array<QLineEdit*, 6> numbers_{};
};

/// In the order in which the algorithms read them, which is not that of SGeMS's own widget.
class TrendComponents : public QWidget, public TextField {
 public:
  explicit TrendComponents(QWidget* parent = nullptr);
  [[nodiscard]] QString field_text() const override;
  void set_field_text(const QString& text) override;

 private:
  std::vector<QCheckBox*> terms_;
};

}  // namespace isolith::ui
