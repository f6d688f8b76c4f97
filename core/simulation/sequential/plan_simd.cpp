#include "simulation/sequential/plan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simulation/sequential/plan_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/covariance-inl.h"
#include "interpolation/algebra/lane_cholesky-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace {

/// With fewer neighbours, ordinary kriging inflates the variance, so it gives way to simple, as in GSLIB.
constexpr double min_for_ordinary = 4;
/// A neighbour with less of its variance left repeats the others, and would get weights too large for floats.
constexpr double min_pivot_share = 1e-10;

/// Kriges as many nodes at once as there are lanes.
class NodeSystems {
 public:
  NodeSystems(const sequential::Model& model, const sequential::Sites& sites,
              const sequential::Neighbourhoods& found, std::size_t room)
      : model_(model),
        sites_(sites),
        found_(found),
        sill_(model.covariance.at_zero()),
        keys_(room),
        offsets_(room),
        scaled_(room),
        matrix_(row_start(room)),
        ones_(room),
        weights_(room) {}

  /// For the nodes from `first` on. Gives the end of the terms that it wrote.
  sequential::Term* plan(std::size_t first, sequential::Step* steps, sequential::Term* terms) {
    const std::size_t active = std::min(lane_count, found_.nodes.size() - first);
    order_ = 0;
    counts_ = all(0);
    for (std::size_t lane = 0; lane < active; ++lane) {
      order_ = std::max(order_, padded_order(found_.of(first + lane).size()));
      set_lane(counts_, lane, static_cast<double>(found_.of(first + lane).size()));
    }
    if (!look_up_covariances(first, active)) work_out_covariances(first, active);
    const Lanes deviations = hn::Sqrt(hn::Max(solve(), all(0)));
    for (std::size_t lane = 0; lane < active; ++lane) {
      steps[lane] = store(first + lane, lane, terms);
      steps[lane].deviation = static_cast<float>(lane_of(deviations, lane));
      terms += steps[lane].terms;
    }
    return terms;
  }

 private:
  /// Returns false unless every neighbour is in the table.
  bool look_up_covariances(std::size_t first, std::size_t active) {
    const auto& table = model_.table.keys;
    const auto keys = keys_.data();
    keys_.zero(order_);
    for (std::size_t lane = 0; lane < active; ++lane) {
      const std::int32_t* offsets = found_.offsets.data() + found_.starts[first + lane];
      const std::size_t count = found_.of(first + lane).size();
      if (count > 0 && offsets[count - 1] >= std::ssize(table)) return false;
      const std::int64_t* key_of = table.data();
      for (std::size_t i = 0; i < count; ++i) keys[i][lane] = key_of[offsets[i]];
    }
    // Plain loads: on many processors a gather takes four times as long.
    const double* at_zero = model_.table.at_zero();
    for (std::size_t i = 0, order = order_; i < order; ++i) {
      const double* from[lane_count];
      HWY_UNROLL(8) for (std::size_t lane = 0; lane < lane_count; ++lane) {
        from[lane] = at_zero - keys[i][lane];
        set_lane(weights_[i], lane, *from[lane]);
      }
      Lanes* const row = &matrix_[row_start(i)];
      for (std::size_t j = 0; j < i; ++j) {
        HWY_UNROLL(8)
        for (std::size_t lane = 0; lane < lane_count; ++lane)
          set_lane(row[j], lane, from[lane][keys[j][lane]]);
      }
    }
    return true;
  }

  void work_out_covariances(std::size_t first, std::size_t active) {
    offsets_.zero(order_);
    LanePoint* const offsets = offsets_.data();
    const Point* const places = sites_.places.data();
    for (std::size_t lane = 0; lane < active; ++lane) {
      const Point centre = places[found_.nodes[first + lane]];
      std::size_t i = 0;
      for (const auto site : found_.of(first + lane)) set_lane(offsets[i++], lane, places[site] - centre);
    }
    matrix_.zero(row_start(order_));
    weights_.zero(order_);
    for (const auto& term : model_.covariance.terms) {
      scale_offsets(term, first, active);
      for (std::size_t i = 0; i < order_; ++i)
        add_covariances(term, scaled_[i], scaled_.data(), i, 1, &matrix_[row_start(i)]);
      add_covariances(term, all(Point{}), scaled_.data(), order_, 1, weights_.data());
    }
  }

