// From the tables in the import dialog to a new model, or to new holes in one that exists.
#pragma once

#include "project/dropped_tables.h"

namespace isolith::ui {

/// The files that a model was made from, read again, each as the model took it. One that has moved is read
/// from the project's copy.
[[nodiscard]] std::vector<DroppedTable> read_model_tables(const ModelView& model,
                                                          const host::StoredFiles& files, Progress& progress);

/// Whether some tables seem to be newer versions of the model's, or further data on its holes.
[[nodiscard]] bool belong_to(const std::vector<DroppedTable>& tables, const ModelView& model,
                             const std::vector<DroppedTable>& own);

/// The `given` tables, and those of a model's `own` that none of them replaces.
[[nodiscard]] std::vector<DroppedTable> with_model_tables(std::vector<DroppedTable> given,
                                                          const std::vector<DroppedTable>& own);

// Both come after the plan's own commands, and throw InputError.

[[nodiscard]] QStringList new_model_commands(const QString& name, const std::vector<DroppedTable>& tables,
                                             const std::vector<TableImport>& plan,
                                             const ImportChoices& choices);
[[nodiscard]] QStringList update_commands(const ModelView& model, const std::vector<DroppedTable>& tables,
                                          const std::vector<TableImport>& plan);

/// Warnings of what an update would lose, or does without.
[[nodiscard]] std::vector<Problem> update_warnings(const ModelView& model, const ProjectView& project,
                                                   const std::vector<DroppedTable>& tables,
                                                   const std::vector<DroppedTable>& own);

/// The project without the objects that were imported from a model's tables, and the command that deletes
/// them, if any.
[[nodiscard]] std::pair<ProjectView, QStringList> without_objects_of(const ModelView& model,
                                                                     ProjectView project);

}  // namespace isolith::ui
