#include "panels/algorithm_list.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QStandardItemModel>
#include <QStringListModel>
#include <algorithm>
#include <map>

#include "form_loader.h"

namespace isolith::ui {
namespace {

constexpr int searched_role = Qt::UserRole + 1;
constexpr const char* other_plugins = "Other plugins";
constexpr const char* without_form = "Without a form, for scripts";

/// Our groups are in the order of the work, and other people's come after them.
int group_rank(const QString& group) {
  const QStringList order{"Geological model",  "Uncertainty",
                          "Resource estimate", "Drilling",
                          "Simulation",        "Steps of the published method",
                          "SGeMS's own",       "",
                          other_plugins,       without_form};
  return order.indexOf(order.contains(group) ? group : "");
}

QStandardItem* algorithm_group_row(const QString& group, QFont font) {
  auto* row = new QStandardItem(group);
  font.setBold(true);
  row->setFont(font);
  row->setBackground(QColor(120, 135, 155, 46));
  row->setFlags(Qt::NoItemFlags);
  return row;
}

QStandardItem* algorithm_row(const QString& name, const FormListing& listing) {
  auto* row = new QStandardItem(listing.title);
  row->setData(name, Qt::UserRole);
  row->setData(QStringList{listing.title, listing.group, name, listing.description}.join(' '), searched_role);
  row->setToolTip(QString("<p>%1</p><p>In scripts: <tt>%2</tt></p>")
                      .arg(listing.description.toHtmlEscaped(), name.toHtmlEscaped()));
  return row;
}

/// Those that have the text in their title come first.
QStringList matching_titles(const QComboBox& list, const QString& text) {
  const QStringList words = text.split(' ', Qt::SkipEmptyParts);
  QStringList by_title, others;
  for (int row = 0; row < list.count() && !words.empty(); ++row) {
    const QString searched = list.itemData(row, searched_role).toString(), title = list.itemText(row);
    const auto has = [&](const QString& word) { return searched.contains(word, Qt::CaseInsensitive); };
    if (std::ranges::all_of(words, has))
      (title.contains(text.trimmed(), Qt::CaseInsensitive) ? by_title : others) << title;
  }
  return by_title + others;
}

}  // namespace

void fill_algorithm_list(QComboBox& list, const QMap<QString, QString>& forms) {
  std::map<std::pair<int, QString>, std::multimap<QString, QStandardItem*>> groups;
  for (auto each = forms.begin(); each != forms.end(); ++each) {
    FormListing listing = form_listing(*each);
    if (listing.title.isEmpty()) listing.title = each.key();
    if (listing.group.isEmpty()) listing.group = each->isEmpty() ? without_form : other_plugins;
    groups[{group_rank(listing.group), listing.group}].emplace(listing.title,
                                                               algorithm_row(each.key(), listing));
  }
  auto* rows = new QStandardItemModel(&list);
  for (const auto& [group, members] : groups) {
    rows->appendRow(algorithm_group_row(group.second, list.font()));
    for (const auto& member : members) rows->appendRow(member.second);
  }
  list.setModel(rows);
}

void show_algorithm(QComboBox& list, const QString& name) {
  list.setCurrentIndex(list.findData(name));
  list.setToolTip(list.currentData(Qt::ToolTipRole).toString());
}

QLineEdit* algorithm_search(QComboBox* list) {
  auto* search = new QLineEdit;
  search->setObjectName("algorithm_search");
  search->setPlaceholderText("Search the algorithms");
  auto* matches = new QStringListModel(search);
  auto* offer = new QCompleter(matches, search);
  offer->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
  offer->setMaxVisibleItems(12);
  offer->setWidget(search);
  const auto pick = [=](const QString& title) {
    search->clear();
    matches->setStringList({});
    offer->popup()->hide();
    for (int row = 0; row < list->count(); ++row) {
      if (list->itemText(row) != title || !list->itemData(row).isValid()) continue;
      list->setCurrentIndex(row);
      Q_EMIT list->activated(row);
      return;
    }
  };
  QObject::connect(search, &QLineEdit::textEdited, list, [=](const QString& text) {
    matches->setStringList(matching_titles(*list, text));
    if (matches->rowCount() == 0) return offer->popup()->hide();
    offer->complete();
    offer->popup()->setCurrentIndex(offer->completionModel()->index(0, 0));
  });
  QObject::connect(offer, qOverload<const QString&>(&QCompleter::activated), list, pick);
  QObject::connect(search, &QLineEdit::returnPressed, list, [=] {
    // The popup passes Return to the box before it acts on it itself.
    const int row = offer->popup()->isVisible() ? std::max(offer->popup()->currentIndex().row(), 0) : 0;
    if (row < matches->rowCount()) pick(matches->stringList().value(row));
  });
  return search;
}

}  // namespace isolith::ui
