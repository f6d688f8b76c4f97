// The loader of forms includes the headers of three widgets that our Qt is built without, and asks of each
// combo box whether it is one of them.
#pragma once

#include <QComboBox>

#define QFONTCOMBOBOX_H
#define QMDIAREA_H
#define QWIZARD_H

class QFontComboBox;

template <>
inline QFontComboBox* qobject_cast<QFontComboBox*>(QObject* /*object*/) {
  return nullptr;
}
