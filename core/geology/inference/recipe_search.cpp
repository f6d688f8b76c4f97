#include "geology/inference/recipe_search.h"

#include <map>
#include <numeric>

#include "base/text.h"
#include "geology/fields/softmax.h"
#include "geology/inference/candidates.h"
#include "geology/inference/few_members.h"
#include "geology/inference/rock_extent.h"
#include "geology/structure/tuning.h"
#include "geometry/spread.h"

namespace isolith {
namespace {

const Structure plain_kernel{.shape = Shape::linear};

/// The places of the `count` greatest values, the greatest first.
std::vector<std::size_t> greatest(const std::vector<double>& values, std::size_t count) {
  std::vector<std::size_t> places(values.size());
  std::iota(places.begin(), places.end(), 0);
  std::ranges::stable_sort(places, std::greater{}, [&](std::size_t i) { return values[i]; });
  places.resize(std::min(count, places.size()));
  return places;
}

std::vector<Structure> favourites(const CandidateRanking& ranking, std::span<const std::size_t> categories,
                                  std::size_t each) {
  std::vector<Structure> kernels;
  for (const std::size_t k : categories) {
    for (const std::size_t e : greatest(ranking.beliefs(k), each)) kernels.push_back(ranking.kernel(e));
  }
  return kernels;
}

/// Which few members stand in for a blend is a near tie among many, so they would make this mean jump.
Structure believed_shape(const CandidateRanking& ranking, std::size_t category) {
  std::vector<Structure> kernels;
  kernels.reserve(ranking.size());
  for (std::size_t e = 0; e < ranking.size(); ++e) {
    kernels.push_back(ranking.kernel(e));
    kernels.back().contribution = ranking.beliefs(category)[e] / ranking.skill(e, category).scale;
  }
  return mean_kernel(kernels);
}

/// How many global krigings a level may cost.
std::size_t max_members(std::size_t samples, std::size_t categories) {
  if (samples > tuning::samples_for_fewer_members[1]) return std::min<std::size_t>(categories, 2);
  return std::min<std::size_t>(categories + 1, 4) * (samples > tuning::samples_for_fewer_members[0] ? 1 : 2);
}

class RecipeSearch {
 public:
  RecipeSearch(const Drillholes& drilling, const HoleSet& holes, const Recipe& given, Progress& progress)
      : drilling_(drilling), holes_(holes), patches_(holes.patches()), given_(given), progress_(progress) {
    std::vector<double> lengths(given.blends.size());
    for (std::size_t p = 0; p < patches_.probes.size(); ++p)
      lengths[patches_.probes.categories[p]] += patches_.probes.lengths[p];
    main_ = greatest(lengths, tuning::max_main_rocks);
  }

  /// Gives each category without weights a blend, after finding the cover and the order where those are open.
  void fill(Recipe& recipe, const OpenChoices& open, const Ground& ground) {
    CandidateRanking equals = start_ranking(AgeOrder{recipe.blends.size()}.levels()[0]);
    if (equals.size() == 0) return;
    equals.enter(candidate_kernels(patches_.probes, main_), progress_);
    std::vector<Structure> sharper = favourites(equals, main_, 1);
    for (const std::size_t e : greatest(equals.fabric(), 3)) sharper.push_back(equals.kernel(e));
    std::ranges::transform(sharper, sharper.begin(), drawn_out);
    equals.enter(sharper, progress_);
    if (!spread_of(patches_.probes.points).is_flat())
      equals.enter(kernels_near(equals.kernel(greatest(equals.fabric(), 1)[0]), patches_.probes), progress_);
    std::vector<Structure> variants;
    for (const Structure& kernel : favourites(equals, main_, 1)) {
      variants.push_back(drawn_out(kernel));
      if (drilling_.samples.size() <= tuning::max_samples_for_smooth)
        variants.push_back(smoothed(kernel, patches_.probes));
    }
    equals.enter(variants, progress_);
    if (open.cover) try_cover(equals, open.cover->first, open.cover->second, ground, recipe);
    if (open.has_ages()) recipe.order = infer_order(equals, recipe, open);
    for (const AgeLevel& level : recipe.order.levels()) {
      if (std::ranges::count(level.younger, true) == 0) {
        fill_level(equals, level, equals, recipe);
        continue;
      }
      CandidateRanking older = start_ranking(level);
      older.enter(favourites(equals, main_among(level.categories), 12), progress_);
      older.enter(favourites(equals, main_, 2), progress_);
      if (older.size() > 0) fill_level(older, level, equals, recipe);
    }
  }

