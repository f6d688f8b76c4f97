#include <io.h>
#include <windows.h>

#include <boost/nowide/convert.hpp>

#include "native_terminal.h"

namespace isolith::cli {
namespace {

HANDLE handle_of(std::FILE* stream) { return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))); }

}  // namespace

// Not _isatty, which takes NUL for a terminal.
bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

void write_text(std::FILE* stream, const std::string& text) {
  const bool console = is_terminal(stream);
  if (!console) std::fputs(text.c_str(), stream);
  std::fflush(stream);
  if (!console) return;
  const std::wstring wide = boost::nowide::widen(text);
  DWORD written = 0;
  WriteConsoleW(handle_of(stream), wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr);
}

// With spaces, since a console knows no escape sequences unless its mode is changed.
std::string blank_line() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  GetConsoleScreenBufferInfo(handle_of(stderr), &screen);
  return '\r' + std::string(screen.dwCursorPosition.X, ' ') + '\r';
}

}  // namespace isolith::cli
