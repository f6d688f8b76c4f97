#include "geology/frames/fold_search.h"

#include <numeric>

#include "base/parallel.h"
#include "data/logged_contacts.h"
#include "geology/cross_validation/left_out.h"
#include "geology/structure/tuning.h"
#include "geometry/point_index.h"
#include "interpolation/potential/coordinate_search.h"

namespace isolith {
namespace {

struct WarpSettings : FoldShape {
  double frame = 0;  ///< which of the likely poles
  double flattening = 8;
};

/// Fits warps, and scores them on left-out holes.
class WarpTrial {
 public:
  WarpTrial(const Drillholes& drilling, const SeriesData& guides, bool logged);

  [[nodiscard]] const std::vector<FoldPole>& poles() const { return poles_; }
  /// Without the logged contacts of one fold, or with all of them for `tuning::folds`.
  [[nodiscard]] Warp fit(const WarpSettings& settings, int fold, std::size_t most_points) const;
  [[nodiscard]] double wrong_share(const WarpSettings& settings) const;
  [[nodiscard]] double wrong_share_as_they_lie() const;

 private:
  void find_frames();
  [[nodiscard]] double wrong_in_fold(std::span<const Point> places, int fold) const;

  const SeriesData& guides_;
  Samples scored_;
  std::vector<int> fold_of_;
  std::vector<std::vector<Contact>> logged_;  ///< without each fold, then whole
  Box box_;
  std::vector<FoldPole> poles_;
  std::vector<FoldFrame> frames_;  ///< about each of those
};

WarpTrial::WarpTrial(const Drillholes& drilling, const SeriesData& guides, bool logged)
    : guides_(guides), logged_(tuning::folds + 1), box_(bounding_box(drilling.samples.points)) {
  const Samples& samples = drilling.samples;
  const auto folds = folds_of(drilling, tuning::folds);
  std::vector<std::size_t> rows(std::min<std::size_t>(samples.size(), 5000));
  for (std::size_t k = 0; k < rows.size(); ++k) {
    rows[k] = k * samples.size() / rows.size();
    fold_of_.push_back(folds[rows[k]]);
  }
  scored_ = samples.subset(rows);
  for (int fold = 0; logged && fold <= tuning::folds; ++fold) {
    logged_[fold] = mapped_contacts(
        drilling.without([&](const Drillhole& hole) { return hole.number % tuning::folds == fold; }));
  }
  find_frames();
}

void WarpTrial::find_frames() {
  std::vector<Point> likely;
  const auto add = [&](FoldPole kind, const Point& pole) {
    poles_.push_back(kind);
    likely.push_back(pole);
  };
  if (guides_.contacts.size() > 0) add(FoldPole::guide, pole_of_interfaces(guides_.contacts, scored_.points));
  if (const auto dips = poles_of(guides_.orientations); !dips.empty()) {
    add(FoldPole::mean_dip, mean_pole(dips));
    add(FoldPole::principal_dip, principal_pole(dips));
  }
  if (const Samples pairs = interfaces_by_pair(logged_.back()); pairs.size() > 0)
    add(FoldPole::contacts, pole_of_interfaces(pairs, scored_.points));
  if (!likely.empty() && box_.size().z > 0) add(FoldPole::vertical, {0, 0, 1});

  for (const Point& pole : likely) {
    // A first fit tells the fold's axis.
    frames_.push_back(FoldFrame::about(pole, {}));
    const Warp first = fit({{}, frames_.size() - 1.0}, tuning::folds, 300);
    frames_.back() = FoldFrame::about(pole, first.field.slopes(scored_.points).gradients);
  }
}

Warp WarpTrial::fit(const WarpSettings& settings, int fold, std::size_t most_points) const {
  const FoldFrame frame = frames_[static_cast<std::size_t>(settings.frame)].tilted(settings.tilt);
  SeriesData series{
      interfaces_along(frame.pole, logged_[fold], static_cast<std::size_t>(settings.interfaces)),
      guides_.orientations};
  Samples& contacts = series.contacts;
  if (const auto& surface = guides_.contacts.points; !surface.empty()) {
    contacts.points.insert(contacts.points.end(), surface.begin(), surface.end());
    contacts.categories.resize(contacts.size(), static_cast<int>(series.interfaces()));
    contacts.category_names.emplace_back("guide");
  }
  series = series.thinned(most_points, most_points / 3);
  std::ranges::copy(younging_along(frame.pole, scored_.points), std::back_inserter(series.orientations));
  const double extent = std::max(norm(box_.size()), 1e-6);
  const PotentialCovariance covariance{
      frame.ellipsoid(extent * settings.length, settings.along, settings.across), 1e-6 * settings.nugget,
      1e-3 * settings.nugget, 0.1};
  Progress unseen;
  return {{series, covariance, unseen}, frame.pole, box_.centre()};
}

double WarpTrial::wrong_in_fold(std::span<const Point> places, int fold) const {
  std::vector<Point> kept;
  std::vector<int> rocks;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (fold_of_[i] == fold) continue;
    kept.push_back(places[i]);
    rocks.push_back(scored_.categories[i]);
  }
  if (kept.empty()) return 0;
  const PointIndex index(std::move(kept));
  double wrong = 0;
  for (std::size_t i = 0; i < places.size(); ++i)
    wrong += fold_of_[i] == fold && rocks[index.nearest(places[i]).index] != scored_.categories[i];
  return wrong / places.size();
}

double WarpTrial::wrong_share(const WarpSettings& settings) const {
  const auto unfolded_without = [&](int fold) {
    Progress unseen;
    return fit(settings, fold, 500)(Targets(scored_.points), settings.flattening, unseen);
  };
  const auto shared = logged_.back().empty() ? unfolded_without(tuning::folds) : std::vector<Point>();
  std::array<double, tuning::folds> wrong{};
  parallel_for(tuning::folds, 1, [&](std::size_t k, std::size_t) {
    const auto fold = static_cast<int>(k);
    wrong[k] = wrong_in_fold(shared.empty() ? unfolded_without(fold) : shared, fold);
  });
  return std::accumulate(wrong.begin(), wrong.end(), 0.0);
}

double WarpTrial::wrong_share_as_they_lie() const {
  double wrong = 0;
  for (int fold = 0; fold < tuning::folds; ++fold) wrong += wrong_in_fold(scored_.points, fold);
  return wrong;
}

}  // namespace

