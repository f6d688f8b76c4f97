#pragma once

#include <functional>
#include <vector>

#include "geology/features/feature.h"
#include "geology/features/units.h"
#include "interpolation/potential/potential_field.h"
#include "interpolation/potential/series_fit.h"

namespace isolith {

/// The conformable units between the levels of one potential field. A unit's field is how far the potential
/// lies outside its base and its top, which is roughly a thickness.
class LayeredSeries : public Feature {
 public:
  /// `field` was fitted to `data` with the options `fit`, which leave nothing open.
  LayeredSeries(SeriesData data, const SeriesFitOptions& fit, PotentialField field, Units units)
      : data_(std::move(data)), fit_(fit), field_(std::move(field)), units_(std::move(units)) {}

  [[nodiscard]] const PotentialField& field() const { return field_; }
  [[nodiscard]] const Units& units() const { return units_; }

  [[nodiscard]] FieldTable at(const Targets& restored, Progress& progress) const override;
  /// The probes are contacts, which are left out a fold at a time. No-data where that takes all of an
  /// interface.
  [[nodiscard]] FieldTable without(const HoleSet& holes, Progress& progress) const override;

 private:
  SeriesData data_;
  SeriesFitOptions fit_;
  PotentialField field_;
  Units units_;
};

}  // namespace isolith
