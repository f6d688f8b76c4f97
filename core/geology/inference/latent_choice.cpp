#include "geology/inference/latent_choice.h"

#include "base/parallel.h"
#include "base/text.h"
#include "geology/inference/candidate_ranking.h"
#include "geology/inference/candidates.h"
#include "geology/structure/tuning.h"

namespace isolith {

void choose_methods(const HoleSet& holes, const Recipe& stated, bool by_trial, Recipe& recipe,
                    Progress& progress) {
  for (AgeLevel level : recipe.order.levels()) {
    const bool tried = by_trial && !(recipe.covered && level.categories[0] == recipe.order.youngest_first[0]);
    std::erase_if(level.categories, [&](std::size_t k) {
      const Blend& blend = stated.blends[k];
      return blend.is_weighted() || (blend.method ? blend.method == FieldMethod::distance : !tried);
    });
    const FieldTable blended = holes.blended(level, recipe.blends, progress);
    const CandidateRanking judge(holes.patches(), level, {});
    parallel_for(level.categories.size(), 1, [&](std::size_t c, std::size_t) {
      const std::size_t k = level.categories[c];
      Blend& blend = recipe.blends[k];
      Structure kernel = blend.shape_only                 ? blend.members.front()
                         : recipe.mean_shapes.contains(k) ? recipe.mean_shapes.at(k)
                                                          : mean_kernel(blend.members);
      const Skill latent =
          judge.judge(holes.latent(LatentField::of(blend, kernel, k, level.younger), progress), k);
      const Skill distances = judge.judge(blended.column(c), k);
      if (!blend.method && !(latent.loss <= tuning::latent_allowance * distances.loss)) return;
      const double weight = distances.scale / latent.scale;
      kernel.contribution = std::isfinite(weight) ? round_to_digits(weight, 3) : 1;
      blend.members.clear();
      blend.latent = {kernel};
    });
  }
  for (Blend& blend : recipe.blends) {
    blend.shape_only = false;
    blend.method.reset();
  }
}

}  // namespace isolith
