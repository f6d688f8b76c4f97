#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "base/progress.h"

namespace isolith::cli {

/// A subcommand. Its flags are the parameters, which are bound to what `run` runs.
struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Parameters parameters;
  std::function<void(Progress&)> run;
};

/// A subcommand that runs a study of `core`, and hands the result to `print`.
template <class Study, class Print>
Command study_command(std::string name, std::string summary, std::string example, Print print) {
  auto study = std::make_shared<Study>();
  return {std::move(name), std::move(summary), std::move(example), parameters_of(*study),
          [study, print](Progress& progress) { print(*study, run_study(*study, progress)); }};
}

/// Every subcommand, with its parameters at their defaults.
[[nodiscard]] std::vector<Command> all_commands();

}  // namespace isolith::cli
