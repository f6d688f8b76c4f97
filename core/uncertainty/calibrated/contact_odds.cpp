#include "uncertainty/calibrated/contact_odds.h"

#include <set>

#include "base/parallel.h"
#include "geology/structure/tuning.h"
#include "geometry/point_index.h"
#include "uncertainty/calibrated/side_field.h"

namespace isolith {
namespace {

constexpr Probit both_scores{tuning::both_scores_prior, tuning::both_scores_spread};
constexpr Probit model_alone{tuning::model_alone_prior, tuning::model_alone_spread};

/// The softmax's odds of the first of some rocks against the others, as a normal score.
double model_score(std::span<const double> distances, std::span<const int> rocks, double omega) {
  double minimum = Box::far, sum = 0;
  for (const int rock : rocks.subspan(1)) minimum = std::min(minimum, distances[rock]);
  for (const int rock : rocks.subspan(1)) sum += std::exp((minimum - distances[rock]) / omega);
  const double log_odds =
      (minimum - distances[rocks[0]]) / omega - (std::isfinite(minimum) ? std::log(sum) : 0);
  return std::isnan(log_odds) ? 0 : std::clamp(log_odds / 1.7, -50.0, 50.0);
}

/// Far out, neither score means as much as a normal one would.
double tempered(double score) { return 3 * std::asinh(score / 3); }

Anisotropy modelled_shape(const GeologicalModel& model, int rock) {
  const Geology& geology = model.geology();
  const auto variogram = geology.published ? geology.published->interpolation.variogram : std::nullopt;
  return geology.trend_of(model.rocks()[rock])
      .value_or(variogram ? variogram->main_anisotropy() : Anisotropy{})
      .shape();
}

/// None for a draped cover: the model knows the ground between the holes, and a side field does not.
std::optional<SideField> side_field_of(const GeologicalModel& model, std::span<const int> rocks,
                                       const Anisotropy& shape, Progress& progress) {
  if (model.geology().event_of(model.rocks()[rocks[0]]).base.drape > 0.0) return std::nullopt;
  return SideField::fit(side_samples(model.drilling(), rocks, 3000), shape, progress);
}

}  // namespace

/// Distances from the nearest sample, in a body's own shape.
class SampleGaps {
 public:
  SampleGaps(const Drillholes& drilling, const Anisotropy& shape)
      : samples_(drilling.samples),
        hole_of_(drilling.hole_of),
        metric_(shape.metric()),
        index_(metric_(samples_.points, samples_.points[0])) {}

  [[nodiscard]] double at(const Point& place) const {
    return std::sqrt(index_.nearest(metric_(place - samples_.points[0])).squared_distance);
  }
  /// From a sample to another hole; 0 if there is none.
  [[nodiscard]] double without_hole(std::size_t sample) const {
    for (std::size_t count = 16; count < 4 * samples_.size() + 16; count *= 4) {
      for (const auto& hit : index_.nearest(index_.points()[sample], count)) {
        if (hole_of_[hit.index] != hole_of_[sample]) return std::sqrt(hit.squared_distance);
      }
    }
    return 0;
  }

 private:
  const Samples& samples_;
  const std::vector<int>& hole_of_;
  Metric metric_;
  PointIndex index_;
};

/// The calibration of one rock against those that are placed after it.
class ContactScorer {
 public:
  /// `rocks` are the one to place and those that follow it.
  ContactScorer(GeologicalModel model, std::span<const int> rocks, const LeftOutDistances& left_out,
                Progress& progress)
      : model_(std::move(model)),
        rocks_(rocks.begin(), rocks.end()),
        shape_(modelled_shape(model_, rocks[0])),
        field_(side_field_of(model_, rocks, shape_, progress)),
        gaps_(model_.drilling(), field_ ? field_->shape() : shape_) {
    if (field_) shape_ = field_->shape();
    probit_ = fit_probit(held_out_samples(left_out), field_ ? both_scores : model_alone);
  }

