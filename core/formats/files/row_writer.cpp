#include "formats/files/row_writer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "base/parallel.h"

namespace isolith {
namespace {

template <class T>
void append_fewest_digits(std::string& out, T value) {
  if (value == 0) return out.push_back('0');
  std::array<char, 48> buffer;
  const bool plain = std::abs(value) >= T(1e-5) && std::abs(value) < T(1e15);
  const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr;
  out.append(buffer.data(), end - buffer.data());
}

}  // namespace

void write_rows(std::ostream& out, std::size_t count,
                const std::function<void(std::string& text, std::size_t row)>& append, Progress& progress) {
  constexpr std::size_t rows = 1024;
  std::vector<std::string> pieces(32);
  for (std::size_t first = 0; first < count && out; first += rows * pieces.size()) {
    const std::size_t batch = std::min(rows * pieces.size(), count - first);
    parallel_for(batch, rows, [&](std::size_t begin, std::size_t end) {
      std::string text = std::move(pieces[begin / rows]);
      text.clear();
      for (std::size_t i = begin; i < end; ++i) append(text, first + i);
      pieces[begin / rows] = std::move(text);
    });
    for (std::size_t piece = 0; piece * rows < batch; ++piece) out << pieces[piece];
    progress.advance(batch);
  }
}

void append_exact(std::string& out, double value) { append_fewest_digits(out, value); }
void append_exact(std::string& out, float value) { append_fewest_digits(out, value); }

void append_whole(std::string& out, std::size_t value) {
  std::array<char, 24> buffer;
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr;
  out.append(buffer.data(), end - buffer.data());
}

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  return text;
}

}  // namespace isolith
