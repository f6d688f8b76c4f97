#pragma once

#include <array>
#include <memory>
#include <vector>

#include "geology/realizations/uncertain_event.h"

namespace isolith {

/// Draws of an event that tell only each rock's expected share of some places. Every place has an error of
/// its own, and what a realization shares among all places is left at its centre, so few draws are enough.
/// They follow changes to the offsets of the event's variables.
class PilotDraws {
 public:
  static constexpr int count = 2;

  /// `part` names the event's random numbers.
  PilotDraws(std::shared_ptr<const UncertainEvent> event, std::size_t part, const Targets& restored,
             Progress& progress);

  [[nodiscard]] FieldTable fields(int number) const;
  /// The fields with nothing drawn.
  [[nodiscard]] FieldTable modelled() const { return event_->fields_of(values_); }

 private:
  std::shared_ptr<const UncertainEvent> event_;
  FieldTable values_;
  FieldTable deviations_, sparseness_;  ///< of each variable
  std::array<FieldTable, count> noise_;
};

}  // namespace isolith
