#include "variogram/experimental.h"

#include "base/error.h"
#include "base/parallel.h"
#include "data/hole_depths.h"
#include "variogram/pair_plan.h"
#include "variogram/variogram.h"

namespace isolith {
namespace {

/// A direction, ready to test pairs. Its edge counts as inside, whatever the rounding.
struct PairCone {
  explicit PairCone(const Direction& d)
      : axis(d.axis()),
        min_cosine2(std::pow(std::cos(radians(d.tolerance)), 2) - 1e-8),
        bandwidth2(d.bandwidth * d.bandwidth * (1 + 1e-8)) {}
  [[nodiscard]] bool holds(const Point& h, double length2) const {
    const double along = dot(h, axis);
    return along * along >= min_cosine2 * length2 && length2 - along * along <= bandwidth2;
  }
  Point axis;
  double min_cosine2;
  double bandwidth2;
};

/// Samples as the pair loop reads them. Distances are between `places`, and directions between `points`.
struct PairedSamples {
  std::vector<Point> places;
  std::vector<Point> points;
  std::vector<double> values;

  void add(const Point& place, const Point& point, std::span<const double> row) {
    if (!std::ranges::all_of(row, [](double v) { return std::isfinite(v); })) return;
    places.push_back(place);
    points.push_back(point);
    values.insert(values.end(), row.begin(), row.end());
  }
};

/// The columns of a table of sums, which has a row for each direction and lag. Each field has its
/// squared differences; for a correlogram, each field's values and their squares follow.
enum PairSum : std::size_t {
  sum_measured,
  sum_pairs,
  sum_distance,
  sum_spread,
  sum_squares = sum_spread + 6
};

void add_cluster(FieldTable& sums, const PairPlan& plan, std::size_t cluster, const PairedSamples& data,
                 std::span<const PairCone> cones, std::size_t fields) {
  const std::size_t lags = sums.rows() / cones.size();
  const bool moments = sums.columns() > sum_squares + fields;
  plan.visit(cluster, [&](std::size_t i, std::size_t j, double weight) {
    const double distance = norm(data.places[j] - data.places[i]);
    const std::size_t lag = plan.lag_of(distance);
    if (lag == lags || distance <= same_place) return;
    const Point h = data.points[j] - data.points[i];
    const double length2 = squared_norm(h);
    const Point u = h * (weight / std::max(length2, same_place * same_place));
    for (std::size_t c = 0; c < cones.size(); ++c) {
      if (!cones[c].holds(h, length2)) continue;
      double* row = &sums(c * lags + lag, 0);
      row[sum_measured] += 1;
      row[sum_pairs] += weight;
      row[sum_distance] += weight * distance;
      const DirectionSpread spread{u.x * h.x, u.y * h.y, u.z * h.z, u.x * h.y, u.x * h.z, u.y * h.z};
      for (std::size_t k = 0; k < 6; ++k) row[sum_spread + k] += spread[k];
      for (std::size_t k = 0; k < fields; ++k) {
        const double difference = data.values[j * fields + k] - data.values[i * fields + k];
        row[sum_squares + k] += weight * difference * difference;
      }
      for (std::size_t k = 0; moments && k < fields; ++k) {
        const double a = data.values[i * fields + k], b = data.values[j * fields + k];
        row[sum_squares + fields + k] += weight * (a + b);
        row[sum_squares + 2 * fields + k] += weight * (a * a + b * b);
      }
    }
  });
}

FieldTable sum_over_pairs(const PairedSamples& given, std::size_t fields,
                          std::span<const Direction> directions, const Lags& lags, Progress& progress) {
  const PairPlan plan(given.places, lags);
  PairedSamples data;
  for (const std::size_t i : plan.order()) {
    data.add(given.places[i], given.points[i], std::span(given.values).subspan(i * fields, fields));
  }
  const std::vector<PairCone> cones(directions.begin(), directions.end());
  // A fixed number of partial sums, added in order, makes the result the same at any thread count.
  std::vector<FieldTable> parts(
      32, FieldTable(cones.size() * (lags.count + 1), sum_squares + (lags.correlogram ? 3 : 1) * fields, 0));
  progress.start("Measuring the variogram", plan.clusters());
  parallel_for(parts.size(), 1, [&](std::size_t part, std::size_t) {
    for (std::size_t cluster = part; cluster < plan.clusters(); cluster += parts.size()) {
      add_cluster(parts[part], plan, cluster, data, cones, fields);
      progress.advance();
    }
  });
  FieldTable sums(parts[0].rows(), parts[0].columns(), 0);
  for (const auto& part : parts) {
    for (std::size_t row = 0; row < sums.rows(); ++row) {
      for (std::size_t k = 0; k < sums.columns(); ++k) sums(row, k) += part(row, k);
    }
  }
  if (!plan.takes_every_pair()) {
    progress.note(
        fmt::format("The samples make more than {} pairs, so the variogram is of an even sample of them.",
                    lags.max_pairs));
  }
  return sums;
}

ExperimentalVariogram variogram_of_sums(std::string name, const FieldTable& sums, std::size_t direction,
                                        std::size_t field, const Lags& lags) {
  ExperimentalVariogram out{std::move(name), lags.width};
  for (int index = 0; index <= lags.count; ++index) {
    const auto row = sums.row(direction * (lags.count + 1) + index);
    const double pairs = row[sum_pairs];
    if (pairs == 0) continue;
    Lag lag{index, row[sum_distance] / pairs, row[sum_squares + field] / (2 * pairs), pairs,
            row[sum_measured]};
    for (std::size_t k = 0; k < 6; ++k) lag.spread[k] = row[sum_spread + k] / pairs;
    if (lags.correlogram) {
      const std::size_t fields = (row.size() - sum_squares) / 3;
      lag.gamma = one_minus_correlation(lag.gamma, row[sum_squares + fields + field] / (2 * pairs),
                                        row[sum_squares + 2 * fields + field] / (2 * pairs));
    }
    out.lags.push_back(lag);
  }
  return out;
}

void check_pairing(std::size_t samples, const FieldTable& values, const Lags& lags) {
  if (values.rows() != samples) {
    throw InputError(fmt::format("there are {} samples but {} rows of values.", samples, values.rows()));
  }
  if (!std::isnormal(lags.width) || lags.width < 0) throw ParameterError("lag", "must be above 0.");
  if (lags.count < 1) throw ParameterError("lags", "must be at least 1.");
}

std::string direction_name(const Direction& d) {
  if (d.tolerance == 90 && std::isinf(d.bandwidth)) return "omnidirectional";
  return fmt::format("azimuth {} dip {}", d.azimuth, d.dip);
}

}  // namespace

std::vector<std::vector<ExperimentalVariogram>> experimental_variograms(std::span<const Point> points,
                                                                        const FieldTable& values,
                                                                        std::span<const Direction> directions,
                                                                        const Lags& lags,
                                                                        Progress& progress) {
  check_pairing(points.size(), values, lags);
  std::vector<std::vector<ExperimentalVariogram>> out(values.columns());
  if (directions.empty()) return out;
  PairedSamples data;
  for (std::size_t i = 0; i < points.size(); ++i) data.add(points[i], points[i], values.row(i));
  const FieldTable sums = sum_over_pairs(data, values.columns(), directions, lags, progress);
  for (std::size_t field = 0; field < out.size(); ++field) {
    for (std::size_t d = 0; d < directions.size(); ++d) {
      out[field].push_back(variogram_of_sums(direction_name(directions[d]), sums, d, field, lags));
    }
  }
  return out;
}

std::vector<ExperimentalVariogram> downhole_variograms(const Samples& samples, const FieldTable& values,
                                                       const Lags& lags, Progress& progress) {
  check_pairing(samples.size(), values, lags);
  // The holes are straightened and stood side by side, farther apart than the last lag.
  PairedSamples data;
  double x = 0;
  for (const auto& hole : samples_down_holes(samples, samples.holes)) {
    for (const auto& each : hole)
      data.add({x, 0, each.depth}, samples.points[each.sample], values.row(each.sample));
    x += lags.width * (lags.count + 2);
  }
  const FieldTable sums = sum_over_pairs(data, values.columns(), {&omnidirectional, 1}, lags, progress);
  std::vector<ExperimentalVariogram> out(values.columns());
  for (std::size_t k = 0; k < out.size(); ++k) out[k] = variogram_of_sums("downhole", sums, 0, k, lags);
  return out;
}

}  // namespace isolith
