#include "estimation/data/compositing.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/findings.h"
#include "base/text.h"
#include "data/composite.h"
#include "data/hole_strings.h"
#include "data/merge_coincident.h"
#include "data/rock_names.h"
#include "statistics/percentiles.h"

namespace isolith {
namespace {

bool is_assayed(const Samples& samples, const std::vector<Element>& elements, std::size_t row) {
  return std::ranges::any_of(
      elements, [&](const Element& each) { return !std::isnan(samples.columns.at(each.name)[row]); });
}

Interval interval_of(const Samples& samples, std::size_t row) {
  return {samples.depths[row] - samples.lengths[row] / 2, samples.depths[row] + samples.lengths[row] / 2,
          row};
}

/// With a row of no grades for each gap above an assay. Without a log nothing else tells of that core.
Samples with_gaps(const Samples& samples) {
  std::vector<std::size_t> rows;
  std::vector<Interval> gaps;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double above =
        i > 0 && samples.holes[i] == samples.holes[i - 1] ? interval_of(samples, i - 1).to : 0;
    if (const double top = interval_of(samples, i).from; top > above + depth_tolerance) {
      gaps.push_back({above, top, rows.size()});
      rows.push_back(i);
    }
    rows.push_back(i);
  }
  Samples filled = samples.subset(rows);
  for (const Interval& gap : gaps) {
    filled.depths[gap.row] = gap.middle();
    filled.lengths[gap.row] = gap.length();
    for (auto& column : filled.columns) column.second[gap.row] = no_data;
  }
  return filled;
}

/// The assayed samples, with those longer than `length` cut up, so that each part can be flagged by itself.
Samples assayed_pieces(const Assays& assays, double length, const CompositeOptions& options) {
  Samples all = options.unassayed && assays.samples.categories.empty() && !assays.traces.empty()
                    ? with_gaps(assays.samples)
                    : assays.samples;
  for (const Element& each : assays.elements) {
    if (const auto grade = options.unassayed)
      std::ranges::replace_if(
          all.columns.at(each.name), [](double value) { return std::isnan(value); }, *grade);
  }
  std::vector<Interval> pieces;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!is_assayed(all, assays.elements, i)) continue;
    pieces.push_back(assays.traces.empty() ? Interval{.row = i} : interval_of(all, i));
  }
  if (!assays.traces.empty()) {
    check_composite_length({&pieces, 1}, length);
    pieces = equal_composites(pieces, length);
  }
  std::vector<std::size_t> rows(pieces.size());
  std::ranges::transform(pieces, rows.begin(), &Interval::row);
  Samples some = all.subset(rows);
  for (std::size_t i = 0; i < pieces.size() && !assays.traces.empty(); ++i) {
    some.depths[i] = pieces[i].middle();
    some.lengths[i] = pieces[i].length();
    some.points[i] = assays.traces[some.holes[i]].at(some.depths[i]);
  }
  return some;
}

/// Each sample's logged domain, or no_category.
std::vector<int> logged_domains(const Samples& samples, const Domains& domains, Progress& progress) {
  std::vector<int> of_rock, found(samples.size(), no_category);
  Findings strangers;
  for (const std::string& rock : samples.category_names) {
    of_rock.push_back(matching_rock(rock, domains.names()));
    if (of_rock.back() == no_category) strangers.add("\"{}\"", rock);
  }
  strangers.warn(progress, "", "Logged rocks that are no domain",
                 "Their assays take the domain that they lie in.");
  for (std::size_t i = 0; i < samples.categories.size(); ++i) {
    if (samples.categories[i] != no_category) found[i] = of_rock[samples.categories[i]];
  }
  return found;
}

Samples flagged(Samples samples, const Domains& domains, FlagBy asked, Progress& progress) {
  const bool has_log = !samples.categories.empty();
  if (asked == FlagBy::log && !has_log) throw ParameterError("flag-by", "log needs --category.");
  const bool by_log =
      asked == FlagBy::automatic ? has_log && !domains.are_wireframes() : asked == FlagBy::log;
  std::vector<int> found =
      by_log ? logged_domains(samples, domains, progress) : std::vector(samples.size(), no_category);
  std::vector<std::size_t> open, kept;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] == no_category) open.push_back(i);
  }
  const std::vector<int> modelled = domains.at(Targets(samples.subset(open).points), progress);
  for (std::size_t j = 0; j < open.size(); ++j) found[open[j]] = modelled[j];
  const auto placed = std::ssize(modelled) - std::ranges::count(modelled, no_category);
  if (by_log && placed > 0)
    progress.note(
        fmt::format("{} assays have no logged rock, and take the domain that they lie in.", placed));
  if (!by_log && domains.names().size() > 1)
    progress.note("Each assay takes the domain that its middle lies in.");
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] != no_category) kept.push_back(i);
  }
  if (kept.size() < found.size())
    progress.note(fmt::format("{} assays lie in no domain, and are not used.", found.size() - kept.size()));
  samples.categories = std::move(found);
  samples.category_names = domains.names();
  return samples.subset(kept);
}

