// Dialogs that leave the window running. `take` is called only if something is chosen.
#pragma once

#include <QMessageBox>
#include <functional>

namespace isolith::ui {

void ask(QWidget* parent, const QString& question, QMessageBox::StandardButtons answers,
         const std::function<void(int)>& take);
void ask_for_files(QWidget* parent, const QString& title, const QString& filter,
                   const std::function<void(const QStringList&)>& take);
void ask_for_folder(QWidget* parent, const QString& title, const std::function<void(const QString&)>& take);
/// A name without an ending gets `ending`. Without that it is of a new folder.
void ask_where_to_save(QWidget* parent, const QString& title, const QString& filter, const QString& ending,
                       const std::function<void(const QString&)>& take);

}  // namespace isolith::ui
