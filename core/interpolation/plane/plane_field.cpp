#include "interpolation/plane/plane_field.h"

#include <array>
#include <numeric>
#include <optional>
#include <set>

#include "base/parallel.h"
#include "interpolation/plane/plane_patch.h"

namespace isolith {
namespace {

constexpr std::size_t max_in_a_patch = 200, data_to_choose_on = 120;

constexpr std::array<PlaneKernel, 8> plane_kernels{
    {{0, 1}, {0.5, 0.03}, {1, 0.2}, {1, 0.01}, {2, 0.05}, {2, 0.003}, {4, 0.01}, {4, 0.001}}};

double plane_at(const Point& plane, const Point& place) {
  return plane.z + plane.x * place.x + plane.y * place.y;
}

Point trend_of(std::span<const PlaneDatum> data, bool tilted) {
  std::vector<Point> known;
  for (const PlaneDatum& datum : data) {
    if (datum.kind == PlaneDatum::Kind::equal)
      known.push_back(tilted ? datum.place : Point{0, 0, datum.place.z});
  }
  return least_squares_plane(known);
}

/// The data as a patch takes them, without those that repeat a place. Each one's `hole` becomes its row.
std::vector<PlaneDatum> standardised(std::span<const PlaneDatum> data, const Point& trend, double spacing,
                                     double deviation) {
  std::vector<PlaneDatum> all;
  std::set<std::array<double, 3>> taken;
  for (std::size_t row = 0; row < data.size(); ++row) {
    PlaneDatum datum = data[row];
    const double base = datum.kind == PlaneDatum::Kind::rise ? plane_at(trend, datum.from) : 0;
    datum.place = {datum.place.x / spacing, datum.place.y / spacing,
                   (datum.place.z + base - plane_at(trend, datum.place)) / deviation};
    datum.from = datum.from * (1 / spacing);
    datum.hole = static_cast<int>(row);
    const bool repeats =
        datum.kind == PlaneDatum::Kind::equal &&
        !taken.insert({std::rint(datum.place.x * 1e4), std::rint(datum.place.y * 1e4)}).second;
    if (!repeats) all.push_back(datum);
  }
  return all;
}

/// All the data if they are few, or else those round three of them.
std::vector<std::vector<PlaneDatum>> clusters_of(std::vector<PlaneDatum> data) {
  if (data.size() <= max_in_a_patch) return {std::move(data)};
  std::ranges::stable_sort(data, {}, [](const PlaneDatum& each) { return each.place.x + each.place.y; });
  const std::array centres{data[data.size() / 6].place, data[data.size() / 2].place,
                           data[data.size() * 5 / 6].place};
  std::vector<std::vector<PlaneDatum>> clusters;
  for (const Point& centre : centres) {
    std::ranges::partial_sort(data, data.begin() + data_to_choose_on, {},
                              [&](const PlaneDatum& each) { return PlaneKernel{}(each.place, centre); });
    clusters.emplace_back(data.begin(), data.begin() + data_to_choose_on);
  }
  return clusters;
}

}  // namespace

Point least_squares_plane(std::span<const Point> places) {
  const Point mean = std::accumulate(places.begin(), places.end(), Point{}) * (1.0 / places.size());
  double xx = 0, xy = 0, yy = 0, xz = 0, yz = 0;
  for (const Point& place : places) {
    const auto [x, y, z] = place - mean;
    xx += x * x, xy += x * y, yy += y * y, xz += x * z, yz += y * z;
  }
  // Each principal axis has its own slope, which fades out as the places close up to a line.
  const double angle = std::atan2(2 * xy, xx - yy) / 2, narrowest = 1e-3 * (xx + yy);
  Point plane;
  for (const auto& [c, s] :
       {std::pair{std::cos(angle), std::sin(angle)}, {-std::sin(angle), std::cos(angle)}}) {
    const double spread = c * c * xx + 2 * c * s * xy + s * s * yy;
    const double slope =
        spread > 0 ? (c * xz + s * yz) * spread / (spread * spread + narrowest * narrowest) : 0;
    plane = plane + Point{c, s, 0} * slope;
  }
  plane.z = mean.z - plane_at(plane, mean);
  return plane;
}

PlaneVariogram fit_plane_variogram(std::span<const PlaneDatum> data, const PlaneFieldOptions& options) {
  auto known = standardised(data, trend_of(data, options.tilted), options.spacing, options.variation);
  std::erase_if(known, [](const PlaneDatum& each) { return each.is_bound(); });
  const auto clusters = clusters_of(std::move(known));
  PlaneVariogram best;
  double least_cost = Box::far;
  for (const PlaneKernel& kernel : plane_kernels) {
    // The given variation counts as one datum.
    double misfit = 1, freedom = 1, log_determinant = 0, missed = 0, count = 0;
    for (const auto& cluster : clusters) {
      const PlanePatch patch(cluster, kernel, options.tilted);
      misfit += patch.squared_misfit();
      log_determinant += patch.log_determinant();
      freedom += std::max(0.0, cluster.size() - (options.tilted ? 3.0 : 1.0));
      for (std::size_t i = 0; i < cluster.size(); ++i) {
        if (cluster[i].kind == PlaneDatum::Kind::equal) missed += std::abs(patch.influences()[i]), ++count;
      }
    }
    const double cost = freedom * std::log(misfit / freedom) + log_determinant;
    if (cost < least_cost) {
      least_cost = cost;
      best = {kernel, options.variation * std::sqrt(misfit / freedom),
              options.variation * (missed + 1) / (count + 1)};
    }
  }
  return best;
}

/// A patch, or two halves that overlap and are blended.
struct PlaneField::Node {
  std::optional<PlanePatch> patch{};
  std::size_t axis = 0;
  double low = 0, high = 0;  ///< between which the halves are blended
  std::array<std::unique_ptr<const Node>, 2> halves{};

