#include "command.h"

namespace isolith::cli {

// Each is defined in the file of its name.

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  return commands;
}

}  // namespace isolith::cli
