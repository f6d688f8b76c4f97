// The project as the window sees it: a picture taken on the host's thread, which shares the values' memory.
#pragma once

#include <QColor>
#include <QHash>
#include <QMap>
#include <QPixmap>
#include <QStringList>

#include "catalogue.h"
#include "data/samples.h"
#include "drawing.h"
#include "formats/sgems/parameter_file.h"
#include "geometry/targets.h"
#include "model_record.h"
#include "objects/solid_objects.h"
#include "project/colour_choices.h"

namespace isolith::host {
struct FittedModel;
}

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

/// The nodes of one hole, which follow each other from the top down.
struct HoleRows {
  QString name;
  std::size_t first = 0, end = 0;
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
  std::vector<HoleRows> holes{};  ///< of drillholes

  [[nodiscard]] const HoleRows* hole(const QString& wanted) const;
  /// The properties that are numbers, without the depths and lengths of drillholes.
  [[nodiscard]] std::vector<const PropertyView*> grades() const;
  [[nodiscard]] const PropertyView* property(const QString& wanted) const;
  /// The realizations among which a property is, or null.
  [[nodiscard]] const GroupView* realizations_with(const QString& member) const;
  /// Whether its meshes are faults, as those of a model's "NAME faults" or of an imported faults.dxf are.
  [[nodiscard]] bool holds_faults() const;
  [[nodiscard]] Box bounds() const;
  /// The nodes that have a value of the property, as its categories or its values.
  [[nodiscard]] Samples samples(const PropertyView& of, bool as_categories) const;
};

/// A model that can be edited. Its blocks are the object of its name.
struct ModelView {
  QString name;
  host::ModelRecord record;
  std::shared_ptr<const host::FittedModel>
      fit;  ///< null until it has been fitted since the project was opened
  host::Drawing drawing;
  std::string signature;  ///< of its files as they are now

  [[nodiscard]] QString flag(const std::string& wanted) const {
    return QString::fromStdString(host::flag_value(record.flags, wanted));
  }
  /// The flags that name the columns of a further table, of which the first is number 1.
  [[nodiscard]] host::Flags columns_of_table(std::size_t number) const;
  /// Those that were imported from its tables. The first has the logged rocks.
  [[nodiscard]] QStringList objects() const;
};

/// A stored file with the unit of length that the user has stated, "m" or "ft".
inline const std::string unit_file_name = "unit.txt";

struct ProjectView {
  std::vector<ObjectView> objects{};
  QHash<QString, QColor> colours{};  ///< a rock has one colour in every object
  QMap<QString, QString> forms{};    ///< of each algorithm that is loaded; empty if it has none
  QStringList definitions{};
  std::vector<ModelView> models{};
  host::StoredFiles files{};
  ColourChoices chosen_colours{};
  QString length_unit = "m";  ///< that of the models, or else the one that is stated

  [[nodiscard]] const ModelView* model(const QString& name) const;
  /// Of a property's variable: the user's, or else from the 1st to the 99th percentile of the first object
  /// that has it.
  [[nodiscard]] ColourScale scale_of(const QString& property) const;
  /// Such as "Length (m)" and "Volume (m³)".
  [[nodiscard]] QString in_lengths(const QString& label, int power = 1) const;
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
