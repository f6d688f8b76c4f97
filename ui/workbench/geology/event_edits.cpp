#include "geology/event_edits.h"

#include <algorithm>
#include <cmath>

namespace isolith::ui {
namespace {

void make_body(GeologicalEvent& event) {
  event.kind = EventKind::body;
  event.base = {};
  event.unconformable.reset();
}

/// Gives the geology this order, in which the first `cutting` events and all above any fault or sheet cut
/// those below.
void put_in_order(Geology& geology, const std::vector<ListedEvent>& order, std::size_t cutting) {
  std::vector<GeologicalEvent> events;
  std::vector<FaultEvent> faults;
  const auto last_rock =
      std::find_if(order.rbegin(), order.rend(), [](const ListedEvent& each) { return !each.is_fault; });
  const auto oldest = static_cast<std::size_t>(order.rend() - last_rock) - 1;
  for (std::size_t i = 0; i < oldest; ++i) {
    if (order[i].is_fault || geology.event_of(order[i].name).is_walled()) cutting = std::max(cutting, i + 1);
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (order[i].is_fault) {
      FaultEvent& fault = faults.emplace_back(geology.fault_for(order[i].name));
      fault.younger_rocks.clear();
      fault.older_rocks.clear();
      fault.younger_faults.clear();
      for (const GeologicalEvent& event : events) fault.younger_rocks.push_back(event.rock);
      continue;
    }
    GeologicalEvent& event = events.emplace_back(geology.event_of(order[i].name));
    if (event.kind == EventKind::series && events.size() > 1) make_body(event);
    if (i == oldest && event.kind == EventKind::sheet)
      throw InputError(fmt::format(
          "\"{}\" forms sheets, so it cannot be the oldest rock: it needs one to lie in.", event.rock));
    if (i == oldest && event.kind == EventKind::layer) {
      if (events.size() < 2 || events[events.size() - 2].kind != EventKind::layer) make_body(event);
    }
    if (event.kind != EventKind::series)
      event.relation =
          event.is_walled() || (i < cutting && i != oldest) ? Relation::intrudes : Relation::abuts;
    for (FaultEvent& fault : faults) fault.older_rocks.push_back(event.rock);
  }
  if (!std::ranges::equal(faults, geology.faults, {}, &FaultEvent::name, &FaultEvent::name)) {
    for (FaultEvent& fault : faults) fault.ends_on.reset();
  }
  geology.events = std::move(events);
  geology.faults = std::move(faults);
}

/// How many of the events, from the top, cut those below.
std::size_t count_cutting(const Geology& geology, const std::vector<ListedEvent>& order) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (!order[i].is_fault && geology.event_of(order[i].name).cuts()) count = i + 1;
  }
  return count;
}

/// The place of the first of the oldest bodies, which abut.
std::ptrdiff_t first_equal(const Geology& geology, const std::vector<ListedEvent>& order) {
  return std::ranges::find_if(
             order,
             [&](const ListedEvent& each) { return !each.is_fault && !geology.event_of(each.name).cuts(); }) -
         order.begin();
}

std::ptrdiff_t place_in(const std::vector<ListedEvent>& order, const ListedEvent& event) {
  const auto found = std::ranges::find(order, event);
  if (found == order.end()) throw InputError(fmt::format("the model no longer has \"{}\".", event.name));
  return found - order.begin();
}

void shift(std::vector<ListedEvent>& order, std::ptrdiff_t from, std::ptrdiff_t to) {
  const ListedEvent moved = order[from];
  order.erase(order.begin() + from);
  order.insert(order.begin() + to, moved);
}

void forget_intercepts(Geology& geology, const std::string& rock) {
  std::erase_if(geology.intercepts, [&](const SheetIntercept& each) { return each.rock == rock; });
}

/// That of a layer next to it, or a new one.
int series_beside(const Geology& geology, const std::vector<ListedEvent>& order, std::ptrdiff_t place) {
  for (const std::ptrdiff_t other : {place - 1, place + 1}) {
    if (other < 0 || other >= std::ssize(order) || order[other].is_fault) continue;
    if (const GeologicalEvent event = geology.event_of(order[other].name); event.kind == EventKind::layer)
      return event.series;
  }
  return std::ranges::max(geology.events, {}, &GeologicalEvent::series).series + 1;
}

}  // namespace

