#include "workflows/model/intervals/departure_text.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "workflows/printout.h"

namespace isolith {
namespace {

/// The volume of so many targets, with its unit.
std::string counted_volume(const Volumes& volumes, double targets) {
  if (!volumes.has_volume()) return grouped(targets) + " points";
  const std::string symbol = volumes.units.volume_symbol();
  return with_symbol(grouped(targets * volumes.block_volume), symbol.empty() ? "cubic units" : symbol);
}

const Volumes::Totals& departing_totals(const Volumes& volumes, const Departure& departure) {
  const Volumes::Part& whole = volumes.parts[0];
  return (departure.inside_drilling ? whole.inside : whole.categories)[departure.rock];
}

std::string cause_text(const Volumes& volumes, const Departure& departure) {
  const Volumes::Totals& totals = departing_totals(volumes, departure);
  const bool low = departure.placement == Placement::below;
  const auto amount = [&](double targets) { return counted_volume(volumes, std::abs(targets)); };
  const char* place = volumes.has_volume() ? "block" : "point";
  switch (departure.cause) {
    case Departure::Cause::few_realizations:
      return "There are too few realizations to say why; use 100 or more.";
    case Departure::Cause::adjustment:
      return fmt::format("--servo or --clean {} {} in the model, and they do not act on realizations.",
                         low ? "removed" : "added", amount(totals.adjusted));
    case Departure::Cause::reference:
      return fmt::format("Outside the zone the realizations keep the reference model, which has {} {} of it.",
                         amount(totals.from_reference), low ? "more" : "less");
    case Departure::Cause::likeliest_rock:
      return fmt::format(
          "A model gives each {} its most likely rock, which {}. The realizations' own most likely rocks "
          "would "
          "give {}. Quote the interval.",
          place,
          low ? "understates a rock that is scattered or whose position is uncertain"
              : "overstates a rock that surrounds scattered or uncertain bodies",
          amount(totals.likeliest));
    case Departure::Cause::disagreement:
      break;
  }
  return fmt::format(
      "The model and the realizations disagree on its extent: it is their most likely rock in {}. Compare "
      "its "
      "probabilities with the model in section.",
      amount(totals.likeliest));
}

/// Where the model lies.
std::string finding_text(const Volumes& volumes, const Departure& departure) {
  const Volumes::Totals& totals = departing_totals(volumes, departure);
  const Percentiles at = totals.targets.percentiles();
  return fmt::format(
      "{} the model has {}, which is {} ({}).{}",
      departure.inside_drilling ? "Inside the drilling" : "In all",
      counted_volume(volumes, totals.targets.modelled), placement_text(departure.placement),
      counted_volume(volumes, departure.placement == Placement::below ? at.p10 : at.p90),
      departure.mostly_extrapolated ? " Most of the difference lies in the extrapolated part." : "");
}

}  // namespace

std::string placement_text(Placement placement) {
  return placement == Placement::below ? "below P10" : placement == Placement::above ? "above P90" : "within";
}

TextRows departure_lines(const Volumes& volumes) {
  TextRows lines;
  for (const Departure& each : find_departures(volumes))
    lines.push_back({fmt::format("{}: {} {}", volumes.names[each.rock], finding_text(volumes, each),
                                 cause_text(volumes, each))});
  return lines;
}

void describe_departures(const Volumes& volumes, nlohmann::ordered_json& results) {
  constexpr std::array causes{"few realizations", "servo or cleaning", "reference model", "most likely rock",
                              "disagreement"};
  auto found = nlohmann::ordered_json::object();
  for (const Departure& each : find_departures(volumes)) {
    found[volumes.names[each.rock]] = {{"part", each.inside_drilling ? "inside the drilling" : "whole model"},
                                       {"model", placement_text(each.placement)},
                                       {"cause", causes[static_cast<std::size_t>(each.cause)]},
                                       {"mostly_extrapolated", each.mostly_extrapolated},
                                       {"finding", finding_text(volumes, each)},
                                       {"reason", cause_text(volumes, each)}};
  }
  results["outside_interval"] = std::move(found);
}

}  // namespace isolith
