#include "workflows/resources/composite_pictures.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/plot.h"
#include "statistics/normal_scores.h"

namespace isolith {
namespace {

constexpr std::size_t max_probability_plots = 25, max_contact_plots = 9;

/// Whole decades round the grades, with 3 between them if there are few.
PlotAxis grade_decades(const GradeData& data, std::span<const double> logarithms) {
  PlotAxis axis{value_label(data.element.name, data.element.units)};
  if (logarithms.empty()) return axis;
  const double high = std::floor(logarithms.back()) + 1,
               low = std::max(std::floor(logarithms.front()), high - 6);
  axis.minimum = low;
  axis.maximum = high;
  for (auto decade = static_cast<int>(low); decade <= high; ++decade) {
    axis.ticks.push_back({1.0 * decade, fmt::format("{:g}", std::pow(10, decade))});
    if (decade < high && high - low <= 3)
      axis.ticks.push_back({decade + std::log10(3), fmt::format("{:g}", 3 * std::pow(10, decade))});
  }
  return axis;
}

Plot log_probability_plot(const GradeData& data, int domain, double cap) {
  const GradeData::InDomain& own = data.domains[domain];
  std::vector<std::size_t> order(own.values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return own.values[i]; });
  const double total = std::accumulate(own.weights.begin(), own.weights.end(), 0.0);
  Series points{.colour = category_colour(domain), .size = 2};
  double below = 0;
  for (const std::size_t i : order) {
    below += own.weights[i];
    if (own.values[i] <= 0) continue;
    points.x.push_back(std::log10(own.values[i]));
    points.y.push_back(normal_quantile(std::clamp((below - own.weights[i] / 2) / total, 1e-6, 1 - 1e-6)));
  }
  const double far = std::max(3.2, points.y.empty() ? 0 : points.y.back() + 0.2);
  Plot plot{.title = data.samples.category_names[domain],
            .x = grade_decades(data, points.x),
            .y = {"Percent below", -3.2, far}};
  for (const double percent : {0.1, 1.0, 10.0, 50.0, 90.0, 99.0, 99.9})
    plot.y.ticks.push_back({normal_quantile(percent / 100), fmt::format("{}", percent)});
  plot.series.push_back(std::move(points));
  if (std::isfinite(cap))
    plot.series.push_back({Mark::dashes,
                           {std::log10(cap), std::log10(cap)},
                           {-3.2, far},
                           colours::ink,
                           fmt::format("Cap at {}", cap)});
  return plot;
}

Plot contact_plot(const GradeData& data, const ContactProfile& contact) {
  Plot plot{.x = {labelled("Distance from the contact", data.samples.units.length_symbol())},
            .y = {value_label(data.element.name, data.element.units)}};
  double lowest = 0, highest = 0;
  for (const ContactProfile::Side& side : contact.sides) {
    Series line{.mark = Mark::line,
                .colour = category_colour(side.domain),
                .label = data.samples.category_names[side.domain]};
    Series dots{.colour = line.colour};
    for (std::size_t i = 0; i < ContactProfile::steps; ++i) {
      line.x.push_back((&side == contact.sides.data() ? -1 : 1) * (static_cast<double>(i) + 0.5) *
                       contact.step);
      line.y.push_back(side.means[i]);
      dots.sizes.push_back(std::min(2 + std::sqrt(side.counts[i]) / 3, 8.0));
      lowest = std::fmin(lowest, side.means[i]);
      highest = std::fmax(highest, side.means[i]);
    }
    dots.x = line.x;
    dots.y = line.y;
    plot.series.insert(plot.series.end(), {line, dots});
  }
  plot.series.push_back({Mark::dashes, {0, 0}, {lowest, 1.1 * highest}, colours::faint_ink});
  return plot;
}

}  // namespace

Canvas draw_log_probability(const GradeData& data, std::span<const double> caps) {
  std::vector<Plot> plots;
  for (int d = 0; d < std::ssize(data.domains) && plots.size() < max_probability_plots; ++d) {
    if (!data.domains[d].rows.empty()) plots.push_back(log_probability_plot(data, d, caps[d]));
  }
  return draw_plots(plots, "Log-probability plots of " + data.element.name,
                    std::vector<std::string>{"Declustered composites, before capping"});
}

Canvas draw_contact_plots(const GradeData& data) {
  std::vector<Plot> plots(std::min(data.contacts.size(), max_contact_plots));
  for (std::size_t k = 0; k < plots.size(); ++k) plots[k] = contact_plot(data, data.contacts[k]);
  return draw_plots(plots, "Contact plots of " + data.element.name,
                    std::vector<std::string>{"Mean grades of the composites. Larger dots have more of them"});
}

}  // namespace isolith
