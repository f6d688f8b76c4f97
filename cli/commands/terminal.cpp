#include "terminal.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <utility>

#include "native_terminal.h"

namespace isolith::cli {
namespace {

std::atomic<bool> interrupted = false;
bool bar_shown = false;
thread_local PrintedText* kept_print = nullptr;

void on_interrupt(int signal) {
  interrupted = true;
  // Windows forgets a handler once it has run.
  std::signal(signal, on_interrupt);
}

void clear_bar() {
  if (bar_shown) write_text(stderr, blank_line());
  bar_shown = false;
}

void draw_bar(const std::string& stage, double done) {
  constexpr int width = 30;
  const int filled = static_cast<int>(done * width);
  write_text(stderr, fmt::format("{}{:<32} [{:#<{}}{:<{}}] {:3.0f}%", blank_line(), stage, "", filled, "",
                                 width - filled, done * 100));
  bar_shown = true;
}

/// Names come from users' files, and must not steer the terminal.
std::string without_controls(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return (c < ' ' && c != '\n' && c != '\t') || c == 127; }, '?');
  return text;
}

void print_on(std::FILE* stream, const std::string& text) {
  if (kept_print && stream == stdout) kept_print->text += text + '\n';
  if (kept_print) return;
  clear_bar();
  write_text(stream, without_controls(text) + '\n');
}

std::size_t letters(const std::string& text) {
  return std::ranges::count_if(text, [](unsigned char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

Progress::Listener terminal_listener() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
#ifdef SIGBREAK
  std::signal(SIGBREAK, on_interrupt);
#endif
#ifdef SIGXFSZ
  // A limit on the size of files is then a failed write, as a full disk is.
  std::signal(SIGXFSZ, SIG_IGN);
#endif
  using Clock = std::chrono::steady_clock;
  using std::chrono::milliseconds;
  const bool terminal = is_terminal(stderr);
  return {[terminal, due = Clock::now() + milliseconds(300)](const std::string& stage, double done) mutable {
            if (terminal && Clock::now() >= due) {
              draw_bar(without_controls(stage), done);
              due = Clock::now() + milliseconds(100);
            }
            return !interrupted;
          },
          print_message, [](const std::string& text) { print_message("Warning: " + text); }};
}

PrintedText::PrintedText() : before_(std::exchange(kept_print, this)) {}

PrintedText::~PrintedText() { kept_print = before_; }

void print_line(const std::string& text) { print_on(stdout, text); }

void print_message(const std::string& text) { print_on(stderr, text); }

void print_table(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], letters(row[c]));
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t c = 0; c < row.size(); ++c) {
      const std::string padding(widths[c] - letters(row[c]), ' ');
      line += c == 0 ? row[c] + (widths.size() > 1 ? padding : "") : "   " + padding + row[c];
    }
    print_line(line);
  }
}

void print(const Printout& printout) {
  for (const auto& part : printout.parts) print_table(part);
  if (!printout.remark.empty()) print_message(printout.remark);
}

}  // namespace isolith::cli
