#include "geology/faults/rock_ages.h"

#include <algorithm>
#include <set>

#include "base/text.h"

namespace isolith {
namespace {

/// In standard deviations. A rock that cuts across others need only not look offset, if the others clearly
/// are.
constexpr double clear_stillness = 2, slight_stillness = 0.5;

/// Between how many faults may displace a rock, by what is stated of it.
struct FaultCounts {
  std::size_t fewest = 0, most = 0;
};

FaultCounts stated_counts(const Geology& geology, const std::string& rock) {
  FaultCounts counts{0, geology.faults_after(rock)};
  for (std::size_t k = 0; k < geology.faults.size(); ++k) {
    if (std::ranges::count(geology.faults[k].older_rocks, rock) > 0) counts.fewest = k + 1;
  }
  if (counts.fewest <= counts.most) return counts;
  const FaultEvent &younger = geology.faults[counts.most], &older = geology.faults[counts.fewest - 1];
  geology.refuse(
      older.line, "unfaulted",
      fmt::format("\"{}\" is younger than the fault \"{}\", so the older fault \"{}\" cannot displace it. "
                  "Name it for that fault too, or change --fault-order.",
                  rock, younger.name, older.name));
}

}  // namespace

std::vector<double> youth_of_rocks(const FaultedData& data, const ContactStillness& still) {
  const std::size_t count = data.samples.category_names.size();
  std::vector<std::set<std::array<int, 2>>> contacts(count);
  for (const auto& [rocks, own] : still) {
    if (rocks[0] == no_category) continue;
    contacts[rocks[0]].insert(rocks);
    // A rock that cuts across others is dated by its own boundary alone.
    if (std::ranges::count(data.cutting, rocks[1]) == 0) contacts[rocks[1]].insert(rocks);
  }
  std::vector<double> youths(count), lengths(count);
  for (std::size_t i = 0; i < data.samples.size(); ++i)
    lengths[data.samples.categories[i]] += data.samples.length(i);
  for (std::size_t k = 0; k < count; ++k) {
    for (const auto& pair : contacts[k]) {
      if (still.at(pair).score() < -clear_stillness) youths[k] += still.at(pair).sum;
    }
  }
  const bool has_moved =
      std::ranges::any_of(still, [](const auto& each) { return each.second.score() < -clear_stillness; });
  // Only one of the two rocks at an unbroken contact need be younger: the one that explains the most of them,
  // or else one that cuts across others, or the rarer.
  for (;;) {
    std::optional<std::size_t> best;
    std::tuple<double, bool, double> most;
    for (std::size_t k = 0; k < count; ++k) {
      Stillness all;
      for (const auto& pair : contacts[k]) all.add(still.at(pair));
      const bool cuts = std::ranges::count(data.cutting, static_cast<int>(k)) > 0;
      const std::tuple rank{all.sum, cuts, -lengths[k]};
      if (youths[k] != 0 || contacts[k].empty() ||
          all.score() < (!cuts       ? clear_stillness
                         : has_moved ? -slight_stillness
                                     : slight_stillness) ||
          (best && rank < most))
        continue;
      best = k;
      most = rank;
    }
    if (!best) return youths;
    youths[*best] = std::max(std::get<0>(most), 0.1);
    for (const auto& pair : std::exchange(contacts[*best], {})) {
      for (auto& own : contacts) own.erase(pair);
    }
  }
}

void date_rocks(std::span<const std::string> rocks, std::span<const std::vector<double>> youths,
                Geology& geology, Progress& progress) {
  std::map<std::string, std::size_t> counts;
  std::vector<std::string> undated;
  for (std::size_t r = 0; r < rocks.size(); ++r) {
    const auto [fewest, most] = stated_counts(geology, rocks[r]);
    std::size_t& count = counts[rocks[r]] = most;
    if (fewest < most && std::ranges::all_of(youths, [&](const auto& own) { return own[r] == 0; }))
      undated.push_back(rocks[r]);
    double lead = 0, best = 0;
    for (std::size_t k = most; k-- > fewest;) {
      lead += youths[k][r];
      if (lead <= best) continue;
      best = lead;
      count = k;
    }
  }
  // A rock that cuts another, or lies on it in a series, is no older than it.
  const auto& events = geology.events;
  for (std::size_t e = events.size(); e-- > 0;) {
    for (const std::string& rock : rocks) {
      const auto other = std::ranges::find(events, rock, &GeologicalEvent::rock);
      const bool follows = other - events.begin() > static_cast<std::ptrdiff_t>(e);
      const bool in_series = other != events.end() && events[e].kind == EventKind::layer &&
                             other->kind == EventKind::layer && other->series == events[e].series;
      const bool is_cut =
          events[e].kind == EventKind::series ||
          (events[e].cuts() && other != events.end() && other->relation && (follows || !other->cuts()));
      std::size_t& own = counts[events[e].rock];
      if (!(is_cut || (in_series && follows)) || own <= counts[rock]) continue;
      if (const std::size_t fewest = stated_counts(geology, events[e].rock).fewest; fewest <= counts[rock]) {
        own = counts[rock];
      } else if (stated_counts(geology, rock).most >= own) {
        counts[rock] = own;
      } else {
        geology.refuse(
            events[e].line, "unfaulted",
            fmt::format("\"{}\" is younger than \"{}\", so a fault cannot displace it alone. Name both.",
                        events[e].rock, rock));
      }
    }
  }
  std::erase_if(undated, [&](const std::string& rock) { return counts[rock] == 0; });
  if (!undated.empty() &&
      std::ranges::any_of(geology.faults, [](const FaultEvent& each) { return each.slip > 0.0; })) {
    progress.note(fmt::format(
        "The contacts of \"{}\" do not show whether the faults displace them, so they are taken to. "
        "--unfaulted names any that are younger.",
        join(undated, "\", \"")));
  }
  for (std::size_t k = 0; k < geology.faults.size(); ++k) {
    FaultEvent& fault = geology.faults[k];
    const std::size_t stated = std::exchange(fault.younger_rocks, {}).size();
    fault.older_rocks.clear();
    for (const std::string& rock : rocks)
      (counts[rock] <= k ? fault.younger_rocks : fault.older_rocks).push_back(rock);
    if (fault.younger_rocks.size() > stated) {
      progress.note(fmt::format("Chose --unfaulted \"{}={}\": the logs show no offset of these rocks.",
                                fault.name, join(fault.younger_rocks, ",")));
    }
  }
}

}  // namespace isolith
