#include "workflows/variogram/domain_pictures.h"

#include <fmt/core.h>

#include "base/text.h"
#include "report/legend.h"
#include "report/lettering.h"
#include "report/plot.h"
#include "workflows/variogram/plot_parts.h"

namespace isolith {
namespace {

/// The variance, in the measure of the plots.
double measured_variance(const DomainVariogram& fitted) {
  return fitted.measure == VariogramMeasure::variogram && fitted.variance > 0 ? fitted.variance : 1;
}

/// An axis as a geologist gives a line: by the trend and plunge of its lower end.
std::string axis_title(const AxisVariogram& each, bool isotropic) {
  const Point u = each.axis * (each.axis.z > 1e-9 ? -1 : 1);
  const double plunge = std::round(std::atan2(std::abs(u.z), std::hypot(u.x, u.y)) / radians(1));
  const double trend =
      std::fmod(std::round(std::atan2(u.x, u.y) / radians(1)) + 360, plunge == 0 ? 180 : 360);
  std::string title = isotropic ? "" : each.experimental.name + " axis: ";
  title += plunge == 90  ? "vertical"
           : plunge == 0 ? fmt::format("horizontal, towards {:03.0f}°", trend)
                         : fmt::format("plunging {:.0f}° towards {:03.0f}°", plunge, trend);
  title[0] = static_cast<char>(title[0] - 'a' + 'A');
  return title;
}

Plot lag_plot(const DomainVariogram& fitted, const ExperimentalVariogram& experimental,
              const std::string& title, const DepositUnits& units) {
  const auto& lags = experimental.lags;
  Plot plot{title + (lags.empty() ? " (no pairs)" : ""),
            {labelled("Distance", units.length_symbol()), 0},
            {measure_label(fitted.measure), 0},
            {"Pairs", 0}};
  if (lags.empty()) return plot;
  const double most = std::ranges::max(lags, {}, &Lag::pairs).pairs, variance = measured_variance(fitted);
  plot.right.maximum = 4 * most;
  for (const Lag& lag : lags) {
    plot.series.push_back({.mark = Mark::line,
                           .x = {lag.distance, lag.distance},
                           .y = {0, lag.pairs},
                           .colour = mix(colours::paper, colours::faint_ink, 0.35),
                           .size = 5,
                           .on_right = true});
  }
  plot.series.push_back({Mark::dashes, {0, lags.back().distance}, {variance, variance}, colours::faint_ink});
  plot.series.push_back(model_curve(fitted.measured_model, lags, category_colour(4)));
  Series& points = plot.series.emplace_back();
  for (const Lag& lag : lags) {
    points.x.push_back(lag.distance);
    points.y.push_back(lag.gamma);
    points.sizes.push_back(lag.pairs < 30 ? 2 : 3 + 2 * std::sqrt(lag.pairs / most));
  }
  return plot;
}

std::vector<Plot> lag_plots(const DomainVariogram& fitted, const DepositUnits& units) {
  std::vector<Plot> plots{lag_plot(fitted, fitted.downhole, "Downhole", units)};
  for (const auto& each : fitted.axes)
    plots.push_back(lag_plot(fitted, each.experimental,
                             axis_title(each, fitted.model.main_anisotropy().is_isotropic()), units));
  if (fitted.downhole.lags.empty() && plots.size() > 1) plots.erase(plots.begin());
  // A wild lag does not flatten the rest.
  const double usual = std::max(measured_variance(fitted),
                                fitted.measured_model.has_sill() ? fitted.measured_model.sill() : 0);
  double top = 1.1 * usual;
  for (const auto& plot : plots) {
    if (!plot.series.empty()) top = std::max(top, std::ranges::max(plot.series.back().y));
  }
  for (auto& plot : plots) plot.y.maximum = 1.06 * std::min(top, 2.5 * usual);
  return plots;
}

/// Where the longest structure's ellipsoid cuts the plane of a map.
void draw_range_ellipse(Canvas& canvas, const Rect& area, const Scale& across, const Scale& up,
                        const VariogramMap& map, const Variogram& model) {
  if (model.structures.empty()) return;
  const Metric metric = std::ranges::max(model.structures, {}, [](const Structure& s) {
                          return s.anisotropy.ranges[0];
                        }).anisotropy.metric();
  const auto at = [&](int degrees) {
    Point h;
    h[map.axes[0]] = std::cos(radians(degrees)) * across.high;
    h[map.axes[1]] = std::sin(radians(degrees)) * up.high;
    h = h * (1 / norm(metric(h)));
    return CanvasPoint{across.x_in(area, h[map.axes[0]]), up.y_in(area, h[map.axes[1]])};
  };
  canvas.clip(area);
  for (int degrees = 0; degrees < 360; degrees += 2)
    canvas.line(at(degrees), at(degrees + 2), 2, category_colour(4));
  canvas.unclip();
}

void draw_variogram_map(Canvas& canvas, const Rect& area, const VariogramMap& map, const Scale& colour_scale,
                        const Variogram& model, const DepositUnits& units) {
  constexpr double fewest_pairs = 10;
  const double half = map.count + 0.5;
  const Scale across{-half * map.cell[0], half * map.cell[0]}, up{-half * map.cell[1], half * map.cell[1]};
  const int side = static_cast<int>(map.side());
  for (int k = 0; k < side * side; ++k) {
    const int column = k % side, row = k / side;
    const double share = std::clamp(colour_scale.share(map.gamma[k]), 0.0, 1.0);
    canvas.fill({area.left + area.width() * column / side, area.bottom - area.height() * (row + 1) / side,
                 area.left + area.width() * (column + 1) / side, area.bottom - area.height() * row / side},
                map.pairs[k] < fewest_pairs ? colours::blank : scale_colour(share));
  }
  draw_range_ellipse(canvas, area, across, up, map, model);
  canvas.outline(area, colours::ink);
  const std::array<const char*, 3> names{"East", "North", "Up"};
  draw_axis(canvas, area, Side::bottom, across, labelled(names[map.axes[0]], units.length_symbol()));
  draw_axis(canvas, area, Side::left, up, labelled(names[map.axes[1]], units.length_symbol()));
  draw_text(canvas, {1.0 * area.left, area.top - 18.0}, "Map in " + map.name, {.size = 16});
}

/// Adds a sentence in lines that fit over the plots.
void add_wrapped(std::vector<std::string>& lines, const std::string& text, double width) {
  lines.emplace_back();
  for (const auto& word : split(text, " ")) {
    if (!lines.back().empty() && text_width(lines.back() + ' ' + word) > width) lines.emplace_back();
    lines.back() += (lines.back().empty() ? "" : " ") + word;
  }
}

}  // namespace

Canvas draw_domain_variogram(const DomainVariogram& fitted, const std::string& title,
                             const DepositUnits& units) {
  const auto plots = lag_plots(fitted, units);
  const double width = plots.size() > 1 ? 1300 : 780;
  std::vector<std::string> remarks;
  add_wrapped(remarks, "Model: " + fitted.model.text(), width);
  if (fitted.measure == VariogramMeasure::normal_scores && fitted.model != fitted.measured_model)
    add_wrapped(remarks, "In normal scores, as drawn: " + fitted.measured_model.text(), width);
  add_wrapped(
      remarks,
      fmt::format(
          "Samples: {}{}. The solid line is the model, the dashed line the variance, and the bars count "
          "the pairs. The ellipse on each map is the model's range.",
          fitted.samples, fitted.holes > 0 ? fmt::format(". Holes: {}", fitted.holes) : ""),
      width);
  for (const auto& caution : fitted.cautions) add_wrapped(remarks, "Caution: " + caution, width);
  Canvas above = draw_plots(plots, title, remarks);
  if (fitted.maps.empty()) return above;

  constexpr int map_size = 306, heading = 36, step = map_size + axis_breadth;
  const Scale colour_scale{0, 1.25 * measured_variance(fitted)};
  const Legend bar = colour_bar(colour_scale, false, true);
  Canvas canvas(std::max(above.width(), static_cast<int>(fitted.maps.size()) * step + bar.width),
                above.height() + heading + map_size + axis_depth + 14);
  for (int y = 0; y < above.height(); ++y) {
    for (int x = 0; x < above.width(); ++x) canvas.blend(x, y, above.at(x, y), 1);
  }
  Rect area{-map_size, above.height() + heading, 0, above.height() + heading + map_size};
  for (const auto& map : fitted.maps) {
    area.left += step;
    area.right += step;
    draw_variogram_map(canvas, area, map, colour_scale, fitted.measured_model, units);
  }
  bar.draw(canvas, area);
  return canvas;
}

}  // namespace isolith
