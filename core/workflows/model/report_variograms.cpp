#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/text.h"
#include "variogram/fit.h"
#include "workflows/model/model_report.h"

namespace isolith {
namespace {

Samples samples_to_pair(const Samples& samples) {
  constexpr std::size_t maximum = 20'000;
  std::vector<std::size_t> rows(std::min(samples.size(), maximum));
  for (std::size_t k = 0; k < rows.size(); ++k) rows[k] = k * samples.size() / rows.size();
  return samples.subset(rows);
}

/// One category's indicator, or its signed distances, over their standard deviation. Empty if they are all
/// alike.
std::vector<double> standard_field(Samples samples, std::size_t category,
                                   const std::optional<PublishedMethod>& published) {
  for (int& each : samples.categories) each = static_cast<std::size_t>(each) == category ? 1 : 0;
  std::vector<double> values(samples.categories.begin(), samples.categories.end());
  if (std::ranges::min(values) == std::ranges::max(values)) return {};
  samples.category_names = {"outside", "inside"};
  if (published) values = signed_distances(samples, published->anisotropy.value_or(Anisotropy{})).column(1);
  const auto count = static_cast<double>(values.size());
  double mean = 0, variance = 0;
  for (const double value : values) mean += value / count;
  for (const double value : values) variance += (value - mean) * (value - mean) / count;
  if (!(variance > 0)) return {};
  for (double& value : values) value /= std::sqrt(variance);
  return values;
}

/// The ellipsoid's axes, each pointing down; for flat samples, the two in the plane.
std::vector<Direction> axis_directions(const Anisotropy& shape, bool flat) {
  std::vector<Direction> directions;
  for (Point axis : (shape.is_isotropic() ? Anisotropy{} : shape).axes()) {
    if (flat && std::abs(axis.z) > 0.7) continue;
    if (axis.z > 1e-9) axis = axis * -1;
    directions.push_back({std::fmod(std::atan2(axis.x, axis.y) / radians(1) + 360, 360),
                          std::asin(std::clamp(axis.z, -1.0, 1.0)) / radians(1), 30});
  }
  return directions;
}

/// Kriging feels only a variogram's shape, so its height is the one that fits the points best.
double height_to_fit(const Variogram& model, std::span<const ExperimentalVariogram> found) {
  double products = 0, squares = 0;
  for (const auto& each : found) {
    for (const Lag& lag : each.lags) {
      const double gamma = gamma_over(model, lag.distance, lag.spread), weight = lag.pairs / lag.distance;
      products += weight * gamma * lag.gamma;
      squares += weight * gamma * gamma;
    }
  }
  return squares > 0 ? products / squares : 1;
}

nlohmann::ordered_json directions_json(std::span<const Direction> directions,
                                       std::span<const ExperimentalVariogram> found,
                                       const std::optional<Variogram>& model, double reach) {
  constexpr int steps = 60;
  const double height = model ? height_to_fit(*model, found) : 1;
  auto out = nlohmann::ordered_json::array();
  for (std::size_t d = 0; d < directions.size(); ++d) {
    std::vector<std::array<double, 3>> points;
    points.reserve(found[d].lags.size());
    for (const Lag& lag : found[d].lags)
      points.push_back(
          {round_to_digits(lag.distance, 4), round_to_digits(lag.gamma, 4), std::rint(lag.pairs)});
    std::vector<double> curve;
    for (int step = 0; model && step <= steps; ++step) {
      const Point h = directions[d].axis() * (reach * std::max<double>(step, 0.01) / steps);
      curve.push_back(round_to_digits(height * model->gamma(h), 4));
    }
    out.push_back({{"azimuth", directions[d].azimuth},
                   {"plunge", -directions[d].dip},
                   {"points", points},
                   {"curve", curve}});
  }
  return out;
}

}  // namespace

nlohmann::ordered_json report_variograms(const Samples& samples, const Geology& geology,
                                         std::span<const std::size_t> categories, Progress& progress) {
  const auto& names = samples.category_names;
  const bool automatic = !geology.published;
  const auto blends = geology.blends(names);
  const InterpolationOptions common = geology.published.value_or(PublishedMethod()).interpolation;
  const bool kriged =
      common.interpolator != Interpolator::idw && common.interpolator != Interpolator::nearest;
  const Samples some = samples_to_pair(samples);
  const bool flat = bounding_box(some.points).size().z == 0;
  Lags lags = choose_lags(some.points, 12);
  lags.max_pairs = 600'000;
  const double reach = lags.width * (lags.count + 0.5);

  auto rocks = nlohmann::ordered_json::array();
  for (const std::size_t k : categories) {
    const auto values = standard_field(some, k, geology.published);
    if (values.empty() || !(lags.width > 0)) continue;
    std::optional<Variogram> model = geology.event_of(names[k]).variogram;
    if (!model) model = common.variogram;
    if (!kriged || automatic) model.reset();
    const Anisotropy shape = blends[k].has_members() ? blends[k].main_member().anisotropy
                                                     : model.value_or(Variogram{}).main_anisotropy();
    const auto directions = axis_directions(shape, flat);
    const auto found = experimental_variograms(some.points, FieldTable(values), directions, lags, progress);
    rocks.push_back({{"rock", k},
                     {"model", (model ? model->text() : blends[k].members_text()).substr(0, 1000)},
                     {"directions", directions_json(directions, found[0], model, reach)}});
  }
  return {{"automatic", automatic}, {"reach", reach}, {"samples", some.size()}, {"rocks", rocks}};
}

}  // namespace isolith
