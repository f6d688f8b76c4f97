#include "estimation/kriging/domain_samples.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace isolith {
namespace {

/// The composites of each passage of a hole through one sheet. `rows` are their places down the holes.
std::vector<std::vector<std::size_t>> intercepts_among(const Samples& composites,
                                                       std::span<const std::size_t> rows,
                                                       std::span<const double> middles) {
  std::map<std::tuple<int, double, int>, std::vector<std::size_t>> found;
  int run = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    // Loose points may come in any order, and a log leaves the sheet between two of its intercepts.
    if (i > 0 && !composites.depths.empty() && rows[i] != rows[i - 1] + 1) ++run;
    found[{composites.holes[i], middles[i], run}].push_back(i);
  }
  std::vector<std::vector<std::size_t>> intercepts;
  intercepts.reserve(found.size());
  for (auto& each : found) intercepts.push_back(std::move(each.second));
  return intercepts;
}

void accumulate_intercepts(DomainSamples& domain, std::span<const std::size_t> rows,
                           const RockFrame::Restored& restored) {
  const Samples& composites = domain.samples;
  Samples whole{.hole_names = composites.hole_names, .source = composites.source, .units = composites.units};
  std::vector<double> weights;
  std::vector<int> sheets;
  for (const auto& members : intercepts_among(composites, rows, restored.middles)) {
    const Point origin = composites.points[members[0]];
    Point offset;
    double length = 0, metal = 0, thickness = 0, weight = 0;
    for (const std::size_t i : members) {
      length += composites.length(i);
      offset = offset + (composites.points[i] - origin) * composites.length(i);
      metal += composites.values[i] * composites.length(i);
      thickness += restored.thicknesses[i] * composites.length(i);
      weight += domain.weights[i];
    }
    whole.points.push_back(origin + offset * (1 / length));
    whole.values.push_back(metal / length);
    whole.holes.push_back(composites.holes[members[0]]);
    weights.push_back(weight);
    if (!domain.sheets.empty()) sheets.push_back(domain.sheets[members[0]]);
    // The model's walls pass through the logged contacts, so theirs is the true thickness. A lens has none.
    domain.thicknesses.push_back(thickness > 0 ? thickness / length : length);
  }
  const double mean = std::accumulate(domain.thicknesses.begin(), domain.thicknesses.end(), 0.0) /
                      static_cast<double>(whole.size());
  for (double& thickness : domain.thicknesses) thickness /= mean;
  domain.samples = std::move(whole);
  domain.weights = std::move(weights);
  domain.sheets = std::move(sheets);
}

/// A sheet with few holes is drawn towards the rest, as if it had one more sample of the mean.
std::vector<double> sheet_levels(const DomainSamples& domain, std::size_t count) {
  const Samples own = domain.own();
  const double mean = effect_of_cap(own.values, domain.weights, Box::far).mean;
  std::vector levels(count, 1.0);
  for (int sheet = 0; sheet < std::ssize(levels) && mean > 0 && std::ranges::min(own.values) >= 0; ++sheet) {
    std::vector<double> weights = domain.weights;
    std::set<int> holes;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (domain.sheets[i] == sheet) holes.insert(own.holes[i]);
      if (domain.sheets[i] != sheet) weights[i] = 0;
    }
    const auto drilled = static_cast<double>(holes.size());
    if (drilled > 0)
      levels[sheet] =
          (drilled * effect_of_cap(own.values, weights, Box::far).mean / mean + 1) / (drilled + 1);
  }
  return levels;
}

}  // namespace

DomainSamples::DomainSamples(const GradeData& data, int domain, double cap,
                             std::span<const SoftBoundary> soft, const DomainSpace& space)
    : weights(data.domains[domain].weights) {
  std::vector<std::size_t> rows = data.domains[domain].rows;
  for (const SoftBoundary& each : soft) {
    for (const std::size_t row :
         rows_near_contact(data.samples, domain, data.samples.category_named(each.domain), each.distance)) {
      if (std::ranges::count(rows, row) == 0) rows.push_back(row);
    }
  }
  samples = data.samples.subset(rows);
  for (double& value : samples.values) value = std::min(value, cap);
  const RockFrame::Restored restored = space.of_samples(samples.points);
  samples.points = restored.places;
  if (space.has_several_sheets()) sheets = restored.sheets;
  if (space.is_accumulated() && !rows.empty()) accumulate_intercepts(*this, rows, restored);
  if (!sheets.empty()) levels = sheet_levels(*this, space.frame().sheet_names().size());
}

Samples DomainSamples::levelled() const {
  Samples found = own();
  const int holes = static_cast<int>(found.hole_names.size());
  for (std::size_t i = 0; i < found.size() && !sheets.empty(); ++i) {
    found.values[i] /= level(i);
    found.holes[i] += holes * sheets[i];
  }
  found.hole_names.resize(holes * std::max<std::size_t>(1, levels.size()));
  return found;
}

Samples DomainSamples::own() const {
  std::vector<std::size_t> rows(own_count());
  std::iota(rows.begin(), rows.end(), 0);
  return samples.subset(rows);
}

}  // namespace isolith