 private:
  [[nodiscard]] std::vector<std::size_t> main_among(const std::vector<std::size_t>& categories) const {
    std::vector<std::size_t> some = main_;
    std::erase_if(some, [&](std::size_t k) { return std::ranges::count(categories, k) == 0; });
    return some.empty() ? std::vector{categories[0]} : some;
  }

  /// A ranking of the isotropic kernel. A category that lies to one side has a linear drift unless that
  /// does worse, since left-out holes show little of what a drift gains beyond them.
  [[nodiscard]] CandidateRanking start_ranking(const AgeLevel& level) const {
    const auto tried = [&](const std::vector<Drift>& drifts) {
      CandidateRanking ranking(patches_, level, drifts);
      ranking.enter({&plain_kernel, 1}, progress_);
      return ranking;
    };
    const auto extents = rock_extents(drilling_, level.younger);
    std::vector<Drift> firm(extents.size()), hoped(extents.size());
    for (const std::size_t k : level.categories) {
      firm[k] = given_.blends[k].drift.value_or(Drift::constant);
      hoped[k] = given_.blends[k].drift.value_or(extents[k].one_sided ? Drift::linear : Drift::constant);
    }
    CandidateRanking without = tried(firm);
    if (hoped == firm || without.size() == 0) return without;
    CandidateRanking with = tried(hoped);
    for (const std::size_t k : level.categories) {
      if (with.size() == 0 || with.skill(0, k).loss > tuning::drift_allowance * without.skill(0, k).loss)
        hoped[k] = firm[k];
    }
    return hoped == with.drifts() ? with : tried(hoped);
  }

  /// The believed fields of all that are not `younger`, from a short list of kernels.
  const FieldTable& quick_fields(const std::vector<bool>& younger, std::span<const Structure> kernels) {
    const auto [place, fresh] = quick_.try_emplace(younger, patches_.probes.size(), younger.size());
    if (!fresh) return place->second;
    AgeLevel level{{}, younger};
    for (std::size_t k = 0; k < younger.size(); ++k) {
      if (!younger[k]) level.categories.push_back(k);
    }
    CandidateRanking ranking = start_ranking(level);
    ranking.enter(kernels, progress_);
    if (ranking.size() == 0) return place->second;
    for (const std::size_t k : level.categories) {
      const std::vector<double> field = ranking.mixture(ranking.beliefs(k), k);
      const double scale = ranking.judge(field, k).scale;
      for (std::size_t p = 0; p < field.size(); ++p) place->second(p, k) = field[p] / scale;
    }
    return place->second;
  }

  double brier_of(const AgeOrder& order, std::span<const Structure> kernels) {
    const Samples& probes = patches_.probes;
    const std::vector<AgeLevel> levels = order.levels();
    const FieldTable fields = cut_by_age(levels, [&](std::size_t level) {
      return some_columns(quick_fields(levels[level].younger, kernels), levels[level].categories);
    });
    const auto omega = fit_omega(fields, probes.categories, probes.lengths);
    return omega ? brier_score(softmax(fields, *omega), probes.categories, probes.lengths) : Box::far;
  }

  /// Makes the rock on top a cover, unless signed distances alone predict it better than a surface.
  void try_cover(const CandidateRanking& equals, std::size_t category, const BaseSurface& given,
                 const Ground& ground, Recipe& recipe) const {
    auto fitted = fit_base(drilling_, patches_, category, given, ground, equals);
    if (!fitted) return;
    std::vector<double> field = equals.mixture(equals.beliefs(category), category);
    const double alone = equals.judge(field, category).loss;
    fitted->weigh(equals, category, field);
    if (!(equals.judge(field, category).loss < tuning::cover_allowance * alone)) return;
    recipe.covered = true;
    recipe.base = std::move(fitted);
    auto& ranked = recipe.order.youngest_first;
    if (ranked.empty() || ranked[0] != category) ranked.insert(ranked.begin(), category);
  }

