#include "geology/features/bodies.h"

#include <cmath>

#include "geology/cross_validation/hole_set.h"
#include "geology/fields/fit_memory.h"
#include "geology/fields/member_fields.h"

namespace isolith {

Bodies::Bodies(const FeatureData& data, std::vector<Blend> blends, double tolerance, Progress& progress,
               FitMemory* memory)
    : level_(data.level), blends_(std::move(blends)), sum_{level_.categories.size()} {
  const Drillholes older = level_.older_samples(*data.drilling);
  const MemberTask task{older, data.checked, tolerance};
  const auto& rocks = level_.categories;
  const auto& names = data.drilling->samples.category_names;
  for (const Structure& kernel : kernels_of(blends_, rocks)) {
    std::vector<std::size_t> places;
    std::vector<Drift> drifts;
    std::vector<FieldTerm> users;
    std::vector<std::string> owners;
    for (std::size_t c = 0; c < rocks.size(); ++c) {
      const Blend& blend = blends_[rocks[c]];
      if (weight_in(blend, kernel) == 0) continue;
      users.push_back({users.size(), c, weight_in(blend, kernel)});
      owners.push_back(names[rocks[c]]);
      places.push_back(level_.place_of(rocks[c]));
      drifts.push_back(blend.drift.value_or(Drift::constant));
    }
    const auto key = [&] {
      return FitKey(FieldMethod::distance, older, data.checked, tolerance, kernel, places, drifts);
    };
    sum_.add(recalled(memory, key, owners,
                      [&] { return distance_member(task, kernel, places, drifts, progress); }),
             users);
  }

  const std::vector<bool> none_ignored(older.samples.category_names.size());
  own_samples_.resize(rocks.size());
  for (std::size_t c = 0; c < rocks.size(); ++c) {
    const Blend& blend = blends_[rocks[c]];
    const std::size_t place = level_.place_of(rocks[c]);
    for (const Structure& member : blend.latent) {
      const LatentField field = LatentField::of(blend, member, place, none_ignored);
      const auto key = [&] {
        return FitKey(FieldMethod::latent, older, data.checked, tolerance, place, field.shape, field.tilted,
                      field.closed);
      };
      sum_.add(
          recalled(memory, key, {&names[rocks[c]], 1}, [&] { return latent_member(task, field, progress); }),
          {{0, c, member.contribution}});
    }
    if (std::isfinite(blend.max_extrapolation.value_or(Box::far)))
      own_samples_[c].emplace(points_of(older.samples, place));
  }
}

FieldTable Bodies::at(const Targets& restored, Progress& progress) const {
  FieldTable fields = open_at(restored, progress);
  close(restored, fields);
  return fields;
}

FieldTable Bodies::open_at(const Targets& restored, Progress& progress) const {
  return sum_.at(restored, progress);
}

void Bodies::close(const Targets& restored, FieldTable& fields) const {
  for (std::size_t c = 0; c < own_samples_.size(); ++c) {
    if (const auto& own = own_samples_[c])
      own->close_body(blends_[level_.categories[c]].max_extrapolation.value_or(Box::far), restored, fields,
                      c);
  }
}

FieldTable Bodies::without(const HoleSet& holes, Progress& progress) const {
  return holes.blended(level_, blends_, progress);
}

}  // namespace isolith
