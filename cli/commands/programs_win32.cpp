#include <windows.h>

#include <array>
#include <boost/nowide/convert.hpp>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "base/environment.h"
#include "programs.h"

namespace isolith::cli {
namespace {

using boost::nowide::widen;
using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

std::system_error last_error(const std::string& what) {
  return {static_cast<int>(GetLastError()), std::system_category(), what};
}

/// Quoted so that the program's C library splits the line into the same arguments again.
std::wstring command_line(const std::vector<std::string>& arguments) {
  std::string line;
  for (const std::string& argument : arguments) {
    line += line.empty() ? "\"" : " \"";
    std::size_t backslashes = 0;
    for (const char c : argument) {
      if (c == '"') line.append(backslashes + 1, '\\');
      backslashes = c == '\\' ? backslashes + 1 : 0;
      line += c;
    }
    line.append(backslashes, '\\') += '"';
  }
  return widen(line);
}

/// Looks along PATH alone, where CreateProcess would first try the present folder.
std::optional<std::wstring> find_program(const std::string& name) {
  std::wstring found(32'768, L'\0');
  found.resize(SearchPathW(widen(environment_variable("PATH")).c_str(), widen(name).c_str(), L".exe",
                           static_cast<DWORD>(found.size()), found.data(), nullptr));
  if (found.empty()) return std::nullopt;
  return found;
}

/// Empty if it cannot be started.
Handle start(const std::vector<std::string>& arguments, HANDLE output) {
  STARTUPINFOW streams{.cb = sizeof(STARTUPINFOW),
                       .dwFlags = STARTF_USESTDHANDLES,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = output,
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION child{};
  const auto program = find_program(arguments[0]);
  if (program && CreateProcessW(program->c_str(), command_line(arguments).data(), nullptr, nullptr, TRUE, 0,
                                nullptr, nullptr, &streams, &child))
    CloseHandle(child.hThread);
  return {child.hProcess, CloseHandle};
}

int wait_for(const Handle& child) {
  DWORD status = 1;
  WaitForSingleObject(child.get(), INFINITE);
  GetExitCodeProcess(child.get(), &status);
  return static_cast<int>(status);
}

std::string read_to_end(HANDLE pipe, const std::function<void()>& tick) {
  std::string text;
  std::array<char, 4096> buffer{};
  for (DWORD count = 0; PeekNamedPipe(pipe, nullptr, 0, nullptr, &count, nullptr); tick()) {
    if (count == 0) {
      Sleep(100);
    } else if (ReadFile(pipe, buffer.data(), buffer.size(), &count, nullptr)) {
      text.append(buffer.data(), count);
    }
  }
  return text;
}

}  // namespace

// Windows cannot replace a process, so this one waits, and ends as the other does.
void become_program(const std::vector<std::string>& arguments) {
  const Handle child = start(arguments, GetStdHandle(STD_OUTPUT_HANDLE));
  if (!child) throw last_error("cannot start " + arguments[0]);
  std::exit(wait_for(child));
}

std::optional<ProgramEnd> run_program(const std::vector<std::string>& arguments,
                                      const std::function<void()>& tick) {
  HANDLE read_end = nullptr, write_end = nullptr;
  if (!CreatePipe(&read_end, &write_end, nullptr, 0)) throw last_error("cannot make a pipe");
  const Handle reading(read_end, CloseHandle);
  Handle writing(write_end, CloseHandle);
  SetHandleInformation(write_end, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  const Handle child = start(arguments, write_end);
  writing.reset();
  if (!child) return std::nullopt;
  try {
    std::string output = read_to_end(read_end, tick);
    return ProgramEnd{wait_for(child), std::move(output)};
  } catch (...) {
    // Ctrl-C reaches every program on the console, so it may be tidying up by itself.
    if (WaitForSingleObject(child.get(), 2000) != WAIT_OBJECT_0) TerminateProcess(child.get(), 1);
    wait_for(child);
    throw;
  }
}

}  // namespace isolith::cli