  /// At each place in the order, from the youngest, takes whichever open category most improves the Brier
  /// score.
  AgeOrder infer_order(const CandidateRanking& equals, const Recipe& recipe, const OpenChoices& open) {
    const std::vector<Structure> kernels = favourites(equals, main_, 1);
    AgeOrder order = recipe.order;
    double score = brier_of(order, kernels);
    for (std::size_t place = recipe.covered ? 1 : 0;
         place <= order.youngest_first.size() && order.youngest_first.size() + 2 < order.categories;
         ++place) {
      const AgeOrder before = order;
      const bool is_last = place == before.youngest_first.size();
      double to_beat = tuning::age_allowance * score;
      for (const std::size_t k : main_) {
        const bool allowed =
            std::ranges::count(open.of_any_age, k) > 0 || (is_last && std::ranges::count(open.older, k) > 0);
        if (!allowed || std::ranges::count(before.youngest_first, k) > 0) continue;
        AgeOrder longer = before;
        longer.youngest_first.insert(longer.youngest_first.begin() + static_cast<std::ptrdiff_t>(place), k);
        if (const double brier = brier_of(longer, kernels); brier < to_beat) {
          score = to_beat = brier;
          order = longer;
        }
      }
    }
    return order;
  }

  /// The length in which a category's probability changes, over the categories that can be wrong.
  static double common_scale(const CandidateRanking& equals) {
    double sum = 0, total = 0;
    for (const std::size_t k : equals.level().categories) {
      const Skill skill = equals.skill(0, k);
      sum += (skill.loss + 1e-12) * std::log(skill.scale);
      total += skill.loss + 1e-12;
    }
    return std::exp(sum / total);
  }

  /// Distances in different metrics are not on one scale. Each blend is scaled so that equal values mean
  /// equal odds, and about as many metres as isotropic distances would.
  void fill_level(const CandidateRanking& ranking, const AgeLevel& level, const CandidateRanking& equals,
                  Recipe& recipe) const {
    const auto weights = few_members(ranking, level.categories,
                                     max_members(drilling_.samples.size(), level.categories.size()));
    const double common = common_scale(equals);
    for (std::size_t c = 0; c < weights.size(); ++c) {
      const std::size_t k = level.categories[c];
      Blend& blend = recipe.blends[k];
      if (blend.is_weighted()) continue;
      blend.drift = ranking.drifts()[k];
      // A category that is never or always predicted has no scale to speak of, and keeps near its own.
      const double own = equals.skill(0, k).scale;
      const double wanted = std::clamp(common, own / 4, own * 4);
      if (blend.shape_only) {
        scale_stated_shape(ranking, k, wanted, recipe);
        continue;
      }
      recipe.mean_shapes[k] = believed_shape(ranking, k);
      const double factor = wanted / ranking.judge(ranking.mixture(weights[c], k), k).scale;
      for (const std::size_t e : greatest(weights[c], ranking.size())) {
        if (weights[c][e] == 0) break;
        blend.members.push_back(ranking.kernel(e));
        blend.members.back().contribution =
            round_to_digits(factor * weights[c][e] / ranking.skill(e, k).scale, 3);
      }
    }
  }

  void scale_stated_shape(const CandidateRanking& ranking, std::size_t category, double wanted,
                          Recipe& recipe) const {
    const AgeLevel alone{{category}, ranking.level().younger};
    const FieldTable field = holes_.blended(alone, recipe.blends, progress_);
    const double factor = wanted / ranking.judge(field.values(), category).scale;
    if (!std::isfinite(factor)) return;
    for (Structure& member : recipe.blends[category].members)
      member.contribution = round_to_digits(factor * member.contribution, 3);
  }

  const Drillholes& drilling_;
  const HoleSet& holes_;
  const Patches& patches_;
  const Recipe& given_;
  Progress& progress_;
  std::vector<std::size_t> main_;  ///< the commonest categories, which lead the search
  std::map<std::vector<bool>, FieldTable> quick_;
};

}  // namespace

Recipe search_recipe(const Drillholes& drilling, const HoleSet& holes, const Recipe& given,
                     const OpenChoices& open, const Ground& ground, Progress& progress) {
  Recipe recipe = given;
  RecipeSearch(drilling, holes, given, progress).fill(recipe, open, ground);
  return recipe;
}

}  // namespace isolith
