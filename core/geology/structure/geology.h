#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.h"
#include "geology/structure/age_order.h"
#include "geology/structure/blend.h"
#include "interpolation/kriging/krige.h"

// What is said of a deposit's geology, as plain data. Whatever is unset is left to be inferred.

namespace isolith {

enum class EventKind { body, series };

/// The surface on which a cover lies.
struct BaseSurface {
  std::optional<double> drape{};      ///< the share of the topography's relief that it follows
  std::optional<double> roughness{};  ///< the share of a linear structure, beside a smooth one
  /// The rise with the distance from the holes. Rock is under the ground, so where the topography is poorly
  /// known, a place just above the expected base of a thin cover is more often below it.
  std::optional<double> lift{};
  std::optional<double> spacing{};  ///< of the holes in plan, which sets its ranges
  std::optional<double> weight{};   ///< puts heights above it on the scale of the rock's blend

  friend bool operator==(const BaseSurface&, const BaseSurface&) = default;
};

/// One rock, and the event that put it in place. A series is a cover, on one surface.
struct GeologicalEvent {
  std::string rock;
  std::optional<EventKind> kind{};
  std::optional<Relation> relation{};
  Blend blend{};
  BaseSurface base{};
  std::optional<Variogram> variogram{};  ///< for the published method, in place of the common one
  std::size_t line = 0;                  ///< in Geology::source; 0 if it is not from there

  [[nodiscard]] bool cuts() const { return relation && relation != Relation::abuts; }
};

/// The method of Rolo, Radtke and Costa (2017): every rock's signed distances, interpolated alike.
struct PublishedMethod {
  std::optional<Anisotropy> anisotropy{};  ///< in which distances are measured
  InterpolationOptions interpolation{};
};

/// Where the direction of unfolding comes from.
enum class FoldPole { guide, mean_dip, principal_dip, contacts, vertical };

/// The smoothness of the potential field that unfolds the layers. Lengths are shares of the samples' extent,
/// and a long range across the layers makes similar folds.
struct FoldShape {
  FoldPole pole = FoldPole::vertical;
  double tilt = 0;  ///< of that pole about the fold's axis, in degrees
  double length = 1, along = 1, across = 30;
  double nugget = 1;
  double interfaces = 24;  ///< how many of the logged ones count
};

struct Folding {
  bool from_logs = false;  ///< follow the logged contacts, besides any dips and guide
  std::optional<double> flattening{};
  std::optional<FoldShape> shape{};
  std::size_t line = 0;
};

struct Geology {
  /// Youngest first. An event without a relation is older than all that cut, and a rock without an event may
  /// be of any age.
  std::vector<GeologicalEvent> events{};
  std::optional<PublishedMethod> published{};  ///< unset for the automatic method
  Folding folding{};
  std::optional<double> omega{};  ///< of the softmax
  std::optional<double> extrapolation_distance{};
  double tolerance = InterpolationOptions{}.tolerance;  ///< of the automatic method's global kriging
  std::string source{};                                 ///< the file that it was read from, if any

  /// A rock's event, or one that says nothing.
  [[nodiscard]] GeologicalEvent event_of(const std::string& rock) const;
  /// Of the events that cut, by the rocks' places among `rocks`.
  [[nodiscard]] AgeOrder age_order(std::span<const std::string> rocks) const;
  [[nodiscard]] std::vector<Blend> blends(std::span<const std::string> rocks) const;
  /// The place among `rocks` of the youngest, if it is a series.
  [[nodiscard]] std::optional<std::size_t> cover(std::span<const std::string> rocks) const;
  /// The anisotropy that best describes a rock's field. Empty for one that has none of its own.
  [[nodiscard]] std::optional<Anisotropy> trend_of(const std::string& rock) const;
  /// Without the events of any other rocks.
  [[nodiscard]] Geology only(std::span<const std::string> rocks) const;

  /// Throws InputError against a line of the source, or without a line ParameterError against `parameter`.
  [[noreturn]] void refuse(std::size_t line, const std::string& parameter, const std::string& cause) const;
  /// Throws InputError if an event is of a rock that is not among these.
  void check_rocks(std::span<const std::string> rocks) const;
};

}  // namespace isolith
