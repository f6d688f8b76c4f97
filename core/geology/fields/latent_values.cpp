#include "geology/fields/latent_values.h"

#include <map>

#include "base/parallel.h"
#include "geology/fields/extrapolation.h"
#include "geology/fields/latent_system.h"
#include "geology/fields/latent_windows.h"
#include "geology/structure/tuning.h"

namespace isolith {
namespace {

constexpr std::size_t cone_term = 3;

/// The ends of each run of one sign, and samples at even steps between, hole after hole.
std::vector<std::size_t> site_samples(const Drillholes& drilling, const LatentField& field) {
  const Samples& samples = drilling.samples;
  std::vector<std::vector<SampleDepth>> holes;
  holes.reserve(drilling.holes.size());
  for (const Drillhole& hole : drilling.holes) holes.push_back(hole.samples);
  const auto apart = [&](const SampleDepth& a, const SampleDepth& b) {
    return norm(samples.points[a.sample] - samples.points[b.sample]);
  };
  double total = 1e-9;
  for (auto& hole : holes) {
    total += apart(hole.front(), hole.back());
    std::erase_if(hole,
                  [&](const SampleDepth& each) { return field.ignored[samples.categories[each.sample]]; });
  }
  const double step = total / static_cast<double>(holes.size()) / tuning::latent_steps_in_a_hole;
  const auto inside = [&](const SampleDepth& each) {
    return samples.categories[each.sample] == static_cast<int>(field.category);
  };
  std::vector<std::size_t> sites;
  for (const auto& hole : holes) {
    for (std::size_t first = 0, last = 0; first < hole.size(); first = ++last) {
      while (last + 1 < hole.size() && inside(hole[last + 1]) == inside(hole[first])) ++last;
      const auto steps =
          std::min(last - first, static_cast<std::size_t>(apart(hole[first], hole[last]) / step) + 1);
      sites.push_back(hole[first].sample);
      for (std::size_t j = 1; j <= steps; ++j)
        sites.push_back(hole[first + (j * (last - first) + steps / 2) / steps].sample);
    }
  }
  return sites;
}

/// A cone about the samples of a category, which has this standard deviation over the sites.
Cone cone_about(const Samples& samples, std::size_t category, const std::vector<std::size_t>& sites,
                double deviation) {
  const std::vector<Point> own = points_of(samples, category);
  if (own.empty()) return {};
  Cone cone{spread_of(own), 1};
  // A body that one hole or one fence has met is not as thin as its samples are.
  const double least = norm(bounding_box(samples.points).size()) / 60 + 1e-9;
  for (double& each : cone.body.deviations) each = std::hypot(each, least);
  double mean = 0, variance = 0;
  const auto count = static_cast<double>(sites.size());
  for (const std::size_t i : sites) mean += cone.at(samples.points[i]) / count;
  for (const std::size_t i : sites) variance += std::pow(cone.at(samples.points[i]) - mean, 2) / count;
  cone.slope = deviation / std::max(std::sqrt(variance), 0.1);
  return cone;
}

std::vector<LatentSite> some_sites(const std::vector<LatentSite>& all, const std::vector<std::size_t>& rows) {
  std::vector<LatentSite> some;
  some.reserve(rows.size());
  for (const std::size_t i : rows) some.push_back(all[i]);
  return some;
}

/// Sets the values at a window's samples, a hole at a time.
void evaluate_window(const LatentSystem& system, const LatentWindow& window,
                     const std::vector<LatentSite>& all, OwnHole own_hole, std::vector<double>& values) {
  std::map<int, std::vector<std::size_t>> by_hole;
  for (const std::size_t i : window.samples) by_hole[all[i].hole].push_back(i);
  for (const auto& [hole, rows] : by_hole) {
    const auto found =
        system.at(some_sites(all, rows), own_hole == OwnHole::left_out ? std::optional(hole) : std::nullopt);
    for (std::size_t j = 0; j < rows.size(); ++j) values[rows[j]] = found[j];
  }
}

}  // namespace

LatentField LatentField::of(const Blend& blend, const Structure& member, std::size_t category,
                            std::vector<bool> ignored) {
  return {category, std::move(ignored), member.anisotropy, blend.drift == Drift::linear,
          std::isfinite(blend.max_extrapolation.value_or(Box::far))};
}

LatentValues latent_values(const Drillholes& drilling, const LatentField& field, OwnHole own_hole,
                           Progress& progress) {
  const Samples& samples = drilling.samples;
  LatentValues found{std::vector<double>(samples.size())};
  const std::vector<std::size_t> sites = site_samples(drilling, field);
  if (sites.empty()) return found;
  const Anisotropy shape = field.shape.shape();
  const std::vector<Point> points = Metric{}(samples.points, samples.points.front());
  const std::vector<Point> scaled = shape.metric()(points, {});
  const Box box = bounding_box(points);
  const double chance = norm(bounding_box(scaled).size());
  const double tilt =
      field.tilted ? std::sqrt(tuning::tilt_variance * chance) / (norm(box.size()) + 1e-9) : 0;
  // A cone is placed by all of a body's holes, so it would give away one that is left out.
  if (field.closed && own_hole == OwnHole::kept)
    found.cone = cone_about(samples, field.category, sites, std::sqrt(tuning::cone_variance * chance));
  std::vector<LatentSite> all;
  all.reserve(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Point slopes = (points[i] - box.centre()) * tilt;
    all.push_back({points[i],
                   drilling.hole_of[i],
                   samples.categories[i] == static_cast<int>(field.category) ? -1.0 : 1.0,
                   {slopes.x, slopes.y, slopes.z, found.cone.at(samples.points[i])}});
  }

  const std::vector<LatentWindow> windows = latent_windows(scaled, sites);
  std::vector<double> coefficients(windows.size());
  parallel_for(windows.size(), 1, [&](std::size_t w, std::size_t) {
    const LatentSystem system(some_sites(all, windows[w].sites), shape);
    evaluate_window(system, windows[w], all, own_hole, found.expected);
    coefficients[w] = system.coefficient(cone_term);
    progress.advance(0);
  });
  // The windows that hold the body speak for the cone. One that would open it is dropped.
  double sum = 0, total = 0;
  for (std::size_t w = 0; w < windows.size(); ++w) {
    const double inside =
        std::ranges::count(windows[w].sites, -1.0, [&](std::size_t i) { return all[i].sign; });
    sum += inside * coefficients[w];
    total += inside;
  }
  found.cone.slope *= sum > 0 ? sum / total : 0;
  return found;
}

}  // namespace isolith
