#include "panels/object_tree.h"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QMenu>

#include "formats/exchange/hole_points.h"
#include "project/commands.h"
#include "scene/decoration.h"
#include "views/icons.h"

namespace isolith::ui {
namespace {

enum RowType { heading_row = QTreeWidgetItem::UserType, object_row, group_row, property_row, region_row };

QString owner_of(const QTreeWidgetItem* item) {
  while (item && item->type() != object_row) item = item->parent();
  return item ? item->text(0) : QString();
}

QString row_key(const QTreeWidgetItem* item) {
  return owner_of(item) + '/' + QString::number(item->type()) + item->text(0);
}

QTreeWidgetItem* add_row(QTreeWidgetItem* parent, RowType type, const QString& name,
                         const QString& remark = {}) {
  auto* row = new QTreeWidgetItem(parent, {name, remark}, type);
  row->setForeground(1, faint_ink);
  row->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
  if (type != heading_row) row->setCheckState(0, Qt::Unchecked);
  return row;
}

QString size_of(const ObjectView& object) {
  if (object.solids) return QString::number(object.solids->size());
  if (!object.holes.empty())
    return QString(object.holes.size() == 1 ? "%1 hole" : "%1 holes").arg(object.holes.size());
  if (const auto& grid = object.places.grid())
    return QString("%1×%2×%3").arg(grid->counts[0]).arg(grid->counts[1]).arg(grid->counts[2]);
  return readable(static_cast<double>(object.places.size()));
}

void add_contents(QTreeWidgetItem* row, const ObjectView& object) {
  QHash<QString, QTreeWidgetItem*> homes;
  for (const GroupView& group : object.groups) {
    if (group.members.empty() || group.name == drillhole_group) continue;
    QTreeWidgetItem* home =
        add_row(row, group_row, group.name,
                QString(group.realizations ? "%1 realizations" : "%1").arg(group.members.size()));
    for (const QString& member : group.members) homes[member] = home;
  }
  int loose = 0;
  for (const PropertyView& property : object.properties) {
    QTreeWidgetItem* item = add_row(homes.value(property.name, row), property_row, property.name);
    if (!homes.contains(property.name))
      row->insertChild(property.name == object.rocks ? 0 : loose, row->takeChild(row->indexOfChild(item))),
          ++loose;
  }
  for (const QString& region : object.regions.keys()) add_row(row, region_row, region, "region");
}

}  // namespace

ObjectTree::ObjectTree(Session& session, Scene& scene) : session_(session), scene_(scene) {
  setColumnCount(2);
  setHeaderHidden(true);
  setIndentation(12);
  setTextElideMode(Qt::ElideLeft);
  header()->setStretchLastSection(false);
  header()->setSectionResizeMode(0, QHeaderView::Stretch);
  header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
  connect(&session, &Session::project_changed, this, &ObjectTree::rebuild);
  connect(&scene, &Scene::changed, this, &ObjectTree::tick_shown);
  connect(this, &QTreeWidget::itemChanged, this, &ObjectTree::apply_tick);
  connect(this, &QTreeWidget::currentItemChanged, this, [this] { Q_EMIT selected(current_object()); });
}

QString ObjectTree::current_object() const { return owner_of(currentItem()); }

void ObjectTree::select(const QString& object) {
  for (QTreeWidgetItemIterator each(this); *each; ++each) {
    if ((*each)->type() == object_row && (*each)->text(0) == object && current_object() != object)
      setCurrentItem(*each);
  }
}

void ObjectTree::rebuild() {
  QHash<QString, bool> open;
  for (QTreeWidgetItemIterator each(this); *each; ++each) open[row_key(*each)] = (*each)->isExpanded();
  const QString current = currentItem() ? row_key(currentItem()) : QString();
  {
    const QSignalBlocker quiet(this);
    clear();
    std::array<QTreeWidgetItem*, 4> headings{};
    for (const ObjectView& object : session_.project()->objects) {
      const auto kind = static_cast<std::size_t>(object.kind);
      if (!headings[kind]) {
        headings[kind] = add_row(invisibleRootItem(), heading_row,
                                 std::array{"Drillholes", "Point sets", "Grids", "Solids"}[kind]);
        headings[kind]->setIcon(0, icon(std::array{"holes", "point", "grid", "body"}[kind]));
        QFont bold = font();
        bold.setBold(true);
        headings[kind]->setFont(0, bold);
      }
      add_contents(add_row(headings[kind], object_row, object.name, size_of(object)), object);
    }
    for (QTreeWidgetItemIterator each(this); *each; ++each) {
      (*each)->setExpanded(
          open.value(row_key(*each), (*each)->type() == heading_row ||
                                         ((*each)->type() == object_row && (*each)->parent() == headings[2] &&
                                          (*each)->childCount() < 9)) ||
          ((*each)->type() == object_row && (*each)->childCount() == 0));
      if (row_key(*each) == current) setCurrentItem(*each);
    }
  }
  tick_shown();
}

void ObjectTree::tick_shown() {
  const QSignalBlocker quiet(this);
  for (QTreeWidgetItemIterator each(this); *each; ++each) {
    QTreeWidgetItem& row = **each;
    if (row.type() == heading_row) continue;
    const auto shown = scene_.shown(owner_of(&row));
    bool on = shown &&
              (row.type() == object_row ||
               row.text(0) == (row.type() == region_row ? shown->layer().region : shown->layer().property));
    if (row.type() == group_row) on = false;
    for (int i = 0; shown && row.type() == group_row && i < row.childCount(); ++i)
      on |= row.child(i)->text(0) == shown->layer().property;
    row.setCheckState(0, on ? Qt::Checked : Qt::Unchecked);
  }
  viewport()->update();
}

void ObjectTree::apply_tick(const QTreeWidgetItem* item) {
  const bool on = item->checkState(0) == Qt::Checked;
  Layer layer = scene_.layer_of(owner_of(item));
  select(layer.object);
  if (item->type() == region_row) {
    layer.region = on ? item->text(0) : QString();
  } else if (!on) {
    return scene_.hide(layer.object);
  } else if (item->type() != object_row) {
    layer.property = (item->type() == group_row ? item->child(0) : item)->text(0);
    layer.minimum = layer.maximum = std::nullopt;
  }
  scene_.show(layer);
}

void ObjectTree::remove(const QTreeWidgetItem* item) {
  if (!item || item->type() == heading_row) return;
  QStringList fields{owner_of(item)};
  for (int i = 0; item->type() == group_row && i < item->childCount(); ++i) fields << item->child(i)->text(0);
  if (item->type() == property_row || item->type() == region_row) fields << item->text(0);
  const char* command = item->type() == object_row   ? "DeleteObjects"
                        : item->type() == region_row ? "DeleteObjectRegions"
                                                     : "DeleteObjectProperties";
  session_.run("Deleting " + item->text(0), [&] { return QStringList{command_line(command, fields)}; });
}

void ObjectTree::keyPressEvent(QKeyEvent* event) {
  event->key() == Qt::Key_Delete ? remove(currentItem()) : QTreeWidget::keyPressEvent(event);
}

void ObjectTree::contextMenuEvent(QContextMenuEvent* event) {
  const QString object = current_object();
  if (object.isEmpty()) return;
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  const QTreeWidgetItem* item = currentItem()->type() == group_row ? currentItem()->child(0) : currentItem();
  if (const auto* property =
          item->type() == property_row ? session_.project()->property(object, item->text(0)) : nullptr) {
    menu->addAction("Histogram", this,
                    [this, object, name = property->name] { Q_EMIT wants_histogram(object, name); });
    menu->addAction("Open its parameters", this,
                    [this, xml = property->parameters] { Q_EMIT wants_parameters(xml); })
        ->setEnabled(!property->parameters.empty());
  }
  menu->addAction("Export the object…", this, [this, object] { Q_EMIT wants_export(object); });
  menu->addAction("Delete", this, [this] { remove(currentItem()); });
  menu->popup(event->globalPos());
}

}  // namespace isolith::ui
