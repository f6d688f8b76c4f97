#pragma once

#include "geometry/point_index.h"
#include "interpolation/potential/cokriging.h"
#include "interpolation/potential/layers.h"
#include "interpolation/potential/mean_stack.h"
#include "interpolation/potential/series.h"

namespace isolith {

/// Each interface is a surface of its own over one plane, and all are cokriged together: they share their
/// folds, and differ by thicknesses that vary. Orientations are slopes of the nearest. The potential runs
/// linearly from one surface to the next, so the layers are in order everywhere, however thin or uneven they
/// are. None can be overturned.
class StackedLayers final : public Layers {
 public:
  /// There must be a contact, and the covariance must have a pole.
  StackedLayers(const SeriesData& series, const PotentialCovariance& covariance, Progress& progress);

  [[nodiscard]] const std::vector<double>& levels() const override { return levels_; }
  void evaluate(std::span<const Point> places, double* values, Point* gradients) const override;
  void above(std::span<const Point> places, const int* interfaces, double* values,
             Point* gradients) const override;
  [[nodiscard]] double sill() const override { return system_.fitted_sill(contacts_); }
  [[nodiscard]] std::vector<double> variances(std::span<const Point> places,
                                              const FieldTable& shares) const override;

 private:
  /// A place's height above one surface, and the gradient of that.
  struct Clearance {
    double height = 0;
    Point gradient{};
  };

  [[nodiscard]] Point local(const Point& place) const { return metric_(along_plane(place, origin_, pole_)); }
  [[nodiscard]] double height(const Point& place) const { return dot(relative(place, origin_), pole_); }
  [[nodiscard]] Readings readings_of(const SeriesData& series, const PotentialCovariance& covariance) const;
  /// For each place in turn, its clearances of the surfaces from the top down, which never decrease.
  [[nodiscard]] std::vector<Clearance> clearances(std::span<const Point> places, bool with_gradients) const;
  void uncross(const Point& local_place, std::span<Clearance> column) const;

  Metric metric_;
  Point origin_, pole_;
  std::size_t contacts_;
  MeanStack stack_;
  Readings readings_;
  Cokriging system_;
  std::vector<std::vector<Probe>> weighted_;  ///< of each interface
  std::vector<PointIndex> picks_;             ///< of each interface
  std::vector<double> levels_;
};

}  // namespace isolith