double mean_if_mostly_assayed(std::span<const Interval> parts, std::span<const double> values) {
  double sum = 0, assayed = 0, whole = 0;
  for (const Interval& part : parts) {
    whole += part.length();
    if (std::isnan(values[part.row])) continue;
    sum += values[part.row] * part.length();
    assayed += part.length();
  }
  return assayed >= whole / 2 - depth_tolerance && assayed > 0 ? sum / assayed : no_data;
}

Samples composites_of(const Samples& pieces, const Assays& assays, double length) {
  Samples made{.category_names = pieces.category_names,
               .hole_names = pieces.hole_names,
               .source = pieces.source,
               .composite = length,
               .units = pieces.units};
  for (const auto& column : pieces.columns) made.columns[column.first];
  for (std::size_t first = 0, end = 0; first < pieces.size(); first = end) {
    const int hole = pieces.holes[first];
    std::vector<Interval> log;
    for (; end < pieces.size() && pieces.holes[end] == hole; ++end) log.push_back(interval_of(pieces, end));
    for (const Interval& each : equal_composites(join_runs(log, pieces.categories), length)) {
      const std::vector<Interval> parts = parts_between(log, each.from, each.to);
      made.points.push_back(assays.traces[hole].at(each.middle()));
      made.categories.push_back(pieces.categories[each.row]);
      made.holes.push_back(hole);
      made.depths.push_back(each.middle());
      made.lengths.push_back(each.length());
      made.lines.push_back(pieces.lines[parts.empty() ? each.row : parts.front().row]);
      for (const auto& [name, values] : pieces.columns) {
        // Density is measured on short pieces here and there, and any of them will do.
        made.columns[name].push_back(name == assays.density ? mean_between(log, values, each.from, each.to)
                                                            : mean_if_mostly_assayed(parts, values));
      }
    }
  }
  return made;
}

}  // namespace

Parameters parameters_of(CompositeOptions& options) {
  return {
      choice("flag-by", options.flag_by, {"auto", "log", "solid"},
             {.help = "Whether an assay takes its logged rock as its domain, or the solid that it lies in; "
                      "auto takes the log, unless the domains are wireframes"}),
      parameter("unassayed", options.unassayed,
                {.help = "The grade of intervals that were logged but not assayed, such as 0. By default "
                         "they are left out",
                 .syntax = "GRADE",
                 .limits = {.minimum = 0}})};
}

double choose_grade_composite_length(const Assays& assays, std::optional<double> block_height) {
  const Samples& samples = assays.samples;
  // A log that was merged with the assays cuts a few of them short, so it is the median by length.
  std::vector<double> lengths;
  double total = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (is_assayed(samples, assays.elements, i)) total += lengths.emplace_back(samples.length(i));
  }
  double usual = 1, sum = 0;
  for (const double length : sorted_values(std::move(lengths))) {
    if (sum < total / 2) usual = length;
    sum += length;
  }
  return round_to_digits(usual * std::max(1.0, std::round(block_height.value_or(0) / 2 / usual)), 4);
}

Samples composite_in_domains(const Assays& assays, const Domains& domains, double length,
                             const CompositeOptions& options, Progress& progress) {
  check_options(options);
  Samples samples = flagged(assayed_pieces(assays, length, options), domains, options.flag_by, progress);
  if (samples.size() == 0) {
    throw InputError(fmt::format(
        "no assay of {} lies in any domain; check that they have the same coordinates.", samples.source));
  }
  if (!assays.traces.empty()) {
    samples = composites_of(samples, assays, length);
    progress.note(fmt::format(
        "The assays make {} composites of up to {}, which end at the domains' contacts. --composite sets "
        "another length.",
        samples.size(), with_symbol(fmt::format("{}", length), samples.units.length_symbol())));
  }
  samples = merge_coincident(std::move(samples), progress);
  samples.holes = holes_or_strings(samples);
  while (std::ssize(samples.hole_names) <= std::ranges::max(samples.holes))
    samples.hole_names.push_back(fmt::format("#{}", samples.hole_names.size() + 1));
  return samples;
}

}  // namespace isolith
