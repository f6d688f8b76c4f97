// The project as the window sees it: a picture taken on the host's thread, which shares the values' memory.
#pragma once

#include <QColor>
#include <QHash>
#include <QMap>
#include <QPixmap>
#include <QStringList>

#include "catalogue.h"
#include "data/samples.h"
#include "formats/sgems/parameter_file.h"
#include "geometry/targets.h"
#include "objects/solid_objects.h"

namespace isolith::ui {

struct PropertyView {
  QString name;
  std::shared_ptr<const float[]> memory;
  std::span<const float> values;
  bool categorical = false;
  QMap<int, QString> names{};  ///< of the codes that have one
  std::string parameters{};    ///< the XML of the run that made it

  /// The parameters of the run that made it, if that was of this algorithm.
  [[nodiscard]] std::optional<ParameterElement> made_by(const std::string& algorithm) const;
  /// A value as people read it.
  [[nodiscard]] QString text(float value) const;
};

struct GroupView {
  QString name;
  bool realizations = false;
  QStringList members;  ///< in the order of their numbers
};

struct ObjectView {
  enum class Kind { drillholes, points, grid, solids };

  QString name;
  Kind kind = Kind::points;
  Targets places = Targets(std::vector<Point>());
  std::vector<PropertyView> properties{};
  QMap<QString, std::vector<bool>> regions{};
  std::vector<GroupView> groups{};
  QString rocks{};  ///< the property to show first, if any
  host::SolidSet solids{};

  [[nodiscard]] const PropertyView* property(const QString& wanted) const;
  /// The realizations among which a property is, or null.
  [[nodiscard]] const GroupView* realizations_with(const QString& member) const;
  /// Whether its meshes are faults, as those of a model's "NAME faults" or of an imported faults.dxf are.
  [[nodiscard]] bool holds_faults() const;
  [[nodiscard]] Box bounds() const;
  /// The nodes that have a value of the property, as its categories or its values.
  [[nodiscard]] Samples samples(const PropertyView& of, bool as_categories) const;
};

struct ProjectView {
  std::vector<ObjectView> objects{};
  QHash<QString, QColor> colours{};  ///< a rock has one colour in every object
  QMap<QString, QString> forms{};    ///< of each algorithm that is loaded; empty if it has none
  QStringList definitions{};

  [[nodiscard]] const ObjectView* object(const QString& name) const;
  [[nodiscard]] const PropertyView* property(const QString& owner, const QString& name) const;
  /// The name, with a number if an object has it.
  [[nodiscard]] QString free_name(const QString& wanted) const;
  [[nodiscard]] Catalogue::Names names() const;
};

using SharedProject = std::shared_ptr<const ProjectView>;

/// Only for the host's thread.
[[nodiscard]] SharedProject view_project();

[[nodiscard]] QColor nth_colour(int category);
/// A small square of a colour, to stand beside its name.
[[nodiscard]] QPixmap swatch_of(const QColor& colour);

}  // namespace isolith::ui
