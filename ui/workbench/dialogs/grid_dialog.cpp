#include "dialogs/grid_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>

#include "project/commands.h"
#include "selectors.h"
#include "small_inputs.h"
#include "views/page.h"

namespace isolith::ui {
namespace {

QWidget* three_numbers(const char* name, const QString& text, const QString& hint = {}) {
  QWidget* row = side_by_side({number_edit(text, hint), number_edit(text, hint), number_edit(text, hint)});
  row->setObjectName(name);
  return row;
}

QStringList typed_in(const QWidget* row) {
  QStringList texts;
  for (const auto* edit : row->findChildren<QLineEdit*>()) texts << edit->text().trimmed();
  return texts;
}

}  // namespace

void ask_for_grid(Session& session, QWidget* parent) {
  auto* dialog = new QDialog(parent);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("New grid");
  dialog->setMinimumWidth(420);
  auto* name = new QLineEdit(session.project()->free_name("blocks"));
  auto* over = new NameCombo(session.catalogue(), Catalogue::Kind::objects);
  QWidget *sizes = three_numbers("sizes", {}, "chosen"), *counts = three_numbers("counts", "50"),
          *origin = three_numbers("origin", "0");
  QLabel* reason = plain_label();
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  auto* form = new QFormLayout(dialog);
  form->addRow("Name", name);
  form->addRow("Over", over);
  form->addRow("Block size", sizes);
  form->addRow("Blocks", counts);
  form->addRow("First centre", origin);
  form->addRow(reason);
  form->addRow(buttons);
  QObject::connect(over, &NameCombo::chosen, dialog, [=](const QString& object) {
    for (QWidget* each : {counts, origin}) each->setEnabled(object.isEmpty());
  });
  over->set_field_text(session.catalogue().names(Catalogue::Kind::objects).value(0));
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [=, &session] {
    const auto command = [=] {
      QStringList size = typed_in(sizes);
      size.removeAll("");
      if (!over->field_text().isEmpty())
        return QStringList{command_line("NewGridOver", QStringList{name->text(), over->field_text()} + size)};
      if (size.size() < 3)
        throw InputError("give the three sizes of a block, or an object to lay the grid over.");
      return QStringList{command_line(
          "NewCartesianGrid", QStringList{name->text()} + typed_in(counts) + size + typed_in(origin))};
    };
    session.run("Making a grid", command, Session::Effect::undoable, dialog, [=](const Outcome& outcome) {
      outcome.done ? dialog->accept() : reason->setText(outcome.error);
    });
  });
  dialog->open();
}

}  // namespace isolith::ui
