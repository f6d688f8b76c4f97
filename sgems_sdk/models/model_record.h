// A model of the project is a folder of stored files: its tables, its geology.toml and what was drawn.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "objects/stored_files.h"

namespace isolith::host {

/// A command's flags, without their dashes. One that may be repeated is there once for each value.
using Flags = std::vector<std::pair<std::string, std::string>>;

[[nodiscard]] std::vector<std::string> flag_values(const Flags& flags, const std::string& name);
/// The first; empty if there is none.
[[nodiscard]] std::string flag_value(const Flags& flags, const std::string& name);

/// Three flags that a model has beside those of `isolith model`, all of which may be repeated: a further
/// table of the holes, such as their assays; a column of such a table, as in "1:from=Start"; and an object
/// that was imported from its tables.
inline constexpr const char* table_flag = "table";
inline constexpr const char* column_flag = "table-column";
inline constexpr const char* object_flag = "object";

inline constexpr const char* drawing_file_name = "drawing.json";

/// The last estimate or drilling plan of a model.
struct StudyRecord {
  Flags flags;
  std::string made_from;  ///< the model's signature at the time
};

/// What NAME/model.json holds.
struct ModelRecord {
  std::string name;
  Flags flags{};                                 ///< files are named from the model's folder
  std::map<std::string, std::string> sources{};  ///< for each of those, the file that it was copied from
  std::string fitted{}, built{};                 ///< the signatures of the last fit, and of the blocks
  std::map<std::string, StudyRecord> studies{};  ///< by command

  /// The stored name of one of its files.
  [[nodiscard]] std::string file(const std::string& own) const { return name + '/' + own; }
  /// Changes with the flags and the tables.
  [[nodiscard]] std::string input_signature(const StoredFiles& files) const;
  /// Changes with those, and with any edit.
  [[nodiscard]] std::string signature(const StoredFiles& files) const;
  /// A flag's value with the file that it was copied from, if it was.
  [[nodiscard]] std::string source_of(const std::string& value) const;
  void store() const;
};

/// All throw InputError for a record that is damaged, or of a newer release.
[[nodiscard]] std::vector<std::string> model_names(const StoredFiles& files);
[[nodiscard]] ModelRecord model_record(const std::string& name, const StoredFiles& files = stored_files());

}  // namespace isolith::host