  /// Into a term's metric, which differs from lane to lane if it follows a trend.
  void scale_offsets(const Covariance::Term& term, std::size_t first, std::size_t active) {
    if (!sites_.followed) {
      for (std::size_t i = 0; i < order_; ++i) scaled_[i] = in_metric(term.metric, offsets_[i]);
      return;
    }
    scaled_.zero(order_);
    for (std::size_t lane = 0; lane < active; ++lane) {
      const Metric metric = found_.trends[first + lane].metric_of(
          term.structure.anisotropy, sites_.followed->other_samples.continuity());
      for (std::size_t i = 0; i < order_; ++i) {
        const LanePoint& h = offsets_[i];
        set_lane(scaled_[i], lane, metric({lane_of(h.x, lane), lane_of(h.y, lane), lane_of(h.z, lane)}));
      }
    }
  }

  /// Turns the right sides into weights, and gives the kriging variances.
  Lanes solve() {
    for (std::size_t i = 0; i < order_; ++i) {
      ones_[i] = hn::IfThenElseZero(hn::Lt(all(static_cast<double>(i)), counts_), all(1));
      matrix_[row_start(i) + i] = ones_[i] * all(sill_);
    }
    Lanes* const w = weights_.data();
    factor_lanes(matrix_.data(), order_, min_pivot_share * sill_);
    forward_lanes(matrix_.data(), order_, w);
    Lanes variance = all(sill_) - dot_lanes(w, w, order_);
    if (model_.kriging == SequentialKriging::ordinary) {
      forward_lanes(matrix_.data(), order_, ones_.data());
      const Lanes missing = all(1) - dot_lanes(w, ones_.data(), order_);
      const Lanes share = hn::IfThenElseZero(hn::Ge(counts_, all(min_for_ordinary)),
                                             missing / dot_lanes(ones_.data(), ones_.data(), order_));
      for (std::size_t i = 0; i < order_; ++i) w[i] = hn::MulAdd(share, ones_[i], w[i]);
      variance = hn::MulAdd(share, missing, variance);
    }
    backward_lanes(matrix_.data(), order_, w);
    return variance;
  }

  sequential::Step store(std::size_t place, std::size_t lane, sequential::Term* terms) const {
    const Lanes* weights = weights_.data();
    const std::size_t nodes = sites_.nodes;
    double from_samples = 0;
    std::uint32_t count = 0;
    for (const auto site : found_.of(place)) {
      const double weight = lane_of(*weights++, lane);
      if (site < nodes || model_.residuals.empty()) {
        terms[count++] = {site, static_cast<float>(weight)};
      } else {
        from_samples += weight * model_.residuals[site - nodes];
      }
    }
    return {found_.nodes[place], count, static_cast<float>(from_samples), 0};
  }

  Lanes counts_ = all(0);
  const sequential::Model& model_;
  const sequential::Sites& sites_;
  const sequential::Neighbourhoods& found_;
  double sill_;
  std::size_t order_ = 0;
  LaneArray<std::int64_t[lane_count]> keys_;
  LaneArray<LanePoint> offsets_;  ///< of the neighbours from their node
  LaneArray<LanePoint> scaled_;
  LaneArray<Lanes> matrix_;
  LaneArray<Lanes> ones_;
  LaneArray<Lanes> weights_;
};

}  // namespace

void make_plan_in_lanes(const sequential::Model& model, const sequential::Sites& sites,
                        const sequential::Neighbourhoods& found, sequential::Plan& plan) {
  std::size_t room = 0;
  for (std::size_t i = 0; i < found.nodes.size(); ++i)
    room = std::max(room, padded_order(found.of(i).size()));
  NodeSystems systems(model, sites, found, room);
  plan.steps.resize(found.nodes.size());
  plan.terms.resize(found.sites.size());
  sequential::Term* terms = plan.terms.data();
  for (std::size_t first = 0; first < found.nodes.size(); first += lane_count) {
    terms = systems.plan(first, &plan.steps[first], terms);
  }
  plan.terms.resize(terms - plan.terms.data());
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(make_plan_in_lanes);

void sequential::make_plan(const Model& model, const Sites& sites, const Neighbourhoods& neighbourhoods,
                           Plan& plan) {
  HWY_DYNAMIC_DISPATCH(make_plan_in_lanes)(model, sites, neighbourhoods, plan);
}

}  // namespace isolith
#endif