  /// Adds `share` of each datum's influence to its row.
  Node(std::vector<PlaneDatum> data, std::vector<double> shares, const PlaneKernel& kernel, bool tilted,
       std::vector<std::pair<int, double>>& influences) {
    if (data.size() <= max_in_a_patch) {
      const PlanePatch& made = patch.emplace(data, kernel, tilted);
      for (std::size_t i = 0; i < data.size(); ++i)
        influences.emplace_back(data[i].hole, shares[i] * made.influences()[i]);
      return;
    }
    Box box;
    for (const PlaneDatum& datum : data) box.add({datum.place.x, datum.place.y, 0});
    axis = box.longest_axis();
    std::vector<std::size_t> order(data.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return data[i].place[axis]; });
    // Each half also takes a few rows of the other's data.
    const std::size_t middle = data.size() / 2,
                      overlap =
                          std::min(data.size() / 6, static_cast<std::size_t>(3 * std::sqrt(data.size())));
    low = data[order[middle - overlap / 2]].place[axis];
    high = data[order[middle + overlap / 2]].place[axis];
    std::array<std::vector<std::pair<int, double>>, 2> found;
    parallel_for(2, 1, [&](std::size_t half, std::size_t) {
      std::vector<PlaneDatum> own;
      std::vector<double> own_shares;
      for (std::size_t j = half * (middle - overlap); j < (half == 0 ? middle + overlap : data.size()); ++j) {
        own.push_back(data[order[j]]);
        const double upper = upper_share(own.back().place);
        own_shares.push_back(shares[order[j]] * (half == 0 ? 1 - upper : upper));
      }
      halves[half] =
          std::make_unique<const Node>(std::move(own), std::move(own_shares), kernel, tilted, found[half]);
    });
    for (const auto& each : found) influences.insert(influences.end(), each.begin(), each.end());
  }

  [[nodiscard]] double upper_share(const Point& place) const {
    if (place[axis] <= low || place[axis] >= high) return place[axis] <= low ? 0 : 1;
    const double along = (place[axis] - low) / (high - low);
    return along * along * (3 - 2 * along);
  }

  [[nodiscard]] double at(const Point& place) const {
    if (patch) return patch->at(place);
    const double upper = upper_share(place);
    return (upper < 1 ? (1 - upper) * halves[0]->at(place) : 0) +
           (upper > 0 ? upper * halves[1]->at(place) : 0);
  }
};

PlaneField::PlaneField(std::span<const PlaneDatum> data, const PlaneFieldOptions& options)
    : variogram_(fit_plane_variogram(data, options)),
      spacing_(options.spacing),
      trend_(trend_of(data, options.tilted)) {
  krige(data, options);
  // The bounds that the other data would break show how much the value varies, too.
  std::vector<PlaneDatum> completed(data.begin(), data.end());
  bool changed = false;
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (!data[i].is_bound()) continue;
    const double value = at(data[i].place);
    if (data[i].side() * (value - influences_[i] - data[i].place.z) >= 0) continue;
    completed[i] = {{data[i].place.x, data[i].place.y, value}};
    changed = true;
  }
  if (!changed) return;
  variogram_ = fit_plane_variogram(completed, options);
  krige(data, options);
}

void PlaneField::krige(std::span<const PlaneDatum> data, const PlaneFieldOptions& options) {
  auto scaled = standardised(data, trend_, spacing_, variogram_.deviation);
  std::vector<double> shares(scaled.size(), variogram_.deviation);
  std::vector<std::pair<int, double>> found;
  root_ = std::make_shared<const Node>(std::move(scaled), std::move(shares), variogram_.kernel,
                                       options.tilted, found);
  influences_.assign(data.size(), 0);
  for (const auto& [row, influence] : found) influences_[row] += influence;
}

double PlaneField::at(const Point& place) const {
  return plane_at(trend_, place) +
         variogram_.deviation * root_->at({place.x / spacing_, place.y / spacing_, 0});
}

}  // namespace isolith
