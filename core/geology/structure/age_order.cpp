#include "geology/structure/age_order.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/parallel.h"

namespace isolith {
namespace {

/// Gives each of equals half its lead over the nearest of the others, so that they leave no gap.
void share_out(std::span<double> row, std::span<const std::size_t> equals) {
  double lowest = std::numeric_limits<double>::infinity(), next = lowest;
  for (const std::size_t k : equals) {
    next = std::min(next, std::max(lowest, row[k]));
    lowest = std::min(lowest, row[k]);
  }
  for (const std::size_t k : equals) row[k] = (row[k] - (row[k] == lowest ? next : lowest)) / 2;
}

void cut_row(std::span<double> row, std::span<const AgeLevel> levels,
             std::span<const std::size_t> background) {
  double to_younger = -std::numeric_limits<double>::infinity();
  for (const AgeLevel& level : levels) {
    if (level.relation == Relation::abuts) share_out(row, level.categories);
    double inside = std::numeric_limits<double>::infinity();
    for (const std::size_t k : level.categories) {
      if (level.relation != Relation::abuts) to_younger = std::max(to_younger, -inside);
      inside = std::min(inside, row[k]);
      row[k] = std::max(row[k], to_younger);
    }
    to_younger = std::max(to_younger, -inside);
  }
  for (const std::size_t k : background) row[k] = to_younger;
}

}  // namespace

Drillholes AgeLevel::older_samples(const Drillholes& drilling) const {
  std::vector<int> rocks(younger.size(), no_category);
  std::vector<std::string> names;
  for (std::size_t k = 0; k < younger.size(); ++k) {
    if (younger[k]) continue;
    rocks[k] = static_cast<int>(names.size());
    names.push_back(drilling.samples.category_names[k]);
  }
  return drilling.regrouped(rocks, std::move(names));
}

std::size_t AgeLevel::place_of(std::size_t category) const {
  return std::count(younger.begin(), younger.begin() + static_cast<std::ptrdiff_t>(category), false);
}

std::vector<AgeLevel> AgeOrder::levels() const {
  std::vector<AgeLevel> all;
  AgeLevel rest{{}, std::vector<bool>(categories)};
  for (const std::size_t k : youngest_first) {
    if (all.size() + 1 == categories) break;
    all.push_back({{k}, rest.younger, Relation::intrudes});
    rest.younger[k] = true;
  }
  for (std::size_t k = 0; k < categories; ++k) {
    if (!rest.younger[k]) rest.categories.push_back(k);
  }
  if (rest.categories.size() > 1) all.push_back(rest);
  return all;
}

FieldTable cut_by_age(std::span<const AgeLevel> youngest_first,
                      const std::function<FieldTable(std::size_t level)>& fields_of) {
  const std::size_t categories = youngest_first.front().younger.size();
  if (youngest_first.front().categories.size() == categories) return fields_of(0);

  FieldTable fields;
  std::vector<std::size_t> background(categories);
  for (std::size_t k = 0; k < categories; ++k) background[k] = k;
  for (std::size_t level = 0; level < youngest_first.size(); ++level) {
    const FieldTable own = fields_of(level);
    if (level == 0) fields = FieldTable(own.rows(), categories, 0);
    for (std::size_t c = 0; c < own.columns(); ++c) {
      const std::size_t k = youngest_first[level].categories[c];
      std::erase(background, k);
      for (std::size_t i = 0; i < own.rows(); ++i) fields(i, k) = own(i, c);
    }
  }
  parallel_for(fields.rows(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const auto row = fields.row(i);
      if (std::ranges::any_of(row, [](double d) { return std::isnan(d); })) {
        std::ranges::fill(row, no_data);
      } else {
        cut_row(row, youngest_first, background);
      }
    }
  });
  return fields;
}

}  // namespace isolith
