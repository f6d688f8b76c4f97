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
  return some;
}

void Geology::refuse(std::size_t line, const std::string& parameter, const std::string& cause) const {
  if (line > 0) throw InputError(source, line, cause);
  throw ParameterError(parameter, cause);
}

void Geology::check_rocks(std::span<const std::string> rocks) const {
  for (const GeologicalEvent& event : events) {
    if (place_among(rocks, event.rock) < rocks.size()) continue;
    refuse(event.line, "geology",
           fmt::format("no hole logs \"{}\"{}. Correct the name, or remove its event. The rocks are {}.",
                       event.rock, closest_name_hint(event.rock, rocks), join(rocks, ", ")));
  }
}

}  // namespace isolith
