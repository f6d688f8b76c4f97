#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "formats/tables/table_layout.h"

namespace isolith {
namespace {

/// The numbers of a line that holds nothing else.
std::vector<double> header_numbers(std::string_view line, std::string_view separators = " \t,") {
  std::vector<double> numbers;
  if (line.size() > 1000) return numbers;
  for (const auto& word : split(line, separators)) {
    if (word.empty()) continue;
    const auto number = to_number(word);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

bool is_header_count(double number) { return number >= 1 && number < 2e9 && number == std::floor(number); }

/// Whether what would be a column's name is rather the next row of a table whose first has `numbers`.
bool is_delimited_row(std::string_view line, std::size_t numbers) {
  const auto words = split(line.substr(0, 1000), " \t,");
  const auto is_number = [](const std::string& word) { return to_number(word).has_value(); };
  return words[0].empty() || is_number(words[0]) ||
         (numbers > 1 && words.size() >= numbers && std::ranges::any_of(words, is_number));
}

/// From nx ny nz, which the origin and the spacing may follow.
std::optional<StatedGrid> stated_grid(std::span<const double> numbers) {
  if (numbers.size() < 3 || !std::ranges::all_of(numbers.first(3), is_header_count)) return std::nullopt;
  StatedGrid grid;
  for (std::size_t axis = 0; axis < 3; ++axis) grid.size[axis] = static_cast<std::size_t>(numbers[axis]);
  if (numbers.size() >= 9) {
    grid.origin = Point{numbers[3], numbers[4], numbers[5]};
    grid.spacing = Point{numbers[6], numbers[7], numbers[8]};
  }
  return grid;
}

/// From "250 250 1" or "name (250x250x1)". Programs differ on what any further numbers mean.
std::optional<StatedGrid> grid_in_title(std::string_view title) {
  if (title.ends_with(')')) title.remove_prefix(title.rfind('(') + 1);
  auto numbers = header_numbers(title, " \txX)");
  if (numbers.size() >= 2) numbers.resize(3, 1);
  return stated_grid(numbers);
}

}  // namespace

std::optional<TableLayout> gslib_layout(std::string_view text) {
  TableHeader header{.title = std::string(trim(take_line(text))), .line = 3, .separator = ' '};
  std::string_view count_line = take_line(text);
  if (lower_case(trim(count_line)) == "grid") {
    std::vector<double> numbers;
    for (int i = 0; i < 3; ++i) {
      auto three = header_numbers(take_line(text));
      three.resize(3, i == 1 ? 0 : 1);
      numbers.insert(numbers.end(), three.begin(), three.end());
    }
    header.grid = stated_grid(numbers);
    header.line += 4;
    count_line = take_line(text);
  }
  const auto counts = header_numbers(count_line);
  if (counts.empty() || !is_header_count(counts[0])) return std::nullopt;
  // One name past the limit is enough to refuse the table.
  while (static_cast<double>(header.names.size()) < std::min(counts[0], Table::max_columns + 1.0)) {
    const std::string_view name = trim(take_line(text));
    if (name.empty() || is_delimited_row(name, counts.size())) return std::nullopt;
    header.names.emplace_back(name);
  }
  if (!header.grid) header.grid = stated_grid(std::span(counts).subspan(1));
  if (!header.grid) header.grid = grid_in_title(header.title);
  text = trim(text);
  const std::size_t cells = std::ranges::count(take_line(text), ',') + 1;
  if (cells > 1 && cells == header.names.size()) header.separator = ',';
  const std::size_t first_line = header.line + header.names.size();
  return TableLayout{std::move(header), first_line};
}

}  // namespace isolith
