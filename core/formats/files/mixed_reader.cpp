#include "formats/files/mixed_reader.h"

#include <cmath>
#include <cstdint>
#include <fstream>
#include <iterator>

#include "base/field_table.h"
#include "base/text.h"
#include "formats/files/binary_numbers.h"

namespace isolith {
namespace {

constexpr const char* cut_short_or_damaged = "it ends too soon; it is cut short or damaged.";

bool is_word_gap(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

std::string_view take_next_word(std::string_view& text) {
  std::size_t first = 0;
  while (first < text.size() && is_word_gap(text[first])) ++first;
  std::size_t end = first;
  while (end < text.size() && !is_word_gap(text[end])) ++end;
  const std::string_view word = text.substr(first, end - first);
  text.remove_prefix(end);
  return word;
}

template <class Signed>
double stored_whole(const char* at, bool natural, std::endian order) {
  return natural ? static_cast<double>(binary_number<std::make_unsigned_t<Signed>>(at, order))
                 : static_cast<double>(binary_number<Signed>(at, order));
}

double stored_number(const char* at, NumberType type, std::endian order) {
  if (type.kind == NumberType::Kind::real)
    return type.size == 4 ? binary_number<float>(at, order) : binary_number<double>(at, order);
  const bool natural = type.kind == NumberType::Kind::natural;
  if (type.size == 1) return stored_whole<std::int8_t>(at, natural, order);
  if (type.size == 2) return stored_whole<std::int16_t>(at, natural, order);
  return type.size == 4 ? stored_whole<std::int32_t>(at, natural, order)
                        : stored_whole<std::int64_t>(at, natural, order);
}

}  // namespace

void split_words(std::string_view line, std::vector<std::string_view>& words) {
  words.clear();
  for (auto word = take_next_word(line); !word.empty(); word = take_next_word(line)) words.push_back(word);
}

std::string_view MixedReader::bytes(std::size_t count) {
  if (left_.size() < count) throw fault(cut_short_or_damaged);
  const std::string_view taken = left_.substr(0, count);
  left_.remove_prefix(count);
  return taken;
}

std::string_view MixedReader::line() {
  const std::string_view text = left_.substr(0, left_.find('\n'));
  left_.remove_prefix(std::min(text.size() + 1, left_.size()));
  return trim(text);
}

std::vector<std::string_view> MixedReader::words() {
  std::vector<std::string_view> found;
  while (found.empty() && !left_.empty()) split_words(line(), found);
  return found;
}

double MixedReader::number(NumberType type) {
  if (order_) return stored_number(bytes(type.size).data(), type, *order_);
  const std::string_view word = take_next_word(left_);
  if (const auto value = to_number(word)) return *value;
  if (lower_case(word).ends_with("nan")) return no_data;
  throw fault(word.empty() ? cut_short_or_damaged : fmt::format("\"{:.40}\" is not a number.", word));
}

std::vector<double> MixedReader::numbers(std::size_t count, NumberType type) {
  if (count > left_.size()) throw fault(cut_short_or_damaged);
  std::vector<double> values(count);
  for (double& value : values) value = number(type);
  return values;
}

NumberType MixedReader::type(std::string_view name) const {
  const std::string lower = lower_case(name);
  const auto has = [&](const char* part) { return lower.find(part) != std::string::npos; };
  if (has("float") || has("double")) return {NumberType::Kind::real, has("double") || has("64") ? 8U : 4U};
  const auto kind =
      lower.starts_with('u') || has("uint") ? NumberType::Kind::natural : NumberType::Kind::whole;
  if (has("char") || has("int8")) return {kind, 1};
  if (has("short") || has("int16")) return {kind, 2};
  if (has("long") || has("int64")) return {kind, 8};
  if (has("int") || lower == "vtkidtype") return {kind, 4};
  throw fault(fmt::format("it holds values of the type \"{:.40}\", which are not numbers.", name));
}

std::size_t MixedReader::count(double number) const {
  if (!(number >= 0) || number != std::floor(number)) throw fault("a count is not a whole number.");
  if (number > static_cast<double>(left_.size())) throw fault(cut_short_or_damaged);
  return static_cast<std::size_t>(number);
}

std::size_t MixedReader::count(std::string_view word) const { return count(to_number(word).value_or(-1)); }

}  // namespace isolith
