#include "formats/geology/fault_events.h"

#include <algorithm>
#include <iterator>

#include "base/text.h"
#include "formats/geology/geology_words.h"
#include "geology/options/slip_text.h"

namespace isolith {
namespace {

std::optional<SlipTaper> read_taper(const TomlTable& table) {
  SlipTaper taper;
  bool stated = table.has("centre");
  const std::vector<std::string> centre = table.texts("centre");
  for (std::size_t axis = 0; stated && axis < 3; ++axis) {
    const auto value = centre.size() == 3 ? to_number(centre[axis]) : std::nullopt;
    if (!value) throw table.fault("centre", "needs x, y and z, as in centre = [100, 200, 50].");
    taper.centre[axis] = *value;
  }
  for (const TaperKey& key : taper_keys) {
    taper.*key.field = table.number(key.name, key.limits).value_or(taper.*key.field);
    stated |= table.has(key.name);
  }
  if (has_tips(taper) && centre.empty()) {
    throw table.fault(table.has("length") ? "length" : "height",
                      "needs the place of the greatest slip, as in centre = [100, 200, 50].");
  }
  return stated ? std::optional(taper) : std::nullopt;
}

}  // namespace

bool is_fault_event(const TomlTable& table) {
  std::vector<std::string> kinds = geology_words::kinds;
  kinds.push_back(geology_words::fault_kind);
  return table.word<std::size_t>("kind", kinds) == kinds.size() - 1;
}

void read_fault_event(const TomlTable& table, Geology& geology) {
  std::vector<std::string> known{"kind", "name", "slip", "rake", "independent", "ends_on", "centre"};
  std::ranges::transform(taper_keys, std::back_inserter(known), &TaperKey::name);
  table.allow_only(known, "a fault");
  FaultEvent fault{.name = table.text("name").value_or(""),
                   .slip = table.parsed("slip", read_slip_size),
                   .rake = table.parsed("rake", read_rake),
                   .taper = read_taper(table),
                   .independent = table.flag("independent").value_or(false),
                   .line = table.line("name")};
  if (fault.name.empty())
    throw table.fault("name", "a fault needs the name that its picks have, as in name = \"F1\".");
  if (const auto same = std::ranges::find(geology.faults, fault.name, &FaultEvent::name);
      same != geology.faults.end())
    throw table.fault("name",
                      fmt::format("\"{}\" has an event already, on line {}.", fault.name, same->line));
  if (table.has("ends_on")) fault.ends_on = table.texts("ends_on");
  if (fault.ends_on && std::ranges::count(*fault.ends_on, fault.name) > 0)
    throw table.fault("ends_on", "a fault cannot end on itself.");
  if (!geology.faults.empty()) fault.younger_faults = {geology.faults.back().name};
  std::ranges::transform(geology.events, std::back_inserter(fault.younger_rocks), &GeologicalEvent::rock);
  geology.faults.push_back(std::move(fault));
}

}  // namespace isolith
