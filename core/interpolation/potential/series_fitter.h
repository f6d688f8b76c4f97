#pragma once

#include "interpolation/potential/potential_field.h"

namespace isolith {

/// Fits fields to parts of one series, the right way up.
///
/// Many contacts and few orientations let a field go flat about an interface, which then has the younger rock
/// above in one place and below in the next. Where a first fit does so, and the orientations show no
/// overturning, every fit is told at a quarter of its contacts which side is younger.
class SeriesFitter {
 public:
  /// `first` is the covariance of the first fit.
  SeriesFitter(const SeriesData& series, const PotentialCovariance& first);

  /// The mean of the poles that have a polarity.
  [[nodiscard]] const Point& pole() const { return pole_; }
  [[nodiscard]] bool overturned() const { return overturned_; }
  [[nodiscard]] bool holds_upright() const { return holds_upright_; }
  [[nodiscard]] PotentialField operator()(SeriesData series, const PotentialCovariance& covariance,
                                          Progress& progress) const;
  [[nodiscard]] PotentialField operator()(const SeriesData& series,
                                          const PotentialCovariance& covariance) const;
  /// The share of the contacts at which the field is upside down; 0 if the orientations show overturning.
  [[nodiscard]] double upside_down(const PotentialField& field, const Samples& contacts) const;

 private:
  Point pole_;
  bool overturned_ = false;
  bool holds_upright_ = false;
};

}  // namespace isolith
