#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"
#include "workflows/study/resumable_run.h"
#include "workflows/study/saved_study.h"

namespace isolith::cli {

/// A subcommand. Its flags are the parameters, which are bound to what `run` runs.
struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Parameters parameters;
  std::function<void(Progress&)> run;

  bool spreads = false;  ///< whether a cluster can share its work
};

/// The command of a study.json, with its parameters set. Throws InputError.
[[nodiscard]] Command saved_command(const SavedStudy& study);

/// Every subcommand, with its parameters at their defaults.
[[nodiscard]] std::vector<Command> all_commands();

}  // namespace isolith::cli