std::vector<Point> Warp::operator()(const Targets& places, double flattening, Progress& progress) const {
  const auto potential = field.at(places, progress);
  const double at_centre = field.slopes(std::span(&centre, 1)).values.front();
  std::vector<Point> moved(places.size());
  for (std::size_t i = 0; i < moved.size(); ++i) {
    const Point h = relative(places[i], centre);
    moved[i] = h + pole * (flattening * (potential[i] - at_centre) - dot(h, pole));
  }
  return moved;
}

std::optional<FoundFold> find_fold(const Drillholes& drilling, const SeriesData& guides, const Folding& given,
                                   Progress& progress) {
  const WarpTrial trial(drilling, guides, given.from_logs);
  const auto& kinds = trial.poles();
  if (kinds.empty()) return std::nullopt;
  WarpSettings settings{given.shape.value_or(FoldShape())};
  settings.flattening = given.flattening.value_or(settings.flattening);
  std::vector<double> poles(kinds.size());
  std::iota(poles.begin(), poles.end(), 0);
  std::vector<TunedSetting> tuned_settings{{&settings.frame, poles},
                                           {&settings.along, {1, 3, 10}},
                                           {&settings.nugget, {0.01, 1, 30, 1000}},
                                           {&settings.tilt, {0, -7, 7, -15, 15, -25, 25}},
                                           {&settings.across, {30, 8, 2}},
                                           {&settings.length, {1, 0.4}}};
  if (given.from_logs) tuned_settings.push_back({&settings.interfaces, {24, 3, 1}});
  if (given.shape) {
    const auto stated = std::ranges::find(kinds, given.shape->pole);
    // The pole is still searched if the data that gave it are gone.
    tuned_settings.resize(stated == kinds.end() ? 1 : 0);
    if (stated != kinds.end()) settings.frame = static_cast<double>(stated - kinds.begin());
  }
  if (!given.flattening) tuned_settings.push_back({&settings.flattening, {1, 2, 4, 8, 16, 32}});
  const double wrong = coordinate_search(
      tuned_settings, [&] { return trial.wrong_share(settings); }, "Finding the folds", progress);
  settings.pole = kinds[static_cast<std::size_t>(settings.frame)];
  return FoundFold{trial.fit(settings, tuning::folds, 1500), settings.flattening, settings, wrong,
                   trial.wrong_share_as_they_lie()};
}

}  // namespace isolith
