#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

#include "programs.h"

namespace isolith::cli {
namespace {

std::vector<char*> argument_pointers(const std::vector<std::string>& arguments) {
  std::vector<char*> pointers;
  pointers.reserve(arguments.size() + 1);
  for (const auto& each : arguments) pointers.push_back(const_cast<char*>(each.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

std::string read_to_end(int pipe, const std::function<void()>& tick) {
  std::string text;
  for (std::array<char, 4096> buffer{};;) {
    pollfd waiting{pipe, POLLIN, 0};
    const auto count = poll(&waiting, 1, 200) > 0 ? read(pipe, buffer.data(), buffer.size()) : -1;
    tick();
    if (count == 0) return text;
    if (count > 0) text.append(buffer.data(), count);
  }
}

}  // namespace

void become_program(const std::vector<std::string>& arguments) {
  execv(arguments[0].c_str(), argument_pointers(arguments).data());
  throw std::system_error(errno, std::generic_category(), "cannot start " + arguments[0]);
}

std::optional<ProgramEnd> run_program(const std::vector<std::string>& arguments,
                                      const std::function<void()>& tick) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addclose(&actions, ends[0]);
  pid_t child = 0;
  const bool started = posix_spawnp(&child, arguments[0].c_str(), &actions, nullptr,
                                    argument_pointers(arguments).data(), environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  const auto reap = [&] {
    int status = 0;
    close(ends[0]);
    if (started) waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
  };
  if (!started) return reap(), std::nullopt;
  try {
    std::string output = read_to_end(ends[0], tick);
    return ProgramEnd{reap(), std::move(output)};
  } catch (...) {
    kill(child, SIGTERM);
    reap();
    throw;
  }
}

}  // namespace isolith::cli
