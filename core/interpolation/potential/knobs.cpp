#include "interpolation/potential/knobs.h"

#include <map>

namespace isolith {

double turn_knobs(std::span<const Knob> knobs, const std::function<double()>& cost, const std::string& stage,
                  Progress& progress) {
  constexpr std::size_t passes = 2;
  std::map<std::vector<double>, double> known;
  const auto present_cost = [&] {
    std::vector<double> settings;
    for (const Knob& knob : knobs) settings.push_back(*knob.setting);
    const auto [entry, is_new] = known.try_emplace(std::move(settings));
    if (is_new) entry->second = cost();
    return entry->second;
  };
  std::size_t steps = 0;
  for (const Knob& knob : knobs) steps += passes * knob.choices.size();
  progress.start(stage, steps);
  for (std::size_t turn = 0; turn < passes * knobs.size(); ++turn) {
    const Knob& knob = knobs[turn % knobs.size()];
    double best = *knob.setting, to_beat = 0.98 * present_cost();
    for (const double choice : knob.choices) {
      *knob.setting = choice;
      if (const double found = present_cost(); found < to_beat) {
        best = choice;
        to_beat = found;
      }
      progress.advance();
    }
    *knob.setting = best;
  }
  return present_cost();
}

}  // namespace isolith
