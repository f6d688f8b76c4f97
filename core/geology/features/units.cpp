#include "geology/features/units.h"

#include <algorithm>
#include <numeric>

#include "base/error.h"
#include "base/findings.h"
#include "base/text.h"

namespace isolith {
namespace {

/// The size of the list where the name is not in it.
std::size_t rank_in(std::span<const std::string> names, const std::string& name) {
  return std::ranges::find(names, name) - names.begin();
}

/// The name of the unit that no interface is named for: the next in the order, if there is one.
std::string outer_unit(std::vector<std::string> order, std::span<const std::string> stacked, bool oldest) {
  if (!oldest) std::ranges::reverse(order);
  std::size_t next = 0;
  for (const auto& name : stacked) next = std::max(next, rank_in(order, name) + 1);
  if (next < order.size()) return order[next];
  return oldest ? "older than " + stacked.back() : "younger than " + stacked.front();
}

void compare_orders(std::span<const std::string> order, const Units& units, Progress& progress) {
  Findings absent, swapped;
  for (const auto& name : order) {
    if (rank_in(units.names, name) == units.names.size()) absent.add("{}", name);
  }
  for (std::size_t k = 1; k < units.names.size(); ++k) {
    const std::size_t upper = rank_in(order, units.names[k - 1]);
    if (upper < order.size() && upper > rank_in(order, units.names[k]))
      swapped.add("{} over {}", units.names[k - 1], units.names[k]);
  }
  absent.warn(progress, "", "Units in the order that have no contacts", "Each is part of its neighbour.");
  swapped.warn(progress, "", "The data stack units against the order given",
               "The model follows the data. Look for faults, wrong polarities and misnamed contacts.");
}

}  // namespace

Parameters parameters_of(UnitOptions& options) {
  return {parameter("order", options.order,
                    {.help = "The units, youngest first. By default the order is worked out from the field",
                     .syntax = "NAME,NAME"}),
          choice("contacts-at", options.contacts_at, {"base", "top"},
                 {.help = "Whether a contact is at the base or the top of the unit that it is named for"})};
}

std::vector<std::string> ordered_names(const UnitOptions& options, std::span<const std::string> interfaces) {
  std::vector<std::string> order;
  for (const auto& entry : options.order) {
    const bool whole = rank_in(interfaces, entry) < interfaces.size();
    for (auto& name : whole ? std::vector{entry} : split(entry, ",")) {
      if (rank_in(order, name) < order.size())
        throw ParameterError("order", fmt::format("\"{}\" is listed twice.", name));
      if (!name.empty()) order.push_back(std::move(name));
    }
  }
  for (const auto& name : interfaces) {
    if (order.empty() || rank_in(order, name) < order.size()) continue;
    throw ParameterError("order", fmt::format("\"{}\" has contacts, but is not listed{}.", name,
                                              closest_name_hint(name, order)));
  }
  return order;
}

bool runs_against(std::span<const std::string> order, std::span<const std::string> interfaces,
                  std::span<const double> levels) {
  int agreeing = 0;
  for (std::size_t a = 0; a < interfaces.size(); ++a) {
    for (std::size_t b = 0; b < interfaces.size(); ++b) {
      if (rank_in(order, interfaces[a]) < rank_in(order, interfaces[b]))
        agreeing += levels[a] > levels[b] ? 1 : -1;
    }
  }
  return agreeing < 0;
}

int Units::at(double potential) const {
  return static_cast<int>(std::ranges::lower_bound(bases, potential, std::greater()) - bases.begin());
}

Units stack_units(std::span<const std::string> interfaces, std::span<const double> levels,
                  const UnitOptions& options, Progress& progress) {
  std::vector<std::size_t> downwards(interfaces.size());
  std::iota(downwards.begin(), downwards.end(), 0);
  std::ranges::stable_sort(downwards, std::greater(), [&](std::size_t k) { return levels[k]; });
  const bool at_base = options.contacts_at == UnitFace::base;
  Units units{.of_interface = std::vector<int>(interfaces.size())};
  for (const std::size_t k : downwards) {
    units.of_interface[k] = static_cast<int>(units.names.size()) + (at_base ? 0 : 1);
    units.names.push_back(interfaces[k]);
    units.bases.push_back(levels[k]);
  }
  const auto order = ordered_names(options, interfaces);
  std::string outer = outer_unit(order, units.names, at_base);
  units.names.insert(at_base ? units.names.end() : units.names.begin(), std::move(outer));
  if (order.empty()) {
    progress.note(fmt::format("With each contact at the {} of its unit, the units from the youngest are: {}.",
                              at_base ? "base" : "top", join(units.names, ", ")));
  } else {
    compare_orders(order, units, progress);
  }
  return units;
}

}  // namespace isolith
