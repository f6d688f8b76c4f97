#include "geology/structure/geology.h"

#include <algorithm>

#include "base/text.h"

namespace isolith {
namespace {

std::size_t place_among(std::span<const std::string> rocks, const std::string& rock) {
  return std::ranges::find(rocks, rock) - rocks.begin();
}

}  // namespace

GeologicalEvent Geology::event_of(const std::string& rock) const {
  const auto found = std::ranges::find(events, rock, &GeologicalEvent::rock);
  return found == events.end() ? GeologicalEvent{rock} : *found;
}

GeologicalEvent& Geology::event_for(const std::string& rock) {
  const auto found = std::ranges::find(events, rock, &GeologicalEvent::rock);
  return found == events.end() ? events.emplace_back(GeologicalEvent{rock}) : *found;
}

FaultEvent& Geology::fault_for(const std::string& name) {
  const auto found = std::ranges::find(faults, name, &FaultEvent::name);
  return found == faults.end() ? faults.emplace_back(FaultEvent{name}) : *found;
}

std::size_t Geology::faults_after(const std::string& rock) const {
  const auto is_older = [&](const FaultEvent& fault) {
    return std::ranges::count(fault.younger_rocks, rock) > 0;
  };
  return std::ranges::find_if(faults, is_older) - faults.begin();
}

void Geology::add_series(std::span<const std::string> rocks, std::size_t line) {
  int series = 1;
  for (const GeologicalEvent& event : events) series = std::max(series, event.series + 1);
  std::vector<GeologicalEvent> members;
  for (const std::string& rock : rocks) {
    const auto earlier = std::ranges::find(members, rock, &GeologicalEvent::rock);
    if (earlier == members.end()) {
      GeologicalEvent& layer = members.emplace_back(event_of(rock));
      layer = {.rock = rock,
               .kind = EventKind::layer,
               .relation = layer.relation,
               .blend = {.max_extrapolation = layer.blend.max_extrapolation},
               .line = line,
               .series = series,
               .unconformable = layer.unconformable};
      continue;
    }
    for (GeologicalEvent& seam : std::span(earlier + 1, members.end())) {
      seam.kind = EventKind::sheet;
      seam.blend.max_extrapolation = seam.blend.max_extrapolation.value_or(Box::far);
    }
    std::rotate(earlier, earlier + 1, members.end());
  }
  const bool ranked = std::ranges::all_of(members, &GeologicalEvent::cuts);
  const GeologicalEvent* last = events.data();
  for (GeologicalEvent& member : members) {
    if (!ranked) {
      std::erase_if(events, [&](const GeologicalEvent& event) { return event.rock == member.rock; });
      member.relation.reset();
    }
    GeologicalEvent& event = event_for(member.rock);
    if (ranked && &event < last)
      refuse(line, "series",
             fmt::format("\"{}\" lies under \"{}\", so it cannot be the younger.", event.rock, last->rock));
    event = std::move(member);
    last = &event;
  }
}

void Geology::make_sheet(const std::string& rock) {
  GeologicalEvent& event = event_for(rock);
  if (event.kind == EventKind::layer && !event.blend.max_extrapolation)
    event.blend.max_extrapolation = Box::far;
  event.kind = EventKind::sheet;
  event.may_be_thin = false;
}

std::vector<AgeLevel> Geology::levels(std::span<const std::string> rocks) const {
  std::vector<AgeLevel> all;
  GeologicalEvent last;
  for (AgeLevel& level : age_order(rocks).levels()) {
    const GeologicalEvent event = event_of(rocks[level.categories.front()]);
    if (level.categories.size() == 1 && event.cuts()) level.relation = *event.relation;
    if (event.is_walled() && event.kind == last.kind && faults_after(event.rock) == faults_after(last.rock) &&
        (event.kind == EventKind::sheet || event.series == last.series)) {
      all.back().categories.push_back(level.categories.front());
    } else {
      all.push_back(std::move(level));
    }
    last = event;
  }
  return all;
}

AgeOrder Geology::age_order(std::span<const std::string> rocks) const {
  AgeOrder order{rocks.size()};
  for (const GeologicalEvent& event : events) {
    if (event.cuts()) order.youngest_first.push_back(place_among(rocks, event.rock));
  }
  return order;
}

std::vector<Blend> Geology::blends(std::span<const std::string> rocks) const {
  std::vector<Blend> found(rocks.size());
  for (const GeologicalEvent& event : events) found.at(place_among(rocks, event.rock)) = event.blend;
  return found;
}

std::vector<bool> Geology::walled(std::span<const std::string> rocks) const {
  std::vector<bool> found(rocks.size());
  for (std::size_t k = 0; k < rocks.size(); ++k) found[k] = event_of(rocks[k]).is_walled();
  return found;
}

std::vector<std::vector<std::size_t>> Geology::layers_by_series(std::span<const std::string> rocks) const {
  std::vector<std::vector<std::size_t>> found;
  for (const GeologicalEvent& event : events) {
    if (event.kind != EventKind::layer) continue;
    found.resize(std::max<std::size_t>(found.size(), event.series + 1));
    found[event.series].push_back(place_among(rocks, event.rock));
  }
  std::erase(found, std::vector<std::size_t>());
  return found;
}

std::optional<std::size_t> Geology::cover(std::span<const std::string> rocks) const {
  if (events.empty() || events.front().kind != EventKind::series) return std::nullopt;
  return place_among(rocks, events.front().rock);
}

std::optional<Anisotropy> Geology::trend_of(const std::string& rock) const {
  if (published) return published->anisotropy;
  const Blend blend = event_of(rock).blend;
  return blend.has_members() ? std::optional(blend.main_member().anisotropy) : std::nullopt;
}

Geology Geology::only(std::span<const std::string> rocks) const {
  Geology some = *this;
  std::erase_if(some.events,
                [&](const auto& event) { return place_among(rocks, event.rock) == rocks.size(); });
  std::erase_if(some.trends,
                [&](const auto& each) { return place_among(rocks, each.first) == rocks.size(); });
  // Were none left, every rock would follow all the trends that are given.
  if (some.trends.size() < trends.size())
    for (const std::string& rock : rocks) some.trends.try_emplace(rock);
  std::erase_if(some.intercepts,
                [&](const auto& each) { return place_among(rocks, each.rock) == rocks.size(); });
  const auto is_missing = [&](const std::string& rock) { return place_among(rocks, rock) == rocks.size(); };
  std::erase_if(some.fault_codes, is_missing);
  for (FaultEvent& fault : some.faults) {
    std::erase_if(fault.younger_rocks, is_missing);
    std::erase_if(fault.older_rocks, is_missing);
  }
  return some;
}

void Geology::refuse(std::size_t line, const std::string& parameter, const std::string& cause) const {
  if (line > 0) throw InputError(source, line, cause);
  throw ParameterError(parameter, cause);
}

void Geology::check_rocks(std::span<const std::string> rocks) const {
  for (const SheetIntercept& each : intercepts) {
    if (place_among(rocks, each.rock) < rocks.size()) continue;
    throw InputError(intercepts_source, each.line,
                     fmt::format("no hole logs \"{}\"{}. The rocks are {}.", each.rock,
                                 closest_name_hint(each.rock, rocks), join(rocks, ", ")));
  }
  for (const GeologicalEvent& event : events) {
    if (place_among(rocks, event.rock) < rocks.size()) continue;
    refuse(event.line, "geology",
           fmt::format("no hole logs \"{}\"{}. Correct the name, or remove its event. The rocks are {}.",
                       event.rock, closest_name_hint(event.rock, rocks), join(rocks, ", ")));
  }
}

}  // namespace isolith
