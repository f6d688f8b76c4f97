#include "geology/inference/strata_trials.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geology/correlation/correlate.h"
#include "geology/cross_validation/left_out_fields.h"
#include "geology/features/walled_rocks.h"
#include "geology/structure/tuning.h"
#include "geometry/attitude.h"

namespace isolith {
namespace {

/// So many left-out holes settle a trial.
constexpr std::size_t holes_to_settle = 24;
constexpr double trial_fineness = 3;

Anisotropy flattened_along(const Point& pole, double ratio) {
  const Point up = pole * (pole.z < 0 ? -1 : 1);
  const double degrees = 180 / std::numbers::pi;
  return Attitude{std::acos(std::min(1.0, up.z)) * degrees,
                  std::atan2(up.x, up.y) * degrees + (up.x < 0 ? 360 : 0),
                  0,
                  {1, 1, ratio}}
      .ellipsoid();
}

}  // namespace

StrataTrials::StrataTrials(std::shared_ptr<const Drillholes> drilling, Ground ground, Progress& progress)
    : drilling_(std::move(drilling)),
      ground_(std::move(ground)),
      progress_(progress),
      patches_(cut_patches(*drilling_)),
      points_(core_points(*drilling_, patches_, trial_fineness)),
      spacing_(hole_spacing(*drilling_)) {}

Trial StrataTrials::score(const CorePoints& points, const AgeLevel& level, const FieldTable& fields) const {
  std::vector<int> modelled(points.places.size(), no_category);
  double all = 1e-9, wrong = 0;
  for (std::size_t i = 0; i < modelled.size(); ++i) {
    const RockInterval& logged = points.logged[i];
    if (level.younger[logged.rock]) continue;
    const auto row = fields.row(i);
    const auto first = std::ranges::find_if(row, [](double field) { return field < 0; });
    if (first != row.end()) modelled[i] = static_cast<int>(level.categories[first - row.begin()]);
    const bool own = std::ranges::count(level.categories, logged.rock) > 0;
    all += logged.length();
    wrong += modelled[i] == (own ? logged.rock : no_category) ? 0 : logged.length();
  }
  const std::vector<InterceptScore> scores =
      score_intercepts(points, modelled, level.younger.size(), spacing_);
  Trial trial{.wrong = wrong / all};
  const auto scored = static_cast<double>(
      std::ranges::count_if(level.categories, [&](std::size_t k) { return scores[k].intercepts > 0; }));
  for (const std::size_t k : level.categories) {
    if (scores[k].intercepts == 0) continue;
    trial.agreement += scores[k].agreement / scored;
    trial.found += scores[k].found / scored;
  }
  return trial;
}

FieldTable StrataTrials::left_out(const WalledRocks& rocks) const {
  return rocks.down_holes_without(Targets(points_.places), points_.numbers, progress_);
}

Trial StrataTrials::as_sheets(const AgeLevel& level, std::span<const SheetIntercept> intercepts) const {
  std::vector<std::optional<double>> reaches(level.younger.size());
  const WalledRocks sheets = sheets_of(drilling_, level, intercepts, reaches, ground_);
  return score(points_, level, left_out(sheets));
}

Trial StrataTrials::as_sheets_sorted_anew(const AgeLevel& level) const {
  const int rock = static_cast<int>(level.categories[0]);
  const auto fold_of = [&](const Drillhole& hole) { return hole.number % tuning::folds; };
  std::vector<const Drillhole*> tested;
  std::vector<WalledRocks> models;
  for (std::size_t met = 0; std::ssize(models) < tuning::folds && met < holes_to_settle;) {
    const auto in_fold = [&, fold = std::ssize(models)](const Drillhole& hole) {
      return fold_of(hole) == fold;
    };
    for (const Drillhole* hole : points_.holes) {
      if (!in_fold(*hole)) continue;
      tested.push_back(hole);
      met += std::ranges::count(hole->intervals, rock, &RockInterval::rock) > 0 ? 1 : 0;
    }
    const auto kept = std::make_shared<const Drillholes>(drilling_->without(in_fold));
    std::vector<std::optional<double>> reaches(level.younger.size());
    models.push_back(
        sheets_of(kept, level, correlate(*kept, rock, level.younger, progress_), reaches, ground_));
  }
  const CorePoints points = core_points(std::move(tested), trial_fineness);
  std::vector<double> fields;
  for (std::size_t h = 0; h < points.holes.size(); ++h) {
    const auto places =
        std::span(points.places).subspan(points.firsts[h], points.firsts[h + 1] - points.firsts[h]);
    const FieldTable own =
        models[fold_of(*points.holes[h])].at(Targets({places.begin(), places.end()}), progress_);
    fields.insert(fields.end(), own.values().begin(), own.values().end());
  }
  return score(points, level, FieldTable(std::move(fields)));
}

Trial StrataTrials::as_layers(const AgeLevel& level, const LayerStack& stack) const {
  return score(points_, level, left_out(layers_of(drilling_, level, stack)));
}

Trial StrataTrials::as_bodies(const AgeLevel& level, const Point& pole) const {
  Trial best{.wrong = 1};
  const std::vector<Drift> drifts(level.younger.size(), Drift::constant);
  for (const double ratio : tuning::flattenings_to_try) {
    progress_.advance(0);
    const FieldTable distances = points_.between_probes(
        patches_,
        left_out_fields(patches_, {Shape::linear, 1, flattened_along(pole, ratio)}, drifts, level.younger));
    FieldTable fields(distances.rows(), level.categories.size());
    for (std::size_t i = 0; i < distances.rows(); ++i) {
      std::size_t nearest = level.categories[0];
      for (std::size_t k = 0; k < distances.columns(); ++k) {
        if (!level.younger[k] && distances(i, k) < distances(i, nearest)) nearest = k;
      }
      for (std::size_t c = 0; c < fields.columns(); ++c)
        fields(i, c) = level.categories[c] == nearest ? -1 : 1;
    }
    const Trial trial = score(points_, level, fields);
    best = {std::max(best.agreement, trial.agreement), std::max(best.found, trial.found),
            std::min(best.wrong, trial.wrong)};
  }
  return best;
}

}  // namespace isolith
