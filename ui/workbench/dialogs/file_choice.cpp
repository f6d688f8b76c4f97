#include "dialogs/file_choice.h"

#include <QFileDialog>
#include <QRegularExpression>
#include <QSettings>

namespace isolith::ui {
namespace {

QFileDialog* file_dialog(QWidget* parent, const QString& title, const QString& filter,
                         const std::function<void(const QStringList&)>& take) {
  auto* dialog = new QFileDialog(parent, title, QSettings().value("folder").toString(), filter);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  QObject::connect(dialog, &QFileDialog::accepted, parent, [=] {
    QSettings().setValue("folder", QFileInfo(dialog->selectedFiles().value(0)).path());
    take(dialog->selectedFiles());
  });
  return dialog;
}

}  // namespace

void ask_for_files(QWidget* parent, const QString& title, const QString& filter,
                   const std::function<void(const QStringList&)>& take) {
  QFileDialog* dialog = file_dialog(parent, title, filter, take);
  dialog->setFileMode(QFileDialog::ExistingFiles);
  dialog->open();
}

void ask_for_folder(QWidget* parent, const QString& title, const std::function<void(const QString&)>& take) {
  QFileDialog* dialog = file_dialog(parent, title, {}, [take](const QStringList& files) { take(files[0]); });
  dialog->setFileMode(QFileDialog::Directory);
  dialog->open();
}

void ask_where_to_save(QWidget* parent, const QString& title, const QString& filter, const QString& ending,
                       const std::function<void(const QString&)>& take) {
  QFileDialog* dialog =
      file_dialog(parent, title, filter, [take](const QStringList& files) { take(files[0]); });
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  dialog->setDefaultSuffix(ending);
  QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [dialog](const QString& chosen) {
    const auto first = QRegularExpression(R"(\*\.(\w+))").match(chosen);
    if (first.hasMatch()) dialog->setDefaultSuffix(first.captured(1));
  });
  dialog->open();
}

}  // namespace isolith::ui
