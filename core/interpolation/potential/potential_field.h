#pragma once

#include <span>
#include <vector>

#include "geometry/targets.h"
#include "interpolation/potential/cokriging.h"
#include "interpolation/potential/series.h"

namespace isolith {

/// A cubic covariance. Each nugget is a share of the variance of what it blurs.
struct PotentialCovariance {
  Anisotropy range{};
  double contact_nugget = 0;
  double dip_nugget = 0;        ///< of the gradient along the layers, which is 0
  double thickness_nugget = 0;  ///< of the gradient across them, which is 1
};

/// The potential field of Lajaunie, Courrioux and Manuel (1997), with a linear drift: a scalar that is
/// constant on each interface, and whose gradient is each orientation's pole. An unknown level for each
/// interface stands in for the increments between its contacts, which is the same cokriging.
///
/// The potential is 0 on the first interface. Its gradient along the poles averages 1, so it is a thickness.
class PotentialField {
 public:
  struct Slopes {
    std::vector<double> values;
    std::vector<Point> gradients;
  };

  /// Some orientation must have a polarity. Throws InputError.
  PotentialField(const SeriesData& series, const PotentialCovariance& covariance, Progress& progress);

  /// The potential on each interface; no-data for one without contacts.
  [[nodiscard]] const std::vector<double>& levels() const { return levels_; }
  [[nodiscard]] std::vector<double> at(const Targets& targets, Progress& progress) const;
  [[nodiscard]] Slopes slopes(std::span<const Point> places) const;

  /// Fitted to how far left-out contacts miss, or with few contacts to all the data.
  [[nodiscard]] double sill() const;
  /// The kriging variance of the potential less the level of the interfaces about it, the nearer counting
  /// for more. It is 0 on every contact that is honoured. `potential` is what at() gave.
  [[nodiscard]] std::vector<double> variance(const Targets& targets, std::span<const double> potential,
                                             Progress& progress) const;

 private:
  [[nodiscard]] Point local(const Point& place) const { return metric_(relative(place, origin_)); }
  [[nodiscard]] Readings readings_of(const SeriesData& series, const PotentialCovariance& covariance) const;
  void gather_probes();
  void evaluate(std::span<const Point> places, double* values, Point* gradients) const;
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
