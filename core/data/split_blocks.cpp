#include "data/split_blocks.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "data/block_boxes.h"

namespace isolith {
namespace {

const Column* numbers_named(const BlockModel& rows, const std::vector<std::string>& names) {
  const Column* const found = column_named(rows, names);
  return found != nullptr && !found->named() ? found : nullptr;
}

bool is_kriged_grade(const BlockModel& rows, const Column& column) {
  return !column.named() && numbers_named(rows, {column.name + "_variance"}) != nullptr;
}

/// For each row, the first that lies at its place.
std::vector<std::size_t> first_rows_at(std::span<const Point> places) {
  const auto key = [&](std::size_t row) { return std::tuple(places[row].z, places[row].y, places[row].x); };
  std::vector<std::size_t> order(places.size()), first(places.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::ranges::is_sorted(order, {}, key)) std::ranges::stable_sort(order, {}, key);
  for (std::size_t i = 0; i < order.size(); ++i)
    first[order[i]] = i > 0 && key(order[i]) == key(order[i - 1]) ? first[order[i - 1]] : order[i];
  return first;
}

/// Of each block, the sum of its rows' terms. No-data if none has one.
template <class Term>
std::vector<double> sums_by_block(const SplitBlocks& split, Term term_of) {
  std::vector sums(split.largest.size(), no_data);
  for (std::size_t row = 0; row < split.block_of.size(); ++row) {
    double& sum = sums[split.block_of[row]];
    if (const double term = term_of(row); !std::isnan(term)) sum = std::isnan(sum) ? term : sum + term;
  }
  return sums;
}

std::vector<double> totals_by_block(const SplitBlocks& split, const Column& column) {
  return sums_by_block(split, [&](std::size_t row) { return column.numbers[row]; });
}

/// A part without a value dilutes the others.
std::vector<double> means_by_block(const SplitBlocks& split, const Column& column, const Column& weights) {
  const std::vector<double> totals = totals_by_block(split, weights);
  return sums_by_block(split, [&](std::size_t row) {
    return column.numbers[row] * (weights.numbers[row] / totals[split.block_of[row]]);
  });
}

}  // namespace

SplitBlocks::SplitBlocks(const BlockModel& rows, std::span<const double> shares)
    : block_of(first_rows_at(rows.points())) {
  const auto grades =
      std::ranges::find_if(rows.columns, [&](const Column& each) { return is_kriged_grade(rows, each); });
  const auto share = [&](std::size_t row) { return shares.empty() ? 1 : shares[row]; };
  const auto richness = [&](std::size_t row) {
    const double grade = grades == rows.columns.end() ? no_data : grades->numbers[row];
    return std::pair(std::isnan(grade) ? -Box::far : grade * share(row), share(row));
  };
  for (std::size_t row = 0; row < block_of.size(); ++row) {
    if (block_of[row] == row) {
      block_of[row] = largest.size();
      largest.push_back(row);
      richest.push_back(row);
      continue;
    }
    const std::size_t block = block_of[row] = block_of[block_of[row]];
    if (share(row) > share(largest[block])) largest[block] = row;
    if (richness(row) > richness(richest[block])) richest[block] = row;
  }
}

void join_parts(BlockModel& rows, Progress& progress) {
  const Column* const shares = numbers_named(rows, {block_share_column});
  if (shares == nullptr || rows.places.grid()) return;
  const SplitBlocks split(rows, shares->numbers.copy());
  if (split.largest.size() == rows.places.size()) return;
  const Column* const tonnes = numbers_named(rows, {"tonnes", "short_tons"});
  std::vector<Column> joined(rows.columns.size());
  std::ranges::transform(rows.columns, joined.begin(), [&](const Column& each) -> Column {
    if (&each == shares || &each == tonnes) return {each.name, totals_by_block(split, each)};
    if (is_kriged_grade(rows, each))
      return {each.name, means_by_block(split, each, tonnes != nullptr ? *tonnes : *shares)};
    if (each.name == "rock_density" && !each.named())
      return {each.name, means_by_block(split, each, *shares)};
    return each.at_rows(each.name == "category" ? split.largest : split.richest);
  });
  std::vector<Point> centres(split.largest.size());
  std::ranges::transform(split.largest, centres.begin(), [&](std::size_t row) { return rows.places[row]; });
  progress.note(fmt::format(
      "The {} rows are the domains' parts of {} blocks. Each block takes the category of its largest part, "
      "the sum of their tonnes, and grades that are diluted over all of it.",
      rows.places.size(), centres.size()));
  rows.places = Targets(std::move(centres));
  rows.columns = std::move(joined);
}

}  // namespace isolith
