#pragma once

#include <string>
#include <vector>

#include "base/progress.h"
#include "workflows/printout.h"

namespace isolith::cli {

/// Shows notes, warnings and, on a terminal, a progress bar, all on standard error.
/// From here on, Ctrl-C cancels the run instead of ending the process.
[[nodiscard]] Progress::Listener terminal_listener();

/// While one lives, what this thread prints on standard output is kept here instead, and its messages are
/// dropped.
class PrintedText {
 public:
  PrintedText();
  PrintedText(const PrintedText&) = delete;
  PrintedText& operator=(const PrintedText&) = delete;
  ~PrintedText();

  std::string text;

 private:
  PrintedText* before_;
};

/// Prints a line on standard output, clear of the bar.
void print_line(const std::string& text);
/// Prints a line on standard error, clear of the bar.
void print_message(const std::string& text);
/// Prints rows in columns, the first to the left and the others to the right.
void print_table(const std::vector<std::vector<std::string>>& rows);
/// Prints the parts on standard output, and the remark on standard error.
void print(const Printout& printout);

}  // namespace isolith::cli
