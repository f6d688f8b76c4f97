#include "estimation/simulation/grade_fields.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/parallel.h"
#include "base/random.h"
#include "estimation/simulation/block_scores.h"
#include "estimation/simulation/score_curve.h"
#include "interpolation/kriging/local_kriging.h"
#include "simulation/fields/gaussian_field.h"

namespace isolith {
namespace {

/// Sums over many blocks need fewer waves than a picture of one realization does.
constexpr int grade_waves = 256;

std::uint64_t seed_of_grade(std::uint64_t seed, int domain, std::size_t element) {
  const auto bits = Random(seed, domain, Purpose::gaussian_field).bits(element);
  return (std::uint64_t{bits[0]} << 32U) | bits[1];
}

Variogram without_nugget(Variogram model) {
  model.nugget = 0;
  return model;
}

/// The domain's own, and then those of any composites from across a soft boundary.
std::vector<double> scores_of_samples(const ScoreCurve& curve, const DomainSamples& data) {
  std::vector<double> scores = curve.scores();
  scores.resize(data.samples.size());
  for (std::size_t i = data.own_count(); i < scores.size(); ++i)
    scores[i] = curve.score_of(data.samples.values[i] / data.level(i));
  return scores;
}

/// The deposit has richer rock than its richest composite. Beyond that, grades go on along the line of the
/// upper half of the log-probability plot, unless some were capped.
double grade_of_score(const ScoreCurve& curve, bool is_capped, double score) {
  constexpr double upper_score = 1.5, max_excess = 3;
  const double grade = curve.value_of(score), beyond = curve.score_beyond(score);
  const double median = curve.value_of(0);
  if (is_capped || beyond <= 0 || median <= 0) return grade;
  return grade * std::min(max_excess, std::pow(curve.value_of(upper_score) / median, beyond / upper_score));
}

}  // namespace

class GradeFields::Element {
 public:
  /// `first` is the element that this one goes with, if any.
  Element(const DomainEstimator& estimator, int domain, std::size_t k, const Element* first,
          const RealizationOptions& run, Progress& progress)
      : data_(*estimator.value(k).samples),
        first_(first),
        run_(run),
        seed_(seed_of_grade(run.seed, domain, k)),
        curve_(data_.levelled().values, data_.weights),
        scores_(scores_of_samples(curve_, data_)),
        own_model_(regularised(
            estimator.value(k).plan->score_variogram.value(), estimator.space().support(),
            estimator.space().is_accumulated() || bounding_box(data_.samples.points).size().z == 0)),
        field_(without_nugget(own_model_), seed_, grade_waves, data_.samples.points[0]),
        correlation_(first ? correlation_with(*first) : 0),
        model_(mixed_model()),

        search_(data_.samples.points, data_.samples.holes, unlimited(estimator.value(k).plan->passes.back()),
                model_.main_anisotropy()) {
    measure_misfits(std::ranges::max(data_.samples.values) >= estimator.value(k).plan->cap.value(), progress);
  }

  /// The unconditional field, without what it has of the first element's.
  [[nodiscard]] std::vector<float> own_field(const Targets& places, int r, Progress& progress) const {
    if (own_model_.structures.empty()) return std::vector<float>(places.size());
    return field_.at(places, run_.first_realization + r, progress);
  }

  /// What conditioning adds to the unconditional fields.
  [[nodiscard]] FieldTable corrections(const Targets& places, Progress& progress) const {
    // A block whose centre is at a composite does not take that composite's nugget.
    const KrigingProblem simple{
        .model = model_, .mean = 0, .support = {{10 * same_place, 0, 0}}, .with_variance = false};
    return krige_locally(data_.samples.points, misfits_, places, search_, simple, progress).values;
  }

  [[nodiscard]] double level(int sheet) const { return data_.levels[sheet]; }
  [[nodiscard]] double grade(int r, double own, double of_first, double correction) const {
    return grades_[r](mixed(own, of_first) + correction);
  }

 private:
  static SearchOptions unlimited(const SearchOptions& last) {
    return {.max_samples = last.max_samples, .max_per_hole = last.max_per_hole};
  }

  [[nodiscard]] double mixed(double own, double of_first) const {
    return correlation_ * of_first + std::sqrt(1 - correlation_ * correlation_) * own;
  }

  /// Of the scores, where both were assayed.
  [[nodiscard]] double correlation_with(const Element& other) const {
    const auto key = [](const Point& p) { return std::array{p.x, p.y, p.z}; };
    std::map<std::array<double, 3>, double> others;
    for (std::size_t i = 0; i < other.data_.own_count(); ++i)
      others[key(other.data_.samples.points[i])] = other.scores_[i];
    double products = 0, own_squares = 0, other_squares = 0;
    for (std::size_t i = 0; i < data_.own_count(); ++i) {
      const auto found = others.find(key(data_.samples.points[i]));
      if (found == others.end()) continue;
      products += data_.weights[i] * scores_[i] * found->second;
      own_squares += data_.weights[i] * scores_[i] * scores_[i];
      other_squares += data_.weights[i] * found->second * found->second;
    }
    const double scale = std::sqrt(own_squares * other_squares);
    return scale > 0 ? std::clamp(products / scale, -1.0, 1.0) : 0;
  }

