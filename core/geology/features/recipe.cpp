#include "geology/features/recipe.h"

#include "base/error.h"
#include "base/parallel.h"
#include "geology/cross_validation/left_out_fields.h"
#include "geology/fields/latent_values.h"

namespace isolith {

void add_left_out_level(const Patches& patches, const Recipe& recipe, const AgeLevel& level, FieldTable& sums,
                        Progress& progress) {
  std::vector<Drift> drifts;
  for (const Blend& blend : recipe.blends) drifts.push_back(blend.drift.value_or(Drift::constant));
  const std::vector<Structure> kernels = kernels_of(recipe.blends, level.categories);
  std::vector<FieldTable> fields(kernels.size());
  parallel_for(kernels.size(), 1, [&](std::size_t m, std::size_t) {
    fields[m] = left_out_fields(patches, kernels[m], drifts, level.younger);
    progress.advance(0);
  });
  for (std::size_t m = 0; m < kernels.size(); ++m) {
    for (const std::size_t k : level.categories) {
      const double weight = weight_in(recipe.blends[k], kernels[m]);
      for (std::size_t p = 0; weight > 0 && p < sums.rows(); ++p) sums(p, k) += weight * fields[m](p, k);
    }
  }
  parallel_for(level.categories.size(), 1, [&](std::size_t c, std::size_t) {
    const std::size_t k = level.categories[c];
    for (const Structure& member : recipe.blends[k].latent) {
      const auto field = LatentField::of(recipe.blends[k], member, k, level.younger);
      const auto values = latent_values(patches.probes, field, OwnHole::left_out, progress).expected;
      for (std::size_t p = 0; p < sums.rows(); ++p) sums(p, k) += member.contribution * values[p];
    }
  });
}

FieldTable left_out_blends(const Patches& patches, const Recipe& recipe, Progress& progress) {
  FieldTable sums(patches.probes.size(), recipe.blends.size(), 0);
  for (const AgeLevel& level : recipe.order.levels())
    add_left_out_level(patches, recipe, level, sums, progress);
  if (const auto& cover = recipe.cover) {
    for (std::size_t p = 0; p < sums.rows(); ++p)
      sums(p, cover->category) = cover->mixed(sums(p, cover->category), cover->left_out[p]);
  }
  recipe.order.cut(sums);
  return sums;
}

Cover settled_cover(const Samples& samples, const Patches& patches, const Recipe& recipe, Cover cover,
                    Progress& progress) {
  const AgeLevel level = recipe.order.levels()[0];
  const CandidateRanking judge(patches, level, {});
  if (cover.left_out.empty()) {
    const auto fitted = fit_cover(samples, patches, cover.category, judge, recipe.drape);
    if (!fitted) {
      throw ParameterError(
          "cover",
          fmt::format(
              "fewer than three holes start in \"{}\" and pass down out of it, so it has no base to draw.",
              samples.category_names[cover.category]));
    }
    cover = *fitted;
  }
  FieldTable sums(patches.probes.size(), recipe.blends.size(), 0);
  add_left_out_level(patches, recipe, level, sums, progress);
  std::vector<double> blend = sums.column(cover.category);
  weigh_cover(cover, judge, blend);
  return cover;
}

}  // namespace isolith
