#include "interpolation/fast_summation/kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "interpolation/fast_summation/kernel_simd.cpp"
#include <hwy/foreach_target.h>  // before highway.h
#include <hwy/highway.h>

#include "interpolation/algebra/covariance-inl.h"

HWY_BEFORE_NAMESPACE();
namespace isolith::HWY_NAMESPACE {
namespace {

static_assert(lane_room % lane_count == 0);

HWY_INLINE LanePoint load_places(const PlaceColumns& places, std::size_t first) {
  const LaneTag d;
  return {hn::LoadU(d, places.along(0) + first), hn::LoadU(d, places.along(1) + first),
          hn::LoadU(d, places.along(2) + first)};
}

/// The square root of x > 0 to a relative 1e-12, which AVX-512 gives at twice the rate of the exact one.
HWY_INLINE Lanes quick_root(Lanes x) {
#if HWY_TARGET == HWY_AVX3
  const Lanes inverse{_mm512_maskz_rsqrt14_pd(0xFF, x.raw)};
  const Lanes root = x * inverse, error = hn::NegMulAdd(root, inverse, all(1));
  return hn::MulAdd(root * error, hn::MulAdd(error, all(0.375), all(0.5)), root);
#else
  return hn::Sqrt(x);
#endif
}

/// The correlation, but +r for a linear structure. Smooth shapes have huge weights, and need exact roots.
template <Shape shape>
HWY_INLINE Lanes summand(const Covariance::Term& term, const LanePoint& a, const LanePoint& b) {
  const Lanes x = a.x - b.x, y = a.y - b.y, z = a.z - b.z;
  const Lanes r2 = hn::MulAdd(z, z, hn::MulAdd(y, y, hn::MulAdd(x, x, all(1e-100))));
  if constexpr (shape == Shape::linear) {
    return quick_root(r2);
  } else if constexpr (shape == Shape::exponential) {
    return decay(quick_root(r2) * all(3));
  } else if constexpr (shape == Shape::spherical) {
    return hn::IfThenElseZero(hn::Lt(r2, all(1)), within_range<shape>(quick_root(r2), r2));
  } else {
    return correlation<shape>(term, r2);
  }
}

struct SumTask {
  const Covariance::Term& term;
  const PlaceColumns& targets;
  IndexRun some;
  const WeightedPlaces& sources;
  std::span<const IndexRun> runs;
  double* sums;
};

/// Up to `width` fields from `field` on, with a target in each lane. Gives `width`.
template <Shape shape, std::size_t width>
std::size_t sum_fields(const SumTask& task, std::size_t field) {
  const Covariance::Term term = task.term;
  const std::size_t fields = task.sources.fields;
  const PlaceColumns& from = task.sources.places;
  const double *const x = from.along(0), *const y = from.along(1), *const z = from.along(2);
  const double factor = term.structure.contribution * (shape == Shape::linear ? -1 : 1);
  for (std::size_t first = task.some.begin; first < task.some.end; first += lane_count) {
    const LanePoint target = load_places(task.targets, first);
    Lanes sum[width];
    HWY_UNROLL(8) for (std::size_t k = 0; k < width; ++k) sum[k] = all(0);
    for (const IndexRun run : task.runs) {
      const double* weights = task.sources.weights.data() + run.begin * fields + field;
      for (std::size_t j = run.begin; j < run.end; ++j, weights += fields) {
        const Lanes value = summand<shape>(term, target, {all(x[j]), all(y[j]), all(z[j])});
        HWY_UNROLL(8)
        for (std::size_t k = 0; k < width; ++k) sum[k] = hn::MulAdd(value, all(weights[k]), sum[k]);
      }
    }
    double stored[width][lane_count];
    HWY_UNROLL(8) for (std::size_t k = 0; k < width; ++k) hn::StoreU(sum[k], LaneTag(), stored[k]);
    for (std::size_t lane = 0; lane < lane_count && first + lane < task.some.end; ++lane) {
      double* const row = task.sums + (first + lane) * fields + field;
      for (std::size_t k = 0; k < width && field + k < fields; ++k) row[k] += factor * stored[k][lane];
    }
  }
  return width;
}

template <Shape shape>
void sum_shape(const SumTask& task) {
  for (std::size_t field = 0; field < task.sources.fields;) {
    const std::size_t left = task.sources.fields - field;
    field += left == 1   ? sum_fields<shape, 1>(task, field)
             : left <= 3 ? sum_fields<shape, 3>(task, field)
             : left <= 5 ? sum_fields<shape, 5>(task, field)
                         : sum_fields<shape, 8>(task, field);
  }
}

template <Shape shape>
void fill_smooth(const Covariance::Term& term, const PlaceColumns& rows, std::span<const Point> columns,
                 double* out) {
  for (const Point& column : columns) {
    for (std::size_t i = 0; i < rows.size(); i += lane_count, out += lane_count) {
      const LanePoint row = load_places(rows, i);
      if constexpr (shape == Shape::spherical || shape == Shape::cubic) {
        const Lanes r2 = squared_distance(row, all(column));
        hn::StoreU(within_range<shape>(hn::Sqrt(r2), r2), LaneTag(), out);
      } else {
        hn::StoreU(correlation<shape>(term, squared_distance(row, all(column))), LaneTag(), out);
      }
    }
  }
}

}  // namespace

void add_sums_in_lanes(const Covariance::Term& term, const PlaceColumns& targets, IndexRun some,
                       const WeightedPlaces& sources, std::span<const IndexRun> runs, double* sums) {
  static constexpr std::array by_shape{sum_shape<Shape{0}>, sum_shape<Shape{1}>, sum_shape<Shape{2}>,
                                       sum_shape<Shape{3}>, sum_shape<Shape{4}>, sum_shape<Shape{5}>};
  by_shape.at(static_cast<std::size_t>(term.structure.shape))({term, targets, some, sources, runs, sums});
}

void smooth_matrix_in_lanes(const Covariance::Term& term, const PlaceColumns& rows,
                            std::span<const Point> columns, double* out) {
  static constexpr std::array by_shape{fill_smooth<Shape{0}>, fill_smooth<Shape{1}>, fill_smooth<Shape{2}>,
                                       fill_smooth<Shape{3}>, fill_smooth<Shape{4}>, fill_smooth<Shape{5}>};
  by_shape.at(static_cast<std::size_t>(term.structure.shape))(term, rows, columns, out);
}

}  // namespace isolith::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace isolith {

HWY_EXPORT(add_sums_in_lanes);
HWY_EXPORT(smooth_matrix_in_lanes);

void SumKernel::add_sums(const PlaceColumns& targets, IndexRun some, const WeightedPlaces& sources,
                         std::span<const IndexRun> runs, double* sums) const {
  if (!runs.empty()) HWY_DYNAMIC_DISPATCH(add_sums_in_lanes)(term, targets, some, sources, runs, sums);
}

std::vector<double> SumKernel::smooth_matrix(const PlaceColumns& rows, std::span<const Point> columns) const {
  std::vector<double> matrix(rows.size() * columns.size());
  HWY_DYNAMIC_DISPATCH(smooth_matrix_in_lanes)(term, rows, columns, matrix.data());
  return matrix;
}

}  // namespace isolith
#endif
