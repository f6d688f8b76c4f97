#include "views/page.h"

#include <QPushButton>

namespace isolith::ui {

void add_tool_row(QBoxLayout* column, std::initializer_list<QWidget*> tools) {
  auto* row = new QHBoxLayout;
  row->setContentsMargins(6, 4, 6, 4);
  row->setSpacing(6);
  for (QWidget* tool : tools) row->addWidget(tool, row->count() == 0 ? 1 : 0);
  column->addLayout(row);
}

QBoxLayout* page_column(QWidget* page) {
  auto* column = new QVBoxLayout(page);
  column->setContentsMargins(0, 0, 0, 0);
  column->setSpacing(0);
  return column;
}

QAbstractButton* button(const QString& text, const char* name, QObject* owner,
                        const std::function<void()>& act) {
  auto* made = new QPushButton(text);
  made->setObjectName(name);
  made->setAutoDefault(false);
  QObject::connect(made, &QPushButton::clicked, owner, act);
  return made;
}

QLabel* plain_label(const QString& text, const char* name) {
  auto* label = new QLabel;
  label->setObjectName(name);
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  label->setWordWrap(true);
  label->setTextInteractionFlags(Qt::TextSelectableByMouse);
  return label;
}

}  // namespace isolith::ui
