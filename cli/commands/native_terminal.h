// The terminal as each system has it. There is one source for Windows, and one for the other systems.
#pragma once

#include <cstdio>
#include <string>

namespace isolith::cli {

[[nodiscard]] bool is_terminal(std::FILE* stream);

/// Writes UTF-8, and flushes it. A Windows console shows it rightly whatever its code page.
void write_text(std::FILE* stream, const std::string& text);

/// The text that blanks the terminal's present line, and returns to its start.
[[nodiscard]] std::string blank_line();

}  // namespace isolith::cli
