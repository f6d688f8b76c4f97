#include "panels/console_panel.h"

#include <QFontDatabase>
#include <QKeyEvent>
#include <QRegularExpression>
#include <QSettings>

#include "project/commands.h"
#include "small_inputs.h"

namespace isolith::ui {

QPlainTextEdit* new_transcript(const char* name) {
  auto* text = new QPlainTextEdit;
  text->setObjectName(name);
  text->setReadOnly(true);
  text->setMaximumBlockCount(5000);
  text->setFrameShape(QFrame::NoFrame);
  text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  return text;
}

ConsolePanel::ConsolePanel(Session& session)
    : session_(session),
      output_(new_transcript("console_output")),
      prompt_(new QLabel(">>> ")),
      input_(new QLineEdit),
      history_(QSettings().value("console_history").toStringList()),
      recalled_(history_.size()) {
  input_->setObjectName("console_input");
  input_->setPlaceholderText("sgems.execute(\"Help\")");
  input_->installEventFilter(this);
  for (QWidget* each : std::initializer_list<QWidget*>{prompt_, input_}) each->setFont(output_->font());
  QBoxLayout* column = page_column(this);
  column->addWidget(output_, 1);
  column->addWidget(side_by_side({prompt_, input_}));
  connect(input_, &QLineEdit::returnPressed, this, &ConsolePanel::enter);
  connect(&session, &Session::printed, this, &ConsolePanel::print);
}

void ConsolePanel::print(const QString& text) {
  output_->moveCursor(QTextCursor::End);
  output_->insertPlainText(text);
  output_->ensureCursorVisible();
}

void ConsolePanel::enter() {
  const QString line = input_->text();
  input_->clear();
  print(prompt_->text() + line + '\n');
  if (!line.trimmed().isEmpty() && (history_.empty() || history_.back() != line)) history_ << line;
  QSettings().setValue("console_history", QStringList(history_.mid(history_.size() - 500)));
  recalled_ = history_.size();
  const QString source = (unfinished_ << line).join('\n');
  if (source.trimmed().isEmpty()) return unfinished_.clear();
  // Until it is known whether this line ends the statement, the next cannot be placed.
  input_->setReadOnly(true);
  const auto settle = [this, source](bool more) {
    input_->setReadOnly(false);
    prompt_->setText(more ? "... " : ">>> ");
    if (!more && !std::exchange(unfinished_, {}).empty())
      session_.run("Python", QStringList{python_command(source)}, Session::Effect::lasting);
  };
  session_.compute(
      "Python", this,
      [&session = session_, source](Progress&) {
        return session.python().is_unfinished(source.toStdString());
      },
      settle,
      [this, settle](const Outcome&) {
        unfinished_.clear();
        settle(false);
      });
}

void ConsolePanel::complete() {
  const QString typed = input_->text().left(input_->cursorPosition());
  const QString start = QRegularExpression("[\\w.]*$").match(typed).captured();
  if (start.isEmpty()) return input_->insert("    ");
  session_.compute(
      "Python", this,
      [&session = session_, start](Progress&) { return session.python().complete(start.toStdString()); },
      [=, this](const std::vector<std::string>& found) {
        if (found.empty() || input_->text().left(input_->cursorPosition()) != typed) return;
        QStringList names;
        for (const auto& name : found) names << QString::fromStdString(name);
        QString shared = names[0];
        for (const QString& name : names) {
          while (!name.startsWith(shared)) shared.chop(1);
        }
        input_->insert(shared.mid(start.size()));
        if (names.size() > 1) print(names.join("  ") + '\n');
      });
}

bool ConsolePanel::eventFilter(QObject* /*watched*/, QEvent* event) {
  const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
  if (key == Qt::Key_Tab) return complete(), true;
  if (key == Qt::Key_Return || key == Qt::Key_Enter) return input_->isReadOnly();
  if (key != Qt::Key_Up && key != Qt::Key_Down) return false;
  recalled_ = std::clamp(recalled_ + (key == Qt::Key_Up ? -1 : 1), 0, history_.size());
  input_->setText(history_.value(recalled_));
  return true;
}

}  // namespace isolith::ui
