#pragma once

#include <functional>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "data/samples.h"
#include "geometry/targets.h"
#include "simulation/realization_options.h"
#include "simulation/summaries/summary_options.h"
#include "variogram/variogram.h"
#include "workflows/study/study_folder.h"

namespace isolith {

/// What realizations of a value ought to reproduce, for the pictures that check them. All is optional.
struct ValueReference {
  std::string name = "value";
  std::vector<double> values{};   ///< the samples or the target histogram
  std::vector<double> weights{};  ///< of those values; equal when empty
  std::optional<Variogram> variogram{};
  /// Turns a value into the score that has that variogram, on any thread. Empty for values as they are.
  std::function<double(double)> to_score{};
  Samples samples{};  ///< drawn on the sections; their units hold where the options state none
};

/// What a run's realizations came to.
struct RealizationResults {
  std::size_t targets = 0;
  int realizations = 0;
  /// A heading and rows for people to read: statistics of values, or volumes of categories.
  std::vector<std::vector<std::string>> table{};
};

/// Takes realizations of a value as they come, and writes those of realizations.npy, blocks.csv,
/// grade_tonnage.csv and the pictures that are asked for. `folder` and `targets` must outlive it.
class ValueOutput {
 public:
  ValueOutput(StudyFolder& folder, const StudyOutput& output, const Targets& targets,
              const RealizationOptions& run, const SummaryOptions& options, ValueReference reference = {});
  ~ValueOutput();

  /// Where the engine hands over each realization.
  [[nodiscard]] ValueSink sink();
  /// Instead of that: takes them from an earlier run's realizations.npy, which is not copied.
  void replay(const std::filesystem::path& file, Progress& progress);
  /// After the last realization: writes the files, and adds its entries to the results for summary.json.
  RealizationResults finish(nlohmann::ordered_json& results, Progress& progress);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// What a run of several realizations says when it has a servo.
inline constexpr const char* servo_note =
    "The servo holds every realization near the target proportions, so P10 to P90 of the volumes is "
    "narrower than their true uncertainty; --servo 0 turns it off.";

/// Likewise for categories: realizations.npy, blocks.csv (category, p_<name>, entropy), volumes.csv and
/// pictures. The results gain `categories` and `volumes`. `samples` are drawn on the sections, and their
/// categories are indices into `categories`. Their units are those of the results. Realizations are checked
/// against them, in checks.csv, the pictures check-*.png and `checks` of the results.
class CategoryOutput {
 public:
  CategoryOutput(StudyFolder& folder, const StudyOutput& output, const Targets& targets,
                 const RealizationOptions& run, std::vector<std::string> categories,
                 std::optional<double> density = {}, Samples samples = {});
  ~CategoryOutput();

  /// Before the first realization: has the volumes show what lies beyond a distance from any samples.
  /// An unset distance is chosen from their spacing.
  void count_beyond(std::optional<double>& distance);
  /// Each category's target proportion, for the checks. Realizations that miss one by far get a warning.
  void aim_at(std::vector<double> proportions);
  [[nodiscard]] CategorySink sink();
  void replay(const std::filesystem::path& file, Progress& progress);
  RealizationResults finish(nlohmann::ordered_json& results, Progress& progress);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace isolith
