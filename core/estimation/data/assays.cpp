#include "estimation/data/assays.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/field_table.h"
#include "data/rock_names.h"

namespace isolith {

std::vector<std::string> names_of(std::span<const Element> elements) {
  std::vector<std::string> names(elements.size());
  std::ranges::transform(elements, names.begin(), &Element::name);
  return names;
}

void assume_metres(DepositUnits& units, std::string_view setter, Progress& progress) {
  if (units.length != LengthUnit::automatic) return;
  progress.note(
      fmt::format("The coordinates have no stated unit, and are taken as metres. {} sets it.", setter));
  units.length = LengthUnit::metres;
}

void assume_metres(Assays& assays, Progress& progress) {
  if (assays.samples.units.length != LengthUnit::automatic) return;
  assume_metres(assays.samples.units, "--coordinate-unit", progress);
  for (Element& each : assays.elements) each.units.length = LengthUnit::metres;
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

std::vector<double> assayed_shares(const Assays& assays, std::span<const std::string> domains) {
  const Samples& samples = assays.samples;
  const std::vector<double>& grades = samples.columns.at(assays.elements[0].name);
  std::vector shares(domains.size(), 1.0);
  for (int rock = 0; rock < std::ssize(samples.category_names) && !samples.categories.empty(); ++rock) {
    double logged = 0, assayed = 0;
    for (const std::size_t i : rows_in(samples, rock)) {
      logged += samples.length(i);
      if (!std::isnan(grades[i])) assayed += samples.length(i);
    }
    const int domain = matching_rock(samples.category_names[rock], domains);
    if (domain != no_category && logged > 0) shares[domain] = assayed / logged;
  }
  return shares;
}

std::vector<std::size_t> rows_in(const Samples& samples, int category) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.categories[i] == category) rows.push_back(i);
  }
  return rows;
}

}  // namespace isolith
