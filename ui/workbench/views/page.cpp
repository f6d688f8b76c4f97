#include "views/page.h"

#include <QPushButton>
#include <QToolButton>

#include "views/icons.h"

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

QAbstractButton* icon_button(const QString& picture, const QString& tip, const char* name, QObject* owner,
                             const std::function<void()>& act) {
  auto* made = new QToolButton;
  made->setObjectName(name);
  made->setIcon(icon(picture));
  made->setToolTip(tip);
  made->setAccessibleName(tip);
  QObject::connect(made, &QToolButton::clicked, owner, act);
  return made;
}

QDoubleSpinBox* number_box(const char* name, double minimum, double maximum, int decimals,
                           const QString& suffix) {
  auto* made = new QDoubleSpinBox;
  made->setObjectName(name);
  made->setLocale(QLocale::c());
  made->setDecimals(decimals);
  made->setRange(minimum, maximum);
  made->setSuffix(suffix);
  made->setKeyboardTracking(false);
  return made;
}

void refill(QComboBox* box, const QStringList& choices) {
  QStringList listed;
  for (int i = 0; i < box->count(); ++i) listed << box->itemText(i);
  if (listed == choices) return;
  const QString chosen = box->currentText();
  box->clear();
  box->addItems(choices);
  if (!chosen.isEmpty()) box->setCurrentText(chosen);
}

void bring_forward(QWidget* panel) {
  panel->parentWidget()->show();
  panel->parentWidget()->raise();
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
