#include "geology/inference/stated_strata.h"

#include <algorithm>
#include <map>

#include "geology/inference/log_order.h"

namespace isolith {

bool is_logged(const SheetIntercept& row, std::size_t rock, std::span<const Drillhole* const> holes) {
  const auto is_meant = [&](const RockInterval& each) {
    return each.rock == static_cast<int>(rock) &&
           2 * (std::min(each.to, row.to) - std::max(each.from, row.from)) > each.length();
  };
  return std::ranges::any_of(holes, [&](const Drillhole* hole) {
    return hole->label() == row.hole && std::ranges::any_of(hole->intervals, is_meant);
  });
}

void warn_of_disorder(const Drillholes& drilling, const Geology& geology, Progress& progress) {
  const auto& names = drilling.samples.category_names;
  for (const auto& layers : geology.layers_by_series(names)) {
    const std::vector<double> shares = ordered_shares(drilling, layers);
    for (std::size_t place = 0; place < layers.size(); ++place) {
      if (shares[place] > 0.5) continue;
      progress.warn(
          fmt::format("The logs contradict the order of the series: only {:.0f}% of \"{}\" is in its "
                      "place, and the rest is left as small lenses.",
                      100 * shares[place], names[layers[place]]));
    }
  }
}

void warn_of_idle_rows(std::span<const SheetIntercept> given, const Geology& sorted, Progress& progress) {
  std::map<std::string, int> given_sheets;
  for (const SheetIntercept& row : given) ++given_sheets[row.sheet];
  for (const SheetIntercept& row : given) {
    if (!row.sheet.empty() && given_sheets[row.sheet] == 1 &&
        std::ranges::count(sorted.intercepts, row.sheet, &SheetIntercept::sheet) == 1)
      progress.warn(fmt::format("{}, line {}: the sheet \"{}\" has only this intercept. Check its name.",
                                sorted.intercepts_source, row.line, row.sheet));
    if (sorted.event_of(row.rock).kind != EventKind::sheet)
      progress.warn(
          fmt::format("{} has intercepts of \"{}\", which is not modelled as sheets, so they have no effect.",
                      sorted.intercepts_source, row.rock));
  }
}

}  // namespace isolith
