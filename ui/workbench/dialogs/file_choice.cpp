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

void ask(QWidget* parent, const QString& question, QMessageBox::StandardButtons answers,
         const std::function<void(int)>& take) {
  auto* box = new QMessageBox(QMessageBox::Question, "Isolith", {}, answers, parent);
  box->setAttribute(Qt::WA_DeleteOnClose);
  box->setTextFormat(Qt::PlainText);
  box->setText(question);
  QObject::connect(box, &QMessageBox::finished, parent, take);
  box->open();
}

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
  // Qt's own default ending is not added under a folder whose name has a dot.
  const auto usual = std::make_shared<QString>(ending);
  QFileDialog* dialog = file_dialog(parent, title, filter, [=](const QStringList& files) {
    const QString suffix = QFileInfo(files[0]).suffix();
    const bool ended = usual->isEmpty() || suffix == *usual ||
                       (!suffix.isEmpty() && filter.contains("*." + suffix.toLower()));
    const QString file = ended ? files[0] : files[0] + '.' + *usual;
    if (usual->isEmpty() || !QFileInfo::exists(file)) return take(file);
    ask(parent, file + " is there already. Replace it?", QMessageBox::Yes | QMessageBox::No, [=](int answer) {
      if (answer == QMessageBox::Yes) take(file);
    });
  });
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  dialog->setOption(QFileDialog::DontConfirmOverwrite);
  QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [usual](const QString& chosen) {
    const auto first = QRegularExpression(R"(\*\.(\w+))").match(chosen);
    if (first.hasMatch()) *usual = first.captured(1);
  });
  dialog->open();
}

}  // namespace isolith::ui
