#include "uncertainty/volumes.h"

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/per_category.h"
#include "base/text.h"

namespace isolith {
namespace {

void add_scaled(std::vector<double>& sums, std::span<const double> values, double factor) {
  sums.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) sums[i] += factor * values[i];
}

double known_grade(float grade) { return std::isnan(grade) ? 0 : grade; }

}  // namespace

Parameters parameters_of(DensityOptions& options) {
  return Parameters{density_parameter(options.density),
                    parameter("density-for", options.density_for,
                              {.help = "A category's own density, in place of --density",
                               .syntax = "CATEGORY=DENSITY"})} +
         grade_and_mass_parameters(options.units);
}

std::vector<double> densities_of(const DensityOptions& options, std::span<const std::string> names) {
  if (!options.density && options.density_for.empty()) return {};
  const auto texts = values_by_category("density-for", options.density_for, names);
  std::vector<double> densities;
  densities.reserve(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    std::optional<double> density = options.density;
    if (!texts[k].empty()) parameter("density-for", density, {.limits = positive}).set(texts[k]);
    if (!density) {
      throw ParameterError(
          "density-for", fmt::format("\"{}\" has none; give its own, or --density for the rest.", names[k]));
    }
    densities.push_back(*density);
  }
  return densities;
}

Amount Amount::times(double factor) const {
  Amount scaled{modelled * factor};
  add_scaled(scaled.realized, realized, factor);
  return scaled;
}

std::size_t Amount::nearest(double figure) const {
  return std::ranges::min_element(realized, {}, [&](double each) { return std::abs(each - figure); }) -
         realized.begin();
}

Amount Volumes::Part::proportion(std::size_t category) const {
  Amount share = categories[category].targets, whole;
  for (const Totals& each : categories) {
    whole.modelled += each.targets.modelled;
    add_scaled(whole.realized, each.targets.realized, 1);
  }
  share.modelled /= std::max(1.0, whole.modelled);
  for (std::size_t n = 0; n < share.realized.size(); ++n)
    share.realized[n] /= std::max(1.0, whole.realized[n]);
  return share;
}

bool Volumes::Part::is_partly_extrapolated() const {
  return std::ranges::any_of(beyond, [](const Totals& each) { return each.targets.modelled > 0; });
}

bool Volumes::has_volume() const { return !std::isnan(block_volume); }

Amount Volumes::volume(const Part& part, std::size_t category) const {
  return part.categories[category].targets.times(has_volume() ? block_volume : 1);
}

Amount Volumes::tonnes(const Part& part, std::size_t category) const {
  return volume(part, category).times(has_tonnes() ? units.mass_per_volume(densities[category]) : no_data);
}

Metal Volumes::metal(const Part& part, std::optional<std::size_t> category) const {
  Metal metal;
  std::vector<double> crossed;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (category.value_or(k) != k) continue;
    const double weight = block_volume * (densities.empty() ? 1 : units.mass_per_volume(densities[k]));
    add_scaled(metal.realized, part.categories[k].grades, weight);
    add_scaled(crossed, part.categories[k].crossed, weight);
  }
  double of_rocks = 0, of_grades = 0;
  for (std::size_t n = 0; n < crossed.size(); ++n) {
    of_rocks += std::pow(metal.realized[n + 1] - crossed[n], 2);
    of_grades += std::pow(metal.realized[n] - crossed[n], 2);
  }
  if (of_rocks + of_grades > 0) metal.rock_share = of_rocks / (of_rocks + of_grades);
  return metal;
}

template <class Index, class Value, class Keep>
void VolumeTally::sum(std::span<const Index> rocks, const Value& value, const Keep& keep) {
  for (std::size_t p = 0; p < volumes_.parts.size(); ++p) {
    std::vector<double> sums(volumes_.names.size()), inside = sums, beyond = sums;
    const std::size_t count = p == 0 ? rocks.size() : regions_[p - 1].size();
    for (std::size_t row = 0; row < count; ++row) {
      const std::size_t i = p == 0 ? row : regions_[p - 1][row];
      if (rocks[i] < 0) continue;
      sums[rocks[i]] += value(i);
      (extrapolated_[i] ? beyond : inside)[rocks[i]] += value(i);
    }
    Volumes::Part& part = volumes_.parts[p];
    for (std::size_t k = 0; k < sums.size(); ++k) {
      keep(part.categories[k], sums[k]);
      keep(part.inside[k], inside[k]);
      keep(part.beyond[k], beyond[k]);
    }
  }
}

VolumeTally::VolumeTally(Volumes empty, std::span<const int> modelled, std::span<const Region> regions,
                         std::span<const int> extrapolated)
    : volumes_(std::move(empty)), extrapolated_(extrapolated.begin(), extrapolated.end()) {
  extrapolated_.resize(modelled.size());
  const std::vector<Volumes::Totals> none(volumes_.names.size());
  volumes_.parts = {{"", none, none, none}};
  for (const Region& region : regions) {
    if (region.inside.size() != modelled.size()) {
      throw InputError(fmt::format("the region \"{}\" has {} blocks or points, not {}.", region.name,
                                   region.inside.size(), modelled.size()));
    }
    volumes_.parts.push_back({region.name, none, none, none});
    auto& targets = regions_.emplace_back();
    for (std::size_t i = 0; i < modelled.size(); ++i) {
      if (region.inside[i]) targets.push_back(static_cast<std::uint32_t>(i));
    }
  }
  sum(
      modelled, [](std::size_t) { return 1; },
      [](Volumes::Totals& totals, double count) { totals.targets.modelled = count; });
  if (extrapolated.empty()) return;
  sum(
      modelled, [&](std::size_t i) { return extrapolated[i]; },
      [](Volumes::Totals& totals, double count) { totals.extrapolated = count; });
}

void VolumeTally::add_to(double Volumes::Totals::*figure, std::span<const int> categories, int sign) {
  sum(
      categories, [&](std::size_t) { return sign; },
      [&](Volumes::Totals& totals, double count) { totals.*figure += count; });
}

void VolumeTally::add_rocks(std::span<const CategoryIndex> rocks) {
  sum(
      rocks, [](std::size_t) { return 1; },
      [](Volumes::Totals& totals, double count) { totals.targets.realized.push_back(count); });
}

void VolumeTally::add_grades(std::span<const CategoryIndex> rocks, std::span<const float> grades) {
  sum(
      rocks, [&](std::size_t i) { return known_grade(grades[i]); },
      [](Volumes::Totals& totals, double total) { totals.grades.push_back(total); });
}

void VolumeTally::add_crossed(std::span<const CategoryIndex> rocks_before, std::span<const float> grades) {
  sum(
      rocks_before, [&](std::size_t i) { return known_grade(grades[i]); },
      [](Volumes::Totals& totals, double total) { totals.crossed.push_back(total); });
}

}  // namespace isolith
