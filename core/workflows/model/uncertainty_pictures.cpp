#include "workflows/model/uncertainty_pictures.h"

#include <fmt/core.h>

#include <numeric>

#include "report/plot.h"

namespace isolith {
namespace {

Series cumulative_series(const Amount& amount, const std::string& label, std::size_t colour) {
  Series series{.mark = amount.realized.size() > 1 ? Mark::line : Mark::points,
                .x = sorted_values(amount.realized),
                .colour = category_colour(colour),
                .label = label};
  for (std::size_t n = 0; n < series.x.size(); ++n)
    series.y.push_back(series.x.size() > 1 ? 100.0 * n / (series.x.size() - 1) : 50);
  return series;
}

Plot volume_plot(const Ensemble& ensemble, std::size_t k) {
  const Volumes& volumes = ensemble.volumes;
  const Amount own = volumes.volume(volumes.parts[0], k);
  const double unit = own.percentiles().p90 >= 1e6 ? 1e6 : 1;
  Plot plot{volumes.names[k],
            {fmt::format("{}{}",
                         volumes.has_volume() ? labelled("Volume", volumes.units.volume_symbol()) : "Points",
                         unit > 1 ? ", millions" : "")},
            {"Realizations with less, %", 0, 100}};
  Series marks{.colour = colours::ink, .label = "P10, P50, P90"};
  const auto add = [&](const Volumes::Part& part, const std::string& label, std::size_t colour) {
    const Amount shown = volumes.volume(part, k).times(1 / unit);
    if (!label.empty()) plot.series.push_back(cumulative_series(shown, label, colour));
    plot.series.push_back({Mark::dashes,
                           {shown.modelled, shown.modelled},
                           {0, 100},
                           label.empty() ? colours::faint_ink : category_colour(colour)});
    const Percentiles at = shown.percentiles();
    marks.x.insert(marks.x.end(), {at.p10, at.p50, at.p90});
    marks.y.insert(marks.y.end(), {10, 50, 90});
  };
  const Volumes::Part& whole = volumes.parts[0];
  for (std::size_t m = 0; m < ensemble.methods.size(); ++m) {
    const MethodVolumes& method = ensemble.methods[m];
    plot.series.push_back(cumulative_series(method.volumes[k].times(1 / unit), method.method, m));
  }
  if (!ensemble.methods.empty()) {
    add(whole, "", 0);
  } else if (whole.is_partly_extrapolated()) {
    add(whole.inside_drilling(), "inside the drilling", 0);
    add(whole.extrapolated_part(), "extrapolated", 1);
    add(whole, "in all", 2);
  } else {
    add(whole, "realizations", 0);
  }
  plot.series.push_back({.mark = Mark::dashes, .colour = colours::faint_ink, .label = "model"});
  plot.series.push_back(marks);
  return plot;
}

}  // namespace

Canvas draw_volume_spread(const Ensemble& ensemble) {
  constexpr std::size_t max_plots = 12;
  const auto& totals = ensemble.volumes.parts[0].categories;
  std::vector<std::size_t> shown(totals.size());
  std::iota(shown.begin(), shown.end(), 0);
  std::ranges::stable_sort(shown, std::greater(), [&](std::size_t k) { return totals[k].targets.modelled; });
  shown.resize(std::min(shown.size(), max_plots));
  std::vector<Plot> plots;
  plots.reserve(shown.size());
  for (const auto k : shown) plots.push_back(volume_plot(ensemble, k));
  return draw_plots(
      plots, fmt::format("Volumes in {} realizations, by the method {}", ensemble.volumes.realizations(),
                         uncertainty_method_names()[static_cast<std::size_t>(ensemble.chosen.method)]));
}

Canvas draw_misclassification(const Jackknife& jackknife, double chosen) {
  Series curve{.mark = Mark::line, .label = "left-out holes"};
  for (const auto& [c, share] : jackknife.curve(chosen)) {
    curve.x.push_back(c);
    curve.y.push_back(100 * share);
  }
  const Series mark{.x = {chosen},
                    .y = {100 * jackknife.misclassified(chosen)},
                    .colour = colours::ink,
                    .label = fmt::format("C = {}", chosen),
                    .size = 5};
  const Plot plot{.x = {"C, in the unit of the model's distances", 0},
                  .y = {"Core on the wrong side of the band, %", 0},
                  .series = {curve, mark}};
  return draw_plots({&plot, 1}, "Misclassification against C");
}

}  // namespace isolith
