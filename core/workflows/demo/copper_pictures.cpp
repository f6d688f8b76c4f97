#include "workflows/demo/copper_pictures.h"

#include "workflows/realizations/value_pictures.h"

namespace isolith {
namespace {

struct CopperGrades {
  std::string file;
  std::string title;
  const std::vector<double>& values;
};

void write_copper_rocks(StudyFolder& folder, const CopperCase& study) {
  const Grid grid = CopperDeposit::grid();
  write_sections(
      folder, "rocks",
      draw_sections(grid, CopperDeposit::block_rocks(), study.logs, "The copper deposit and its holes"));
  write_sections(
      folder, "model",
      draw_sections(grid, study.geology.rocks, study.logs, "The rocks as modelled from the holes"));
}

void write_copper_distributions(StudyFolder& folder, const CopperCase& study,
                                std::span<const CopperGrades> estimated) {
  const Distribution truth(study.blocks);
  const auto edges = histogram_edges(truth);
  const std::vector ends{truth.quantile(0.01), truth.quantile(0.99)};
  std::vector<Plot> histograms;
  std::vector<Plot> quantiles;
  for (const auto& each : estimated) {
    const Distribution grades(each.values);
    histograms.push_back(
        {.title = each.title,
         .x = {"Cu, %"},
         .y = {"Percent", 0},
         .series = {histogram_series(grades, edges, {.mark = Mark::bars}),
                    histogram_series(truth, edges,
                                     {.mark = Mark::line, .colour = colours::ink, .label = "True blocks"})}});
    quantiles.push_back(
        {.title = each.title,
         .x = {"True blocks, Cu %"},
         .y = {"Cu, %"},
         .series = {{Mark::dashes, ends, ends, colours::ink, "Equal"}, quantile_series(truth, grades, {})}});
  }
  write_png(folder.file("pictures/comparison-histograms.png"),
            draw_plots(histograms, "Histograms beside the truth"));
  write_png(folder.file("pictures/comparison-qq.png"),
            draw_plots(quantiles, "Percentiles 1 to 99 against the truth"));
}

}  // namespace

void write_copper_pictures(StudyFolder& folder, const CopperCase& study, const CopperEstimates& estimates,
                           Progress& progress) {
  const std::vector<CopperGrades> all{{"truth", "True blocks", study.blocks},
                                      {"realization", "One realization", estimates.realization},
                                      {"etype", "E-type", estimates.etype},
                                      {"median", "Median", estimates.median},
                                      {"kriging", "Ordinary kriging", estimates.kriging}};
  progress.start("Drawing the comparison", all.size());
  write_copper_rocks(folder, study);
  write_copper_distributions(folder, study, std::span(all).subspan(1));
  const Distribution truth(study.blocks);
  const Scale scale{truth.quantile(0.01), truth.quantile(0.99)};
  for (const auto& each : all) {
    write_sections(folder, each.file,
                   draw_sections(study.ore, each.values, study.composites, each.title + ", Cu %", scale));
    progress.advance();
  }
}

}  // namespace isolith
