#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/progress.h"
#include "geometry/targets.h"
#include "interpolation/potential/layers.h"
#include "interpolation/potential/series.h"

namespace isolith {

/// A scalar that is constant on each interface of a series and grows towards the younger rocks, made of
/// parallel or of stacked layers as the covariance says.
///
/// The potential is 0 on the first interface. Its gradient along the poles averages 1, so it is a thickness.
class PotentialField {
 public:
  struct Slopes {
    std::vector<double> values;
    std::vector<Point> gradients;
  };

  /// Parallel layers need an orientation with a polarity, and stacked ones a contact. Throws InputError.
  PotentialField(const SeriesData& series, const PotentialCovariance& covariance, Progress& progress);

  /// The potential on each interface; no-data for one without contacts.
  [[nodiscard]] const std::vector<double>& levels() const { return layers_->levels(); }
  [[nodiscard]] std::vector<double> at(const Targets& targets, Progress& progress) const;
  [[nodiscard]] Slopes slopes(std::span<const Point> places) const;
  /// For each place, a smooth function that is 0 on the interface given for it, which must have contacts.
  [[nodiscard]] Slopes above(std::span<const Point> places, std::span<const int> interfaces) const;

  /// Fitted to how far left-out contacts miss, or with few contacts to all the data.
  [[nodiscard]] double sill() const { return layers_->sill(); }
  /// The kriging variance of the potential less the level of the interfaces about it, the nearer counting
  /// for more. It is 0 on every contact that is honoured. `potential` is what at() gave.
  [[nodiscard]] std::vector<double> variance(const Targets& targets, std::span<const double> potential,
                                             Progress& progress) const;

 private:
  std::shared_ptr<const Layers> layers_;
};

}  // namespace isolith