std::vector<ListedEvent> listed_events(const Geology& geology) {
  std::vector<ListedEvent> order;
  for (std::size_t younger = 0; younger <= geology.faults.size(); ++younger) {
    for (const GeologicalEvent& event : geology.events) {
      if (geology.faults_after(event.rock) == younger) order.push_back({event.rock});
    }
    if (younger < geology.faults.size()) order.push_back({geology.faults[younger].name, true});
  }
  return order;
}

void move_event(Geology& geology, const ListedEvent& event, int places) {
  std::vector<ListedEvent> order = listed_events(geology);
  const std::ptrdiff_t from = place_in(order, event),
                       to = std::clamp<std::ptrdiff_t>(from + places, 0, std::ssize(order) - 1);
  if (from == to) return;
  const std::ptrdiff_t equals = first_equal(geology, order);
  const bool is_equal = !event.is_fault && from >= equals;
  const bool ends_among_equals = !event.is_fault && to >= equals;
  if (is_equal && to > from && !order[to].is_fault)
    throw InputError(
        fmt::format("\"{}\" is one of the oldest bodies already. They meet as equals, in no order; move up "
                    "any that is younger.",
                    event.name));
  if (is_equal && ends_among_equals && to < from) return set_cutting(geology, event.name, true);
  const bool joins_equals = !is_equal && ends_among_equals && !geology.event_of(event.name).is_walled();
  const std::size_t cutting = count_cutting(geology, order);
  shift(order, from, to);
  put_in_order(geology, order,
               joins_equals ? cutting - 1 : std::max<std::size_t>(cutting, to < from ? to + 1 : to));
}

void change_kind(Geology& geology, const std::string& rock, std::optional<EventKind> kind) {
  std::vector<ListedEvent> order = listed_events(geology);
  const std::ptrdiff_t place = place_in(order, {rock});
  std::size_t cutting = count_cutting(geology, order);
  if (std::erase(geology.fault_codes, rock) > 0 && kind == EventKind::sheet) return;
  if (!kind) geology.fault_codes.push_back(rock);
  const EventKind wanted = kind.value_or(EventKind::sheet);
  GeologicalEvent& event = geology.event_for(rock);
  if (event.kind == wanted) return;
  event = {rock, wanted, wanted == EventKind::series ? Relation::erodes : event.relation};
  geology.trends.erase(rock);
  forget_intercepts(geology, rock);
  if (wanted == EventKind::layer) event.series = series_beside(geology, order, place);
  // A cover goes on top of all, and a sheet on top of the rocks that only abut.
  const auto to = wanted == EventKind::series  ? 0
                  : wanted == EventKind::sheet ? std::min(place, static_cast<std::ptrdiff_t>(cutting))
                                               : place;
  cutting += wanted == EventKind::series && static_cast<std::size_t>(place) >= cutting ? 1 : 0;
  shift(order, place, to);
  put_in_order(geology, order, cutting);
}

void set_cutting(Geology& geology, const std::string& rock, bool cuts) {
  std::vector<ListedEvent> order = listed_events(geology);
  const std::ptrdiff_t place = place_in(order, {rock}), equals = first_equal(geology, order);
  if (cuts == geology.event_of(rock).cuts()) return;
  if (cuts) shift(order, place, equals);
  put_in_order(geology, order, cuts ? equals + 1 : place);
  if (geology.event_of(rock).cuts() != cuts)
    throw InputError(
        cuts
            ? "the oldest rock has nothing to cut."
            : "only the oldest bodies can meet as equals. Move it below every fault, sheet and layer first.");
}

void set_trend(Geology& geology, const std::string& rock, const Attitude& trend) {
  Blend& blend = geology.event_for(rock).blend;
  if (blend.has_members()) blend.method = blend.latent.empty() ? FieldMethod::distance : FieldMethod::latent;
  blend.members = {{Shape::linear, 1, trend.ellipsoid()}};
  blend.latent.clear();
  blend.shape_only = true;
}

void leave_open(Geology& geology, const ListedEvent& event) {
  if (event.is_fault) {
    FaultEvent& fault = geology.fault_for(event.name);
    fault = {.name = fault.name, .younger_rocks = fault.younger_rocks, .older_rocks = fault.older_rocks};
    return forget_correlation(geology);
  }
  GeologicalEvent& own = geology.event_for(event.name);
  own = {.rock = own.rock, .kind = own.kind, .relation = own.relation, .series = own.series};
  forget_intercepts(geology, event.name);
}

void forget_correlation(Geology& geology) {
  std::erase_if(geology.intercepts, [](const SheetIntercept& each) { return !std::isnan(each.confidence); });
}

}  // namespace isolith::ui
