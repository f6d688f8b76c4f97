#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.h"

namespace isolith::cli {

struct Invocation {
  const Command* command;
  int threads;
  std::string scheduler;
};

/// Reads the command line into one command's parameters. Empty when it asked only for help or the
/// version, which have then been printed. Throws InputError.
[[nodiscard]] std::optional<Invocation> read_flags(int argc, char** argv,
                                                   const std::vector<Command>& commands);

}  // namespace isolith::cli
