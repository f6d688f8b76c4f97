#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.h"
#include "geology/structure/age_order.h"
#include "geology/structure/blend.h"
#include "geology/structure/fault_event.h"
#include "geology/structure/sheet_intercept.h"
#include "geology/structure/stated_trend.h"
#include "interpolation/kriging/krige.h"

// What is said of a deposit's geology, as plain data. Whatever is unset is left to be inferred.

namespace isolith {

/// A `series` is a cover, on one surface. Any other series is a run of events that are each a `layer`.
enum class EventKind { body, series, sheet, layer };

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

/// One rock, and the event that put it in place.
struct GeologicalEvent {
  std::string rock;
  std::optional<EventKind> kind{};
  std::optional<Relation> relation{};
  Blend blend{};
  BaseSurface base{};
  std::optional<Variogram> variogram{};  ///< for the published method, in place of the common one
  std::size_t line = 0;                  ///< in Geology::source; 0 if it is not from there
  int series = 0;                        ///< the layers of one series have the same number
  std::optional<bool> unconformable{};   ///< whether a layer's base cuts those below it
  bool may_be_thin = false;              ///< it is a body only in that it is no cover

  /// Whether it is modelled by its walls. Of its blend, only a sheet's maximum extrapolation counts.
  [[nodiscard]] bool is_walled() const { return kind == EventKind::sheet || kind == EventKind::layer; }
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
  /// Which sheet each intercept is in. Those that are left out are correlated.
  std::vector<SheetIntercept> intercepts{};
  std::string intercepts_source{};
  bool infer_sheets = true, infer_series = true;  ///< among the rocks whose kind is open
  /// Youngest first once they are fitted. A fault that has picks needs no event.
  std::vector<FaultEvent> faults{};
  std::vector<std::string> fault_codes{};  ///< rocks that are logged where holes cross faults
  /// The structural trends of each rock. An empty list says that it has none.
  std::map<std::string, std::vector<StatedTrend>> trends{};

  /// A fault's event, which is added if it has none.
  FaultEvent& fault_for(const std::string& name);
  /// How many of the fitted faults, from the youngest, displace a rock.
  [[nodiscard]] std::size_t faults_after(const std::string& rock) const;

  /// A rock's event, which is added as the oldest if it has none.
  GeologicalEvent& event_for(const std::string& rock);
  /// Makes a series of some rocks, from the top down. It keeps their ages if all have one, and otherwise has
  /// none yet. A rock that recurs is interburden, and those between its mentions are sheets in it. Throws
  /// InputError if their ages are in another order.
  void add_series(std::span<const std::string> rocks, std::size_t line = 0);
  /// Makes sheets of a rock. One that was a layer has no end.
  void make_sheet(const std::string& rock);
  /// The rocks of each event: a series, sheets that follow each other, a body that cuts, or the bodies that
  /// abut.
  [[nodiscard]] std::vector<AgeLevel> levels(std::span<const std::string> rocks) const;

  /// A rock's event, or one that says nothing.
  [[nodiscard]] GeologicalEvent event_of(const std::string& rock) const;
  /// Of the events that cut, by the rocks' places among `rocks`.
  [[nodiscard]] AgeOrder age_order(std::span<const std::string> rocks) const;
  [[nodiscard]] std::vector<Blend> blends(std::span<const std::string> rocks) const;
  /// For each rock, whether it is modelled by its walls.
  [[nodiscard]] std::vector<bool> walled(std::span<const std::string> rocks) const;
  /// The places among `rocks` of each series' layers, from the top down.
  [[nodiscard]] std::vector<std::vector<std::size_t>> layers_by_series(
      std::span<const std::string> rocks) const;
  /// The place among `rocks` of the youngest, if it is a series.
  [[nodiscard]] std::optional<std::size_t> cover(std::span<const std::string> rocks) const;
  /// The anisotropy that best describes a rock's field. Empty for one that has none of its own.
  [[nodiscard]] std::optional<Anisotropy> trend_of(const std::string& rock) const;
  /// Without the events of any other rocks.
  [[nodiscard]] Geology only(std::span<const std::string> rocks) const;

  /// Throws InputError against a line of the source, or without a line ParameterError against `parameter`.
  [[noreturn]] void refuse(std::size_t line, const std::string& parameter, const std::string& cause) const;
  /// Throws InputError if an event or an intercept is of a rock that is not among these.
  void check_rocks(std::span<const std::string> rocks) const;
};

}  // namespace isolith
