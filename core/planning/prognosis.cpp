#include "planning/prognosis.h"

#include <algorithm>
#include <cmath>

namespace isolith {
namespace {

/// A contact that the model lacks is told of if so many realizations have it.
constexpr double min_contact_probability = 0.1;

double thinnest_sheet(const Domains& domains) {
  double thinnest = Box::far;
  for (int rock = 0; domains.model() && rock < std::ssize(domains.names()); ++rock) {
    if (const double thickness = RockFrame(*domains.model(), rock).thickness(); thickness > 0)
      thinnest = std::min(thinnest, thickness);
  }
  return thinnest;
}

template <class Rock>
std::vector<ContactPrognosis> contacts_in(std::span<const Rock> log, double step) {
  std::vector<ContactPrognosis> found;
  for (std::size_t i = 1; i < log.size(); ++i) {
    if (log[i] != log[i - 1] && log[i] != no_category)
      found.push_back({log[i - 1], log[i], step * static_cast<double>(i)});
  }
  return found;
}

/// For each of the model's contacts, the depth of a realization's that stands for it, or no-data.
std::vector<double> matched_depths(std::span<const ContactPrognosis> model,
                                   std::span<const ContactPrognosis> drawn) {
  std::vector depths(model.size(), no_data);
  for (const ContactPrognosis& each : drawn) {
    const auto distance = [&](const ContactPrognosis& own) {
      return own.below != each.below ? Box::far
             : std::isnan(own.depth) ? each.depth
                                     : std::abs(own.depth - each.depth);
    };
    const auto nearest = std::ranges::min_element(model, {}, distance);
    if (nearest == model.end() || nearest->below != each.below) continue;
    double& depth = depths[nearest - model.begin()];
    if (std::isnan(depth) || distance(*nearest) < std::abs(depth - nearest->depth)) depth = each.depth;
  }
  return depths;
}

HolePrognosis prognosis_of(std::span<const int> modelled,
                           std::span<const std::span<const CategoryIndex>> logs, int rock, double step) {
  HolePrognosis found{contacts_in(modelled, step)};
  if (std::ranges::count(modelled, rock) == 0) found.contacts.push_back({.below = rock});
  std::vector<std::vector<double>> depths(found.contacts.size());
  for (const auto& log : logs) {
    found.chance += (std::ranges::count(log, rock) > 0 ? 1.0 : 0.0) / static_cast<double>(logs.size());
    const std::vector<double> matched = matched_depths(found.contacts, contacts_in(log, step));
    for (std::size_t k = 0; k < matched.size(); ++k) {
      if (!std::isnan(matched[k])) depths[k].push_back(matched[k]);
    }
  }
  for (std::size_t k = 0; k < depths.size(); ++k) {
    found.contacts[k].probability = static_cast<double>(depths[k].size()) / static_cast<double>(logs.size());
    found.contacts[k].depths = percentiles_of(depths[k]);
  }
  std::erase_if(found.contacts, [](const ContactPrognosis& each) {
    return std::isnan(each.depth) && each.probability < min_contact_probability;
  });
  std::ranges::stable_sort(found.contacts, {}, [](const ContactPrognosis& each) {
    return std::isnan(each.depth) ? each.depths.p50 : each.depth;
  });
  return found;
}

}  // namespace

LoggedPlaces::LoggedPlaces(const Prospect& prospect, std::span<const PlannedHole> holes) {
  const double thinnest = thinnest_sheet(prospect.domains());
  std::vector<Point> all;
  for (const PlannedHole& hole : holes) {
    const int count = static_cast<int>(std::clamp(10 * hole.length / thinnest, 300.0, 3000.0));
    for (int i = 0; i < count; ++i) all.push_back(hole.at(hole.length * (i + 0.5) / count));
    starts.push_back(all.size());
  }
  places = Targets(std::move(all));
}

std::vector<HolePrognosis> prognose(const Prospect& prospect, const ProspectDraws& draws,
                                    std::span<const PlannedHole> holes, Progress& progress) {
  const LoggedPlaces core(prospect, holes);
  Progress quiet(cancel_only(progress));
  const std::vector<int> modelled = prospect.domains().at(core.places, quiet);
  const auto drawn = draws.rocks(core.places, quiet);
  std::vector<HolePrognosis> found(holes.size());
  for (std::size_t h = 0; h < holes.size(); ++h) {
    std::vector<std::span<const CategoryIndex>> logs(drawn.size());
    for (std::size_t r = 0; r < logs.size(); ++r) logs[r] = core.of(h, drawn[r]);
    found[h] = prognosis_of(core.of(h, modelled), logs, prospect.rock(),
                            holes[h].length / static_cast<double>(logs[0].size()));
  }
  return found;
}

}  // namespace isolith
