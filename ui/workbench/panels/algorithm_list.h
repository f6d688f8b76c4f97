// The list of algorithms in a combo box. A row's text is the title, and its data the plugin's name.
#pragma once

#include <QComboBox>
#include <QLineEdit>
#include <QMap>

namespace isolith::ui {

/// Lists the algorithms under the headings of their groups. `forms` has each one's .ui file, or nothing.
void fill_algorithm_list(QComboBox& list, const QMap<QString, QString>& forms);

/// Makes the algorithm the current row, without activating it.
void show_algorithm(QComboBox& list, const QString& name);

/// A box that offers the rows whose title, group, name or description has every word typed, and activates the
/// one that is picked. Return picks the first.
[[nodiscard]] QLineEdit* algorithm_search(QComboBox* list);

}  // namespace isolith::ui
