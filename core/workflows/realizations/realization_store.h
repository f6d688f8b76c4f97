#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <vector>

#include "data/units.h"
#include "formats/npy/npy.h"
#include "geometry/targets.h"
#include "simulation/realization_options.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// A run's realizations on disk: realizations.npy, and targets.npy unless the targets are a whole grid.
class RealizationStore {
 public:
  /// With `needed_again` they are kept until the run ends even if `output` does not ask for them.
  RealizationStore(StudyFolder& folder, const StudyOutput& output, const Targets& targets,
                   const RealizationOptions& run, NpyType type, bool needed_again);

  template <class T>
  void add(std::span<const T> realization) {
    if (NpyWriter* writer = next(realization.size())) writer->append(realization);
  }
  /// Hands each realization of an earlier run's file to `take`, and stands for that file from then on.
  template <class T, class Take>
  void replay(const std::filesystem::path& file, const Take& take, Progress& progress) {
    NpyReader reader(file);
    std::vector<T> realization(targets_.size());
    progress.start("Reading realizations", run_.realizations);
    for (file_ = file; added_ < run_.realizations; ++added_, progress.advance()) {
      reader.read<T>(added_, 0, realization);
      take(std::span<const T>(realization));
    }
  }
  /// Closes the file, and says in `results` what its rows and columns are.
  void finish(nlohmann::ordered_json& results);
  [[nodiscard]] const std::filesystem::path& file() const { return file_; }

 private:
  NpyWriter* next(std::size_t values);

  StudyFolder& folder_;
  const Targets& targets_;
  RealizationOptions run_;
  NpyType type_;
  bool published_;
  bool needed_again_;
  int added_ = 0;
  std::filesystem::path file_;
  std::optional<NpyWriter> writer_;
};

/// Writes targets.npy, unless the targets are a whole grid.
void write_target_array(StudyFolder& folder, const Targets& targets);

/// Says in `results` what the rows and columns of realizations.npy are.
void describe_realizations(const RealizationOptions& run, const Targets& targets,
                           nlohmann::ordered_json& results);

/// What a folder of results says about its realizations.
struct StoredRun {
  std::filesystem::path file;
  Targets targets;
  RealizationOptions run;
  std::string value{};                    ///< the value's name, for realizations of a value
  std::vector<std::string> categories{};  ///< empty for realizations of a value
  std::optional<double> density{};
  DepositUnits units{};
};

/// Throws InputError.
[[nodiscard]] StoredRun read_stored_run(const std::filesystem::path& folder);

}  // namespace isolith
