#pragma once

#include <filesystem>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "formats/files/staging.h"

namespace isolith {

/// Where a study's results go, and which of them.
struct StudyOutput {
  std::filesystem::path out{};
  std::string write{};  ///< the kinds of result, separated by commas; empty means all

  /// Whether this kind of result, such as "blocks" or "pictures", is asked for.
  [[nodiscard]] bool wants(std::string_view kind) const;
};

[[nodiscard]] Parameters parameters_of(StudyOutput& output);

/// A folder of results that changes only when the whole run has succeeded. Files are written in a
/// hidden folder and moved into place by commit(); without it, nothing is left behind.
class StudyFolder {
 public:
  /// Made before the work starts, so that a folder that cannot be written fails at once.
  explicit StudyFolder(const std::filesystem::path& folder);
  ~StudyFolder();

  /// Where to write the result that will be `name`, such as "blocks.csv" or "pictures/plan.png".
  [[nodiscard]] std::filesystem::path file(const std::string& name);
  /// Where to write a file that is needed only until the run ends.
  [[nodiscard]] std::filesystem::path scratch_file(const std::string& name) const {
    return staging_.scratch() / name;
  }

  /// Gives report.html more to show than it does of every study: a "model" to draw, as in model_report.h, or
  /// "parts" of text, tables and pictures, as in resource_output.h.
  void show(const std::string& key, nlohmann::ordered_json content);

  /// Adds study.json, from the parameters as given, and summary.json, from `results`, the parameters
  /// as finally chosen, the inputs' checksums and the run's notes and warnings. Adds report.html, from
  /// the same and the pictures, unless a given `write` leaves it out. Then moves every file into place.
  /// The earlier run's results go if the same command wrote them and they are unchanged. Otherwise they move
  /// to a subfolder, as does any other file in the way. Refuses to write over or into an input, unless that
  /// `may_be_superseded`: then the input moves too, and its parameter is set to the new place.
  void commit(const std::string& command, const Parameters& given, const Parameters& chosen,
              const nlohmann::ordered_json& results, Progress& progress);

 private:
  [[nodiscard]] nlohmann::ordered_json checked_inputs(const Parameters& parameters, Progress& progress) const;
  void check_places(Parameters given) const;
  /// Points the inputs that are written anew at where they will be kept, and gives their names.
  [[nodiscard]] std::vector<std::string> supersede(const Parameters& parameters,
                                                   const std::filesystem::path& kept_folder,
                                                   nlohmann::ordered_json& inputs) const;
  void move_into_place(const std::string& command, const Parameters& given,
                       const std::filesystem::path& kept_folder, const std::vector<std::string>& superseded,
                       Progress& progress);

  std::filesystem::path folder_;
  Staging staging_;
  std::vector<std::string> names_;
  std::unique_ptr<nlohmann::ordered_json> shown_;
  std::filesystem::file_time_type started_ = std::filesystem::file_time_type::clock::now();
};

}  // namespace isolith
