#pragma once

#include "interpolation/potential/cokriging.h"
#include "interpolation/potential/layers.h"
#include "interpolation/potential/series.h"

namespace isolith {

/// The potential field of Lajaunie, Courrioux and Manuel (1997), with a linear drift: a scalar that is
/// constant on each interface, and whose gradient is each orientation's pole. An unknown level for each
/// interface stands in for the increments between its contacts, which is the same cokriging.
///
/// A constant honours every contact, so where close interfaces are far from parallel the field goes flat.
class ParallelLayers final : public Layers {
 public:
  /// Some orientation must have a polarity. Throws InputError.
  ParallelLayers(const SeriesData& series, const PotentialCovariance& covariance, Progress& progress);

  [[nodiscard]] const std::vector<double>& levels() const override { return levels_; }
  void evaluate(std::span<const Point> places, double* values, Point* gradients) const override;
  void above(std::span<const Point> places, const int* interfaces, double* values,
             Point* gradients) const override;
  [[nodiscard]] double sill() const override;
  [[nodiscard]] std::vector<double> variances(std::span<const Point> places,
                                              const FieldTable& shares) const override;

 private:
  [[nodiscard]] Point local(const Point& place) const { return metric_(relative(place, origin_)); }
  [[nodiscard]] Readings readings_of(const SeriesData& series, const PotentialCovariance& covariance) const;
  void gather_probes();
  void set_scale(const SeriesData& series);

  Metric metric_;
  Point origin_;
  std::size_t contacts_;
  Readings readings_;
  Cokriging system_;
  std::vector<Probe> weighted_;
  std::vector<double> levels_;
  double scale_ = 1;
  double zero_ = 0;
};

}  // namespace isolith
