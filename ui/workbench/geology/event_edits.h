// What the geology panel does to a Geology. All throw InputError for a change that makes no sense.
#pragma once

#include "geology/structure/geology.h"
#include "geometry/attitude.h"

namespace isolith::ui {

/// A rock or a fault.
struct ListedEvent {
  std::string name;
  bool is_fault = false;

  friend bool operator==(const ListedEvent&, const ListedEvent&) = default;
};

/// Youngest first, as geology.toml has them.
[[nodiscard]] std::vector<ListedEvent> listed_events(const Geology& geology);

/// Moves an event by so many places towards the oldest. The oldest bodies abut and have no order: a body that
/// moves down to them joins them, and one of them that moves up cuts the others.
void move_event(Geology& geology, const ListedEvent& event, int places);

/// A `series` is a cover, and becomes the youngest. Without a kind the rock is the gouge of faults.
void change_kind(Geology& geology, const std::string& rock, std::optional<EventKind> kind);
void set_cutting(Geology& geology, const std::string& rock, bool cuts);
/// The field's weight is fitted again.
void set_trend(Geology& geology, const std::string& rock, const Attitude& trend);
/// Forgets all that is stated of it but its age, and for a rock its kind.
void leave_open(Geology& geology, const ListedEvent& event);

/// Other slips bring other intercepts into line, so all but those that the user has assigned are correlated
/// again.
void forget_correlation(Geology& geology);

}  // namespace isolith::ui
