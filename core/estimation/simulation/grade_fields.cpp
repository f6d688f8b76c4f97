#include "estimation/simulation/grade_fields.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "base/parallel.h"
#include "base/random.h"
#include "estimation/simulation/block_scores.h"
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

/// Equal grades, such as those below detection, are spread over their tie at random.
std::vector<double> scores_of_samples(const NormalScores& transform, const DomainSamples& data) {
  std::vector<double> order(data.own_count());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = Random(0, 0, Purpose::tie_break).uniform(i);
  std::vector<double> scores = transform.scores_of({data.own().values, data.weights}, order);
  const auto [low, high] = std::ranges::minmax(scores);
  for (std::size_t i = data.own_count(); i < data.samples.size(); ++i)
    scores.push_back(std::clamp(transform.score_of(data.samples.values[i]), low, high));
  return scores;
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
        transform_({data_.own().values, data_.weights}),
        scores_(scores_of_samples(transform_, data_)),
        own_model_(regularised(
            estimator.value(k).plan->score_variogram.value(), estimator.space().support(),
            estimator.space().is_accumulated() || bounding_box(data_.samples.points).size().z == 0)),
        field_(without_nugget(own_model_), seed_, grade_waves, data_.samples.points[0]),
        correlation_(first ? correlation_with(*first) : 0),
        model_(mixed_model()),
        grades_(transform_, model_.nugget),
        search_(data_.samples.points, data_.samples.holes, unlimited(estimator.value(k).plan->passes.back()),
                model_.main_anisotropy()) {
    measure_misfits(progress);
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

  [[nodiscard]] double grade(int r, double own, double of_first, double correction) const {
    return grades_((mixed(own, of_first) - means_[r]) / deviations_[r] + correction);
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

  /// The scores were made to have a mean of 0 and a variance of 1 at the composites, which the deposit need
  /// not have. Each field is treated likewise, and so carries the uncertainty of the mean and the variance.
  void measure_misfits(Progress& progress) {
    const Targets places(data_.samples.points);
    const std::vector<double>& weights = data_.weights;
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    misfits_ = FieldTable(places.size(), run_.realizations);
    means_ = deviations_ = std::vector<double>(run_.realizations);
    parallel_for(run_.realizations, 1, [&](std::size_t column, std::size_t /*end*/) {
      const auto r = static_cast<int>(column);
      const std::vector<float> own = own_field(places, r, progress);
      const std::vector<float> of_first = first_ ? first_->own_field(places, r, progress) : own;
      const Random noise(seed_, run_.first_realization + r, Purpose::field_nugget);
      std::vector<double> drawn(own.size());
      for (std::size_t i = 0; i < drawn.size(); ++i)
        drawn[i] = mixed(own[i], of_first[i]) + std::sqrt(model_.nugget) * noise.normal(i);
      means_[r] = std::inner_product(weights.begin(), weights.end(), drawn.begin(), 0.0) / total;
      double squares = 0;
      for (std::size_t i = 0; i < weights.size(); ++i)
        squares += weights[i] * std::pow(drawn[i] - means_[r], 2);
      // A handful of composites can give any variance.
      deviations_[r] = std::clamp(std::sqrt(squares / total), 0.5, 2.0);
      for (std::size_t i = 0; i < drawn.size(); ++i)
        misfits_(i, r) = scores_[i] - (drawn[i] - means_[r]) / deviations_[r];
    });
  }

  const DomainSamples& data_;
  const Element* first_;
  RealizationOptions run_;
  std::uint64_t seed_;
  NormalScores transform_;
  std::vector<double> scores_;
  Variogram own_model_;
  GaussianField field_;
  double correlation_;
  Variogram model_;
  BlockGrades grades_;
  NeighbourSearch search_;
  FieldTable misfits_;
  std::vector<double> means_, deviations_;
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

std::vector<FieldTable> GradeFields::at(const Targets& places, Progress& progress) const {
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
          grades[k](i, r) = elements_[k]->grade(static_cast<int>(r), own[r - begin][i],
                                                of_first[r - begin][i], grades[k](i, r));
      }
    }
  });
  return grades;
}

}  // namespace isolith
