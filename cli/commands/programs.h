// Starting other programs. Arguments go as they are, through no shell.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace isolith::cli {

[[nodiscard]] std::filesystem::path own_program();

/// Replaces this process. The first argument is the program.
[[noreturn]] void become_program(const std::vector<std::string>& arguments);

struct ProgramEnd {
  int status = 0;
  std::string output;
};

/// Runs a program from the path, and calls `tick` while it waits. If that throws, the program is stopped.
/// Nothing if there is no such program.
[[nodiscard]] std::optional<ProgramEnd> run_program(const std::vector<std::string>& arguments,
                                                    const std::function<void()>& tick);

}  // namespace isolith::cli
