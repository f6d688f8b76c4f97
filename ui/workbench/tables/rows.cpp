#include "tables/rows.h"

#include <numeric>

#include "fitted_model.h"
#include "formats/exchange/hole_points.h"
#include "model_objects.h"
#include "statistics/percentiles.h"

namespace isolith::ui {
namespace {

QVariant known(double number) { return std::isnan(number) ? QVariant() : QVariant(number); }

void add_place(Rows& rows, const ProjectView& project, const std::function<Point(std::size_t)>& place) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    rows.columns.push_back({project.in_lengths(std::array{"Easting", "Northing", "Elevation"}[axis]),
                            [=](std::size_t row) { return place(row)[axis]; }, 1});
  }
}

using Amounts = QMap<QString, double>;

/// With `flags`, only of the blocks in which those are 1.
Amounts volumes_of(const ObjectView& grid, const PropertyView& rocks, const PropertyView* flags = nullptr) {
  std::vector<std::size_t> counts;
  for (std::size_t i = 0; i < rocks.values.size(); ++i) {
    if (!(rocks.values[i] >= 0 && rocks.values[i] < 65536) || (flags && flags->values[i] != 1)) continue;
    const auto code = static_cast<std::size_t>(rocks.values[i]);
    if (code >= counts.size()) counts.resize(code + 1);
    ++counts[code];
  }
  Amounts volumes;
  for (std::size_t code = 0; code < counts.size(); ++code) {
    if (counts[code] > 0 || rocks.names.contains(static_cast<int>(code)))
      volumes[rocks.text(static_cast<float>(code))] =
          static_cast<double>(counts[code]) * grid.places.grid().value_or(Grid()).cell_volume();
  }
  return volumes;
}

Amounts solid_volumes(const ProjectView& project, const QString& grid) {
  Amounts volumes;
  const ObjectView* object = project.object(grid + QString::fromStdString(host::solids_suffix));
  for (std::size_t k = 0; object && object->solids && k < object->solids->size(); ++k)
    volumes[QString::fromStdString((*object->solids)[k].name)] = volume((*object->solids)[k].mesh);
  return volumes;
}

/// P10, P50 and P90, if the grid has realizations of its rocks.
std::array<Amounts, 3> simulated_volumes(const ObjectView& grid) {
  QMap<QString, std::vector<double>> drawn;
  for (const GroupView& group : grid.groups) {
    if (!group.realizations || group.members.empty() || !grid.property(group.members[0])->categorical ||
        !drawn.empty())
      continue;
    for (const QString& member : group.members) {
      const Amounts volumes = volumes_of(grid, *grid.property(member));
      for (const QString& rock : volumes.keys()) drawn[rock].push_back(volumes[rock]);
    }
  }
  std::array<Amounts, 3> found;
  for (const QString& rock : drawn.keys()) {
    const Percentiles at = percentiles_of(drawn[rock]);
    found[0][rock] = at.p10, found[1][rock] = at.p50, found[2][rock] = at.p90;
  }
  return found;
}

}  // namespace

Rows holes_as_rows(const SharedProject& project, const QString& object, const HoleChanges& changes) {
  const ObjectView* view = project->object(object);
  const auto depths = view->property(depth_property)->values,
             lengths = view->property(length_property)->values;
  const auto way = [view](std::size_t row) {
    const HoleRows& hole = view->holes[row];
    return hole.end > hole.first + 1 ? unit_vector(view->places[hole.first + 1] - view->places[hole.first])
                                     : Point{0, 0, -1};
  };
  const auto collar = [=](std::size_t row) {
    return view->places[view->holes[row].first] - way(row) * depths[view->holes[row].first];
  };
  Rows rows{view->holes.size(),
            {{"Hole", [project, view](std::size_t row) { return view->holes[row].name; }}}};
  add_place(rows, *project, collar);
  rows.columns.push_back(
      {"Azimuth (°)",
       [=](std::size_t row) { return std::fmod(std::atan2(way(row).x, way(row).y) / radians(1) + 360, 360); },
       0});
  rows.columns.push_back(
      {"Dip (°)", [=](std::size_t row) { return std::asin(std::clamp(-way(row).z, -1.0, 1.0)) / radians(1); },
       0});
  rows.columns.push_back({project->in_lengths("Logged to"),
                          [=](std::size_t row) {
                            return depths[view->holes[row].end - 1] + 0.5 * lengths[view->holes[row].end - 1];
                          },
                          1});
  if (!changes.added.empty() || !changes.changed.empty()) {
    rows.columns.push_back({"Since the reload", [=](std::size_t row) {
                              const QString& name = view->holes[row].name;
                              return QString(changes.added.contains(name)     ? "new"
                                             : changes.changed.contains(name) ? "changed"
                                                                              : "");
                            }});
  }
  rows.selection = [view](std::size_t row) {
    const HoleRows& hole = view->holes[row];
    return Selection{hole.name, {}, view->places[(hole.first + hole.end) / 2]};
  };
  return rows;
}

