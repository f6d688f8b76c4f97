#include "interpolation/potential/coordinate_search.h"

#include <map>

namespace isolith {

double coordinate_search(std::span<const TunedSetting> tuned_settings, const std::function<double()>& cost,
                         const std::string& stage, Progress& progress) {
  constexpr std::size_t passes = 2;
  std::map<std::vector<double>, double> known;
  const auto present_cost = [&] {
    std::vector<double> settings;
    for (const TunedSetting& tuned : tuned_settings) settings.push_back(*tuned.setting);
    const auto [entry, is_new] = known.try_emplace(std::move(settings));
    if (is_new) entry->second = cost();
    return entry->second;
  };
  std::size_t steps = 0;
  for (const TunedSetting& tuned : tuned_settings) steps += passes * tuned.choices.size();
  progress.start(stage, steps);
  for (std::size_t turn = 0; turn < passes * tuned_settings.size(); ++turn) {
    const TunedSetting& tuned = tuned_settings[turn % tuned_settings.size()];
    double best = *tuned.setting, to_beat = 0.98 * present_cost();
    for (const double choice : tuned.choices) {
      *tuned.setting = choice;
      if (const double found = present_cost(); found < to_beat) {
        best = choice;
        to_beat = found;
      }
      progress.advance();
    }
    *tuned.setting = best;
  }
  return present_cost();
}

}  // namespace isolith
