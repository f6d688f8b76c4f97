#include "geology/cross_validation/hole_set.h"

#include "base/parallel.h"
#include "geology/cross_validation/left_out_fields.h"

namespace isolith {

FieldTable HoleSet::blended(const AgeLevel& level, std::span<const Blend> blends, Progress& progress) const {
  std::vector<Drift> drifts;
  for (const Blend& blend : blends) drifts.push_back(blend.drift.value_or(Drift::constant));
  const std::vector<Structure> kernels = kernels_of(blends, level.categories);
  std::vector<FieldTable> fields(kernels.size());
  parallel_for(kernels.size(), 1, [&](std::size_t m, std::size_t) {
    fields[m] = left_out_fields(patches_, kernels[m], drifts, level.younger);
    progress.advance(0);
  });
  FieldTable sums(patches_.probes.size(), level.categories.size(), 0);
  parallel_for(level.categories.size(), 1, [&](std::size_t c, std::size_t) {
    const std::size_t k = level.categories[c];
    for (std::size_t m = 0; m < kernels.size(); ++m) {
      const double weight = weight_in(blends[k], kernels[m]);
      for (std::size_t p = 0; weight > 0 && p < sums.rows(); ++p) sums(p, c) += weight * fields[m](p, k);
    }
    for (const Structure& member : blends[k].latent) {
      const auto values = latent(LatentField::of(blends[k], member, k, level.younger), progress);
      for (std::size_t p = 0; p < sums.rows(); ++p) sums(p, c) += member.contribution * values[p];
    }
  });
  return sums;
}

std::vector<double> HoleSet::latent(const LatentField& field, Progress& progress) const {
  {
    const std::scoped_lock lock(mutex_);
    for (const auto& [known, values] : remembered_) {
      if (known == field) return values;
    }
  }
  std::vector<double> values = latent_values(probed_, field, OwnHole::left_out, progress).expected;
  const std::scoped_lock lock(mutex_);
  return remembered_.emplace_back(field, std::move(values)).second;
}

}  // namespace isolith
