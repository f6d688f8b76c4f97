#include "workflows/compare/comparison_output.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/files/atomic_file.h"
#include "formats/tables/target_csv.h"
#include "report/page_views.h"
#include "report/plot.h"
#include "report/sections.h"
#include "workflows/study/recorded_units.h"

namespace isolith {
namespace {

constexpr std::array<const char*, 3> swath_axes{"x", "y", "z"};

nlohmann::ordered_json comparison_json(const Comparison& found, const ModelTitles& titles) {
  nlohmann::ordered_json out{{"models", titles},
                             {"grid", found.grid.text()},
                             {"blocks", found.compared},
                             {"agreement", found.agreement},
                             {"honoured", {found.honoured(0), found.honoured(1)}}};
  for (std::size_t k = 0; k < found.names.size(); ++k) {
    const Comparison::Rock& rock = found.rocks[k];
    out["rocks"].push_back(
        {{"name", found.names[k]},
         {"volumes", rock.volumes},
         {"difference", rock.volumes[1] - rock.volumes[0]},
         {"overlap", rock.modelled[0] && rock.modelled[1] ? rock.overlap() : no_data},
         {"distance",
          {{"mean", rock.distance.mean}, {"p90", rock.distance.p90}, {"max", rock.distance.maximum}}},
         {"honoured", {rock.honoured[0] / rock.logged, rock.honoured[1] / rock.logged}},
         {"pairs", std::vector<std::size_t>(found.pairs.row(k).begin(), found.pairs.row(k).end())}});
  }
  return out;
}

/// In the world; for a turned grid's own axes, from its first block.
double slice_place(const Grid& grid, std::size_t axis, std::size_t slice) {
  return (grid.rotation == 0 || axis == 2 ? grid.origin[axis] : 0) +
         grid.cell[axis] * static_cast<double>(slice);
}

void write_comparison_tables(const Comparison& found, StudyFolder& folder, Progress& progress) {
  write_block_csv(folder.file("comparison.csv"), comparison_blocks(found, found.grid), progress);
  std::string text = "axis,at,category,first,second\n";
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const FieldTable first = found.swath(0, axis), second = found.swath(1, axis);
    for (std::size_t j = 0; j < first.values().size(); ++j) {
      append_coordinate((text += swath_axes[axis]) += ',',
                        slice_place(found.grid, axis, j / first.columns()));
      text += fmt::format(",{},{},{}\n", csv_field(found.names[j % first.columns()]), first.values()[j],
                          second.values()[j]);
    }
  }
  write_file(folder.file("swaths.csv"), [&](std::ostream& out) { out << text; });
}

Canvas draw_swaths(const Comparison& found, const ModelTitles& titles) {
  std::vector<double> sizes;
  for (const auto& rock : found.rocks)
    sizes.push_back(rock.modelled[0] && rock.modelled[1] ? rock.volumes[0] + rock.volumes[1] : 0);
  const std::vector<std::size_t> shown = heaviest(sizes, 6);
  const bool turned = found.grid.rotation != 0;
  const std::array places{turned ? "Along the grid's x" : "Easting",
                          turned ? "Along the grid's y" : "Northing", "Elevation"};
  std::vector<Plot> plots(3 * shown.size());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (std::size_t m = 0; m < 2; ++m) {
      const FieldTable volumes = found.swath(m, axis);
      std::vector<double> at(volumes.rows());
      for (std::size_t j = 0; j < at.size(); ++j) at[j] = slice_place(found.grid, axis, j);
      for (std::size_t s = 0; s < shown.size(); ++s) {
        const double unit = sizes[shown[s]] >= 1e8 ? 1e6 : 1;
        Plot& plot = plots[3 * s + axis];
        plot = {found.names[shown[s]],
                {labelled(places[axis], found.samples.units.length_symbol())},
                {labelled("Volume", found.samples.units.volume_symbol()) + (unit > 1 ? ", millions" : ""), 0},
                {},
                plot.series};
        plot.series.push_back({at.size() == 1 ? Mark::points
                               : m == 0       ? Mark::line
                                              : Mark::dashes,
                               at, volumes.column(shown[s]),
                               m == 0 ? category_colour(static_cast<int>(shown[s])) : colours::ink,
                               m == 0 ? "first" : "second"});
        for (double& value : plot.series.back().y) value /= unit;
      }
    }
  }
  return draw_plots(plots, "Volume in each slice of blocks",
                    std::array{fmt::format("The first is {}, and the second {}.", titles[0], titles[1])});
}

