#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace isolith {

/// Splits text into records of trimmed cells. A separator of ' ' stands for any run of spaces and tabs.
/// Quotes are undone in place, so the cells are views of the text, each after the one before.
class Records {
 public:
  /// A record that has more than `max_cells` is cut short at one more.
  Records(std::span<char> text, char separator, std::size_t first_line = 1, std::size_t max_cells = SIZE_MAX)
      : at_(text.data()),
        end_(text.data() + text.size()),
        separator_(separator),
        next_line_(first_line),
        max_cells_(max_cells) {}

  /// Moves to the next record that has something in it. False at the end.
  bool next();
  /// Takes off the record's first cells. False if nothing is left in it.
  bool drop_cells(std::size_t count);
  [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }
  /// How many cells there are up to the last one that is not empty.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t line() const { return line_; }
  /// Whether a quote opens in this record and is never properly closed.
  [[nodiscard]] bool open_quote() const { return open_quote_; }
  [[nodiscard]] std::size_t bytes_left() const { return end_ - at_; }

 private:
  [[nodiscard]] bool ends_cell(const char* at) const;
  [[nodiscard]] char* after_blanks(char* at) const;
  bool read_quoted();
  void read_record();

  char* at_;
  char* end_;
  char separator_;
  std::size_t next_line_;
  std::size_t max_cells_;
  std::size_t line_ = 0;
  std::size_t width_ = 0;
  bool open_quote_ = false;
  std::vector<std::string_view> cells_;
};

}  // namespace isolith
