#pragma once

#include <sstream>
#include <string>
#include <vector>

namespace String_Op {

/// The numbers up to the first thing that is not one.
template <class T>
std::vector<T> to_numbers(const std::string& text) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  std::vector<T> numbers;
  for (T number{}; in >> number;) numbers.push_back(number);
  return numbers;
}

/// 0, with no error, for text that does not start with a number.
template <class T>
T to_number(const std::string& text) {
  const std::vector<T> numbers = to_numbers<T>(text);
  return numbers.empty() ? T() : numbers.front();
}

template <class T>
std::string to_string(const T& value) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out << value;
  return out.str();
}

/// The fields between separators. A last separator adds none, and empty text is one empty field.
/// Without `unique`, separators in a row count as one.
std::vector<std::string> decompose_string(const std::string& text, const std::string& separator,
                                          bool unique = true);

}  // namespace String_Op
