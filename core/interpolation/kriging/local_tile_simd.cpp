#include "interpolation/kriging/local_tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/kriging/local_tile_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/covariance-inl.h"
#include "interpolation/algebra/lane_cholesky-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace {

/// A linear drift function in each lane; 0 in a lane whose neighbours do not support it.
struct LaneSlope {
  Lanes constant;
  LanePoint slope;
  Lanes inverse_square;  ///< of the length of L⁻¹ of its values

  HWY_INLINE Lanes operator()(const LanePoint& p) const {
    return hn::MulAdd(slope.x, p.x, hn::MulAdd(slope.y, p.y, hn::MulAdd(slope.z, p.z, constant)));
  }
};

/// A different metric in each lane.
struct LaneMetric {
  LanePoint rows[3];

  HWY_INLINE LanePoint operator()(const LanePoint& p) const {
    return {dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)};
  }
  HWY_INLINE static Lanes dot(const LanePoint& a, const LanePoint& b) {
    return hn::MulAdd(a.z, b.z, hn::MulAdd(a.y, b.y, a.x * b.x));
  }
};

/// Builds, factors and solves as many kriging systems at once as there are lanes.
class SystemBatch {
 public:
  SystemBatch(const LocalData& data, const Tile& tile, const Neighbours& neighbours, Kriged& result,
              std::span<const Metric> turned, TileWeights* kept)
      : target_variance_(all(data.target_variance)),
        data_(data),
        terms_(data.covariance.terms),
        tile_(tile),
        neighbours_(neighbours),
        result_(result),
        turned_(turned),
        kept_(kept),
        whole_(data.covariance.at_zero()),
        room_(padded_order(neighbours.stride)),
        metrics_(terms_.size()),
        support_(data.problem.support.size()),
        support_sums_(data.problem.support.size()),
        world_(room_),
        scaled_(room_ * terms_.size()),
        matrix_(row_start(room_)),
        ones_(room_),
        weights_(room_),
        sloped_(data.problem.drift == Drift::linear ? 3 * room_ : 0) {
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      for (std::size_t a = 0; a < 3; ++a) metrics_[t].rows[a] = all(terms_[t].metric.rows[a]);
    }
  }

  /// Gives the least pivot, as a share of the whole variance.
  double factor(std::span<const SharedSystem> systems) {
    const Lanes counts = load_neighbours(systems);
    if (!turned_.empty()) load_turned(systems);
    matrix_.zero(row_start(order_));
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      LanePoint* const points = &scaled_[t * room_];
      for (std::size_t i = 0; i < order_; ++i) {
        points[i] = metrics_[t](world_[i]);
        add_covariances(terms_[t], points[i], points, i, 1, &matrix_[row_start(i)]);
      }
    }
    for (std::size_t i = 0; i < order_; ++i) {
      ones_[i] = hn::IfThenElseZero(hn::Lt(all(static_cast<double>(i)), counts), all(1));
      matrix_[row_start(i) + i] = ones_[i] * all(whole_);
    }
    factor_lanes(matrix_.data(), order_, pivot_floor * whole_);
    const double pivot = min_pivot();
    if (!data_.problem.mean) {
      forward_lanes(matrix_.data(), order_, ones_.data());
      ones_squared_ = dot_lanes(ones_.data(), ones_.data(), order_);
    }
    if (data_.problem.drift == Drift::linear) {
      load_slopes(systems);
      for (std::size_t a = 0; a < 3; ++a) whiten_slope(a);
    }
    return pivot;
  }

  /// Estimates the `turn`-th place of each system that has so many.
  void solve(std::span<const SharedSystem> systems, std::size_t turn) {
    LanePoint target = all(Point{});
    std::size_t active = 0;
    for (; active < systems.size() && turn < systems[active].size(); ++active) {
      set_lane(target, active, relative(tile_.places[systems[active][turn]], data_.origin));
    }
    load_right_side(target);
    Lanes* const w = weights_.data();
    forward_lanes(matrix_.data(), order_, w);
    Lanes variance = target_variance_ - dot_lanes(w, w, order_);
    if (!data_.problem.mean) {
      // Ordinary weights are the simple ones plus enough of C⁻¹1 to sum to 1.
      const Lanes shortfall = all(1) - dot_lanes(w, ones_.data(), order_);
      const Lanes multiplier = shortfall / ones_squared_;
      for (std::size_t i = 0; i < order_; ++i) w[i] = hn::MulAdd(multiplier, ones_[i], w[i]);
      variance = hn::MulAdd(multiplier, shortfall, variance);
    }
    for (std::size_t a = 0; a < 3 && data_.problem.drift == Drift::linear; ++a) {
      const Lanes* const column = &sloped_[a * room_];
      const Lanes shortfall = slopes_[a](target) - dot_lanes(w, column, order_);
      const Lanes multiplier = shortfall * slopes_[a].inverse_square;
      for (std::size_t i = 0; i < order_; ++i) w[i] = hn::MulAdd(multiplier, column[i], w[i]);
      variance = hn::MulAdd(multiplier, shortfall, variance);
    }
    const Lanes of_estimate = kept_ != nullptr ? dot_lanes(w, w, order_) : all(0);
    backward_lanes(matrix_.data(), order_, w);
    for (std::size_t lane = 0; lane < active; ++lane) {
      store(systems[lane][turn], lane, lane_of(variance, lane));
      if (kept_ != nullptr)
        keep(systems[lane][turn], lane, lane_of(variance, lane), lane_of(of_estimate, lane));
    }
  }

 private:
  /// Gives each lane's number of neighbours. Spare lanes and rows repeat real ones.
  Lanes load_neighbours(std::span<const SharedSystem> systems) {
    order_ = 0;
    for (const auto system : systems) order_ = std::max(order_, padded_order(neighbours_.counts[system[0]]));
    Lanes counts = all(0);
    LanePoint* const world = world_.data();
    const Point* const points = data_.points.data();
    for (std::size_t lane = 0, order = order_; lane < lane_count; ++lane) {
      const auto samples = neighbours_.of(systems[std::min(lane, systems.size() - 1)][0]);
      set_lane(counts, lane, static_cast<double>(samples.size()));
      for (std::size_t i = 0; i < order; ++i)
        set_lane(world[i], lane, points[samples[std::min(i, samples.size() - 1)]]);
    }
    return counts;
  }

  /// Each lane's own metrics, and its block's variance in them.
  void load_turned(std::span<const SharedSystem> systems) {
    for (std::size_t lane = 0; lane < systems.size(); ++lane) {
      for (std::size_t t = 0; t < terms_.size(); ++t) {
        for (std::size_t a = 0; a < 3; ++a)
          set_lane(metrics_[t].rows[a], lane, turned_[systems[lane][0] * terms_.size() + t].rows[a]);
      }
    }
    const std::size_t count = data_.problem.support.size();
    if (count == 1) return;
    LanePoint* const offsets = support_.data();
    Lanes* const sums = support_sums_.data();
    support_sums_.zero(count);
    const double share = 1.0 / static_cast<double>(count * count);
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      for (std::size_t i = 0; i < count; ++i) {
        offsets[i] = metrics_[t](all(data_.problem.support[i]));
        add_covariances(terms_[t], offsets[i], offsets, i, 2 * share, sums);
      }
    }
    target_variance_ = all(data_.covariance.between({}) / static_cast<double>(count));
    for (std::size_t i = 0; i < count; ++i) target_variance_ += sums[i];
  }

  void load_slopes(std::span<const SharedSystem> systems) {
    // Neighbours from one gently curving hole say nothing about the slope across it.
    constexpr double min_share = 0.03;
    const Metric metric = data_.problem.model.main_anisotropy().metric();
    for (auto& each : slopes_) each = {all(0), all(Point{}), all(0)};
    std::vector<Point> near;
    for (std::size_t lane = 0; lane < systems.size(); ++lane) {
      near.clear();
      for (const auto sample : neighbours_.of(systems[lane][0])) near.push_back(data_.points[sample]);
      const auto trends = supported_slopes(near, min_share, metric);
      for (std::size_t a = 0; a < trends.size(); ++a) {
        set_lane(slopes_[a].constant, lane, trends[a].constant);
        set_lane(slopes_[a].slope, lane, trends[a].slope);
      }
    }
  }

  /// Takes L⁻¹ of a slope's values, and makes that orthogonal to the drifts before it.
  void whiten_slope(std::size_t a) {
    LaneSlope& own = slopes_[a];
    Lanes* const column = &sloped_[a * room_];
    for (std::size_t i = 0; i < order_; ++i) column[i] = own(world_[i]);
    forward_lanes(matrix_.data(), order_, column);
    const Lanes before = dot_lanes(column, column, order_);
    for (std::size_t b = 0; b <= a; ++b) {
      const Lanes* const other = b == 0 ? ones_.data() : &sloped_[(b - 1) * room_];
      const LaneSlope earlier =
          b == 0 ? LaneSlope{all(1), all(Point{}), all(1) / ones_squared_} : slopes_[b - 1];
      const Lanes shared = dot_lanes(column, other, order_) * earlier.inverse_square;
      for (std::size_t i = 0; i < order_; ++i) column[i] = hn::NegMulAdd(shared, other[i], column[i]);
      own.constant -= shared * earlier.constant;
      own.slope = {own.slope.x - shared * earlier.slope.x, own.slope.y - shared * earlier.slope.y,
                   own.slope.z - shared * earlier.slope.z};
    }
    const Lanes square = dot_lanes(column, column, order_);
    own.inverse_square = hn::IfThenElseZero(hn::Gt(square, before * all(1e-20)), all(1) / square);
  }

  /// Read while `ones_` still marks the rows that are in use.
  [[nodiscard]] double min_pivot() const {
    Lanes largest = all(0);
    for (std::size_t i = 0; i < order_; ++i) {
      const Lanes inverse = matrix_[row_start(i) + i];
      largest = hn::Max(largest, hn::IfThenElse(hn::Eq(inverse, all(0)), ones_[i] * all(1e150), inverse));
    }
    const double inverse = hn::GetLane(hn::MaxOfLanes(LaneTag(), largest));
    return 1 / (inverse * inverse) / whole_;
  }

  void load_right_side(const LanePoint& target) {
    const auto& support = data_.problem.support;
    weights_.zero(order_);
    for (const Point& offset : support) {
      const LanePoint place{target.x + all(offset.x), target.y + all(offset.y), target.z + all(offset.z)};
      for (std::size_t t = 0; t < terms_.size(); ++t) {
        add_covariances(terms_[t], metrics_[t](place), &scaled_[t * room_], order_, 1.0 / support.size(),
                        weights_.data());
      }
    }
    if (support.size() == 1)
      add_nugget(data_.covariance.nugget, target, world_.data(), order_, weights_.data());
  }

  void store(std::uint32_t place, std::size_t lane, double variance) {
    const auto samples = neighbours_.of(place);
    const std::size_t target = tile_.targets[place];
    const std::size_t fields = data_.values.columns();
    const double mean = data_.problem.mean.value_or(0);
    const double* const values = data_.values.values().data();
    const LaneTag d;
    // The lanes now run across fields.
    for (std::size_t first = 0; first < fields; first += lane_count) {
      const std::size_t count = std::min(lane_count, fields - first);
      Lanes sum = all(mean);
      for (std::size_t i = 0; i < samples.size(); ++i) {
        const std::size_t at = samples[i] * fields + first;
        Lanes row = all(0);
        if (at + lane_count <= data_.values.values().size()) {
          row = hn::LoadU(d, values + at);
        } else {
          std::memcpy(static_cast<void*>(&row), values + at, count * sizeof(double));
        }
        sum = hn::MulAdd(all(lane_of(weights_[i], lane)), row - all(mean), sum);
      }
      for (std::size_t k = 0; k < count; ++k) result_.values(target, first + k) = lane_of(sum, k);
    }
    if (data_.problem.with_variance) result_.variance[target] = variance > 1e-13 * whole_ ? variance : 0;
  }

  /// `of_estimate` is the estimate's own variance, as opposed to that of its error.
  void keep(std::uint32_t place, std::size_t lane, double variance, double of_estimate) {
    double* const out = kept_->weights.data() + place * neighbours_.stride;
    for (std::size_t i = 0; i < neighbours_.counts[place]; ++i) out[i] = lane_of(weights_[i], lane);
    const double of_block = kept_->block_variances[place] = lane_of(target_variance_, lane);
    // var(error) = var(block) + var(estimate) - 2 cov(block, estimate)
    kept_->slopes[place] = 0.5 * (of_block + of_estimate - variance) / of_estimate;
  }

  Lanes target_variance_;
  Lanes ones_squared_ = all(1);
  LaneSlope slopes_[3];
  const LocalData& data_;
  const std::vector<Covariance::Term>& terms_;
  const Tile& tile_;
  const Neighbours& neighbours_;
  Kriged& result_;
  std::span<const Metric> turned_;
  TileWeights* kept_;
  double whole_;
  std::size_t room_;
  std::size_t order_ = 0;
  LaneArray<LaneMetric> metrics_;  ///< of each term
  LaneArray<LanePoint> support_;   ///< in one term's turned metric
  LaneArray<Lanes> support_sums_;
  LaneArray<LanePoint> world_;
  LaneArray<LanePoint> scaled_;  ///< the neighbours in each term's metric
  LaneArray<Lanes> matrix_;
  LaneArray<Lanes> ones_;  ///< L⁻¹1
  LaneArray<Lanes> weights_;
  LaneArray<Lanes> sloped_;  ///< L⁻¹ of each slope at the neighbours
};

}  // namespace

