// What the tables that a user has given seem to be, and how to import them.
#pragma once

#include "formats/samples/table_check.h"
#include "formats/tables/columns.h"
#include "project/project_view.h"

namespace isolith::ui {

struct DroppedTable {
  enum class Kind { collars, surveys, intervals, points, blocks, faults, topography, boundary, unused };
  static constexpr std::size_t rows_shown = 100;

  QString path;  ///< with the sheet, in a workbook
  Kind kind = Kind::unused;
  QStringList columns{};
  std::vector<QStringList> first_rows{};
  std::size_t rows = 0;
  QMap<Role, QString> guessed{};
  QMap<Role, QString> chosen{};
  QString rocks{};  ///< the column, if any
  QString fault{};  ///< why it cannot be read
  /// What its name says that it holds for a model, if it comes with holes. Otherwise it is only points.
  std::optional<Kind> may_steer{};
  bool is_models_own = false;
  QString moved_from{};  ///< where it was, if this is the project's copy

  /// Whether it only steers a model, and is no object.
  [[nodiscard]] bool steers() const {
    return kind == Kind::faults || kind == Kind::topography || kind == Kind::boundary;
  }
  /// The columns that its kind has.
  [[nodiscard]] std::vector<Role> roles() const;
  [[nodiscard]] bool may_have_rocks() const { return kind == Kind::intervals || kind == Kind::points; }
};

/// As its flag is called.
[[nodiscard]] QString role_name(Role role);

[[nodiscard]] DroppedTable read_dropped_table(const std::filesystem::path& path, Progress& progress);
/// A table for each file, or for each sheet of a workbook.
[[nodiscard]] std::vector<DroppedTable> read_dropped_tables(const QStringList& files, Progress& progress);

/// What the user says of all the tables.
struct ImportChoices {
  QStringList flags{};    ///< as "name=value"
  QString fault_sense{};  ///< such as "reverse"; empty to have it fitted
};

/// One object that the tables come to.
struct TableImport {
  QString object;
  QString rocks;
  QString command;
  std::optional<SampleInput> input;  ///< to check, unless it is blocks
  QString path{};
  QStringList columns{};  ///< the flags that name its own
  QStringList flags{};    ///< with which a model reads the same samples
};

/// Those with rocks come first. Throws InputError if the tables do not make a set.
[[nodiscard]] std::vector<TableImport> plan_imports(const std::vector<DroppedTable>& tables,
                                                    const ImportChoices& choices, const ProjectView& project);

}  // namespace isolith::ui
