#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "workflows/printout.h"

namespace isolith {

/// A run that is yet to start. Its parameters are bound to what `run` runs.
struct Job {
  Parameters parameters;
  std::function<Printout(Progress&)> run;
};

/// An example whose truth is known, for `isolith demo NAME`.
struct Demonstration {
  std::string name;
  std::string help;  ///< continues the name, as in "models six rocks"
  /// Writes the folder `out`, records `given` as its study, and gives a table for people to read.
  TextRows (*run)(const std::filesystem::path& out, const Parameters& given, Progress& progress);
};

/// What the command, the Python package, the report and the reference page know of an algorithm.
struct Workflow {
  /// What --out names. Python returns a Result for a folder, a frame for a table, and nothing for a file.
  enum class Output { folder, table, file };

  std::string name;
  std::string title{};  ///< of its report
  std::string summary;
  std::string example;
  std::string python_help{};  ///< follows the summary in the function's help
  Output output = Output::folder;
  bool spreads = false;  ///< whether a cluster can share its work
  std::vector<Demonstration> demonstrations{};
  /// Makes a job with the parameters at their defaults.
  std::function<Job()> job;
};

/// Jobs that call run_study on a Study, and then `describe(study, outcome)` for the printout.
template <class Study, class Describe>
[[nodiscard]] std::function<Job()> study_job(Describe describe) {
  return [describe] {
    auto study = std::make_shared<Study>();
    return Job{parameters_of(*study), [study, describe](Progress& progress) {
                 return describe(*study, run_study(*study, progress));
               }};
  };
}

/// For study_job, where a study gives one table and writes a folder.
template <class Study>
[[nodiscard]] Printout results_with_table(const Study& study, TextRows table) {
  Printout printout = results_in(study.output.out);
  printout.add_table(std::move(table));
  return printout;
}

/// Those of registry.inc, in its order.
[[nodiscard]] const std::vector<Workflow>& all_workflows();

}  // namespace isolith
