// The host's commands for what the window does.
#pragma once

#include "formats/sgems/parameter_file.h"
#include "project/project_view.h"

namespace isolith::ui {

/// Throws InputError for a field that a command cannot hold.
[[nodiscard]] QString command_line(const QString& name, const QStringList& fields);
[[nodiscard]] QString algorithm_command(const ParameterElement& parameters);
/// In double quotes, on one line.
[[nodiscard]] QString json_text(const QString& text);
[[nodiscard]] QString python_command(const QString& source);

[[nodiscard]] ParameterElement parameters_for(const std::string& algorithm);
void set_value(ParameterElement& parameters, const std::string& field, const QString& value);
void set_property(ParameterElement& parameters, const std::string& field, const QString& object,
                  const QString& property);
/// Fills in the fields "samples", "hole" and "length".
void set_samples(ParameterElement& parameters, const ObjectView& samples, const QString& rocks);

/// For the form of isolith_model: the logs, the blocks and the topography of a model.
[[nodiscard]] ParameterElement plugin_parameters(const ProjectView& project, const ModelView& model);

/// The parameters of the isolith_model run that made a property, if one did.
[[nodiscard]] std::optional<ParameterElement> model_parameters(const PropertyView& property);
/// The object in which a model's interpretation is drawn.
[[nodiscard]] QString drawing_of(const ParameterElement& model);
[[nodiscard]] QString stroke_command(const QString& drawing, std::span<const Point> points,
                                     const QString& rock);
/// Replaces the results of the run that made the property by those of the same run with what has been drawn.
[[nodiscard]] QStringList remodelling_commands(const ObjectView& grid, const PropertyView& made);

}  // namespace isolith::ui
