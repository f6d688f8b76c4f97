#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "workflows/study/resumable_run.h"

namespace isolith::cli {

/// A subcommand. Its flags are the parameters, which are bound to what `run` runs.
struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Parameters parameters;
  std::function<void(Progress&)> run;

  /// Whether a cluster can share its work.
  [[nodiscard]] bool spreads() const;
};

/// A subcommand that runs a study of `core`, and hands the result to `print`.
template <class Study, class Print>
Command study_command(const std::string& name, std::string summary, std::string example, Print print) {
  auto study = std::make_shared<Study>();
  return {name, std::move(summary), std::move(example), parameters_of(*study),
          [study, name, print](Progress& progress) {
            auto* const resumable = dynamic_cast<ResumableRun*>(progress.keeper());
            if (resumable) resumable->begin(name, parameters_of(*study));
            const auto outcome = run_study(*study, progress);
            if (resumable) resumable->finish();
            print(*study, outcome);
          }};
}

/// The command of a study.json, with its parameters set. Throws InputError.
[[nodiscard]] Command saved_command(const std::filesystem::path& file);

/// Every subcommand, with its parameters at their defaults.
[[nodiscard]] std::vector<Command> all_commands();

}  // namespace isolith::cli
