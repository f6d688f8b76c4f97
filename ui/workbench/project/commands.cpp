#include "project/commands.h"

#include <QJsonArray>
#include <QJsonDocument>

#include "base/error.h"
#include "formats/exchange/hole_points.h"
#include "xml_field.h"

namespace isolith::ui {

QString command_line(const QString& name, const QStringList& fields) {
  for (const QString& field : fields) {
    if (field.isEmpty() || field.contains("::") || field.endsWith(':') || field.contains('\n') ||
        field != field.trimmed()) {
      throw InputError(fmt::format(
          "\"{}\" cannot be used: a name must not be empty, hold \"::\" or a line break, or end in a "
          "colon or a space. Rename it.",
          field.toStdString()));
    }
  }
  return (name + ' ' + fields.join("::")).trimmed();
}

QString algorithm_command(const ParameterElement& parameters) {
  QString xml;
  for (const QString& line : QString::fromStdString(parameters.xml()).split('\n')) xml += line.trimmed();
  return "RunGeostatAlgorithm " + QString::fromStdString(parameters.value("algorithm.name")) +
         "::/GeostatParamUtils/XML::" + xml;
}

QString json_text(const QString& text) {
  const QString list = QJsonDocument(QJsonArray{text}).toJson(QJsonDocument::Compact);
  return list.mid(1, list.size() - 2);
}

QString python_command(const QString& source) { return "RunPython " + json_text(source); }

ParameterElement parameters_for(const std::string& algorithm) {
  return {"parameters", {}, {{"algorithm", {{"name", algorithm}}}}};
}

void set_value(ParameterElement& parameters, const std::string& field, const QString& value) {
  set_attribute(element_at(parameters, field), "value", value);
}

void set_property(ParameterElement& parameters, const std::string& field, const QString& object,
                  const QString& property) {
  element_at(parameters, field).attributes = {{"grid", object.toStdString()},
                                              {"property", property.toStdString()}};
}

void set_samples(ParameterElement& parameters, const ObjectView& samples, const QString& rocks) {
  set_property(parameters, "samples", samples.name, rocks);
  for (const auto& each : samples.properties) {
    if (each.name.compare(hole_property, Qt::CaseInsensitive) == 0) set_value(parameters, "hole", each.name);
  }
  if (samples.kind == ObjectView::Kind::drillholes) set_value(parameters, "length", length_property);
}

ParameterElement plugin_parameters(const ProjectView& project, const ModelView& model) {
  ParameterElement parameters = parameters_for("isolith_model");
  const QString logs = model.objects().value(0);
  if (const ObjectView* samples = project.object(logs))
    set_samples(parameters, *samples, samples->holes.empty() ? model.flag("category") : samples->rocks);
  set_value(parameters, "targets", model.name);
  // Empty, so that it is fitted.
  set_value(parameters, "omega", "");
  if (const auto* collars = project.object(logs + " collars")) {
    set_value(parameters, "topography", collars->name);
    set_value(parameters, "collar_topography", "1");
  }
  return parameters;
}

std::optional<ParameterElement> model_parameters(const PropertyView& property) {
  return property.made_by("isolith_model");
}

QString drawing_of(const ParameterElement& model) {
  const std::string named = model.value("interpretation.grid");
  return QString::fromStdString(named.empty() ? model.value("targets.value") + " drawn" : named);
}

QString stroke_command(const QString& drawing, std::span<const Point> points, const QString& rock) {
  QStringList places;
  for (const Point& p : points)
    places << QString::fromStdString(fmt::format("{:.3f},{:.3f},{:.3f}", p.x, p.y, p.z));
  return command_line("AddStroke", {drawing, places.join(' ')}) + "::" + rock;
}

QStringList remodelling_commands(const ObjectView& grid, const PropertyView& made) {
  auto parameters = model_parameters(made);
  if (!parameters) throw InputError("only a model of isolith_model can be run again here.");
  QStringList results{grid.name};
  for (const auto& each : grid.properties) {
    if (each.parameters == made.parameters) results << each.name;
  }
  if (const QString drawing = drawing_of(*parameters); parameters->value("interpretation.grid").empty()) {
    set_property(*parameters, "interpretation", drawing, "rock");
    set_value(*parameters, "line", "line");
  }
  return {command_line("DeleteObjectProperties", results), algorithm_command(*parameters)};
}

}  // namespace isolith::ui
