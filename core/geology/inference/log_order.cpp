#include "geology/inference/log_order.h"

#include <algorithm>
#include <utility>

#include "geology/strata/layer_logs.h"
#include "geology/strata/passes.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

bool runs_upwards(const Drillhole& hole) { return hole.bottom().place.z > hole.top().place.z; }

std::vector<int> ranks_in(std::span<const std::size_t> order, const Drillholes& drilling) {
  std::vector<int> ranks(drilling.samples.category_names.size(), unranked);
  for (std::size_t place = 0; place < order.size(); ++place) ranks[order[place]] = static_cast<int>(place);
  return ranks;
}

/// For each two rocks, in how many holes the first is on the whole above the second.
FieldTable precedence(std::span<const Drillhole* const> holes, std::size_t rocks) {
  FieldTable votes(rocks, rocks, 0);
  for (const Drillhole* hole : holes) {
    std::vector<double> lengths(rocks), moments(rocks);
    for (const RockInterval& each : hole->intervals) {
      lengths[each.rock] += each.length();
      moments[each.rock] += each.length() * (each.from + each.to) * (runs_upwards(*hole) ? -1 : 1);
    }
    for (std::size_t a = 0; a < rocks; ++a) {
      for (std::size_t b = 0; lengths[a] > 0 && b < rocks; ++b)
        votes(a, b) += lengths[b] > 0 && moments[a] / lengths[a] < moments[b] / lengths[b] ? 1 : 0;
    }
  }
  return votes;
}

/// Each next is the one that the rest are least often above.
void sort_from_the_top(std::vector<std::size_t>& rocks, const FieldTable& votes) {
  for (auto next = rocks.begin(); next != rocks.end(); ++next) {
    const auto buried = [&](std::size_t k) {
      double over = 0, under = 0;
      for (auto other = next; other != rocks.end(); ++other)
        over += votes(*other, k), under += votes(k, *other);
      return std::pair{over / (over + under + 1), -under};
    };
    std::iter_swap(next, std::ranges::min_element(next, rocks.end(), {}, buried));
  }
}

template <class Upwards>
std::vector<double> shares_in_order(const Drillholes& drilling, std::span<const std::size_t> order,
                                    Upwards upwards) {
  const std::vector<int> ranks = ranks_in(order, drilling);
  std::vector<double> all(order.size()), kept(order.size());
  for (const Drillhole* hole : logged_holes(drilling)) {
    for (const RockInterval& each : hole->intervals) {
      if (ranks[each.rock] != unranked) all[ranks[each.rock]] += each.length();
    }
    for (const RockInterval& each : ordered_log(*hole, ranks, upwards(*hole)))
      kept[each.rock] += each.length();
  }
  for (std::size_t place = 0; place < kept.size(); ++place)
    kept[place] = all[place] > 0 ? kept[place] / all[place] : 0;
  return kept;
}

/// Whether a hole meets the ranked rocks from the oldest.
bool meets_oldest_first(const Drillhole& hole, std::span<const int> ranks) {
  const std::size_t down = ordered_log(hole, ranks, false).size(), up = ordered_log(hole, ranks, true).size();
  return up > down || (up == down && runs_upwards(hole));
}

/// The share of a rock's intercepts that have another on at least so many of their two sides.
double walled_share(const Drillholes& drilling, std::size_t rock, std::size_t wall, int sides) {
  double all = 0, walled = 0;
  for (const Drillhole* hole : logged_holes(drilling)) {
    const std::vector<RockInterval> log = intercepts_in(hole->intervals);
    const auto is = [&](std::size_t i, std::size_t k) {
      return i < log.size() && log[i].rock == static_cast<int>(k) ? 1 : 0;
    };
    for (std::size_t i = 0; i < log.size(); ++i) {
      all += is(i, rock);
      walled += (i > 0 ? is(i - 1, wall) : 0) + is(i + 1, wall) >= sides ? is(i, rock) : 0;
    }
  }
  return walled / std::max(1.0, all);
}

}  // namespace

std::vector<std::size_t> rocks_in_order(const Drillholes& drilling, std::vector<std::size_t> candidates) {
  const auto holes = logged_holes(drilling);
  const FieldTable votes = precedence(holes, drilling.samples.category_names.size());
  while (candidates.size() > 1) {
    sort_from_the_top(candidates, votes);
    const std::vector<double> kept = shares_in_order(drilling, candidates, runs_upwards);
    const auto worst = std::ranges::min_element(kept);
    if (*worst >= 1 - tuning::max_disorder) break;
    candidates.erase(candidates.begin() + (worst - kept.begin()));
  }
  return candidates;
}

std::vector<double> pierced_shares(const Drillholes& drilling, std::span<const std::size_t> order) {
  const std::vector<int> ranks = ranks_in(order, drilling);
  const auto needed =
      static_cast<double>(std::min(tuning::min_holes_in_a_sheet, drilling.holes.size() / 2 + 1));
  std::vector<double> entered(order.size()), pierced(order.size());
  for (const Drillhole* hole : logged_holes(drilling)) {
    const std::vector<RockInterval> log = ordered_log(*hole, ranks, runs_upwards(*hole));
    for (std::size_t i = 0; i < log.size(); ++i) {
      if (i + 1 < log.size() && log[i + 1].rock == log[i].rock) continue;
      ++entered[log[i].rock];
      if (i + 1 < log.size()) ++pierced[log[i].rock];
    }
  }
  for (std::size_t place = 0; place < order.size(); ++place)
    pierced[place] = pierced[place] < needed ? 0 : pierced[place] / entered[place];
  return pierced;
}

double enclosed_share(const Drillholes& drilling, std::size_t rock, std::size_t host) {
  return walled_share(drilling, rock, host, 2);
}

bool lies_against(const Drillholes& drilling, std::size_t rock, std::size_t wall) {
  return walled_share(drilling, rock, wall, 1) > 0.1;
}

std::vector<double> ordered_shares(const Drillholes& drilling, std::span<const std::size_t> layers) {
  return shares_in_order(drilling, layers, [ranks = ranks_in(layers, drilling)](const Drillhole& hole) {
    return meets_oldest_first(hole, ranks);
  });
}

bool lies_over(const Drillholes& drilling, std::size_t rock, std::span<const std::size_t> layers) {
  const std::vector<int> ranks = ranks_in(layers, drilling);
  double all = 0, over = 0;
  for (const Drillhole* hole : logged_holes(drilling)) {
    std::vector<RockInterval> log = hole->intervals;
    if (ordered_log(*hole, ranks, false).empty()) continue;
    if (meets_oldest_first(*hole, ranks)) std::ranges::reverse(log);
    double waiting = 0;
    for (const RockInterval& each : log) {
      if (each.rock == static_cast<int>(rock)) all += each.length(), waiting += each.length();
      if (ranks[each.rock] != unranked) over += std::exchange(waiting, 0);
    }
  }
  return over > tuning::max_disorder * all;
}

}  // namespace isolith
