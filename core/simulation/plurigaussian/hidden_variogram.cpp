#include "simulation/plurigaussian/hidden_variogram.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "data/hole_strings.h"
#include "geometry/point_index.h"
#include "simulation/plurigaussian/slice_pairs.h"
#include "variogram/fit_problem.h"
#include "variogram/minimise.h"

namespace isolith {
namespace {

/// A lag with this many pairs has half the weight of a full one: beyond it, the error is the deposit's own.
constexpr double ample_pairs = 300;
constexpr std::size_t min_minority = 8;
/// What share of the misfit may remain for a freer model to be taken.
constexpr double other_shape_share = 0.85, azimuth_share = 0.8, trial_share = 0.92, tilt_share = 0.75,
                 nested_share = 0.7;

/// A model by the logarithm of its ellipsoid's matrix, as in ellipsoid_of_logarithm.
struct HiddenModel {
  std::array<double, 6> logarithm{};
  Structure form{};
  /// Of a shorter structure: its contribution, and the logarithms of its shortening in plan and in height.
  std::array<double, 3> nested{};
  double misfit = 0;

  [[nodiscard]] Variogram variogram() const {
    Variogram model{0, {form}};
    model.structures[0].anisotropy = ellipsoid_of_logarithm(logarithm);
    if (nested[0] == 0) return model;
    model.structures[0].contribution = 1 - nested[0];
    model.structures.insert(model.structures.begin(), model.structures[0]);
    model.structures[0].contribution = nested[0];
    auto& ranges = model.structures[0].anisotropy.ranges;
    ranges = {ranges[0] * std::exp(-nested[1]), ranges[1] * std::exp(-nested[1]),
              ranges[2] * std::exp(-nested[2])};
    return model;
  }
};

/// How many elements of the logarithm are free.
enum class Freedom : std::size_t { round = 2, level = 4, tilted = 6 };

class HiddenFit {
 public:
  /// The pairs are sorted into lags and directions by an ellipsoid, which should be like the model's.
  HiddenFit(std::span<const SlicePairs> cuts, const Anisotropy& sorting, double extent)
      : high_(std::log(3 * extent)) {
    double shortest = extent;
    for (const SlicePairs& cut : cuts) {
      for (SliceLag& lag : cut.lags(sorting.metric())) {
        for (const Point& h : lag.offsets) shortest = std::min(shortest, norm(h));
        lags_.push_back(std::move(lag));
      }
    }
    low_ = std::log(shortest / 2);
  }

  /// The best model near `start`, or with `widely` anywhere.
  [[nodiscard]] HiddenModel refined(const HiddenModel& start, Freedom freedom, bool widely = false) const {
    const auto free = static_cast<std::size_t>(freedom);
    const auto& l = start.logarithm;
    const auto model_of = [&](std::span<const double> x) {
      const auto at = [&](std::size_t k) { return k < free ? x[k] : 0.0; };
      HiddenModel model{{x[0] + at(2), x[0] - at(2), x[1], at(3), at(4), at(5)}, start.form};
      if (x.size() > free) std::ranges::copy(x.subspan(free), model.nested.begin());
      return model;
    };
    std::vector<double> x{(l[0] + l[1]) / 2, l[2], (l[0] - l[1]) / 2, l[3], l[4], l[5]};
    Minimisation problem{[&](std::span<const double> at) { return misfit_of(model_of(at)); },
                         {low_, low_, -3, -3, -3, -3},
                         {high_, high_, 3, 3, 3, 3}};
    const auto keep = [&](std::vector<double>& list, const std::array<double, 3>& nested) {
      list.resize(free);
      if (start.nested[0] > 0) list.insert(list.end(), nested.begin(), nested.end());
    };
    keep(x, start.nested);
    keep(problem.low, {0.05, 0, 0});
    keep(problem.high, {0.95, 6, 6});
    for (std::size_t k = 0; k < x.size(); ++k) x[k] = std::clamp(x[k], problem.low[k], problem.high[k]);
    if (widely) x = problem.survey(200, 1)[0];
    HiddenModel best = model_of(problem.descend({x})[0]);
    best.misfit = misfit_of(best);
    return best;
  }

