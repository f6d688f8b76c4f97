#include "workflows/variogram/variogram_output.h"

#include "base/error.h"
#include "base/file_name.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "workflows/variogram/domain_pictures.h"
#include "workflows/variogram/plot_parts.h"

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

Plot variogram_axes(const std::string& title, const VariogramSubject& subject) {
  return {
      title, {labelled("Distance", subject.units.length_symbol()), 0}, {measure_label(subject.measure), 0}};
}

void add_variance(Plot& plot, double variance) {
  if (plot.series.empty()) return;
  double reach = 0;
  for (const auto& series : plot.series) reach = std::max(reach, series.x.back());
  plot.series.insert(plot.series.begin(),
                     {Mark::dashes, {0, reach}, {variance, variance}, colours::faint_ink});
}

std::vector<Plot> plots_by_direction(const FieldVariograms& field, const VariogramSubject& subject) {
  std::vector<Plot> plots;
  double top = field.variance;
  for (std::size_t d = 0; d < field.experimental.size(); ++d) {
    const auto& each = field.experimental[d];
    Plot& plot =
        plots.emplace_back(variogram_axes(each.name + (each.lags.empty() ? " (no pairs)" : ""), subject));
    add_direction(plot, field, d, category_colour(5), "");
    add_variance(plot, field.variance);
    for (const auto& series : plot.series) top = std::max(top, std::ranges::max(series.y));
  }
  for (auto& plot : plots) plot.y.maximum = 1.06 * top;
  return plots;
}

/// For one field, a plot for each direction; for several, a plot for each field.
Canvas draw_variograms(std::span<const FieldVariograms> fields, const std::string& title,
                       const VariogramSubject& subject) {
  std::vector<std::string> remarks{"Larger dots have more pairs. The solid line is the model."};
  if (fields.size() == 1) {
    remarks[0] += " The dashed line is the variance.";
    remarks.insert(remarks.begin(), fields[0].fitted.model.text());
    return draw_plots(plots_by_direction(fields[0], subject), title, remarks);
  }
  std::vector<Plot> plots;
  for (const auto& field : fields) {
    Plot& plot = plots.emplace_back(variogram_axes(field.name + ": " + field.fitted.model.text(), subject));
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

/// Without a model, its column is empty.
void append_lags(std::string& text, const std::string& field, const ExperimentalVariogram& experimental,
                 const Variogram* model) {
  for (const auto& lag : experimental.lags) {
    text += fmt::format("{},{},{},", csv_field(field), csv_field(experimental.name), lag.index);
    for (const double number :
         {lag.distance, lag.gamma, model ? gamma_over(*model, lag.distance, lag.spread) : no_data}) {
      append_number(text, number);
      text += ',';
    }
    text += fmt::format("{:.0f},{:.0f}\n", lag.pairs, lag.measured);
  }
}

void append_map(std::string& text, const std::string& field, const VariogramMap& map) {
  for (std::size_t k = 0; k < map.gamma.size(); ++k) {
    if (map.pairs[k] == 0) continue;
    text += fmt::format("{},{},", csv_field(field), map.name);
    const Point h = map.separation(k);
    for (const double number : {h.x, h.y, h.z, map.gamma[k]}) {
      append_number(text, number);
      text += ',';
    }
    text += fmt::format("{:.0f}\n", map.pairs[k]);
  }
}

}  // namespace

void write_variogram_tables(const ResultPlace& place, std::span<const FieldVariograms> fields) {
  std::string lags = "field,direction,lag,distance,gamma,model,pairs,pairs_measured\n";
  std::string maps = "field,plane,dx,dy,dz,gamma,pairs\n";
  for (const auto& field : fields) {
    for (std::size_t d = 0; d < field.experimental.size(); ++d)
      append_lags(lags, field.name, field.experimental[d],
                  model_applies(field, d) ? &field.fitted.model : nullptr);
    if (!field.automatic) continue;
    const DomainVariogram& fit = *field.automatic;
    for (const auto& each : fit.axes) append_lags(lags, field.name, each.experimental, &fit.measured_model);
    append_lags(lags, field.name, fit.downhole, &fit.measured_model);
    for (const auto& map : fit.maps) append_map(maps, field.name, map);
  }
  write_file(place("variogram.csv"), [&](std::ostream& out) { out << lags; });
  if (!fields.empty() && fields[0].automatic)
    write_file(place("variogram_maps.csv"), [&](std::ostream& out) { out << maps; });
}

void write_variogram_pictures(const ResultPlace& place, std::span<const FieldVariograms> fields,
                              const VariogramSubject& subject) {
  if (subject.value.empty()) {
    return write_png(
        place("pictures/variogram.png"),
        draw_variograms(fields, "Variograms of the signed distances in " + subject.category, subject));
  }
  std::vector<std::string> names(fields.size());
  std::ranges::transform(fields, names.begin(), &FieldVariograms::name);
  names = safe_file_names(names);
  const bool domains = !subject.category.empty();
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const std::string title = "Variograms of " + value_label(subject.value, subject.units) +
                              (domains ? " in " + fields[k].name : "");
    write_png(place(domains ? fmt::format("pictures/variogram-{}.png", names[k]) : "pictures/variogram.png"),
              fields[k].automatic ? draw_domain_variogram(*fields[k].automatic, title, subject.units)
                                  : draw_variograms(fields.subspan(k, 1), title, subject));
  }
}

}  // namespace isolith
