#include "geology/inference/latent_choice.h"

#include "base/parallel.h"
#include "base/text.h"
#include "geology/fields/latent_values.h"
#include "geology/inference/candidates.h"

namespace isolith {
namespace {

/// The blend was fitted to the holes that judge it, so it must beat the latent field's loss by this factor.
constexpr double clear_lead = 1.1;

}  // namespace

void prefer_latent_fields(const Patches& patches, const Recipe& given, Recipe& recipe, Progress& progress) {
  FieldTable blended(patches.probes.size(), recipe.blends.size(), 0);
  for (const AgeLevel& level : recipe.order.levels()) {
    AgeLevel open = level;
    std::erase_if(open.categories, [&](std::size_t k) {
      return given.blends[k].has_members() || (recipe.cover && recipe.cover->category == k);
    });
    add_left_out_level(patches, recipe, open, blended, progress);
    const CandidateRanking judge(patches, open, {});
    parallel_for(open.categories.size(), 1, [&](std::size_t c, std::size_t) {
      const std::size_t k = open.categories[c];
      Blend& blend = recipe.blends[k];
      Structure kernel = mean_kernel(blend.members);
      const auto field = LatentField::of(blend, kernel, k, level.younger);
      const Skill latent =
          judge.judge(latent_values(patches.probes, field, OwnHole::left_out, progress).expected, k);
      const Skill distances = judge.judge(blended.column(k), k);
      if (!(latent.loss <= clear_lead * distances.loss)) return;
      kernel.contribution = round_to_digits(distances.scale / latent.scale, 2);
      blend.members.clear();
      blend.latent = {kernel};
    });
  }
}

}  // namespace isolith