Rows sample_rows(const SharedProject& project, const QString& object) {
  const ObjectView* view = project->object(object);
  Rows rows{view->places.size()};
  const auto add = [&](const PropertyView* property, const QString& heading) {
    rows.columns.push_back({heading, [project, property](std::size_t row) {
                              const float value = property->values[row];
                              return property->categorical && !std::isnan(value)
                                         ? QVariant(property->text(value))
                                         : known(value);
                            }});
  };
  const PropertyView *holes = view->holes.empty() ? nullptr : view->property(hole_property),
                     *depths = view->property(depth_property), *lengths = view->property(length_property);
  if (holes) {
    add(holes, "Hole");
    for (const double side : {-0.5, 0.5})
      rows.columns.push_back(
          {project->in_lengths(side < 0 ? "From" : "To"),
           [=](std::size_t row) { return std::abs(depths->values[row] + side * lengths->values[row]); }, 2});
  }
  for (const PropertyView& each : view->properties) {
    if (!holes || (&each != holes && &each != depths && &each != lengths)) add(&each, each.name);
  }
  add_place(rows, *project, [project, view](std::size_t row) { return view->places[row]; });
  rows.selection = [=](std::size_t row) {
    return holes ? Selection{holes->text(holes->values[row]), depths->values[row], view->places[row]}
                 : Selection{.place = view->places[row]};
  };
  return rows;
}

Rows intercept_rows(const SharedProject& project, const ModelView& model) {
  const auto at = [fit = model.fit](std::size_t row) -> const host::PlacedIntercept& {
    return fit->intercepts[row];
  };
  const auto text = [at](std::string SheetIntercept::*field) {
    return [=](std::size_t row) { return QString::fromStdString(at(row).*field); };
  };
  const auto number = [at](double SheetIntercept::*field) {
    return [=](std::size_t row) { return known(at(row).*field); };
  };
  return {model.fit->intercepts.size(),
          {{"Hole", text(&SheetIntercept::hole)},
           {project->in_lengths("From"), number(&SheetIntercept::from), 2},
           {project->in_lengths("To"), number(&SheetIntercept::to), 2},
           {project->in_lengths("Length"), [at](std::size_t row) { return at(row).to - at(row).from; }, 2},
           {"Rock", text(&SheetIntercept::rock)},
           {"Vein or seam",
            [at](std::size_t row) {
              return QString::fromStdString(at(row).sheet.empty() ? "(stray)" : at(row).sheet);
            }},
           {"Confidence", number(&SheetIntercept::confidence), 2}},
          [at](std::size_t row) {
            const host::PlacedIntercept& own = at(row);
            return Selection{
                QString::fromStdString(own.hole), (own.from + own.to) / 2, own.place, {{own.hole, own.from}}};
          }};
}

Rows volume_rows(const ProjectView& project, const ProjectView* before, const QString& grid,
                 const QString& rocks) {
  const ObjectView& blocks = *project.object(grid);
  const Amounts volumes = volumes_of(blocks, *blocks.property(rocks));
  const QStringList names = volumes.keys();
  Rows rows{static_cast<std::size_t>(names.size()),
            {{"Rock", [names](std::size_t row) { return names[static_cast<int>(row)]; }}}};
  const auto add = [&](const QString& heading, const Amounts& amounts, int decimals) {
    if (!amounts.empty())
      rows.columns.push_back(
          {heading,
           [=](std::size_t row) { return known(amounts.value(names[static_cast<int>(row)], no_data)); },
           decimals});
  };
  const auto percent = [&](const Amounts& parts, const Amounts& wholes, double less = 0) {
    Amounts shares;
    for (const QString& rock : parts.empty() ? QStringList() : wholes.keys())
      shares[rock] = wholes[rock] > 0 ? 100 * parts.value(rock) / wholes[rock] - less : no_data;
    return shares;
  };
  Amounts total;
  for (const QString& rock : names) total[rock] = std::accumulate(volumes.begin(), volumes.end(), 0.0);
  const Amounts solids = rocks == "category" ? solid_volumes(project, grid) : Amounts();
  add(project.in_lengths("Blocks", 3), volumes, 0);
  add(project.in_lengths("Solid", 3), solids, 0);
  add("Share (%)", percent(volumes, total), 1);
  if (const PropertyView* flags = blocks.property("extrapolated"))
    add("Extrapolated (%)", percent(volumes_of(blocks, *blocks.property(rocks), flags), volumes), 1);
  // Few blocks' centres lie in a thin body, so its solid tells the change better.
  const Amounts earlier = before && !solids.empty() ? solid_volumes(*before, grid) : Amounts();
  add(project.in_lengths("Solid before", 3), earlier, 0);
  add("Change (%)", percent(solids, earlier, 100), 1);
  const auto simulated = simulated_volumes(blocks);
  for (std::size_t k = 0; k < 3; ++k)
    add(project.in_lengths(std::array{"P10", "P50", "P90"}[k], 3), simulated[k], 0);
  return rows;
}

}  // namespace isolith::ui
