#include "statistics/proportion_trend.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/parallel.h"
#include "base/text.h"
#include "statistics/declustering.h"

namespace isolith {
namespace {

/// The broader estimate counts as so many samples at the middle of the window.
constexpr double broader_samples = 3;

ProportionTrendOptions with_window(ProportionTrendOptions options, const Samples& samples,
                                   const Point& size) {
  const bool spatial = options.kind == ProportionTrendKind::spatial;
  if (!options.window_height)
    options.window_height = size.z > 0 ? round_to_digits(size.z / (spatial ? 16 : 32), 2) : 1;
  if (spatial && !options.window_width) {
    // A window of a hole or two would put the bodies themselves into the trend.
    const double wide =
        std::max(std::hypot(size.x, size.y) / 12, 1.5 * choose_declustering_cell(samples.points));
    options.window_width = round_to_digits(wide, 2);
  }
  return options;
}

}  // namespace

Parameters parameters_of(ProportionTrendOptions& options) {
  return {
      choice(
          "proportion-trend", options.kind, {"none", "vertical", "3d"},
          {.help = "Let the proportions follow the samples', in vertical proportion curves or a 3D trend"}),
      parameter("window-width", options.window_width,
                {.help = "The standard deviation in plan of the window that smooths a 3D trend. By default "
                         "it takes in several holes",
                 .unit = "coordinate units",
                 .limits = positive}),
      parameter("window-height", options.window_height,
                {.help = "The same in elevation, for curves too. By default 1/32 of the samples' height for "
                         "curves, and 1/16 for a 3D trend",
                 .unit = "coordinate units",
                 .limits = positive})};
}

template <class Visit>
void ProportionTrend::around(const Point& place, const Visit& visit) const {
  const Point offset = relative(place, nodes_.origin);
  std::array<std::size_t, 3> below{};
  Point past;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double along = std::clamp(offset[axis] / nodes_.cell[axis], 0.0, nodes_.counts[axis] - 1.0);
    below[axis] = static_cast<std::size_t>(along);
    past[axis] = along - static_cast<double>(below[axis]);
  }
  for (std::size_t corner = 0; corner < 8; ++corner) {
    const std::size_t i = corner & 1U, j = corner >> 1U & 1U, k = corner >> 2U;
    const double share = (i ? past.x : 1 - past.x) * (j ? past.y : 1 - past.y) * (k ? past.z : 1 - past.z);
    if (share > 0) visit(nodes_.index(below[0] + i, below[1] + j, below[2] + k), share);
  }
}

void ProportionTrend::smooth_along(std::size_t axis, double window) {
  const std::size_t count = nodes_.counts[axis], stride = nodes_.index(axis == 0, axis == 1, axis == 2);
  std::vector<double> taps(std::min<double>(count, 4 * window / nodes_.cell[axis] + 1));
  for (std::size_t t = 0; t < taps.size(); ++t)
    taps[t] = std::exp(-std::pow(t * nodes_.cell[axis] / window, 2) / 2);
  FieldTable sums(shares_.rows(), shares_.columns(), 0);
  for (std::size_t node = 0; node < sums.rows(); ++node) {
    const std::size_t own = nodes_.ijk(node)[axis];
    for (std::size_t other = own - std::min(own, taps.size() - 1); other < std::min(count, own + taps.size());
         ++other) {
      const double tap = taps[std::max(own, other) - std::min(own, other)];
      const auto row = shares_.row(node + other * stride - own * stride);
      for (std::size_t k = 0; k < row.size(); ++k) sums(node, k) += tap * row[k];
    }
  }
  shares_ = std::move(sums);
}

ProportionTrend::ProportionTrend(const Samples& samples, std::span<const double> weights,
                                 ProportionTrendOptions options) {
  const Box box = bounding_box(samples.points);
  const Point size = relative(box.high, box.low);
  options_ = with_window(options, samples, size);
  const bool spatial = options.kind == ProportionTrendKind::spatial;
  const Point window{options_.window_width.value_or(1), options_.window_width.value_or(1),
                     options_.window_height.value_or(1)};
  nodes_.origin = box.low;
  for (std::size_t axis = spatial ? 0 : 2; axis < 3; ++axis) {
    const double steps = std::min(std::ceil(2 * size[axis] / window[axis]), !spatial    ? 4096.0
                                                                            : axis == 2 ? 128.0
                                                                                        : 64.0);
    nodes_.counts[axis] = static_cast<std::size_t>(steps) + 1;
    if (steps > 0) nodes_.cell[axis] = size[axis] / steps;
  }
  shares_ = FieldTable(nodes_.size(), samples.category_names.size(), 0);
  const double mean_weight = std::accumulate(weights.begin(), weights.end(), 0.0) / weights.size();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    around(samples.points[i], [&](std::size_t node, double share) {
      shares_(node, samples.categories[i]) += share * weights[i] / mean_weight;
    });
  }
  for (std::size_t axis = 0; axis < 3; ++axis) smooth_along(axis, window[axis]);

  const std::vector<double> global = category_proportions(samples, weights);
  const FieldTable curves =
      spatial ? ProportionTrend(samples, weights, {ProportionTrendKind::vertical, {}, window.z}).at(nodes_)
              : FieldTable();
  for (std::size_t node = 0; node < shares_.rows(); ++node) {
    const auto row = shares_.row(node);
    const double total = std::accumulate(row.begin(), row.end(), broader_samples);
    for (std::size_t k = 0; k < row.size(); ++k)
      row[k] = (row[k] + broader_samples * (spatial ? curves(node, k) : global[k])) / total;
  }
}

FieldTable ProportionTrend::at(const Targets& targets) const {
  FieldTable found(targets.size(), shares_.columns(), 0);
  parallel_for(targets.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      around(targets[i], [&](std::size_t node, double share) {
        for (std::size_t k = 0; k < found.columns(); ++k) found(i, k) += share * shares_(node, k);
      });
    }
  });
  return found;
}

}  // namespace isolith
