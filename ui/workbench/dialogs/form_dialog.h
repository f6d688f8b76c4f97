#pragma once

#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <functional>

namespace isolith::ui {

/// A few labelled fields, with a button that acts on them. It deletes itself when it closes.
class FormDialog : public QDialog {
 public:
  FormDialog(const QString& title, const QString& action, QWidget* parent);

  /// Without a label the field takes the whole row.
  template <class Field>
  Field* add(const QString& label, const char* name, Field* field) {
    field->setObjectName(name);
    label.isEmpty() ? form_->addRow(field) : form_->addRow(label, field);
    return field;
  }
  /// Opens it. If `act` throws InputError, the dialog shows that and stays open.
  void open_for(const std::function<void()>& act);
  /// Likewise for a job, which calls finish() when it ends. What was typed is not lost if it fails.
  void open_for_job(const std::function<void()>& act);
  /// `fault` is empty if the job was done.
  void finish(const QString& fault);

 private:
  QFormLayout* form_;
  QLabel* fault_;
  std::function<void()> act_;
};

}  // namespace isolith::ui
