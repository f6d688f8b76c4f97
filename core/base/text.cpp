#include "base/text.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"

namespace isolith {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return out;
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  if (trim(text).empty()) return pieces;
  while (true) {
    const std::size_t end = text.find_first_of(separators);
    pieces.emplace_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string join(std::span<const std::string> pieces, std::string_view separator) {
  std::string out;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (i > 0) out += separator;
    out += pieces[i];
  }
  return out;
}

std::optional<double> to_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* last = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), last, value);
  if (result.ec != std::errc() || result.ptr != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::vector<double> to_numbers(std::string_view text) {
  std::vector<double> numbers;
  for (const auto& field : split(text, ",")) {
    if (field.empty()) throw InputError(fmt::format("a number is missing in \"{}\".", text));
    for (const auto& word : split(field, " \t\r\n")) {
      if (word.empty()) continue;
      const auto number = to_number(word);
      if (!number) throw InputError(fmt::format("\"{}\" is not a number.", word));
      numbers.push_back(*number);
    }
  }
  return numbers;
}

std::string numbers_text(std::span<const double> numbers) {
  std::vector<std::string> words;
  for (const double number : numbers) words.push_back(fmt::format("{}", number));
  return join(words, ",");
}

double round_step(double size) {
  const double decade = std::pow(10, std::floor(std::log10(size)));
  for (const double step : {1.0, 2.0, 5.0}) {
    if (step * decade >= size * (1 - 1e-9)) return step * decade;
  }
  return 10 * decade;
}

double round_to_digits(double value, int digits) {
  return to_number(fmt::format("{:.{}e}", value, digits - 1)).value_or(value);
}

std::string closest_name_hint(std::string_view name, std::span<const std::string> candidates) {
  const std::string wanted = lower_case(name);
  std::size_t minimum = std::min<std::size_t>(wanted.size() / 3 + 2, wanted.size());
  const std::string* best = nullptr;
  for (const auto& candidate : candidates) {
    // No one mistypes a name this long, and the work grows as its square.
    if (std::max(wanted.size(), candidate.size()) > 200) continue;
    const std::size_t distance = edit_distance(wanted, lower_case(candidate));
    if (distance < minimum) {
      minimum = distance;
      best = &candidate;
    }
  }
  return best != nullptr ? fmt::format(" (closest name: \"{}\")", *best) : "";
}

}  // namespace isolith