  /// The best of some lenses that dip in all directions, with the vertical range of a level model.
  [[nodiscard]] HiddenModel dipping(const HiddenModel& level) const {
    constexpr int poles = 200;
    HiddenModel best = level;
    best.misfit = Box::far;
    for (int k = 0; k < poles; ++k) {
      const double dip = radians(88) * (k + 0.5) / poles, azimuth = 2.399963 * k;
      const Point pole{std::sin(dip) * std::sin(azimuth), std::sin(dip) * std::cos(azimuth), std::cos(dip)};
      const double thickness = level.logarithm[2] + std::log(pole.z);
      for (const double flatness : {1.5, 2.5}) {
        HiddenModel lens{spread_along(pole), level.form};
        for (std::size_t e = 0; e < 6; ++e)
          lens.logarithm[e] = (e < 3 ? thickness + flatness : 0) - flatness * lens.logarithm[e];
        lens.misfit = misfit_of(lens);
        if (lens.misfit < best.misfit) best = lens;
      }
    }
    return best;
  }

  [[nodiscard]] bool has_lags() const { return lags_.size() >= 3; }

 private:
  /// The binomial deviance, with more weight on short lags. Ranges that no pair tells of follow the others.
  [[nodiscard]] double misfit_of(const HiddenModel& model) const {
    const Variogram variogram = model.variogram();
    std::array<Metric, 2> metrics{};
    for (std::size_t s = 0; s < variogram.structures.size(); ++s)
      metrics[s] = variogram.structures[s].anisotropy.metric();
    const auto term = [](double found, double expected) {
      return found > 0 ? found * std::log(found / std::max(expected, 1e-6)) : 0;
    };
    double sum = 1e-9;
    for (const SliceLag& lag : lags_) {
      double expected = 0;
      for (const Point& h : lag.offsets) {
        double gamma = 0;
        for (std::size_t s = 0; s < variogram.structures.size(); ++s)
          gamma += variogram.structures[s].contribution * model.form.unit_gamma(norm(metrics[s](h)));
        expected += lag.expected.at(gamma) / lag.offsets.size();
      }
      sum += (term(lag.differing, expected) + term(1 - lag.differing, 1 - expected)) * lag.pairs /
             (lag.pairs + ample_pairs) / (lag.distance + 0.15);
    }
    const auto& ranges = variogram.structures.back().anisotropy.ranges;
    const auto squared_log = [](double ratio) { return std::pow(std::log(ratio), 2); };
    return sum * (1 + 0.002 * (squared_log(ranges[0] / ranges[2]) + squared_log(ranges[0] / ranges[1]) +
                               squared_log(ranges[1] / ranges[2])));
  }

