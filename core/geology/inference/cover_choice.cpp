#include "geology/inference/cover_choice.h"

#include <algorithm>
#include <cmath>

#include "geology/structure/tuning.h"

namespace isolith {
namespace {

/// A missing height counts as 0, which gives even odds at every scale.
Skill skill_of(std::vector<double> heights, const CandidateRanking& judge, std::size_t category) {
  std::ranges::replace_if(
      heights, [](double height) { return std::isnan(height); }, 0.0);
  return judge.judge(heights, category);
}

std::vector<double> given_or(const std::optional<double>& given, std::span<const double> choices) {
  return given ? std::vector{*given} : std::vector(choices.begin(), choices.end());
}

}  // namespace

void FittedBase::weigh(const CandidateRanking& judge, std::size_t category, std::vector<double>& blend) {
  base.weight = skill_of(blend, judge, category).scale / skill_of(heights, judge, category).scale;
  for (std::size_t p = 0; p < blend.size(); ++p) blend[p] = mixed_cover_field(base, blend[p], heights[p]);
}

std::optional<FittedBase> fit_base(const Drillholes& drilling, const Patches& patches, std::size_t category,
                                   const BaseSurface& given, const Ground& ground,
                                   const CandidateRanking& judge) {
  const LeftOutBase left_out(drilling, patches, category, given.drape == 0.0 ? Ground{} : ground);
  const double spacing = given.spacing.value_or(base_spacing(left_out.points()));
  if (std::ranges::count_if(left_out.points(), is_on_base) < 3 || spacing == 0) return std::nullopt;

  std::optional<FittedBase> best;
  double lowest = Box::far;
  for (const double drape : given_or(ground ? given.drape : 0, tuning::drapes_to_try)) {
    for (const double roughness : given_or(given.roughness, tuning::roughnesses_to_try)) {
      const auto found = left_out.heights(drape, roughness, spacing);
      for (const double lift : given_or(given.lift, tuning::lifts_to_try)) {
        FittedBase trial{{ground ? drape : given.drape, roughness, lift, spacing}, found.kriged};
        for (std::size_t p = 0; p < trial.heights.size(); ++p) trial.heights[p] = found.lifted(p, lift);
        if (const double loss = skill_of(trial.heights, judge, category).loss; loss < lowest) {
          lowest = loss;
          best = std::move(trial);
        }
      }
    }
  }
  return best;
}

}  // namespace isolith
