#include "panels/pick_panel.h"

namespace isolith::ui {

PickPanel::PickPanel() {
  setColumnCount(2);
  setHeaderHidden(true);
  setRootIsDecorated(false);
  setAlternatingRowColors(true);
  setColumnWidth(0, 140);
  addTopLevelItem(new QTreeWidgetItem(QStringList{"Click in a view."}));
}

void PickPanel::show_pick(const ProjectView& project, const Pick& pick) {
  const ObjectView* object = project.object(pick.object);
  if (!object) return;
  clear();
  const auto add = [this](const QString& name, const QString& value) {
    addTopLevelItem(new QTreeWidgetItem({name, value}));
  };
  add("Object", object->name);
  for (std::size_t k = 0; object->solids && k < object->solids->size(); ++k) {
    const auto& [name, mesh] = (*object->solids)[k];
    if (name != pick.solid.toStdString()) continue;
    add("Solid", pick.solid);
    add(project.in_lengths("Volume", 3),
        edge_faults(mesh).unpaired == 0 ? readable(std::abs(volume(mesh))) : "none, as it is open");
    add(project.in_lengths("Area", 2), readable(area(mesh)));
  }
  if (!pick.node || *pick.node >= object->places.size()) return;
  const Point place = object->places[*pick.node];
  for (std::size_t axis = 0; axis < 3; ++axis)
    add(project.in_lengths(std::array{"Easting", "Northing", "Elevation"}[axis]), readable(place[axis], 2));
  for (const bool of_realizations : {false, true}) {
    for (const PropertyView& property : object->properties) {
      if (property.name.contains("__real") == of_realizations)
        add(property.name, property.text(property.values[*pick.node]));
    }
  }
}

}  // namespace isolith::ui
