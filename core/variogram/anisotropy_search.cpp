#include "variogram/anisotropy_search.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include "base/text.h"
#include "variogram/fit_problem.h"

namespace isolith {
namespace {

using Unknowns = Eigen::Matrix<double, StretchedModel::unknowns, 1>;
using UnknownPairs = Eigen::Matrix<double, StretchedModel::unknowns, StretchedModel::unknowns>;

/// What is expected of the unknowns before the samples are seen.
struct ModelPrior {
  static constexpr double held = 1e-5;
  Unknowns mean;
  Unknowns deviation;
};

/// A model, with its likelihood times its prior.
struct ModelPosterior {
  StretchedModel model;
  double likelihood = 0;
  double value = 0;
  Unknowns gradient;
  UnknownPairs information;

  ModelPosterior(const StretchedModel& at, const LikelihoodSlopes& slopes, const ModelPrior& prior)
      : model(at),
        likelihood(slopes.value),
        gradient(slopes.gradient.data()),
        information(slopes.information.data()) {
    const Unknowns precision = prior.deviation.cwiseAbs2().cwiseInverse(),
                   off = Unknowns(at.x.data()) - prior.mean;
    value = likelihood - off.cwiseAbs2().dot(precision) / 2;
    gradient -= off.cwiseProduct(precision);
    information.diagonal() += precision;
  }
};

/// Fisher scoring, until a step would gain too little to matter.
ModelPosterior most_probable(const ConditionalLikelihood& likelihood, const StretchedModel& start,
                             const ModelPrior& prior, Progress& progress) {
  constexpr int max_steps = 12;
  constexpr double least_gain = 0.15, least_log_nugget = -7;
  ModelPosterior best(start, likelihood.at(start), prior);
  double damping = 0;
  for (int k = 0; k < max_steps; ++k) {
    progress.advance(0);
    Unknowns step;
    // No unknown moves by more than a factor of e at once.
    for (double more = damping;; more = 2 * more + 0.25) {
      step = (best.information + more * UnknownPairs::Identity()).llt().solve(best.gradient);
      if (!(step.cwiseAbs().maxCoeff() > 1)) break;
    }
    if (!(step.dot(best.gradient) / 2 > least_gain)) break;
    StretchedModel next = best.model;
    Eigen::Map<Unknowns>(next.x.data()) += step;
    next.x[StretchedModel::nugget] = std::max(next.x[StretchedModel::nugget], least_log_nugget);
    const ModelPosterior tried(next, likelihood.at(next), prior);
    if (tried.value > best.value) {
      best = tried;
      damping /= 3;
    } else {
      damping = 2 * damping + 2 * step.dot(best.gradient) / step.squaredNorm();
    }
  }
  return best;
}

Anisotropy rounded_shape(const StretchedModel& model, bool upright, bool level) {
  const auto logarithm = model.logarithm();
  Anisotropy shape = ellipsoid_of_logarithm(logarithm);
  if (upright) {
    const double mean = (logarithm[0] + logarithm[1]) / 2, east = logarithm[0] - mean;
    const double half = std::hypot(east, logarithm[3]);
    shape = {{std::exp(mean + half), std::exp(mean - half), std::exp(level ? mean - half : logarithm[2])},
             {90 - std::atan2(logarithm[3], east) / radians(2), 0, 0}};
  }
  const double major = shape.ranges[0];
  for (double& range : shape.ranges) range = round_to_digits(range / major, 2);
  // Adding 0 turns -0 into 0.
  for (double& angle : shape.angles) angle = std::round(angle) + 0.0;
  if (shape.is_isotropic() || (upright && shape.ranges[1] == 1)) shape.angles = {};
  return shape;
}

}  // namespace

SupportedAnisotropy find_anisotropy(const ScoredPoints& data, bool flattened, Progress& progress) {
  const bool level = bounding_box(data.points).size().z <= same_place, upright = level || flattened;
  const double reach = choose_lags(data.points, 1).width;
  StretchedModel start;
  start.x = {
      0, 0, 0, 0, 0, std::log(0.2), std::log(0.35), std::log(0.45), std::log(reach / 5), std::log(reach)};
  ModelPrior round{Unknowns(start.x.data()), Unknowns::Constant(1.5)};
  round.deviation.head<StretchedModel::stretches>().setConstant(ModelPrior::held);
  // A layer is expected to differ across its thickness, so that needs no evidence.
  if (flattened && !level) round.deviation[StretchedModel::flattening] = 1.5;
  // Ranges of 4 : 2 : 1 are a typical draw from this.
  const Eigen::Index sought = upright ? 2 : 5;
  ModelPrior stretched = round;
  stretched.deviation.head(sought).setConstant(0.45);

  const ConditionalLikelihood likelihood(data, start);
  const ModelPosterior without = most_probable(likelihood, start, round, progress);
  ModelPosterior with = most_probable(likelihood, without.model, stretched, progress);
  // Without anisotropy this is at most chi-squared, with a degree of freedom for each unknown sought. The
  // limit is its 90th percentile.
  const double evidence = 2 * (with.likelihood - without.likelihood), by_chance = upright ? 4.6 : 9.2;
  StretchedModel model = without.model;
  if (evidence > by_chance) {
    with = most_probable(ConditionalLikelihood(data, with.model), with.model, stretched, progress);
    const double trust = 1 - 0.5 * static_cast<double>(sought) / evidence;
    for (std::size_t k = 0; k < model.x.size(); ++k)
      model.x[k] = std::lerp(model.x[k], with.model.x[k], trust);
  }

  const Eigen::MatrixXd covariance =
      with.information.llt().solve(UnknownPairs::Identity()).topLeftCorner(sought, sought);
  SupportedAnisotropy out{rounded_shape(model, upright, level)};
  out.uncertainty = std::sqrt(2 * covariance.selfadjointView<Eigen::Lower>().eigenvalues().maxCoeff());
  const double major = 1 / norm(ellipsoid_of_logarithm(model.logarithm()).metric()(out.shape.axes()[0]));
  out.range =
      major * std::exp(std::max(model.x[StretchedModel::short_range], model.x[StretchedModel::long_range]));
  return out;
}

}  // namespace isolith
