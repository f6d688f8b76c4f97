#include "data/split_blocks.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "data/block_boxes.h"
#include "data/part_rules.h"

namespace isolith {
namespace {

const Column* numbers_named(const BlockModel& rows, const std::vector<std::string>& names) {
  const Column* const found = column_named(rows, names);
  return found != nullptr && !found->named() ? found : nullptr;
}

const Column* codes_named(const BlockModel& rows, const std::vector<std::string>& names) {
  const Column* const found = column_named(rows, names);
  return found != nullptr && found->named() ? found : nullptr;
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

std::vector<double> totals_by_block(const SplitBlocks& split, const Column& column) {
  std::vector<double> totals(split.largest.size());
  for (std::size_t block = 0; block < totals.size(); ++block) {
    const auto own = split.rows_of(block);
    totals[block] = sum_of_parts(own.size(), [&](std::size_t i) { return column.numbers[own[i]]; });
  }
  return totals;
}

std::vector<double> means_by_block(const SplitBlocks& split, const Column& column, const Column& weights) {
  std::vector<double> means(split.largest.size());
  for (std::size_t block = 0; block < means.size(); ++block) {
    const auto own = split.rows_of(block);
    means[block] = mean_of_parts(
        own.size(), [&](std::size_t i) { return column.numbers[own[i]]; },
        [&](std::size_t i) { return weights.numbers[own[i]]; });
  }
  return means;
}

}  // namespace

SplitBlocks::SplitBlocks(const BlockModel& rows, std::span<const double> shares)
    : block_of(first_rows_at(rows.points())), rows_(block_of.size()) {
  for (std::size_t row = 0; row < block_of.size(); ++row) {
    if (block_of[row] == row) starts_.push_back(0);
    block_of[row] = block_of[row] == row ? starts_.size() - 1 : block_of[block_of[row]];
    ++starts_[block_of[row]];
  }
  largest.resize(starts_.size());
  richest.resize(starts_.size());
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t row = block_of.size(); row > 0; --row) rows_[--starts_[block_of[row - 1]]] = row - 1;
  starts_.push_back(rows_.size());

  const Column* const domains = codes_named(rows, {"category"});
  const Column* const classes = codes_named(rows, {"class"});
  const auto grades =
      std::ranges::find_if(rows.columns, [&](const Column& each) { return is_kriged_grade(rows, each); });
  const auto share = [&](std::size_t row) { return shares.empty() ? 1 : shares[row]; };
  const auto rank = [&](std::size_t row) {
    const int code = classes == nullptr ? no_category : classes->codes[row];
    return part_rank(code != no_category && classes->labels[code] != "Unclassified",
                     grades == rows.columns.end() ? no_data : grades->numbers[row], share(row));
  };
  for (std::size_t block = 0; block < largest.size(); ++block) {
    const auto own = rows_of(block);
    const auto domain = [&](std::size_t i) { return domains == nullptr ? 0 : domains->codes[own[i]]; };
    largest[block] = own[largest_part(own.size(), domain, [&](std::size_t i) { return share(own[i]); })];
    richest[block] = std::ranges::max(own, {}, rank);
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