void write_matching_sections(const Comparison& found, const ModelTitles& titles, StudyFolder& folder) {
  const std::array drawn{draw_sections(found.grid, found.blocks[0], found.samples, "First: " + titles[0]),
                         draw_sections(found.grid, found.blocks[1], found.samples, "Second: " + titles[1]),
                         draw_marked_sections(found.grid, found.blocks[0], found.discordant, found.samples,
                                              fmt::format("Discordant blocks in black: {:.1f}% of the model",
                                                          100 * (1 - found.agreement)))};
  for (std::size_t view = 0; view < drawn[0].size(); ++view) {
    const int width = drawn[0][view].canvas.width(), height = drawn[0][view].canvas.height();
    Canvas all(width, 3 * height);
    for (int y = 0; y < all.height(); ++y) {
      for (int x = 0; x < width; ++x) all.blend(x, y, drawn[y / height][view].canvas.at(x, y % height), 1);
    }
    write_png(folder.file(fmt::format("pictures/comparison-{}.png", drawn[0][view].name)), all);
  }
}

}  // namespace

BlockModel comparison_blocks(const Comparison& found, const Targets& blocks) {
  BlockModel both{blocks,
                  {{.name = "first", .codes = found.blocks[0], .labels = found.names},
                   {.name = "second", .codes = found.blocks[1], .labels = found.names},
                   flag_column("discordant", found.discordant)}};
  if (blocks.size() == found.grid.size()) return both;
  std::vector<std::size_t> cells(blocks.size());
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = blocks.cell(i);
  for (Column& column : both.columns) column = column.at_rows(cells);
  return both;
}

void write_comparison(const Comparison& found, const ModelTitles& titles, const StudyOutput& output,
                      StudyFolder& folder, nlohmann::ordered_json& results, Progress& progress) {
  results["comparison"] = comparison_json(found, titles);
  record_units(found.samples.units, results);
  if (output.wants("blocks")) write_comparison_tables(found, folder, progress);
  if (!output.wants("pictures")) return;
  write_matching_sections(found, titles, folder);
  write_png(folder.file("pictures/swaths.png"), draw_swaths(found, titles));
}

std::vector<TextRows> comparison_tables(const Comparison& found) {
  const auto figure = [](double value, const char* format) {
    return std::isfinite(value) ? fmt::format(fmt::runtime(format), value) : "-";
  };
  const auto percent = [&](double share) { return figure(100 * share, "{:.1f}%"); };
  TextRows all{{"blocks compared", std::to_string(found.compared)}, {"agree", percent(found.agreement)}};
  if (!std::isnan(found.honoured(0))) {
    all.push_back({"logs honoured by the first", percent(found.honoured(0))});
    all.push_back({"logs honoured by the second", percent(found.honoured(1))});
  }
  TextRows rocks{{labelled("volume", found.samples.units.volume_symbol()), "first", "second", "change",
                  "overlap", labelled("mean distance", found.samples.units.length_symbol())}},
      pairs{{"first \\ second"}};
  for (std::size_t k = 0; k < found.names.size(); ++k) {
    const Comparison::Rock& rock = found.rocks[k];
    const double both = rock.modelled[0] && rock.modelled[1] ? 1 : no_data;
    rocks.push_back({found.names[k], figure(rock.volumes[0], "{:.0f}"), figure(rock.volumes[1], "{:.0f}"),
                     figure(both * 100 * (rock.volumes[1] / rock.volumes[0] - 1), "{:+.1f}%"),
                     percent(both * rock.overlap()), figure(rock.distance.mean, "{:.4g}")});
    pairs[0].push_back(found.names[k]);
    pairs.push_back({found.names[k]});
    for (const double count : found.pairs.row(k)) pairs.back().push_back(figure(count, "{:.0f}"));
  }
  return {all, rocks, pairs};
}

}  // namespace isolith
