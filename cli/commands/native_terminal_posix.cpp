#include <unistd.h>

#include "native_terminal.h"

namespace isolith::cli {

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

void write_text(std::FILE* stream, const std::string& text) {
  std::fputs(text.c_str(), stream);
  std::fflush(stream);
}

std::string blank_line() { return "\r\033[K"; }

}  // namespace isolith::cli
