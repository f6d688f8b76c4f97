#pragma once

#include <QLineEdit>
#include <QPlainTextEdit>

#include "project/session.h"
#include "views/page.h"

namespace isolith::ui {

/// A Python prompt on the host. Up and Down go through its history, and Tab completes a name.
class ConsolePanel : public QWidget {
  Q_OBJECT
 public:
  explicit ConsolePanel(Session& session);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void print(const QString& text);
  void enter();
  void complete();

  Session& session_;
  QPlainTextEdit* output_;
  QLabel* prompt_;
  QLineEdit* input_;
  QStringList history_;
  int recalled_;
  QStringList unfinished_;
};

/// Read-only text in a fixed font, which keeps its last lines.
[[nodiscard]] QPlainTextEdit* new_transcript(const char* name);

}  // namespace isolith::ui
