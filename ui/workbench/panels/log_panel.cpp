#include "panels/log_panel.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QDir>
#include <QRegularExpression>
#include <QStandardPaths>

#include "formats/files/atomic_file.h"
#include "panels/console_panel.h"
#include "views/page.h"

namespace isolith::ui {

QString data_folder(const QString& name) {
  QString folder = QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + '/' + name;
  QDir().mkpath(folder);
  return folder;
}

LogPanel::LogPanel(Session& session) {
  setDocumentMode(true);
  QPlainTextEdit *messages = new_transcript("messages"), *commands = new_transcript("commands");
  messages->setFont(font());
  commands->setLineWrapMode(QPlainTextEdit::NoWrap);
  addTab(messages, "Messages");
  addTab(new ConsolePanel(session), "Python");
  addTab(commands, "Commands");
  connect(&session, &Session::said, this, [this, messages](Session::Tone tone, const QString& text) {
    QTextCharFormat format;
    format.setForeground(tone == Session::Tone::error     ? QColor(0xa3, 0x15, 0x05)
                         : tone == Session::Tone::warning ? QColor(0x8a, 0x5a, 0)
                                                          : palette().text().color());
    messages->moveCursor(QTextCursor::End);
    messages->setCurrentCharFormat(format);
    // Only an error needs a file's whole path.
    const QString brief = QString(text).remove(QRegularExpression(R"(^([A-Za-z]:)?[/\\][^:,]*[/\\])"));
    messages->appendPlainText(tone == Session::Tone::error
                                  ? "Error: " + text
                                  : (tone == Session::Tone::warning ? "Warning: " : "") + brief);
    if (tone != Session::Tone::error) return;
    setCurrentWidget(messages);
    if (parentWidget()) bring_forward(this);
  });
  connect(&session, &Session::logged, this, [this, commands](const QString& command) {
    commands->appendPlainText(command);
    keep(command);
  });
}

void LogPanel::keep(const QString& command) {
  commands_ << command;
  if (!kept_.isOpen()) {
    kept_.setFileName(data_folder("logs") + QDateTime::currentDateTime().toString("/yyyy-MM-dd-HHmmss-") +
                      QString::number(QCoreApplication::applicationPid()) + ".txt");
    if (!kept_.open(QFile::Append | QFile::Unbuffered)) return;
  }
  kept_.write(command.toUtf8() + '\n');
}

void LogPanel::save_commands(const QString& file) const {
  write_file(file.toStdString(),
             [this](std::ostream& out) { out << commands_.join('\n').toStdString() << '\n'; });
}

}  // namespace isolith::ui
