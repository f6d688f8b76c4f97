#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "geology/cross_validation/core_points.h"
#include "geology/cross_validation/hole_set.h"
#include "geology/geological_model.h"
#include "geology/realizations/error_model.h"
#include "geology/realizations/hole_gaps.h"
#include "geology/realizations/trend_modes.h"

namespace isolith {

/// A smooth quantity from which an event's rocks are made, and which realizations vary.
struct Variable {
  enum class Kind { field, position, thickness, base };

  Kind kind = Kind::field;
  int rock = 0;
  std::string name{};  ///< the rock's, or the sheet's
  ErrorModel error{};
  Metric metric{};  ///< in which its errors are correlated; singular for those of a surface
  std::shared_ptr<const HoleGaps> gaps{};
  /// Its random field is a sum of the own ones of some variables, with these weights.
  std::vector<std::pair<std::size_t, double>> loadings{};
  std::shared_ptr<const TrendModes> trend{};
  /// Its rock's maximum extrapolation is drawn between these multiples of the model's, evenly in the
  /// logarithm.
  double min_reach = 0.5, max_reach = 2;

  /// 1 if the rock grows with it, -1 if it shrinks, and 0 if it only moves.
  [[nodiscard]] int growth() const { return kind == Kind::thickness ? 1 : kind == Kind::field ? -1 : 0; }
};

/// The holes that are left out in turn, and points down their logs.
struct LeftOutCore {
  explicit LeftOutCore(const GeologicalModel& model);

  HoleSet holes;
  CorePoints points;
  std::vector<double> lengths;  ///< that the points stand for
};

/// An event at some places.
struct EventValues {
  std::vector<Point> restored{};
  /// A column for each variable, and then any that the event needs for where its rocks end.
  FieldTable values{};
  FieldTable gaps{};  ///< for each variable; empty if they are those to all the holes
};

/// An event as a function of some variables, whose errors have been measured on left-out holes.
class UncertainEvent {
 public:
  virtual ~UncertainEvent() = default;

  /// The values at restored places.
  [[nodiscard]] virtual FieldTable values_at(const Targets& restored, Progress& progress) const = 0;
  /// The event's fields, from one row of values. `reaches` has a factor for each variable.
  virtual void to_fields(std::span<const double> values, std::span<const double> reaches,
                         std::span<double> fields) const = 0;
  /// Flags the variables that could change the rock at a place whose values lie between two rows.
  virtual void mark_doubtful(std::span<const double> low, std::span<const double> high,
                             std::span<std::uint8_t> flags) const = 0;
  /// The heights of Strata, from one row of values. Only for an event that has strata.
  virtual void to_heights(std::span<const double> /*values*/, std::span<const double> /*reaches*/,
                          std::span<double> /*heights*/) const {}

  /// to_fields() of every row. Without `reaches`, they are the model's.
  [[nodiscard]] FieldTable fields_of(const FieldTable& values, std::vector<double> reaches = {}) const;

  Event event;
  std::vector<Variable> variables;
  EventValues left_out;  ///< at the points of the LeftOutCore
};

/// For an event whose fields are its variables: bodies, and a cover.
[[nodiscard]] std::shared_ptr<UncertainEvent> uncertain_bodies(const GeologicalModel& model,
                                                               const Event& event, const LeftOutCore& core,
                                                               Progress& progress);

/// For an event whose feature is WalledRocks.
[[nodiscard]] std::shared_ptr<UncertainEvent> uncertain_strata(const Event& event, const LeftOutCore& core,
                                                               Progress& progress);

/// An event that is the same in every realization.
[[nodiscard]] std::shared_ptr<UncertainEvent> certain_event(const Event& event);

/// Distances within a plane.
[[nodiscard]] Metric metric_along(const PlaneFrame& frame);

/// The places of some targets, once a frame has restored them. It may be null.
[[nodiscard]] Targets restored_by(const std::shared_ptr<const Frame>& frame, const Targets& targets,
                                  Progress& progress);

[[nodiscard]] std::vector<Point> points_at(const Targets& targets);

/// What stands for the gap between holes where there is only one.
[[nodiscard]] double lone_hole_gap(const Drillholes& drilling);

}  // namespace isolith
