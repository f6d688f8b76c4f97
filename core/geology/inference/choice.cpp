#include "geology/inference/choice.h"

#include <map>
#include <numeric>

#include "base/text.h"
#include "geology/fields/softmax.h"
#include "geology/inference/candidates.h"
#include "geology/inference/few_members.h"
#include "geology/inference/latent_choice.h"
#include "geology/inference/rock_extent.h"
#include "geometry/spread.h"

namespace isolith {
namespace {

constexpr std::size_t least_holes_to_choose = 4;
constexpr std::size_t least_holes_for_ages = 10;
constexpr std::size_t most_main_categories = 6;
/// Past this, the global solver iterates, and a smooth kernel makes it slow.
constexpr std::size_t most_samples_for_smooth = 5000;
/// Past this, distances are kept for their cost: all rocks share a few solves, where each latent field has
/// its own.
constexpr std::size_t most_samples_for_latent = 50'000;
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

/// How many global krigings a level may cost.
std::size_t most_members(std::size_t samples, std::size_t categories) {
  if (samples > 50'000) return std::min<std::size_t>(categories, 2);
  return std::min<std::size_t>(categories + 1, 4) * (samples > 20'000 ? 1 : 2);
}

class RecipeSearch {
 public:
  RecipeSearch(const Samples& samples, const Patches& patches, const Recipe& given, Progress& progress)
      : samples_(samples), patches_(patches), given_(given), progress_(progress) {
    std::vector<double> lengths(given.blends.size());
    for (std::size_t p = 0; p < patches.probes.size(); ++p)
      lengths[patches.probes.categories[p]] += patches.probes.lengths[p];
    main_ = greatest(lengths, most_main_categories);
  }

  /// Gives each category without members a blend, after finding the order if asked to.
  void fill(Recipe& recipe, bool infer_ages, bool infer_cover) {
    CandidateRanking equals = start_ranking(AgeOrder{recipe.blends.size()}.levels()[0]);
    if (equals.size() == 0) return;
    equals.enter(candidate_kernels(patches_.probes, main_), progress_);
    std::vector<Structure> sharper = favourites(equals, main_, 1);
    for (const std::size_t e : greatest(equals.fabric(), 3)) sharper.push_back(equals.kernel(e));
    std::ranges::transform(sharper, sharper.begin(), drawn_out);
    equals.enter(sharper, progress_);
    if (!spread_of(patches_.probes.points).is_flat())
      equals.enter(kernels_near(equals.kernel(greatest(equals.fabric(), 1)[0])), progress_);
    std::vector<Structure> variants;
    for (const Structure& kernel : favourites(equals, main_, 1)) {
      variants.push_back(drawn_out(kernel));
      if (samples_.size() <= most_samples_for_smooth)
        variants.push_back(smoothed(kernel, norm(bounding_box(patches_.probes.points).size())));
    }
    equals.enter(variants, progress_);
    if (infer_cover) recipe.cover = better_cover(equals);
    if (recipe.cover && recipe.order.youngest_first.empty())
      recipe.order.youngest_first = {recipe.cover->category};
    if (infer_ages) recipe.order = infer_order(equals, recipe.order);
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
    const auto extents = rock_extents(samples_, level.younger);
    std::vector<Drift> firm(extents.size()), hoped(extents.size());
    for (const std::size_t k : level.categories) {
      firm[k] = given_.blends[k].drift.value_or(Drift::constant);
      hoped[k] = given_.blends[k].drift.value_or(extents[k].one_sided ? Drift::linear : Drift::constant);
    }
    CandidateRanking without = tried(firm);
    if (hoped == firm || without.size() == 0) return without;
    CandidateRanking with = tried(hoped);
    for (const std::size_t k : level.categories) {
      if (with.size() == 0 || with.skill(0, k).loss > 1.05 * without.skill(0, k).loss) hoped[k] = firm[k];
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
    FieldTable fields(probes.size(), order.categories);
    for (const AgeLevel& level : order.levels()) {
      const FieldTable& found = quick_fields(level.younger, kernels);
      for (const std::size_t k : level.categories) {
        for (std::size_t p = 0; p < probes.size(); ++p) fields(p, k) = found(p, k);
      }
    }
    order.cut(fields);
    const auto omega = fit_omega(fields, probes.categories, probes.lengths);
    return omega ? brier_score(softmax(fields, *omega), probes.categories, probes.lengths) : Box::far;
  }

  /// The rock on top, unless signed distances alone foretell it better than a surface.
  [[nodiscard]] std::optional<Cover> better_cover(const CandidateRanking& equals) const {
    const auto category = likely_cover(samples_);
    const auto& ranked = given_.order.youngest_first;
    if (!category || (!ranked.empty() && ranked[0] != *category)) return std::nullopt;
    auto cover = fit_cover(samples_, patches_, *category, equals, given_.drape);
    if (!cover) return cover;
    std::vector<double> field = equals.mixture(equals.beliefs(*category), *category);
    const double alone = equals.judge(field, *category).loss;
    weigh_cover(*cover, equals, field);
    // A surface is the plainer account of such a rock, so it wins a near tie.
    return equals.judge(field, *category).loss < 1.02 * alone ? cover : std::nullopt;
  }

  /// Takes as the next youngest whichever category most betters the Brier score, while one does.
  AgeOrder infer_order(const CandidateRanking& equals, AgeOrder order) {
    const std::vector<Structure> kernels = favourites(equals, main_, 1);

    double least = brier_of(order, kernels);
    while (order.youngest_first.size() + 2 < order.categories) {
      AgeOrder best = order;
      least *= 0.995;
      for (const std::size_t k : main_) {
        if (std::ranges::count(order.youngest_first, k) > 0) continue;
        AgeOrder longer = order;
        longer.youngest_first.push_back(k);
        if (const double brier = brier_of(longer, kernels); brier < least) {
          least = brier;
          best = longer;
        }
      }
      if (best.youngest_first == order.youngest_first) break;
      order = best;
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
    const auto weights =
        few_members(ranking, level.categories, most_members(samples_.size(), level.categories.size()));
    const double common = common_scale(equals);
    for (std::size_t c = 0; c < weights.size(); ++c) {
      const std::size_t k = level.categories[c];
      Blend& blend = recipe.blends[k];
      if (blend.has_members()) continue;
      blend.drift = ranking.drifts()[k];
      // A category that is never or always foretold has no scale to speak of, and keeps near its own.
      const double own = equals.skill(0, k).scale;
      const double factor =
          std::clamp(common, own / 4, own * 4) / ranking.judge(ranking.mixture(weights[c], k), k).scale;
      for (const std::size_t e : greatest(weights[c], ranking.size())) {
        if (weights[c][e] == 0) break;
        blend.members.push_back(ranking.kernel(e));
        blend.members.back().contribution =
            round_to_digits(factor * weights[c][e] / ranking.skill(e, k).scale, 2);
      }
    }
  }

  const Samples& samples_;
  const Patches& patches_;
  const Recipe& given_;
  Progress& progress_;
  std::vector<std::size_t> main_;  ///< the commonest categories, which lead the search
  std::map<std::vector<bool>, FieldTable> quick_;
};

}  // namespace

Recipe choose_recipe(const Samples& samples, const Patches& patches, const Recipe& given, bool infer_ages,
                     Progress& progress, bool infer_cover) {
  Recipe recipe = given;
  const bool open = std::ranges::any_of(given.order.levels(), [&](const AgeLevel& level) {
    return std::ranges::any_of(level.categories,
                               [&](std::size_t k) { return !given.blends[k].has_members(); });
  });
  const bool searched = open && patches.holes >= least_holes_to_choose;
  if (searched) {
    progress.start("Choosing the model", 0);
    RecipeSearch(samples, patches, given, progress)
        .fill(recipe, infer_ages && patches.holes >= least_holes_for_ages, infer_cover);
  }
  const double spacing = tested_distance(patches);
  for (const AgeLevel& level : recipe.order.levels()) {
    const auto extents = rock_extents(samples, level.younger);
    for (const std::size_t k : level.categories) {
      Blend& blend = recipe.blends[k];
      if (!blend.has_members()) blend.members = {plain_kernel};
      if (!blend.drift) blend.drift = extents[k].one_sided ? Drift::linear : Drift::constant;
      if (!blend.reach)
        blend.reach = extents[k].open ? Box::far : round_to_digits(std::max(spacing, extents[k].size), 2);
    }
  }
  if (searched && samples.size() <= most_samples_for_latent)
    prefer_latent_fields(patches, given, recipe, progress);
  if (recipe.cover) recipe.cover = settled_cover(samples, patches, recipe, *recipe.cover, progress);
  return recipe;
}

}  // namespace isolith
