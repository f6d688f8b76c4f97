#include "interpolation/potential/potential_field.h"

#include "base/parallel.h"
#include "interpolation/potential/parallel_layers.h"
#include "interpolation/potential/stacked_layers.h"

namespace isolith {
namespace {

/// Writes the share that each interface has in the level from which a potential is measured.
void share_levels(double potential, std::span<const double> levels, std::span<double> shares) {
  std::optional<std::size_t> below, above;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    if (levels[k] <= potential && (!below || levels[k] > levels[*below])) below = k;
    if (levels[k] > potential && (!above || levels[k] < levels[*above])) above = k;
  }
  const double upper = !below   ? 1
                       : !above ? 0
                                : (potential - levels[*below]) / (levels[*above] - levels[*below]);
  if (below) shares[*below] = 1 - upper;
  if (above) shares[*above] = upper;
}

std::vector<Point> places_between(const Targets& targets, std::size_t begin, std::size_t end) {
  std::vector<Point> places;
  for (std::size_t target = begin; target < end; ++target) places.push_back(targets[target]);
  return places;
}

}  // namespace

PotentialField::PotentialField(const SeriesData& series, const PotentialCovariance& covariance,
                               Progress& progress) {
  if (covariance.stacked_along) {
    layers_ = std::make_shared<StackedLayers>(series, covariance, progress);
  } else {
    layers_ = std::make_shared<ParallelLayers>(series, covariance, progress);
  }
}

std::vector<double> PotentialField::at(const Targets& targets, Progress& progress) const {
  std::vector<double> values(targets.size());
  progress.start("Evaluating the potential", targets.size());
  parallel_for(targets.size(), 1024, [&](std::size_t begin, std::size_t end) {
    layers_->evaluate(places_between(targets, begin, end), &values[begin], nullptr);
    progress.advance(end - begin);
  });
  return values;
}

PotentialField::Slopes PotentialField::slopes(std::span<const Point> places) const {
  Slopes found{std::vector<double>(places.size()), std::vector<Point>(places.size())};
  parallel_for(places.size(), 512, [&](std::size_t begin, std::size_t end) {
    layers_->evaluate(places.subspan(begin, end - begin), &found.values[begin], &found.gradients[begin]);
  });
  return found;
}

PotentialField::Slopes PotentialField::above(std::span<const Point> places,
                                             std::span<const int> interfaces) const {
  Slopes found{std::vector<double>(places.size()), std::vector<Point>(places.size())};
  parallel_for(places.size(), 512, [&](std::size_t begin, std::size_t end) {
    layers_->above(places.subspan(begin, end - begin), &interfaces[begin], &found.values[begin],
                   &found.gradients[begin]);
  });
  return found;
}

std::vector<double> PotentialField::variance(const Targets& targets, std::span<const double> potential,
                                             Progress& progress) const {
  const double fitted = sill();
  std::vector<double> values(targets.size());
  progress.start("Finding the kriging variance", targets.size());
  parallel_for(targets.size(), 192, [&](std::size_t begin, std::size_t end) {
    FieldTable shares(end - begin, levels().size(), 0);
    for (std::size_t i = 0; i < end - begin; ++i) share_levels(potential[begin + i], levels(), shares.row(i));
    std::ranges::transform(layers_->variances(places_between(targets, begin, end), shares), &values[begin],
                           [&](double share) { return fitted * share; });
    progress.advance(end - begin);
  });
  return values;
}

}  // namespace isolith
