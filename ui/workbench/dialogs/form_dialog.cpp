#include "dialogs/form_dialog.h"

#include <QPushButton>

#include "base/error.h"
#include "project/field_labels.h"
#include "views/page.h"

namespace isolith::ui {

FormDialog::FormDialog(const QString& title, const QString& action, QWidget* parent)
    : QDialog(parent), form_(new QFormLayout), fault_(plain_label({}, "dialog_fault")) {
  setAttribute(Qt::WA_DeleteOnClose);
  setWindowTitle(title);
  setMinimumWidth(440);
  fault_->setStyleSheet("color: #a31505");
  QAbstractButton* accept = button(action, "accept", this, [this] {
    try {
      act_();
    } catch (const InputError& error) {
      finish(in_window_words(error.what()));
    }
  });
  qobject_cast<QPushButton*>(accept)->setDefault(true);
  auto* column = new QVBoxLayout(this);
  column->addLayout(form_, 1);
  add_tool_row(column, {fault_, button("Cancel", "cancel", this, [this] { reject(); }), accept});
}

void FormDialog::open_for(const std::function<void()>& act) {
  open_for_job([this, act] {
    act();
    finish({});
  });
}

void FormDialog::open_for_job(const std::function<void()>& act) {
  act_ = act;
  open();
}

void FormDialog::finish(const QString& fault) { fault.isEmpty() ? accept() : fault_->setText(fault); }

}  // namespace isolith::ui
