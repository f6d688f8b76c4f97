#include "uncertainty/departures.h"

#include <algorithm>
#include <array>

namespace isolith {
namespace {

/// With fewer, P10 and P90 are little more than the extremes, and a central model often lies outside them.
constexpr std::size_t min_realizations_to_explain = 10;

double excess_over_mean(const Volumes::Totals& totals) {
  return totals.targets.modelled - totals.targets.percentiles().mean;
}

/// `sign` is 1 where the model has too much of the rock, and -1 where it has too little.
Departure::Cause main_cause(const Volumes::Totals& totals, double sign) {
  using Cause = Departure::Cause;
  if (totals.targets.realized.size() < min_realizations_to_explain) return Cause::few_realizations;
  const double of_likeliest = totals.likeliest - totals.targets.percentiles().mean;
  const double rest = excess_over_mean(totals) - totals.adjusted + totals.from_reference - of_likeliest;
  const std::array<std::pair<Cause, double>, 4> shares{{{Cause::adjustment, totals.adjusted},
                                                        {Cause::reference, -totals.from_reference},
                                                        {Cause::likeliest_rock, of_likeliest},
                                                        {Cause::disagreement, rest}}};
  return std::ranges::max(shares, {}, [&](const auto& share) { return sign * share.second; }).first;
}

}  // namespace

Placement placement_of(const Amount& amount) {
  const Percentiles at = amount.percentiles();
  return placement_of(amount.modelled, at.p10, at.p90);
}

std::vector<Departure> find_departures(const Volumes& volumes) {
  std::vector<Departure> found;
  if (volumes.parts.empty()) return found;
  const Volumes::Part& whole = volumes.parts[0];
  for (std::size_t k = 0; k < volumes.names.size(); ++k) {
    const bool in_drilling = placement_of(whole.inside[k].targets) != Placement::within;
    const Volumes::Totals& totals = (in_drilling ? whole.inside : whole.categories)[k];
    const Placement placement = placement_of(totals.targets);
    if (placement == Placement::within) continue;
    const double sign = placement == Placement::above ? 1 : -1;
    const bool far =
        !in_drilling && sign * excess_over_mean(whole.beyond[k]) > sign * excess_over_mean(whole.inside[k]);
    found.push_back({k, in_drilling, placement, main_cause(totals, sign), far});
  }
  return found;
}

}  // namespace isolith