  [[nodiscard]] Variogram mixed_model() const {
    Variogram model;
    const auto add = [&](const Variogram& part, double share) {
      model.nugget += share * part.nugget;
      for (Structure each : part.structures) {
        each.contribution *= share;
        if (each.contribution > 0) model.structures.push_back(each);
      }
    };
    add(own_model_, 1 - correlation_ * correlation_);
    if (first_) add(first_->own_model_, correlation_ * correlation_);
    return model;
  }

  /// The composites' histogram is only a sample of the deposit's. So each realization ranks its own field at
  /// the composites, and matches that to their grades rank for rank, which carries the histogram's
  /// uncertainty.
  void measure_misfits(bool is_capped, Progress& progress) {
    const Targets places(data_.samples.points);
    misfits_ = FieldTable(places.size(), run_.realizations);
    grades_.resize(run_.realizations);
    parallel_for(run_.realizations, 1, [&](std::size_t column, std::size_t /*end*/) {
      const auto r = static_cast<int>(column);
      const std::vector<float> own = own_field(places, r, progress);
      const std::vector<float> of_first = first_ ? first_->own_field(places, r, progress) : own;
      const Random noise(seed_, run_.first_realization + r, Purpose::field_nugget);
      std::vector<double> drawn(own.size());
      for (std::size_t i = 0; i < drawn.size(); ++i)
        drawn[i] = mixed(own[i], of_first[i]) + std::sqrt(model_.nugget) * noise.normal(i);
      const ScoreCurve ranked(drawn, data_.weights);
      for (std::size_t i = 0; i < drawn.size(); ++i)
        misfits_(i, r) = ranked.value_of(scores_[i]) + ranked.score_beyond(scores_[i]) - drawn[i];
      grades_[r] = {[&](double field) {
                      return grade_of_score(curve_, is_capped,
                                            ranked.score_of(field) + ranked.value_beyond(field));
                    },
                    model_.nugget};
    });
  }

  const DomainSamples& data_;
  const Element* first_;
  RealizationOptions run_;
  std::uint64_t seed_;
  ScoreCurve curve_;
  std::vector<double> scores_;
  Variogram own_model_;
  GaussianField field_;
  double correlation_;
  Variogram model_;

  NeighbourSearch search_;
  FieldTable misfits_;
  std::vector<BlockGrades> grades_;  ///< of each realization
};

GradeFields::GradeFields(const DomainEstimator& estimator, int domain, const RealizationOptions& run,
                         Progress& progress)
    : elements_(estimator.elements()), run_(run) {
  for (std::size_t k = 0; k < elements_.size(); ++k) {
    if (estimator.estimates(k))
      elements_[k] = std::make_unique<const Element>(estimator, domain, k, elements_[0].get(), run, progress);
  }
}

GradeFields::GradeFields(GradeFields&&) noexcept = default;
GradeFields::~GradeFields() = default;

std::vector<FieldTable> GradeFields::at(const DomainSpace::Blocks& rows, Progress& progress) const {
  const Targets& places = rows.places;
  Progress quiet(cancel_only(progress));
  std::vector<FieldTable> grades(elements_.size());
  for (std::size_t k = 0; k < grades.size(); ++k)
    grades[k] = elements_[k] ? elements_[k]->corrections(places, quiet)
                             : FieldTable(places.size(), run_.realizations);
  // Eight realizations fill a line of the cache.
  parallel_for(run_.realizations, 8, [&](std::size_t begin, std::size_t end) {
    std::vector<std::vector<float>> own(end - begin), of_first;
    for (std::size_t k = 0; k < grades.size(); ++k) {
      if (!elements_[k]) continue;
      for (std::size_t r = begin; r < end; ++r)
        own[r - begin] = elements_[k]->own_field(places, static_cast<int>(r), quiet);
      if (of_first.empty()) of_first = own;
      for (std::size_t i = 0; i < places.size(); ++i) {
        for (std::size_t r = begin; r < end; ++r)
          grades[k](i, r) = (rows.sheets.empty() ? 1 : elements_[k]->level(rows.sheets[i])) *
                            elements_[k]->grade(static_cast<int>(r), own[r - begin][i],
                                                of_first[r - begin][i], grades[k](i, r));
      }
    }
  });
  return grades;
}

}  // namespace isolith
