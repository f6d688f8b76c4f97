#include "data/composite.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/text.h"

namespace isolith {
namespace {

double composite_count(double span, double length) {
  return std::max(1.0, std::ceil((span - depth_tolerance) / length));
}

void append_equal_parts(std::vector<Interval>& out, const Interval& run, double length) {
  const auto count = static_cast<std::size_t>(composite_count(run.length(), length));
  const auto cut = [&](std::size_t i) {
    return i == count ? run.to
                      : run.from + run.length() * static_cast<double>(i) / static_cast<double>(count);
  };
  for (std::size_t i = 0; i < count; ++i) out.push_back({cut(i), cut(i + 1), run.row});
}

/// The length of the two composites at the top of each run and at the bottom of the last: 0 where there
/// is no contact. Rocks either side of a short gap count as in contact, in its middle.
std::vector<double> contact_lengths(std::span<const Interval> runs, std::span<const int> codes,
                                    double length) {
  const std::size_t count = runs.size();
  std::vector<bool> contact(count + 1);
  for (std::size_t i = 1; i < count; ++i)
    contact[i] = codes[runs[i - 1].row] != codes[runs[i].row] && runs[i].from - runs[i - 1].to < length;
  std::vector<double> longest(count);
  for (std::size_t i = 0; i < count; ++i)
    longest[i] = runs[i].length() / composite_count(runs[i].length(), length);
  // A run that is one composite serves both its contacts. Beside a shorter composite it cannot, so each
  // contact gets at most half of it, which may in turn be too short for the run on the other side.
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t i = 1; i + 1 < count; ++i) {
      if (!contact[i] || !contact[i + 1] || longest[i] < runs[i].length()) continue;
      if (std::min(longest[i - 1], longest[i + 1]) > longest[i] - depth_tolerance / 4) continue;
      longest[i] /= 2;
      changed = true;
    }
  }
  std::vector<double> lengths(count + 1);
  for (std::size_t i = 1; i < count; ++i) lengths[i] = contact[i] ? std::min(longest[i - 1], longest[i]) : 0;
  return lengths;
}

/// The length of the item in which the middle metre lies, with the items in order of length.
double typical_length(std::vector<double> lengths, double total) {
  std::ranges::sort(lengths);
  double sum = 0;
  for (const double length : lengths) {
    if ((sum += length) >= total / 2) return length;
  }
  return lengths.back();
}

double summed_length(std::span<const Interval> runs) {
  double sum = 0;
  for (const auto& run : runs) sum += run.length();
  return sum;
}

/// The least of the steps times a power of ten that is at least `length`.
double round_up_to(double length, std::initializer_list<double> steps) {
  const double power = std::pow(10.0, std::floor(std::log10(length)));
  for (const double step : steps) {
    if (step * power >= length * (1 - 1e-9)) return round_to_digits(step * power, 2);
  }
  return round_to_digits(10 * power, 2);
}

double finest_length(std::span<const std::vector<Interval>> runs_of_holes) {
  std::vector<double> runs;
  std::vector<double> holes;
  double total = 0;
  for (const auto& hole : runs_of_holes) {
    for (const auto& run : hole) runs.push_back(run.length());
    total += holes.emplace_back(summed_length(hole));
  }
  // Rounding up at most doubles a length.
  const double fine = std::min(typical_length(runs, total) / 4, typical_length(holes, total) / 50) / 2;
  return std::max({fine, total / 25'000, 0.01});
}

}  // namespace

std::vector<Interval> join_runs(std::span<const Interval> intervals, std::span<const int> codes) {
  std::vector<Interval> runs;
  for (const auto& interval : intervals) {
    if (!runs.empty() && interval.from - runs.back().to < depth_tolerance &&
        (codes.empty() || codes[interval.row] == codes[runs.back().row])) {
      runs.back().to = interval.to;
    } else {
      runs.push_back(interval);
    }
  }
  return runs;
}

std::vector<Interval> equal_composites(std::span<const Interval> runs, double length) {
  std::vector<Interval> composites;
  for (const auto& run : runs) append_equal_parts(composites, run, length);
  return composites;
}

std::vector<Interval> balanced_composites(std::span<const Interval> runs, std::span<const int> codes,
                                          double length) {
  const auto ends = contact_lengths(runs, codes, length);
  std::vector<Interval> composites;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Interval& run = runs[i];
    if (std::max(ends[i], ends[i + 1]) > run.length() - depth_tolerance / 4) {
      composites.push_back(run);
      continue;
    }
    Interval inner{run.from + ends[i], run.to - ends[i + 1], run.row};
    const bool has_inner = inner.length() > depth_tolerance / 4;
    if (!has_inner) inner.to = inner.from;
    if (ends[i] > 0) composites.push_back({run.from, inner.from, run.row});
    if (has_inner) append_equal_parts(composites, inner, length);
    if (ends[i + 1] > 0) composites.push_back({inner.to, run.to, run.row});
  }
  return composites;
}

double choose_composite_length(std::span<const std::vector<Interval>> runs_of_holes) {
  return round_up_to(finest_length(runs_of_holes), {1, 2, 2.5, 5});
}

double choose_rock_composite_length(std::span<const std::vector<Interval>> runs_of_holes) {
  double longest = 0;
  for (const auto& hole : runs_of_holes) longest = std::max(longest, summed_length(hole));
  const double length = longest * round_up_to(finest_length(runs_of_holes) / longest, {1, 2, 2.5, 4, 5, 8});
  // Upward, so that a run of so many whole lengths still makes that many composites.
  const double last_digit = std::pow(10.0, std::floor(std::log10(length)) - 4);
  return round_to_digits(std::ceil(length / last_digit - 1e-6) * last_digit, 5);
}

void check_composite_length(std::span<const std::vector<Interval>> runs_of_holes, double length) {
  double total = 0;
  for (const auto& hole : runs_of_holes) total += summed_length(hole);
  // No core is logged to less than a centimetre. The count tells that from a length in kilometres.
  const double per_hole = total / length / static_cast<double>(runs_of_holes.size());
  if (length < 0.01 && per_hole > 2000) {
    throw ParameterError("composite",
                         fmt::format("{} would cut each hole into about {:.0f} composites. Give a length in "
                                     "the unit of the coordinates, such as 1 or 2.",
                                     length, per_hole));
  }
  if (total / length <= 2e7) return;
  throw ParameterError("composite", fmt::format("{} would cut the {:.6g} logged into more than 20 million "
                                                "composites. Give a greater length.",
                                                length, total));
}

}  // namespace isolith
