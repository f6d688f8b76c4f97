#pragma once

#include <memory>
#include <vector>

#include "geology/realizations/drawn_places.h"
#include "geology/realizations/uncertain_event.h"
#include "geology/realizations/uncertain_faults.h"

namespace isolith {

/// What is needed of a realization at some places.
enum class DrawScope {
  rocks,   ///< only which rock is there, so variables are drawn only where that is in doubt
  fields,  ///< the fields too
};

/// One event at some places, with all that its realizations share worked out.
class EventDraws {
 public:
  /// `part` names the event's random numbers, and `faults` is how many of the youngest displace it.
  EventDraws(std::shared_ptr<const UncertainEvent> event, std::size_t part, DrawnPlaces& places,
             std::size_t faults, DrawScope scope, Progress& progress);
  /// Along the left-out holes.
  EventDraws(std::shared_ptr<const UncertainEvent> event, std::size_t part);

  /// Sets the flags of the places whose rock it puts in doubt.
  void mark_doubtful(std::vector<bool>& flags) const;
  /// Forgets all places but some, which must include those. They are then counted in this order.
  void keep(std::span<const std::size_t> rows);

  /// A table of the event's fields. `faults` may be null if it has no neighbours.
  [[nodiscard]] FieldTable fields(const RandomKey& key, const UncertainFaults* faults) const;
  /// Likewise of its strata's heights.
  [[nodiscard]] FieldTable heights(const RandomKey& key, const UncertainFaults* faults,
                                   std::size_t strata) const;
  /// The fields with nothing drawn.
  [[nodiscard]] FieldTable modelled() const { return event_->fields_of(values_); }

 private:
  /// One variable at one place.
  struct Cell {
    std::uint32_t row;
    float deviation;
    float sparseness;
    ErrorScales scales;
    std::array<float, TrendModes::count> trend{};  ///< as shares of the deviation
  };
  struct NearFault {
    std::vector<UncertainFaults::Beside> beside;
    std::unique_ptr<EventDraws> across;
    std::vector<std::size_t> slipping;
    FieldTable slip_changes;  ///< of each variable, for one standard deviation
  };

  [[nodiscard]] EventValues evaluate(DrawnPlaces& places, Progress& progress) const;
  void add_fault(DrawnPlaces::NearFault& neighbours, Progress& progress);
  void add_cells(const FieldTable& gaps);
  void add_trends(std::size_t variable);
  [[nodiscard]] FieldTable drawn_values(const RandomKey& key, const UncertainFaults* faults) const;
  void add_errors(const RandomKey& key, FieldTable& values) const;
  [[nodiscard]] std::vector<double> reach_factors(const RandomKey& key) const;

  std::shared_ptr<const UncertainEvent> event_;
  std::size_t part_;
  DrawScope scope_ = DrawScope::rocks;
  std::vector<Point> restored_;
  FieldTable values_;
  std::vector<std::vector<Cell>> cells_;  ///< of each variable
  std::vector<NearFault> faults_;
};

}  // namespace isolith
