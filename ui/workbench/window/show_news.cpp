#include "window/show_news.h"

#include "model_objects.h"

namespace isolith::ui {
namespace {

/// A first realization, or else rocks, or else the first of the properties that are new.
QString newest_property(const ObjectView& object, const ObjectView* before) {
  if (!before) return object.rocks;
  const auto merit = [&](const PropertyView& each) {
    if (before->property(each.name) || each.name == "fault_block" || each.made_by("isolith_compare"))
      return 0;
    return (object.realizations_with(each.name) ? 3 : 1) + (each.categorical ? 1 : 0);
  };
  const auto best = std::ranges::max_element(object.properties, {}, merit);
  return best != object.properties.end() && merit(*best) > 0 ? best->name : QString();
}

}  // namespace

QString show_news(Scene& scene, const ProjectView& before, const ProjectView& now) {
  QString main;
  bool holes = false;
  for (const ObjectView& object : now.objects) {
    const ObjectView* earlier = before.object(object.name);
    const auto is_study = [&](const std::string& suffix) {
      return object.name.endsWith(suffix.c_str()) &&
             now.model(object.name.chopped(static_cast<int>(suffix.size())));
    };
    // An estimate's own page shows its grade, and a project opens on its model.
    if (is_study(host::estimate_suffix) && !earlier) continue;
    const QString property = newest_property(object, earlier);
    if (property.isEmpty() &&
        (earlier || (!object.solids && (object.name.endsWith(" collars") || scene.grid()))))
      continue;
    // Several tables of the same holes would be drawn in one place, and the one with the rocks matters most.
    if (object.kind == ObjectView::Kind::drillholes && !earlier && !is_study(host::plan_suffix)) {
      const auto has_rocks = [](const ObjectView& each) {
        return each.kind == ObjectView::Kind::drillholes && each.property(each.rocks) &&
               each.property(each.rocks)->categorical;
      };
      if (holes || (!has_rocks(object) && std::ranges::any_of(now.objects, has_rocks))) continue;
      holes = true;
    }
    Layer layer = scene.layer_of(object.name);
    layer.property = property;
    layer.minimum = layer.maximum = std::nullopt;
    scene.show(layer);
    main = object.name;
  }
  return main;
}

}  // namespace isolith::ui
