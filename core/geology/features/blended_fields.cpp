#include "geology/features/blended_fields.h"

#include <memory>

#include "geology/fields/extrapolation.h"
#include "geology/fields/field_sum.h"
#include "geology/fields/member_fields.h"

namespace isolith {
namespace {

/// The task's samples are the level's older ones.
void add_level(const MemberTask& task, const AgeLevel& level, std::span<const Blend> blends,
               DistanceFields& sums, Progress& progress) {
  for (const Structure& kernel : kernels_of(blends, level.categories)) {
    std::vector<std::size_t> places;
    std::vector<Drift> drifts;
    std::vector<FieldTerm> users;
    for (const std::size_t k : level.categories) {
      if (weight_in(blends[k], kernel) == 0) continue;
      users.push_back({users.size(), k, weight_in(blends[k], kernel)});
      places.push_back(level.place_of(k));
      drifts.push_back(blends[k].drift.value_or(Drift::constant));
    }
    add_fields(sums, distance_member(task, kernel, places, drifts, progress), users);
    progress.advance();
  }
  const std::vector<bool> none_ignored(task.samples.category_names.size());
  for (const std::size_t k : level.categories) {
    for (const Structure& member : blends[k].latent) {
      const auto field = LatentField::of(blends[k], member, level.place_of(k), none_ignored);
      add_fields(sums, latent_member(task, field, progress), {{0, k, member.contribution}});
      progress.advance();
    }
  }
}

}  // namespace

DistanceFields blended_fields(const Samples& samples, const Recipe& recipe, const Targets& targets,
                              double tolerance, Progress& progress) {
  std::size_t kernels = 0;
  for (const AgeLevel& level : recipe.order.levels())
    kernels += kernels_of(recipe.blends, level.categories).size();
  for (const Blend& blend : recipe.blends) kernels += blend.latent.size();
  progress.start("Kriging", kernels);
  DistanceFields sums = zero_fields(targets.size(), recipe.blends.size());
  const auto logged = std::make_shared<const Samples>(samples);
  for (const AgeLevel& level : recipe.order.levels()) {
    add_level({level.older_samples(samples), targets, tolerance}, level, recipe.blends, sums, progress);
    for (const std::size_t k : level.categories) {
      if (recipe.cover && recipe.cover->category == k) {
        change_fields(sums, targets,
                      [cover = std::make_shared<const CoverField>(samples, *recipe.cover)](
                          const Targets& places, FieldTable& fields) { cover->mix_into(places, fields); });
      }
      const double reach = recipe.blends[k].reach.value_or(Box::far);
      if (!std::isfinite(reach)) continue;
      change_fields(sums, targets, [logged, k, reach](const Targets& places, FieldTable& fields) {
        close_body(*logged, k, reach, places, fields);
      });
    }
  }
  change_fields(sums, targets,
                [order = recipe.order](const Targets&, FieldTable& fields) { order.cut(fields); });
  return sums;
}

}  // namespace isolith
