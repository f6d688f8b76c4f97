#include "uncertainty/reliability.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "geology/fields/softmax.h"

namespace isolith {
namespace {

/// Without the core that the search does not reach, of which no realization says anything.
LeftOutRealizations reached_part(const LeftOutRealizations& all) {
  LeftOutRealizations some{{}, {}, {}, std::vector<std::vector<CategoryIndex>>(all.each.size())};
  for (std::size_t i = 0; i < all.holes.size(); ++i) {
    if (std::ranges::all_of(all.each, [&](const auto& rocks) { return rocks[i] < 0; })) continue;
    some.holes.push_back(all.holes[i]);
    some.logged.push_back(all.logged[i]);
    some.lengths.push_back(all.lengths[i]);
    for (std::size_t n = 0; n < all.each.size(); ++n) some.each[n].push_back(all.each[n][i]);
  }
  return some;
}

/// Adds the cases of the pieces of core in one group.
void add_group(const LeftOutRealizations& left_out, int group, std::span<const std::size_t> pieces,
               Reliability& found) {
  const std::size_t kinds = found.rocks.size(), before = found.cases.size();
  std::vector<double> logged(kinds);
  FieldTable simulated(left_out.each.size(), kinds, 0);
  for (const std::size_t i : pieces) logged[left_out.logged[i]] += left_out.lengths[i];
  for (std::size_t n = 0; n < left_out.each.size(); ++n) {
    for (const std::size_t i : pieces) {
      if (const int rock = left_out.each[n][i]; rock >= 0) simulated(n, rock) += left_out.lengths[i];
    }
  }
  for (std::size_t k = 0; k < kinds; ++k) {
    const std::vector<double> sorted = sorted_values(simulated.column(k));
    const Percentiles at = percentiles_of(sorted);
    if (logged[k] == 0 && at.p90 == 0) continue;
    const Placement placement = placement_of(logged[k], at.p10, at.p90);
    found.cases.push_back({group, static_cast<int>(k), logged[k], at, placement});
    found.overall.add(placement);
    found.rocks[k].add(placement);
    for (std::size_t c = 0; c < found.central.size(); ++c) {
      const double half = Reliability::stated(c) / 2;
      found.central[c].add(
          placement_of(logged[k], sorted_quantile(sorted, 0.5 - half), sorted_quantile(sorted, 0.5 + half)));
    }
  }
  if (found.cases.size() > before) ++found.groups;
}

void add_probabilities(const LeftOutRealizations& left_out, Reliability& found) {
  FieldTable shares(left_out.logged.size(), found.rocks.size(), 0);
  for (const auto& rocks : left_out.each) {
    for (std::size_t i = 0; i < rocks.size(); ++i) {
      if (rocks[i] >= 0) ++shares(i, rocks[i]);
    }
  }
  auto& classes = found.probabilities;
  classes.fill({0, 0, 0});
  for (std::size_t i = 0; i < shares.rows(); ++i) {
    const double length = left_out.lengths[i];
    for (std::size_t k = 0; k < shares.columns(); ++k) {
      // In whole numbers, so that 3 realizations of 10 are not rounded down into the class below.
      const std::size_t tenth = classes.size() * static_cast<std::size_t>(shares(i, k)) / found.realizations;
      auto& each = classes[std::min(tenth, classes.size() - 1)];
      shares(i, k) /= found.realizations;
      each.stated += length * shares(i, k);
      if (left_out.logged[i] == static_cast<int>(k)) each.frequency += length;
      each.length += length;
    }
  }
  for (auto& each : classes) {
    each.stated = each.length > 0 ? each.stated / each.length : no_data;
    each.frequency = each.length > 0 ? each.frequency / each.length : no_data;
  }
  found.brier = brier_score(shares, left_out.logged, left_out.lengths);
}

}  // namespace

Placement placement_of(double figure, double low, double high) {
  // Equal lengths that are summed from different pieces differ in their last digits.
  const double slack = 1e-9 * std::abs(figure);
  return figure < low - slack    ? Placement::below
         : figure > high + slack ? Placement::above
                                 : Placement::within;
}

void Coverage::add(Placement placement) {
  ++(placement == Placement::below ? below : placement == Placement::above ? above : held);
}

bool Reliability::is_far_too_low() const {
  constexpr double one_in_a_hundred = 2.33;  // standard errors
  // A group's lengths add up to its core, so one of its cases says nothing new.
  const std::size_t independent = std::max(groups, overall.cases() - groups);
  return (0.8 - overall.share()) * std::sqrt(independent / (0.8 * 0.2)) > one_in_a_hundred;
}

std::optional<Reliability> check_reliability(const LeftOutRealizations& all, std::size_t rock_count,
                                             int groups) {
  const LeftOutRealizations left_out = reached_part(all);
  if (left_out.holes.empty()) return std::nullopt;
  Reliability found{.holes = std::set(left_out.holes.begin(), left_out.holes.end()).size(),
                    .realizations = left_out.each.size(),
                    .rocks = std::vector<Coverage>(rock_count)};
  std::map<int, std::vector<std::size_t>> pieces;
  for (std::size_t i = 0; i < left_out.holes.size(); ++i) pieces[left_out.holes[i] % groups].push_back(i);
  for (const auto& [group, rows] : pieces) add_group(left_out, group, rows, found);
  add_probabilities(left_out, found);
  return found;
}

void warn_of_low_coverage(const Reliability& reliability, Progress& progress) {
  if (!reliability.is_far_too_low()) return;
  const Coverage& all = reliability.overall;
  progress.warn(fmt::format(
      "In left-out holes, P10 to P90 held the logged length in only {} of {} cases ({:.0f}%), where it "
      "should hold 80%. The realizations are too much alike or biased, so the true volumes may well lie "
      "outside their intervals.",
      all.held, all.cases(), 100 * all.share()));
}

}  // namespace isolith
