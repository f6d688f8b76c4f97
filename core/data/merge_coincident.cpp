#include "data/merge_coincident.h"

#include "base/field_table.h"
#include "base/findings.h"
#include "base/text.h"

namespace isolith {
namespace {

using SampleGroup = std::vector<std::size_t>;

/// Each set of two or more samples at one place, in the samples' order.
std::vector<SampleGroup> coincident_groups(std::span<const Point> points) {
  constexpr double tolerance = 1e-6;
  // Samples are swept along a direction, a little shorter than 1, that no grid or hole is likely to cross
  // squarely.
  constexpr Point sweep{0.4142135, 0.5772156, 0.6931471};
  std::vector<std::pair<double, std::size_t>> order;
  order.reserve(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!std::isfinite(dot(points[i], sweep))) continue;
    order.emplace_back(dot(points[i], sweep), i);
  }
  std::sort(order.begin(), order.end());
  std::vector<bool> taken(points.size());
  std::vector<SampleGroup> groups;
  for (auto first = order.begin(); first != order.end(); ++first) {
    if (taken[first->second]) continue;
    SampleGroup group;
    for (auto other = first + 1; other != order.end() && other->first - first->first <= tolerance; ++other) {
      if (taken[other->second] || norm(points[other->second] - points[first->second]) > tolerance) continue;
      taken[other->second] = true;
      group.push_back(other->second);
    }
    if (group.empty()) continue;
    group.push_back(first->second);
    std::ranges::sort(group);
    groups.push_back(std::move(group));
  }
  std::ranges::sort(groups);
  return groups;
}

/// The members that have the group's prevailing category.
SampleGroup prevailing_members(const Samples& samples, SampleGroup group) {
  if (samples.categories.empty()) return group;
  std::map<int, double> lengths;
  for (const std::size_t i : group) lengths[samples.categories[i]] += samples.length(i);
  lengths[no_category] = -1;
  int best = no_category;
  for (const std::size_t i : group) {
    if (lengths[samples.categories[i]] > lengths[best] + 1e-9) best = samples.categories[i];
  }
  std::erase_if(group, [&](std::size_t i) { return samples.categories[i] != best; });
  return group;
}

void average_into_first(std::vector<double>& values, const SampleGroup& group, const Samples& samples) {
  if (values.empty()) return;
  double sum = 0;
  double weight = 0;
  for (const std::size_t i : group) {
    if (std::isnan(values[i])) continue;
    sum += values[i] * samples.length(i);
    weight += samples.length(i);
  }
  if (weight > 0) values[group[0]] = sum / weight;
}

std::string rows_text(const Samples& samples, const SampleGroup& group) {
  std::vector<std::string> numbers;
  for (const std::size_t i : std::span(group).first(std::min<std::size_t>(group.size(), 6)))
    numbers.push_back(std::to_string(samples.lines.empty() ? i + 1 : samples.lines[i]));
  const std::string last = group.size() > 6 ? fmt::format("{} others", group.size() - 5) : numbers.back();
  numbers.pop_back();
  return fmt::format("{} {} and {}", samples.lines.empty() ? "samples" : "lines", join(numbers, ", "), last);
}

}  // namespace

Samples merge_coincident(Samples samples, Progress& progress) {
  const auto groups = coincident_groups(samples.points);
  progress.advance(0);
  if (groups.empty()) return samples;
  std::vector<bool> dropped(samples.size());
  Findings alike, differing;
  for (const auto& group : groups) {
    const SampleGroup members = prevailing_members(samples, group);
    for (const std::size_t i : group) dropped[i] = i != members[0];
    average_into_first(samples.values, members, samples);
    for (auto& [name, column] : samples.columns) average_into_first(column, members, samples);
    if (members.size() == group.size()) {
      alike.add("{}", rows_text(samples, group));
    } else {
      const std::size_t code = samples.categories[members[0]];
      differing.add(
          "{} (kept {})", rows_text(samples, group),
          code < samples.category_names.size() ? samples.category_names[code] : std::to_string(code));
    }
  }
  alike.warn(progress, samples.source, "samples at one place",
             samples.values.empty() ? "Each set is merged into one."
                                    : "Each set is merged into one, with the mean value.");
  differing.warn(
      progress, samples.source, "samples of different rocks at one place",
      "Each set is merged into one, with the rock that has most of the length, or else the first.");
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!dropped[i]) kept.push_back(i);
  }
  return samples.subset(kept);
}

}  // namespace isolith
