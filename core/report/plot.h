#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "report/axis.h"
#include "report/canvas.h"

namespace isolith {

/// How a series is drawn. Bars stand on zero, centred on x, and are as wide as the least step in x.
/// A band fills from `lower` to y. Lines and bands break at no-data.
enum class Mark { points, line, dashes, bars, band };

struct Series {
  Mark mark = Mark::points;
  std::vector<double> x{};
  std::vector<double> y{};
  Colour colour = category_colour(5);
  std::string label{};          ///< for the legend, which leaves out series without one
  std::vector<double> lower{};  ///< bands only
  std::vector<double> sizes{};  ///< points only: a radius in pixels for each, where they differ
  double size = 0;              ///< the points' radius or the line's width; 0 means the usual
  double opacity = 1;
  bool on_right = false;  ///< read against the right axis, as the grade of a grade-tonnage curve is
};

/// An end that is not given is put a little beyond the data.
struct PlotAxis {
  std::string title{};
  std::optional<double> minimum{};
  std::optional<double> maximum{};
  std::vector<Tick> ticks{};  ///< in place of round values, as on a logarithmic scale
};

/// Series are drawn in order, each over those before.
struct Plot {
  std::string title{};
  PlotAxis x{};
  PlotAxis y{};
  PlotAxis right{};
  std::vector<Series> series{};
};

/// One plot, or several in rows, under a title and lines of small print.
[[nodiscard]] Canvas draw_plots(std::span<const Plot> plots, const std::string& title,
                                std::span<const std::string> remarks = {});

}  // namespace isolith