  std::vector<SliceLag> lags_;
  double low_ = 0, high_;  ///< the limits of a range's logarithm
};

struct FittedShape {
  HiddenModel model;
  Freedom freedom;
  HiddenFit fit;  ///< the last that it was refined on
};

/// Each pass sorts the pairs anew by the model so far.
FittedShape level_shape(std::span<const SlicePairs> cuts, const HiddenFit& first, double extent) {
  HiddenModel round = first.refined({.form = {Shape::matern}}, Freedom::round, true);
  FittedShape best{round, Freedom::round, first};
  for (int pass = 0; pass < 2; ++pass) {
    HiddenFit fit(cuts, best.model.variogram().main_anisotropy(), extent);
    if (!fit.has_lags()) break;
    round = fit.refined(round, Freedom::round);
    const HiddenModel level = fit.refined(best.model, Freedom::level);
    const bool elongated = level.misfit < azimuth_share * round.misfit;
    best = {elongated ? level : round, elongated ? Freedom::level : Freedom::round, std::move(fit)};
  }
  return best;
}

/// Pairs that were sorted by a level model blur a dip, so one that looks better at all gets its own lags.
FittedShape with_any_dip(std::span<const SlicePairs> cuts, FittedShape level, double extent) {
  HiddenModel tilted = level.fit.refined(level.model, Freedom::tilted);
  const HiddenModel steep = level.fit.refined(level.fit.dipping(level.model), Freedom::tilted);
  if (steep.misfit < tilted.misfit) tilted = steep;
  if (tilted.misfit > trial_share * level.model.misfit) return level;
  for (int pass = 0; pass < 3; ++pass) {
    HiddenFit fit(cuts, tilted.variogram().main_anisotropy(), extent);
    if (!fit.has_lags()) break;
    tilted = fit.refined(tilted, Freedom::tilted);
    if (tilted.misfit >
        (pass == 0 ? trial_share : tilt_share) * fit.refined(level.model, Freedom::level).misfit)
      break;
    if (pass == 2) return {tilted, Freedom::tilted, std::move(fit)};
  }
  return level;
}

/// Smooth fields come first, since they make the cleanest bodies.
HiddenModel with_best_form(const HiddenFit& fit, HiddenModel model, Freedom freedom) {
  std::optional<HiddenModel> single, nested;
  const auto consider = [&](std::optional<HiddenModel>& best, const HiddenModel& start) {
    const HiddenModel found = fit.refined(start, freedom);
    if (!best || found.misfit < other_shape_share * best->misfit) best = found;
  };
  for (const Shape shape : {Shape::cubic, Shape::matern, Shape::spherical, Shape::exponential}) {
    model.form.shape = shape;
    consider(single, model);
    if (shape != Shape::cubic && shape != Shape::spherical) continue;
    HiddenModel two{model.logarithm, model.form, {0.5, 1.5, 1.5}};
    for (std::size_t axis = 0; axis < 3; ++axis) two.logarithm[axis] += 0.5;
    consider(nested, two);
  }
  const HiddenModel one = single.value_or(model), two = nested.value_or(one);
  return two.misfit < nested_share * one.misfit ? two : one;
}

/// Three digits, and a tenth of a degree, which counts where layers are thin.
Variogram rounded_variogram(Variogram model) {
  double rest = 1;
  for (Structure& structure : model.structures) {
    const bool last = &structure == &model.structures.back();
    structure.contribution = std::round(100 * (last ? rest : structure.contribution)) / 100;
    rest -= structure.contribution;
    auto& [ranges, angles] = structure.anisotropy;
    for (double& range : ranges) range = round_to_digits(range, 3);
    for (double& angle : angles) angle = std::round(10 * angle) / 10 + 0.0;
    if (structure.anisotropy.is_isotropic()) angles = {};
    if (ranges[0] == ranges[1] && angles[1] == 0 && angles[2] == 0) angles[0] = 0;
  }
  return model;
}

}  // namespace

bool reaches_other_holes(const Variogram& model, const Samples& samples) {
  const std::vector<int> holes = holes_or_strings(samples);
  const PointIndex index(model.structures.back().anisotropy.metric()(samples.points, samples.points[0]));
  std::size_t tried = 0, reached = 0;
  for (std::size_t i = 0; i < samples.size(); i += samples.size() / 100 + 1, ++tried) {
    const auto near = index.within(index.points()[i], 0.7);
    reached += std::ranges::any_of(near, [&](std::size_t j) { return holes[j] != holes[i]; }) ? 1 : 0;
  }
  return 10 * reached >= tried;
}

std::optional<Variogram> fit_hidden_variogram(const TruncationRule& rule, std::size_t field,
                                              const Samples& samples, const FieldTable& proportions,
                                              Progress& progress) {
  std::vector<SlicePairs> cuts;
  std::size_t minority = 0;
  Box box;
  for (std::size_t c = 0; c < rule.cuts().size(); ++c) {
    if (rule.cuts()[c].field != field) continue;
    minority += cuts.emplace_back(rule, c, samples, proportions).minority();
    for (const Point& point : cuts.back().points()) box.add(point);
  }
  const double extent = norm(box.size());
  if (minority < min_minority || !(extent > same_place)) return {};

  const bool flat = box.size().z <= same_place;
  const double across = std::hypot(box.size().x, box.size().y);
  const double width = across > same_place ? across : extent;
  const HiddenFit first(cuts, {{width / 4, width / 4, (flat ? width : box.size().z) / 4}}, extent);
  if (!first.has_lags()) return {};
  FittedShape shape = level_shape(cuts, first, extent);
  progress.advance(0);
  if (!flat) shape = with_any_dip(cuts, std::move(shape), extent);
  progress.advance(0);
  return rounded_variogram(with_best_form(shape.fit, shape.model, shape.freedom).variogram());
}

}  // namespace isolith
