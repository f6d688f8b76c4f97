#include "window/welcome.h"

#include <QCommandLinkButton>

#include "views/page.h"

namespace isolith::ui {

Welcome::Welcome() {
  setAutoFillBackground(true);
  setBackgroundRole(QPalette::Base);
  auto* column = new QVBoxLayout(this);
  column->setSpacing(12);
  column->addStretch(2);
  const auto add_text = [&](const char* text, const char* style) {
    auto* label = new QLabel(text);
    label->setStyleSheet(style);
    column->addWidget(label, 0, Qt::AlignHCenter);
  };
  add_text("Isolith", "font-size: 34pt; font-weight: 300; color: #1f6fc5");
  add_text("From drillhole logs to a rock model", "font-size: 13pt; color: #5f6670; margin-bottom: 20px");
  const auto offer = [&](const char* name, const char* title, const char* about, auto signal) {
    auto* choice = new QCommandLinkButton(title, about);
    choice->setObjectName(name);
    choice->setFixedSize(460, 68);
    connect(choice, &QAbstractButton::clicked, this, signal);
    column->addWidget(choice, 0, Qt::AlignHCenter);
  };
  offer("model_my_drillholes", "Model my drillholes",
        "Give a collar, a survey and a lithology table, and get solids.", &Welcome::wants_model);
  offer("demo", "Try the demo", "An invented porphyry deposit with 48 holes.", &Welcome::wants_demo);
  offer("open_project", "Open a project", "One that Isolith, SGeMS or ar2gems has saved.",
        &Welcome::wants_project);
  add_text("Or drop files on this window.", "color: #5f6670; margin-top: 14px");
  column->addStretch(3);
}

}  // namespace isolith::ui
