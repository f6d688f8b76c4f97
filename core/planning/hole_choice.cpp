#include "planning/hole_choice.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "base/parallel.h"

namespace isolith {
namespace {

struct Bid {
  std::size_t hole = 0;
  double length = 0;
  double merit = Box::far;  ///< minus infinity if the hole has no offer
  bool is_current = false;
};

/// The best bid of all. If gains only fall, an old bid is a bound, and most need not be made again.
Bid take_best(std::vector<Bid>& bids, bool falling, const std::function<Bid(std::size_t)>& bid_of,
              Progress& progress) {
  constexpr std::size_t bids_at_once = 32;
  for (Bid& bid : bids) bid.is_current = false;
  while (!bids.front().is_current) {
    const std::size_t count = falling ? std::min(bids.size(), bids_at_once) : bids.size();
    parallel_for(count, 1, [&](std::size_t i, std::size_t /*end*/) {
      if (!bids[i].is_current) bids[i] = bid_of(bids[i].hole);
      progress.advance(0);
    });
    std::ranges::stable_sort(bids, std::greater{}, &Bid::merit);
  }
  const Bid best = bids.front();
  bids.erase(bids.begin());
  return best;
}

std::vector<Bid> open_bids(std::size_t first, std::size_t end) {
  std::vector<Bid> bids(end - first);
  for (std::size_t i = first; i < end; ++i) bids[i - first].hole = i;
  return bids;
}

}  // namespace

std::vector<Choice> choose_holes(HoleWorth& worth, const std::vector<double>& lengths, std::size_t first,
                                 Budget budget, Progress& progress) {
  const auto bid_of = [&](std::size_t hole) {
    Bid best{hole, 0, -Box::far, true};
    for (const HoleWorth::Offer& offer : worth.offers(hole)) {
      const double end = budget.carried_on ? budget.carried_on(hole, offer.length) : offer.length;
      const double length = std::min(lengths[hole], budget.length_step * std::ceil(end / budget.length_step));
      const double merit = offer.gain / (length + budget.setting_up);
      if (length <= budget.length && merit > best.merit) best = {hole, length, merit, true};
    }
    return best;
  };
  std::vector<Bid> bids = open_bids(first, lengths.size());
  std::vector<Choice> chosen;
  double last_merit = 0;
  while (chosen.size() < budget.holes && !bids.empty()) {
    const Bid best = take_best(bids, worth.has_falling_gains(), bid_of, progress);
    // The end of a budget is not spent on stubs merely because they fit.
    const bool is_stub = budget.length < lengths[best.hole] && best.merit < last_merit / 2;
    if (best.length == 0 || is_stub) break;
    last_merit = best.merit;
    chosen.push_back({best.hole, best.length, worth.drill(best.hole, best.length)});
    budget.length -= best.length;
  }
  return chosen;
}

std::vector<Choice> rank_holes(HoleWorth& worth, const std::vector<double>& lengths, Progress& progress) {
  const auto bid_of = [&](std::size_t hole) {
    const std::vector<HoleWorth::Offer> offers = worth.offers(hole);
    return Bid{hole, lengths[hole], offers.empty() ? 0 : offers.back().gain, true};
  };
  std::vector<Bid> bids = open_bids(0, lengths.size());
  std::vector<Choice> ranked(lengths.size());
  for (Choice& each : ranked) {
    const Bid best = take_best(bids, false, bid_of, progress);
    each = {best.hole, best.length, std::max(0.0, worth.drill(best.hole, best.length))};
  }
  return ranked;
}

}  // namespace isolith
