#include "workflows/resources/swath_output.h"

#include <cmath>

namespace isolith {
namespace {

constexpr std::array<const char*, 3> swath_axes{"Easting", "Northing", "Elevation"};

std::vector<FigureTable::Heading> mean_headings() {
  using enum FigureTable::Style;
  return {{"estimate", "Estimate", amount},
          {"nearest_neighbour", "Nearest neighbour", amount},
          {"inverse_distance", "Inverse distance", amount},
          {"composites", "Declustered composites", amount}};
}

}  // namespace

FigureTable NamedSwaths::global_means() const {
  using enum FigureTable::Style;
  FigureTable table{"global_means", "Global means", mean_headings()};
  table.columns.insert(table.columns.begin(), {{"value", "Value", text}, {"category", "Domain", text}});
  table.columns.insert(table.columns.end(), {{"bias_percent", "Against nearest neighbour (%)"},
                                             {"slope", "Slope of regression"},
                                             {"efficiency", "Kriging efficiency"}});
  for (std::size_t k = 0; k < swaths.size(); ++k) {
    for (int d = 0; d < std::ssize(domains); ++d) {
      const Swaths::Means m = swaths[k].overall(d);
      if (m.tonnes == 0) continue;
      table.rows.push_back({value_label(elements[k].name, elements[k].units), domains[d], m.estimate,
                            m.nearest, m.by_distance, m.composites,
                            m.nearest != 0 ? 100 * (m.estimate / m.nearest - 1) : no_data, m.slope,
                            m.efficiency});
    }
  }
  return table;
}

FigureTable NamedSwaths::slices() const {
  using enum FigureTable::Style;
  FigureTable table{"swaths", "Swaths", mean_headings()};
  table.columns.insert(table.columns.begin(), {{"value", "Value", text},
                                               {"category", "Domain", text},
                                               {"axis", "Axis", text},
                                               {"middle", "Middle of the slice", exact}});
  table.columns.push_back({"composite_count", "Number of composites", whole});
  for (std::size_t k = 0; k < swaths.size(); ++k) {
    for (int d = 0; d < std::ssize(domains); ++d) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        for (std::size_t slice = 0; slice < swaths[k].slices(axis); ++slice) {
          const Swaths::Means m = swaths[k].in_slice(d, axis, slice);
          if (m.tonnes == 0) continue;
          table.rows.push_back({value_label(elements[k].name, elements[k].units), domains[d],
                                std::string(1, "xyz"[axis]), swaths[k].middle(axis, slice), m.estimate,
                                m.nearest, m.by_distance, m.composites,
                                static_cast<double>(m.composite_count)});
        }
      }
    }
  }
  return table;
}

std::vector<Plot> NamedSwaths::plots(std::size_t element, std::optional<int> domain) const {
  const Swaths& own = swaths[element];
  const Element& of = elements[element];
  std::vector<Plot> found;
  for (std::size_t axis = 0; axis < 3 && own.overall(domain).tonnes > 0; ++axis) {
    if (own.slices(axis) < 2) continue;
    Plot& plot = found.emplace_back(Plot{.x = {labelled(swath_axes.at(axis), of.units.length_symbol())},
                                         .y = {value_label(of.name, of.units)},
                                         .right = {"Composites", 0}});
    plot.series = {
        {.mark = Mark::bars, .colour = colours::faint_ink, .opacity = 0.15, .on_right = true},
        {.colour = colours::ink, .label = "Composites"},
        {.mark = Mark::line, .colour = category_colour(2), .label = "Nearest", .size = 1.5},
        {.mark = Mark::dashes, .colour = category_colour(5), .label = "Inverse distance", .size = 1.5},
        {.mark = Mark::line, .colour = category_colour(4), .label = "Estimate", .size = 2.5}};
    for (std::size_t slice = 0; slice < own.slices(axis); ++slice) {
      const Swaths::Means m = own.in_slice(domain, axis, slice);
      if (m.tonnes == 0 && m.composite_count == 0) continue;
      const std::array figures{static_cast<double>(m.composite_count), m.composites, m.nearest, m.by_distance,
                               m.estimate};
      for (std::size_t k = 0; k < figures.size(); ++k) {
        plot.series[k].x.push_back(own.middle(axis, slice));
        plot.series[k].y.push_back(figures.at(k));
      }
    }
    if (own.overall(domain).estimate > 0) plot.y.minimum = 0;
  }
  return found;
}

}  // namespace isolith
