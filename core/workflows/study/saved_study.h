#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <utility>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "formats/files/json_file.h"

namespace isolith {

/// What study.json holds: a command and its parameters, as text.
struct SavedStudy {
  std::filesystem::path file;
  std::string command;
  std::vector<std::pair<std::string, std::string>> values;
  std::string release{};  ///< that wrote it, if it says

  /// Sets the parameters. Paths are taken from the study's own folder, so that a project can move.
  void apply(const Parameters& parameters) const;
  /// The same study with the parameters as its run finally chose them, from the summary.json beside it.
  /// Throws InputError.
  [[nodiscard]] SavedStudy as_chosen() const;
  /// Warns if this is another release, and of each input that is not what the summary.json beside it
  /// recorded.
  void warn_of_changes(const Parameters& applied, Progress& progress) const;
};

/// Throws InputError, also for a format newer than this release.
[[nodiscard]] SavedStudy read_saved_study(const std::filesystem::path& file);

/// Whether this is a folder of one command's results, with their study.json.
[[nodiscard]] bool holds_results_of(const std::filesystem::path& folder, const std::string& command);

/// A path as the files in `folder` record it.
[[nodiscard]] std::string path_from(const std::filesystem::path& folder, const std::string& path);

/// The content of the study.json that will stand in `folder`.
[[nodiscard]] nlohmann::ordered_json saved_study_json(const std::string& command,
                                                      const Parameters& parameters,
                                                      const std::filesystem::path& folder);

/// Every parameter that has a value, in the form that its flag accepts.
[[nodiscard]] nlohmann::ordered_json parameters_json(const Parameters& parameters);

}  // namespace isolith
