#include "formats/tables/records.h"

#include <algorithm>

#include "base/text.h"

namespace isolith {

bool Records::ends_cell(const char* at) const {
  return at == end_ || *at == separator_ || *at == '\n' || *at == '\r' || (*at == '\t' && separator_ == ' ');
}

char* Records::after_blanks(char* at) const {
  while (at != end_ && (*at == ' ' || (*at == '\t' && separator_ != '\t'))) ++at;
  return at;
}

/// False when the quote is only part of the cell's text, as in `"Red" sandstone`.
bool Records::read_quoted() {
  char* close = std::find(at_ + 1, end_, '"');
  while (end_ - close > 1 && close[1] == '"') close = std::find(close + 2, end_, '"');
  const std::size_t breaks = std::count(at_, close, '\n');
  if (close == end_ || !(ends_cell(close + 1) || ends_cell(after_blanks(close + 1)))) {
    open_quote_ = open_quote_ || close == end_ || breaks > 0;
    return false;
  }
  char* out = at_;
  for (const char* in = at_ + 1; in < close; in += *in == '"' ? 2 : 1) {
    if (*in != '\r' || in[1] != '\n') *out++ = *in;
  }
  cells_.push_back(trim({at_, out}));
  next_line_ += breaks;
  at_ = after_blanks(close + 1);
  return true;
}

void Records::read_record() {
  while (true) {
    at_ = after_blanks(at_);
    if (separator_ == ' ' && ends_cell(at_)) break;
    if (at_ == end_ || *at_ != '"' || !read_quoted()) {
      const char* first = at_;
      while (!ends_cell(at_)) ++at_;
      const char* last = at_;
      while (last != first && (last[-1] == ' ' || last[-1] == '\t')) --last;
      cells_.emplace_back(first, last - first);
    }
    if (cells_.size() - 1 > max_cells_) cells_.pop_back();
    if (!cells_.back().empty()) width_ = cells_.size();
    if (separator_ == ' ') continue;
    if (at_ == end_ || *at_ != separator_) break;
    ++at_;
  }
  if (at_ != end_ && *at_ == '\r') ++at_;
  if (at_ != end_ && *at_ == '\n') ++at_;
  ++next_line_;
}

bool Records::drop_cells(std::size_t count) {
  if (count >= width_) return false;
  cells_.erase(cells_.begin(), cells_.begin() + static_cast<std::ptrdiff_t>(count));
  width_ -= count;
  return true;
}

bool Records::next() {
  for (width_ = 0; width_ == 0 && at_ != end_; read_record()) {
    cells_.clear();
    line_ = next_line_;
    open_quote_ = false;
  }
  return width_ > 0;
}

}  // namespace isolith
