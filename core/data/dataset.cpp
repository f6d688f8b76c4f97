#include "data/dataset.h"

#include <set>

#include "base/error.h"
#include "base/text.h"

namespace isolith {

std::vector<double> Attribute::label_numbers() const {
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

std::vector<double> Attribute::as_numbers() const {
  if (!named()) return numbers;
  const auto of_label = label_numbers();
  std::vector<double> values(codes.size());
  std::ranges::transform(codes, values.begin(),
                         [&](int code) { return code < 0 ? no_data : of_label[code]; });
  return values;
}

void Attribute::label(const std::map<double, std::string>& legend) {
  std::map<double, int> code_of;
  for (const auto& entry : legend) code_of[entry.first] = 0;
  for (const double value : numbers) {
    if (!std::isnan(value)) code_of[value] = 0;
  }
  labels.clear();
  for (auto& [value, code] : code_of) {
    code = static_cast<int>(labels.size());
    labels.push_back(legend.contains(value) ? legend.at(value) : fmt::format("{}", value + 0.0));
  }
  codes.resize(numbers.size());
  std::ranges::transform(numbers, codes.begin(),
                         [&](double value) { return std::isnan(value) ? no_category : code_of[value]; });
  numbers = {};
}

Attribute Attribute::at_rows(std::span<const std::size_t> rows) const {
  Attribute some{.name = name, .labels = labels, .single = single};
  named() ? some.codes.reserve(rows.size()) : some.numbers.reserve(rows.size());
  for (const std::size_t row : rows) {
    named() ? some.codes.push_back(row == no_row ? no_category : codes[row])
            : some.numbers.push_back(row == no_row ? no_data : numbers[row]);
  }
  return some;
}

std::vector<std::size_t> PlacedValues::rows_of_blocks() const {
  const auto& grid = places.grid();
  std::vector<std::size_t> rows(grid ? grid->size() : places.size(), Attribute::no_row);
  for (std::size_t row = 0; row < places.size(); ++row) rows[places.cell(row)] = row;
  return rows;
}

std::vector<Point> PlacedValues::points() const {
  std::vector<Point> all(places.size());
  for (std::size_t row = 0; row < all.size(); ++row) all[row] = places[row];
  return all;
}

void PlacedValues::put_on(const Grid& grid, const std::string& source) {
  std::vector<std::size_t> rows(grid.size(), Attribute::no_row);
  std::vector<bool> mask(grid.size());
  for (std::size_t row = 0; row < places.size(); ++row) {
    const Point p = places[row];
    const auto cell = grid.cell_of(p);
    if (!cell || norm(grid.position(p) - grid.position(grid.centre(*cell))) > 0.1) {
      throw InputError(
          fmt::format("{}: row {}, at ({}, {}, {}), is not the centre of a block of the grid {}.", source,
                      row + 1, p.x, p.y, p.z, grid.text()));
    }
    if (mask[*cell])
      throw InputError(
          fmt::format("{}: rows {} and {} are the same block.", source, rows[*cell] + 1, row + 1));
    mask[*cell] = true;
    rows[*cell] = row;
  }
  places = std::erase(rows, Attribute::no_row) == 0 ? Targets(grid) : Targets(grid, mask);
  for (auto& attribute : attributes) attribute = attribute.at_rows(rows);
}

PlacedValues LineSet::midpoints() const {
  std::vector<Point> middles;
  middles.reserve(segments.size());
  for (const auto& [from, to] : segments) middles.push_back((vertices[from] + vertices[to]) * 0.5);
  return {name, Targets(std::move(middles)), attributes};
}

std::vector<std::string> Dataset::names() const {
  std::vector<std::string> all;
  const auto add = [&](const auto& list) {
    for (const auto& each : list) all.push_back(each.name);
  };
  add(objects);
  add(solids);
  add(lines);
  return all;
}

void Dataset::keep_only(std::span<const std::string> wanted, const std::string& flag) {
  if (wanted.empty()) return;
  const auto all = names();
  for (const auto& name : wanted) {
    if (std::ranges::count(all, name) == 0)
      throw ParameterError(flag, fmt::format("there is no \"{}\"; choose from {}.", name, join(all, ", ")));
  }
  const auto unwanted = [&](const auto& each) { return std::ranges::count(wanted, each.name) == 0; };
  std::erase_if(objects, unwanted);
  std::erase_if(solids, unwanted);
  std::erase_if(lines, unwanted);
}

}  // namespace isolith
