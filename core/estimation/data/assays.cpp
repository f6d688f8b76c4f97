#include "estimation/data/assays.h"

#include <algorithm>
#include <cmath>

namespace isolith {

std::vector<std::string> names_of(std::span<const Element> elements) {
  std::vector<std::string> names(elements.size());
  std::ranges::transform(elements, names.begin(), &Element::name);
  return names;
}

Samples having(const Samples& samples, const std::string& column) {
  const std::vector<double>& values = samples.columns.at(column);
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) rows.push_back(i);
  }
  Samples some = samples.subset(rows);
  some.values = std::move(some.columns.at(column));
  some.columns.clear();
  return some;
}

std::vector<std::size_t> rows_in(const Samples& samples, int category) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.categories[i] == category) rows.push_back(i);
  }
  return rows;
}

}  // namespace isolith
