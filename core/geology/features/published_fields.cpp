#include "geology/features/published_fields.h"

#include <algorithm>
#include <set>

#include "geology/cross_validation/hole_set.h"
#include "geology/cross_validation/left_out.h"
#include "geology/fields/distance_fields.h"
#include "geology/fields/signed_distances.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// `some` has some of the categories of `all`, to which the variograms belong.
DistanceFields interpolated(const Samples& some, const Samples& all, const Targets& targets,
                            const PublishedMethod& method,
                            std::span<const std::optional<Variogram>> variograms, Progress& progress) {
  std::vector<std::optional<Variogram>> own;
  own.reserve(some.category_names.size());
  for (const std::string& name : some.category_names) own.push_back(variograms[all.category_named(name)]);
  return interpolate_distances(some, signed_distances(some, method.anisotropy.value_or(Anisotropy{})),
                               targets, method.interpolation, own, progress);
}

}  // namespace

PublishedFields::PublishedFields(const FeatureData& data, PublishedMethod& method,
                                 std::vector<std::optional<Variogram>> variograms, Progress& progress)
    : drilling_(data.drilling), level_(data.level), variograms_(std::move(variograms)) {
  DistanceFields found = interpolated(level_.older_samples(*drilling_).samples, drilling_->samples,
                                      data.checked, method, variograms_, progress);
  method.interpolation = found.chosen;
  method_ = method;
  sum_ = std::move(found.sum);
}

FieldTable PublishedFields::own_columns(FieldTable older) const {
  if (older.columns() == level_.categories.size()) return older;
  return FieldTable(older.column(level_.place_of(level_.categories.front())));
}

FieldTable PublishedFields::at(const Targets& restored, Progress& progress) const {
  return own_columns(sum_.at(restored, progress));
}

FieldTable PublishedFields::without(const HoleSet& holes, Progress& progress) const {
  // Local kriging errs much as global kriging does, at a small part of the cost of five factorizations.
  PublishedMethod method = method_;
  if (method.interpolation.interpolator == Interpolator::global) {
    method.interpolation.interpolator = Interpolator::local;
    method.interpolation.search = {};
  }
  const std::vector<std::size_t>& probes = holes.patches().samples;
  std::vector<int> folds = folds_of(*drilling_, tuning::folds);
  std::set<int> probed;
  for (const std::size_t i : probes) probed.insert(folds[i]);
  std::ranges::replace_if(
      folds, [&](int fold) { return !probed.contains(fold); }, -1);

  progress.start("Cross-validating", probed.size());
  const FieldTable all = left_out_distances(
      *drilling_, folds,
      [&](const Drillholes& kept, const Targets& places) {
        progress.advance();
        Progress unseen;
        return interpolated(kept.samples, drilling_->samples, places, method, variograms_, unseen).distances;
      },
      level_.younger);
  return some_columns(all.subset(probes), level_.categories);
}

}  // namespace isolith
