#include "window/welcome.h"

#include <QCommandLinkButton>

#include "views/icons.h"
#include "views/page.h"

namespace isolith::ui {

Welcome::Welcome() {
  setAutoFillBackground(true);
  setBackgroundRole(QPalette::Base);
  auto* column = new QVBoxLayout(this);
  column->setSpacing(6);
  column->addStretch(2);
  const auto add_text = [&](const char* text, const char* style) {
    auto* label = new QLabel(text);
    label->setStyleSheet(style);
    column->addWidget(label, 0, Qt::AlignHCenter);
  };
  add_text("Isolith", "font-size: 34pt; font-weight: 300; color: #1f6fc5");
  add_text("From drillhole logs to a geological model and a resource",
           "font-size: 13pt; color: #5f6670; margin-bottom: 20px");
  const auto offer = [&](const char* name, const char* title, const char* about, const char* picture,
                         const std::function<void()>& act) {
    auto* choice = new QCommandLinkButton(title, about);
    choice->setObjectName(name);
    choice->setIcon(icon(picture));
    choice->setIconSize({26, 26});
    choice->setFixedSize(460, 58);
    connect(choice, &QAbstractButton::clicked, this, act);
    column->addWidget(choice, 0, Qt::AlignHCenter);
  };
  offer("model_my_drillholes", "Model my drillholes", "Give your tables, or drop them on this window.",
        "holes", [this] { Q_EMIT wants_model(); });
  offer("open_project", "Open a project", "One that Isolith, SGeMS or ar2gems has saved.", "open",
        [this] { Q_EMIT wants_project(); });
  add_text("Or try one of the tutorials' invented deposits", "color: #5f6670; margin-top: 14px");
  for (const Tutorial& each : tutorials_offered)
    offer(each.name, each.title, each.about, each.icon,
          [this, name = each.name] { Q_EMIT wants_tutorial(name); });
  column->addStretch(3);
}

}  // namespace isolith::ui