  /// `distances` are the model's at the targets.
  [[nodiscard]] ContactOdds odds(const Targets& targets, const FieldTable& distances,
                                 Progress& progress) const {
    ContactOdds found{.rock = rocks_[0], .probit = probit_, .spacing = shape_};
    for (double& range : found.spacing.ranges) range *= usual_gap_;
    found.scores = field_ ? field_->scores(targets, progress) : std::vector<float>(targets.size());
    parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        found.scores[i] = static_cast<float>(
            tuning::score_shrinkage *
            probit_.score(evidence(found.scores[i], distances.row(i), gaps_.at(targets[i]))));
      }
      progress.advance(0);
    });
    return found;
  }

 private:
  [[nodiscard]] Evidence evidence(double side_score, std::span<const double> distances, double gap) const {
    const double score = model_score(distances, rocks_, model_.omega());
    return {tempered(side_score), tempered(score / std::sqrt(gap / usual_gap_ + 1e-4)), 1};
  }

  /// The left-out samples of these rocks. It also finds the usual gap.
  std::vector<HeldOutSample> held_out_samples(const LeftOutDistances& left_out) {
    const Samples& samples = model_.drilling().samples;
    std::vector<std::size_t> rows;
    std::vector<double> distances;
    for (std::size_t row = 0; row < left_out.samples.size(); ++row) {
      if (std::ranges::count(rocks_, samples.categories[left_out.samples[row]]) == 0) continue;
      rows.push_back(row);
      distances.push_back(gaps_.without_hole(left_out.samples[row]));
    }
    std::vector<double> sorted = distances;
    std::ranges::sort(sorted);
    // Twinned holes lie close together however wide the drilling is, and one hole has no gap at all.
    usual_gap_ =
        sorted.empty() ? norm(bounding_box(samples.points).size()) / 10 : sorted[sorted.size() * 2 / 3];
    usual_gap_ = std::max(usual_gap_, 1e-6);

    std::vector<HeldOutSample> held_out;
    const auto hole_of = [&](std::size_t j) { return model_.drilling().hole_of[left_out.samples[rows[j]]]; };
    for (std::size_t first = 0; first < rows.size(); first = held_out.size()) {
      std::vector<Point> points;
      for (std::size_t j = first; j < rows.size() && hole_of(j) == hole_of(first); ++j)
        points.push_back(samples.points[left_out.samples[rows[j]]]);
      const auto scores =
          field_ ? field_->scores_without(hole_of(first), points) : std::vector<double>(points.size());
      for (std::size_t j = first; j < first + points.size(); ++j) {
        const double score = std::isnan(scores[j - first]) ? 0 : scores[j - first];
        held_out.push_back({evidence(score, left_out.distances.row(rows[j]), distances[j]),
                            samples.categories[left_out.samples[rows[j]]] == rocks_[0],
                            left_out.lengths[rows[j]], hole_of(j)});
      }
    }
    return held_out;
  }

  GeologicalModel model_;
  std::vector<int> rocks_;
  Anisotropy shape_;
  std::optional<SideField> field_;
  SampleGaps gaps_;
  Probit probit_{};
  double usual_gap_ = 1;
};

Calibration calibrate(const ModelledRocks& rocks, Progress& progress) {
  const GeologicalModel& model = rocks.model.fitted;
  const Drillholes& drilling = model.drilling();
  const auto& names = model.rocks();
  const std::vector<int> order = placing_order(drilling, model.geology().cover(names));
  progress.start("Calibrating by cross-validation", order.size() - 1);
  ContactScorers* const kept = rocks.calibration;
  const bool fitted = kept != nullptr && !kept->empty();
  const LeftOutDistances left_out = fitted ? LeftOutDistances{} : model.left_out(progress);
  ContactScorers scorers(order.size() - 1);
  Calibration found{std::vector<ContactOdds>(order.size() - 1), order.back()};
  parallel_for(found.contacts.size(), 1, [&](std::size_t j, std::size_t) {
    const auto scorer = fitted ? (*kept)[j]
                               : std::make_shared<const ContactScorer>(model, std::span(order).subspan(j),
                                                                       left_out, progress);
    found.contacts[j] = scorer->odds(rocks.targets, rocks.model.distances, progress);
    if (kept != nullptr) scorers[j] = scorer;
    progress.advance();
  });
  if (kept != nullptr) *kept = std::move(scorers);
  std::vector<std::set<int>> holes(names.size());
  for (std::size_t i = 0; i < drilling.hole_of.size(); ++i)
    holes[drilling.samples.categories[i]].insert(drilling.hole_of[i]);
  for (const auto& each : holes) found.holes_of_rock.push_back(each.size());
  found.holes = drilling.holes.size();
  return found;
}

}  // namespace isolith
