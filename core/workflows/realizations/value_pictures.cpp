#include "workflows/realizations/value_pictures.h"

#include <fmt/core.h>

#include "base/parallel.h"

namespace isolith {
namespace {

/// The thin line of one realization. Only the first is in the legend.
Series realization_line(std::size_t index) {
  return {.mark = Mark::line, .label = index == 0 ? "Realizations" : "", .size = 1.3, .opacity = 0.6};
}

/// Adds the band from P10 to P90 of one figure, and the line of its P50.
void add_percentile_curve(Plot& plot, std::span<const GradeTonnageRow> rows,
                          Percentiles GradeTonnageRow::*figure, double factor, Series line) {
  Series band{.mark = Mark::band, .colour = line.colour, .on_right = line.on_right};
  line.mark = Mark::line;
  for (const auto& row : rows) {
    const Percentiles value = (row.*figure).times(factor);
    line.x.push_back(row.cutoff);
    line.y.push_back(value.p50);
    band.lower.push_back(value.p10);
    band.y.push_back(value.p90);
  }
  band.x = line.x;
  plot.series.insert(plot.series.end(), {band, line});
}

}  // namespace

ValuePictures::ValuePictures(const Targets& targets, const ValueReference& reference)
    : targets_(targets), reference_(reference) {
  if (reference.variogram) variograms_.emplace(targets, *reference.variogram);
}

void ValuePictures::add(std::span<const float> realization) {
  if (distributions_.size() == max_realizations) return;
  if (distributions_.empty()) first_.assign(realization.begin(), realization.end());
  distributions_.emplace_back(sorted_selection(realization));
  if (variograms_) variograms_->add(realization, reference_.to_score);
}

std::vector<Plot> ValuePictures::distribution_plots() const {
  const Distribution wanted(reference_.values, reference_.weights);
  const auto edges = histogram_edges(wanted.empty() ? distributions_[0] : wanted);
  Plot histogram{.title = "Histogram",
                 .x = {value_label(reference_.name, reference_.samples.units)},
                 .y = {"Percent", 0}};
  const std::string unit = reference_.samples.units.grade_symbol();
  Plot quantiles{.title = "Q-Q plot, percentiles 1 to 99",
                 .x = {labelled("Target distribution", unit)},
                 .y = {labelled("Realizations", unit)}};
  if (!wanted.empty()) {
    histogram.series.push_back(histogram_series(
        wanted, edges,
        {.mark = Mark::bars, .colour = colours::faint_ink, .label = "Target distribution", .opacity = 0.4}));
  }
  for (std::size_t r = 0; r < distributions_.size(); ++r) {
    histogram.series.push_back(histogram_series(distributions_[r], edges, realization_line(r)));
    quantiles.series.push_back(quantile_series(wanted, distributions_[r], realization_line(r)));
  }
  if (wanted.empty()) return {histogram};
  const std::vector ends{wanted.quantile(0.01), wanted.quantile(0.99)};
  quantiles.series.push_back({Mark::dashes, ends, ends, colours::ink, "Equal"});
  return {histogram, quantiles};
}

std::vector<Plot> ValuePictures::variogram_plots() const {
  std::vector<Plot> plots;
  if (!variograms_) return plots;
  for (const auto& axis : variograms_->axes()) {
    Plot plot{.title = axis.name,
              .x = {labelled("Distance", reference_.samples.units.length_symbol()), 0},
              .y = {"Semivariance", 0}};
    double reach = 0;
    for (const auto& measured : axis.measured) {
      Series& line = plot.series.emplace_back(realization_line(plot.series.size()));
      for (const auto& lag : measured.lags) {
        line.x.push_back(lag.distance);
        line.y.push_back(lag.gamma);
        reach = std::max(reach, lag.distance);
      }
    }
    Series& model =
        plot.series.emplace_back(Series{.mark = Mark::dashes, .colour = colours::ink, .label = "Model"});
    for (int step = 1; step <= 200; ++step) {
      model.x.push_back(reach * step / 200);
      model.y.push_back(reference_.variogram->gamma(axis.direction * model.x.back()));
    }
    if (reach > 0) plots.push_back(std::move(plot));
  }
  return plots;
}

void ValuePictures::write(StudyFolder& folder, const RealizationOptions& run, std::span<const double> etype,
                          Progress& progress) const {
  const std::string name = value_label(reference_.name, reference_.samples.units);
  std::vector<std::string> remarks;
  if (run.realizations > 1)
    remarks.push_back(
        fmt::format("The first {} of {} realizations", distributions_.size(), run.realizations));
  progress.start("Drawing pictures", 3);
  write_png(folder.file("pictures/histogram.png"),
            draw_plots(distribution_plots(), "Distribution of " + name, remarks));
  if (const auto plots = variogram_plots(); !plots.empty()) {
    remarks.push_back("Model: " + reference_.variogram->text());
    const std::string title =
        (reference_.to_score ? "Variogram of the normal scores of " : "Variogram of ") + name;
    write_png(folder.file("pictures/variogram.png"), draw_plots(plots, title, remarks));
  }
  progress.advance();
  write_sections(folder, "realization",
                 draw_sections(targets_, first_, reference_.samples,
                               fmt::format("{}, realization {}", name, run.first_realization)));
  progress.advance();
  if (run.realizations == 1) return;
  write_sections(folder, "etype",
                 draw_sections(targets_, etype, reference_.samples,
                               fmt::format("{}, E-type of {} realizations", name, run.realizations)));
}

Canvas draw_grade_tonnage(std::span<const GradeTonnageRow> rows, const TargetMeasure& measure,
                          const std::string& name, const DepositUnits& units) {
  Plot plot{.x = {labelled("Cut-off", units.grade_symbol())},
            .y = {measure.label() + " at or above the cut-off", 0},
            .right = {"their mean " + value_label(name, units)}};
  add_percentile_curve(plot, rows, &GradeTonnageRow::amount, measure.each, {.label = measure.label()});
  add_percentile_curve(plot, rows, &GradeTonnageRow::grade, 1,
                       {.colour = category_colour(4), .label = "grade", .on_right = true});
  return draw_plots({&plot, 1}, "Grade and tonnage of " + name,
                    std::vector<std::string>{"Lines are P50, and bands run from P10 to P90"});
}

void write_sections(StudyFolder& folder, const std::string& prefix, const std::vector<Picture>& pictures) {
  std::vector<std::filesystem::path> files(pictures.size());
  for (std::size_t i = 0; i < files.size(); ++i)
    files[i] = folder.file(fmt::format("pictures/{}-{}.png", prefix, pictures[i].name));
  parallel_for(files.size(), 1, [&](std::size_t i, std::size_t) { write_png(files[i], pictures[i].canvas); });
}

}  // namespace isolith
