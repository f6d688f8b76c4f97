#include "containers.h"

#include <QLabel>
#include <QVBoxLayout>

namespace isolith::ui {

void CloneGroupBox::set_count(int count) {
  QList<QWidget*> copies = findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly);
  copies.erase(
      std::remove_if(copies.begin(), copies.end(), [](QWidget* each) { return qobject_cast<QLabel*>(each); }),
      copies.end());
  if (copies.empty()) return;
  if (!layout()) (new QVBoxLayout(this))->addWidget(copies[0]);
  while (copies.size() > std::max(count, 1)) delete copies.takeLast();
  while (copies.size() < std::min(count, 1000)) {
    QWidget* copy = clone_(*copies[0]);
    if (!copy) return;
    copy->setObjectName(copies[0]->objectName() + '_' + QString::number(copies.size() + 1));
    layout()->addWidget(copy);
    copies << copy;
  }
}

}  // namespace isolith::ui
