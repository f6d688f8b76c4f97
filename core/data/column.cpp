#include "data/column.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "base/text.h"

namespace isolith {

std::vector<double> Column::label_numbers() const {
  std::vector<double> own, counted;
  for (const auto& text : labels) {
    counted.push_back(static_cast<double>(counted.size()));
    const auto number = to_number(text);
    // Single precision holds these exactly, and none is a code for no data.
    if (number && *number >= 0 && *number < 1.6e7 && fmt::format("{:.0f}", *number) == text)
      own.push_back(*number);
  }
  return std::set(own.begin(), own.end()).size() == labels.size() ? own : counted;
}

std::vector<double> Column::as_numbers() const {
  if (!named()) return numbers.copy();
  const auto of_label = label_numbers();
  std::vector<double> values(size());
  for (std::size_t row = 0; row < size(); ++row)
    values[row] = codes[row] < 0 ? no_data : of_label[codes[row]];
  return values;
}

void Column::label(const std::map<double, std::string>& legend) {
  std::map<double, int> code_of;
  for (const auto& entry : legend) code_of[entry.first] = 0;
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    if (!std::isnan(numbers[row])) code_of[numbers[row]] = 0;
  }
  labels.clear();
  for (auto& [value, code] : code_of) {
    code = static_cast<int>(labels.size());
    labels.push_back(legend.contains(value) ? legend.at(value) : fmt::format("{}", value + 0.0));
  }
  std::vector<int> found(numbers.size());
  for (std::size_t row = 0; row < found.size(); ++row)
    found[row] = std::isnan(numbers[row]) ? no_category : code_of[numbers[row]];
  codes = std::move(found);
  numbers = {};
}

Column Column::at_rows(std::span<const std::size_t> rows) const {
  const auto pick = [&]<class T>(const ColumnValues<T>& values, T missing) {
    std::vector<T> picked(rows.size());
    std::ranges::transform(rows, picked.begin(),
                           [&](std::size_t row) { return row == no_row ? missing : values[row]; });
    return picked;
  };
  Column some = *this;
  if (named()) {
    some.codes = pick(codes, no_category);
  } else {
    some.numbers = pick(numbers, no_data);
  }
  return some;
}

Column flag_column(std::string name, ColumnValues<int> flags) {
  return {.name = std::move(name), .codes = std::move(flags), .labels = {"0", "1"}};
}

}  // namespace isolith