double solve_tile_in_lanes(const LocalData& data, const Tile& tile, const Neighbours& neighbours,
                           Kriged& result, std::span<const Metric> turned, TileWeights* weights) {
  std::vector<std::uint32_t> order;
  const std::vector<SharedSystem> systems = shared_systems(neighbours, !turned.empty(), order);
  SystemBatch batch(data, tile, neighbours, result, turned, weights);
  double min_pivot = 1;
  for (std::size_t first = 0; first < systems.size(); first += lane_count) {
    const auto some = std::span(systems).subspan(first, std::min(lane_count, systems.size() - first));
    min_pivot = std::min(min_pivot, batch.factor(some));
    for (std::size_t turn = 0; turn < some[0].size(); ++turn) batch.solve(some, turn);
  }
  return min_pivot;
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(solve_tile_in_lanes);

double solve_tile(const LocalData& data, const Tile& tile, const Neighbours& neighbours, Kriged& result,
                  std::span<const Metric> turned, TileWeights* weights) {
  if (weights != nullptr) {
    weights->weights.resize(neighbours.indices.size());
    weights->slopes.resize(tile.places.size());
    weights->block_variances.resize(tile.places.size());
  }
  return HWY_DYNAMIC_DISPATCH(solve_tile_in_lanes)(data, tile, neighbours, result, turned, weights);
}

}  // namespace isolith
#endif
