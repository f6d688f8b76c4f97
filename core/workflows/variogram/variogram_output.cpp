#include "workflows/variogram/variogram_output.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"

namespace isolith {
namespace {

/// An anisotropic model has no one value for pairs in every direction.
bool model_applies(const FieldVariograms& field, std::size_t direction) {
  return direction > 0 || std::ranges::all_of(field.fitted.model.structures, &Anisotropy::is_isotropic,
                                              &Structure::anisotropy);
}

void add_direction(Plot& plot, const FieldVariograms& field, std::size_t direction, Colour colour,
                   const std::string& label) {
  const auto& lags = field.experimental[direction].lags;
  if (lags.empty()) return;
  if (model_applies(field, direction))
    plot.series.push_back(model_curve(field.fitted.model, lags, label.empty() ? category_colour(4) : colour));
  Series points{.colour = colour, .label = label};
  const double maximum = std::ranges::max(lags, {}, &Lag::pairs).pairs;
  for (const auto& lag : lags) {
    points.x.push_back(lag.distance);
    points.y.push_back(lag.gamma);
    points.sizes.push_back(2 + 3.5 * std::sqrt(lag.pairs / maximum));
  }
  plot.series.push_back(points);
}

Plot variogram_axes(const std::string& title, const DepositUnits& units) {
  return {title, {labelled("Distance", units.length_symbol()), 0}, {"Semivariance", 0}};
}

void add_variance(Plot& plot, double variance) {
  if (plot.series.empty()) return;
  double reach = 0;
  for (const auto& series : plot.series) reach = std::max(reach, series.x.back());
  plot.series.insert(plot.series.begin(),
                     {Mark::dashes, {0, reach}, {variance, variance}, colours::faint_ink});
}

std::vector<Plot> plots_by_direction(const FieldVariograms& field, const DepositUnits& units) {
  std::vector<Plot> plots;
  double top = field.variance;
  for (std::size_t d = 0; d < field.experimental.size(); ++d) {
    const auto& each = field.experimental[d];
    Plot& plot =
        plots.emplace_back(variogram_axes(each.name + (each.lags.empty() ? " (no pairs)" : ""), units));
    add_direction(plot, field, d, category_colour(5), "");
    add_variance(plot, field.variance);
    for (const auto& series : plot.series) top = std::max(top, std::ranges::max(series.y));
  }
  for (auto& plot : plots) plot.y.maximum = 1.06 * top;
  return plots;
}

}  // namespace

Series model_curve(const Variogram& model, const std::vector<Lag>& lags, Colour colour) {
  constexpr int steps = 150;
  Series curve{.mark = Mark::line, .colour = colour};
  std::size_t next = 0;
  for (int step = 0; step <= steps; ++step) {
    const double distance = lags.back().distance * step / steps;
    while (next + 1 < lags.size() && lags[next].distance < distance) ++next;
    const Lag &far = lags[next], &near = lags[next > 0 ? next - 1 : 0];
    const double share = next > 0 ? (distance - near.distance) / (far.distance - near.distance) : 0;
    DirectionSpread spread{};
    for (std::size_t k = 0; k < spread.size(); ++k)
      spread[k] = std::lerp(near.spread[k], far.spread[k], share);
    curve.x.push_back(distance);
    curve.y.push_back(gamma_over(model, distance, spread));
  }
  return curve;
}

void write_variogram_csv(const std::filesystem::path& file, std::span<const FieldVariograms> fields) {
  std::string text = "field,direction,lag,distance,gamma,model,pairs,pairs_measured\n";
  for (const auto& field : fields) {
    for (std::size_t d = 0; d < field.experimental.size(); ++d) {
      for (const auto& lag : field.experimental[d].lags) {
        text +=
            fmt::format("{},{},{},", csv_field(field.name), csv_field(field.experimental[d].name), lag.index);
        const double model =
            model_applies(field, d) ? gamma_over(field.fitted.model, lag.distance, lag.spread) : no_data;
        for (const double number : {lag.distance, lag.gamma, model}) {
          append_number(text, number);
          text += ',';
        }
        text += fmt::format("{:.0f},{:.0f}\n", lag.pairs, lag.measured);
      }
    }
  }
  write_file(file, [&](std::ostream& out) { out << text; });
}

Canvas draw_variograms(std::span<const FieldVariograms> fields, const std::string& title,
                       const DepositUnits& units) {
  std::vector<std::string> remarks{"Larger dots have more pairs. The solid line is the model."};
  if (fields.size() == 1) {
    remarks[0] += " The dashed line is the variance.";
    remarks.insert(remarks.begin(), fields[0].fitted.model.text());
    return draw_plots(plots_by_direction(fields[0], units), title, remarks);
  }
  std::vector<Plot> plots;
  for (const auto& field : fields) {
    Plot& plot = plots.emplace_back(variogram_axes(field.name + ": " + field.fitted.model.text(), units));
    for (std::size_t d = 0; d < field.experimental.size(); ++d) {
      // Yellow is too faint for a line.
      const Colour colour = category_colour(static_cast<int>(d == 0   ? 5
                                                             : d < 4  ? d - 1
                                                             : d == 4 ? 4
                                                                      : d + 1));
      add_direction(plot, field, d, colour, field.experimental[d].name);
    }
  }
  return draw_plots(plots, title, remarks);
}

}  // namespace isolith
