#include "project/project_view.h"

#include "base/colour.h"
#include "base/error.h"
#include "formats/exchange/hole_points.h"
#include "statistics/percentiles.h"

namespace isolith::ui {
namespace {

template <class Items>
auto item_named(const Items& items, const QString& name) {
  const auto found = std::ranges::find(items, name, &Items::value_type::name);
  return found == items.end() ? nullptr : &*found;
}

}  // namespace

QPixmap swatch_of(const QColor& colour) {
  QPixmap swatch(12, 12);
  swatch.fill(colour);
  return swatch;
}

QColor nth_colour(int category) {
  const Colour colour = category_colour(category);
  return {colour.red, colour.green, colour.blue};
}

std::optional<ParameterElement> PropertyView::made_by(const std::string& algorithm) const {
  try {
    ParameterElement read = parameters.find(algorithm) == std::string::npos
                                ? ParameterElement()
                                : ParameterElement::parse(parameters);
    if (read.value("algorithm.name") == algorithm) return read;
  } catch (const InputError&) {
    // Nothing is known of how it was made.
  }
  return std::nullopt;
}

QString PropertyView::text(float value) const {
  if (std::isnan(value)) return "no data";
  const QString number = QString::number(value, 'g', 7);
  return categorical && std::abs(value) < 1e9F ? names.value(static_cast<int>(value), number) : number;
}

const PropertyView* ObjectView::property(const QString& wanted) const {
  return item_named(properties, wanted);
}

const HoleRows* ObjectView::hole(const QString& wanted) const { return item_named(holes, wanted); }

std::vector<const PropertyView*> ObjectView::grades() const {
  std::vector<const PropertyView*> found;
  for (const PropertyView& each : properties) {
    if (!each.categorical && !QStringList{hole_property, depth_property, length_property}.contains(each.name))
      found.push_back(&each);
  }
  return found;
}

const GroupView* ObjectView::realizations_with(const QString& member) const {
  const auto found = std::ranges::find_if(
      groups, [&](const GroupView& each) { return each.realizations && each.members.contains(member); });
  return found == groups.end() ? nullptr : &*found;
}

bool ObjectView::holds_faults() const {
  return solids && name.toLower().replace('_', ' ').split(' ').contains("faults");
}

Box ObjectView::bounds() const {
  Box box = places.bounds();
  if (const auto& grid = places.grid()) {
    for (unsigned corner = 0; corner < 8; ++corner) {
      Point blocks;
      for (unsigned axis = 0; axis < 3; ++axis)
        blocks[axis] = 1.0 * (corner >> axis & 1U) * grid->counts[axis] - 0.5;
      box.add(grid->origin + grid->offset(blocks));
    }
  }
  for (std::size_t k = 0; solids && k < solids->size(); ++k) {
    for (const Point& vertex : (*solids)[k].mesh.vertices) box.add(vertex);
  }
  return box;
}

Samples ObjectView::samples(const PropertyView& of, bool as_categories) const {
  Samples found{.source = name.toStdString()};
  const PropertyView* holes = property(hole_property);
  const PropertyView* lengths = kind == Kind::drillholes ? property(length_property) : nullptr;
  const auto index_in = [](std::vector<std::string>& list, QHash<QString, int>& known, const QString& text) {
    if (!known.contains(text)) list.push_back(known.insert(text, known.size()).key().toStdString());
    return known[text];
  };
  QHash<QString, int> rocks_known, holes_known;
  for (std::size_t i = 0; i < of.values.size(); ++i) {
    if (!std::isfinite(of.values[i])) continue;
    found.points.push_back(places[i]);
    found.lines.push_back(i + 1);
    as_categories
        ? found.categories.push_back(index_in(found.category_names, rocks_known, of.text(of.values[i])))
        : found.values.push_back(of.values[i]);
    if (holes) found.holes.push_back(index_in(found.hole_names, holes_known, holes->text(holes->values[i])));
    if (lengths) found.lengths.push_back(lengths->values[i]);
  }
  return found;
}

const ObjectView* ProjectView::object(const QString& name) const { return item_named(objects, name); }

const PropertyView* ProjectView::property(const QString& owner, const QString& name) const {
  return object(owner) ? object(owner)->property(name) : nullptr;
}

host::Flags ModelView::columns_of_table(std::size_t number) const {
  const std::string start = std::to_string(number) + ':';
  host::Flags columns;
  for (const std::string& each : host::flag_values(record.flags, host::column_flag)) {
    if (const std::size_t mark = each.find('='); each.starts_with(start) && mark != std::string::npos)
      columns.emplace_back(each.substr(start.size(), mark - start.size()), each.substr(mark + 1));
  }
  return columns;
}

QStringList ModelView::objects() const {
  QStringList names;
  for (const std::string& each : host::flag_values(record.flags, host::object_flag))
    names << QString::fromStdString(each);
  return names;
}

const ModelView* ProjectView::model(const QString& name) const { return item_named(models, name); }

ColourScale ProjectView::scale_of(const QString& property) const {
  const QString variable = variable_of(property);
  if (chosen_colours.scales.contains(variable)) return chosen_colours.scales[variable];
  for (const ObjectView& owner : objects) {
    for (const PropertyView& each : owner.properties) {
      if (each.categorical || !each.name.contains(variable) || variable_of(each.name) != variable) continue;
      std::vector<double> sorted = sorted_selection(each.values);
      std::erase_if(sorted, [](double value) { return std::isinf(value); });
      if (sorted.empty()) continue;
      // A few extreme values must not wash the scale out.
      const double cut = sorted_quantile(sorted, 0.01) < sorted_quantile(sorted, 0.99) ? 0.01 : 0;
      return {sorted_quantile(sorted, cut), sorted_quantile(sorted, 1 - cut)};
    }
  }
  return {};
}

QString ProjectView::in_lengths(const QString& label, int power) const {
  return label + " (" + length_unit + std::array{"", "", "²", "³"}[power] + ')';
}

QString ProjectView::free_name(const QString& wanted) const {
  const QString base = QString(wanted).replace('/', '_').replace(':', '_').simplified();
  QString name = base;
  for (int number = 2; object(name) || object(name + " collars") || model(name); ++number)
    name = base + ' ' + QString::number(number);
  return name;
}

Catalogue::Names ProjectView::names() const {
  using Kind = Catalogue::Kind;
  Catalogue::Names all{{"", {{Kind::definitions, definitions}}}};
  for (const auto& each : objects) {
    if (each.solids) continue;
    all[""][Kind::objects] << each.name;
    auto& own = all[each.name];
    own[Kind::regions] = each.regions.keys();
    for (const auto& group : each.groups) own[Kind::groups] << group.name;
    for (const auto& values : each.properties) {
      own[Kind::properties] << values.name;
      if (values.categorical) own[Kind::categorical] << values.name;
    }
  }
  return all;
}

}  // namespace isolith::ui
