#include "report/plot.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "report/lettering.h"
#include "report/series_marks.h"

namespace isolith {
namespace {

/// The least and the greatest of the finite values seen.
struct DataRange {
  double minimum = std::numeric_limits<double>::infinity();
  double maximum = -minimum;

  void add(std::span<const double> values, double margin = 0) {
    for (const double value : values) {
      if (!std::isfinite(value)) continue;
      minimum = std::min(minimum, value - margin);
      maximum = std::max(maximum, value + margin);
    }
  }
  [[nodiscard]] Scale scale(const PlotAxis& axis) const {
    const double low = axis.minimum.value_or(minimum <= maximum ? minimum : 0),
                 high = axis.maximum.value_or(maximum);
    if (!(high > low)) {
      const double half = low == 0 ? 1 : std::abs(low) / 2;
      return {axis.minimum.value_or(low - half), low + half};
    }
    const double margin = 0.04 * (high - low);
    return {axis.minimum.value_or(low == 0 ? 0 : low - margin), axis.maximum.value_or(high + margin)};
  }
};

bool has_right_axis(const Plot& plot) { return std::ranges::any_of(plot.series, &Series::on_right); }

struct KeyEntry {
  const Series* series;
  int x;
  int y;
};
constexpr int key_line = 22, key_mark = 26;

/// The legend flows in lines over the plot, where it hides no data. Each label appears once.
std::vector<KeyEntry> key_entries(const Plot& plot, int width) {
  std::vector<KeyEntry> entries;
  int x = 0, y = 0;
  for (const auto& s : plot.series) {
    const auto same = [&](const KeyEntry& entry) { return entry.series->label == s.label; };
    if (s.label.empty() || std::ranges::any_of(entries, same)) continue;
    const int length = key_mark + 6 + static_cast<int>(text_width(s.label));
    if (x > 0 && x + length > width) {
      x = 0;
      y += key_line;
    }
    entries.push_back({&s, x, y});
    x += length + 18;
  }
  return entries;
}

void draw_key(Canvas& canvas, const Plot& plot, int left, int top, int width) {
  for (const auto& entry : key_entries(plot, width)) {
    const Series& s = *entry.series;
    const Rect box{left + entry.x, top + entry.y + 4, left + entry.x + key_mark, top + entry.y + 16};
    Series sample{s.mark, {0, 1}, {0.5, 0.5}, s.colour};
    if (s.mark == Mark::points) sample.x = {0.7};
    if (s.mark == Mark::bars || s.mark == Mark::band) sample = {s.mark, {0, 1}, {1, 1}, s.colour, "", {0, 0}};
    if (s.mark == Mark::bars) sample.x = {0.5};
    sample.opacity = s.opacity;
    draw_series(canvas, box, {}, {}, sample);
    draw_text(canvas, {box.right + 6.0, box.top + 6.0}, s.label, {.room = width - key_mark - 6.0});
  }
}

void draw_panel(Canvas& canvas, const Plot& plot, const Rect& area) {
  DataRange across, left, right;
  for (const auto& s : plot.series) {
    DataRange& up = s.on_right ? right : left;
    across.add(s.x, s.mark == Mark::bars ? bar_width(s) / 2 : 0);
    up.add(s.y);
    up.add(s.mark == Mark::bars ? std::vector{0.0} : s.lower);
  }
  const Scale x = across.scale(plot.x), y = left.scale(plot.y), y_right = right.scale(plot.right);
  draw_axis(canvas, area, Side::bottom, x, plot.x.title, true, plot.x.ticks);
  draw_axis(canvas, area, Side::left, y, plot.y.title, true, plot.y.ticks);
  if (has_right_axis(plot)) draw_axis(canvas, area, Side::right, y_right, plot.right.title);
  canvas.outline(area, colours::ink);
  for (const auto& s : plot.series) draw_series(canvas, area, x, s.on_right ? y_right : y, s);
}

}  // namespace

Canvas draw_plots(std::span<const Plot> plots, const std::string& title,
                  std::span<const std::string> remarks) {
  const int count = std::max(1, static_cast<int>(plots.size()));
  const int columns = std::min(5, static_cast<int>(std::ceil(std::sqrt(count))));
  const int width = columns == 1 ? 780 : columns == 2 ? 480 : 370, height = width * 5 / 8;
  int key_height = 0, title_height = 0;
  for (const auto& plot : plots) {
    if (const auto key = key_entries(plot, width); !key.empty())
      key_height = std::max(key_height, key.back().y + key_line);
    if (!plot.title.empty()) title_height = 26;
  }
  const int header = 52 + 22 * static_cast<int>(remarks.size());
  const int step_x = axis_breadth + width + (std::ranges::any_of(plots, has_right_axis) ? axis_breadth : 0);
  const int step_y = title_height + key_height + 6 + height + axis_depth + 14;
  Canvas canvas(columns * step_x + 40, header + (count + columns - 1) / columns * step_y);

  const double room = canvas.width() - axis_breadth - 10.0;
  draw_text(canvas, {axis_breadth, 28}, title, {.size = 20, .room = room});
  for (std::size_t k = 0; k < remarks.size(); ++k) {
    draw_text(canvas, {axis_breadth, 54.0 + 22 * static_cast<double>(k)}, remarks[k],
              {.colour = colours::faint_ink, .room = room});
  }
  for (int k = 0; k < static_cast<int>(plots.size()); ++k) {
    const int left = axis_breadth + k % columns * step_x, top = header + k / columns * step_y;
    draw_text(canvas, {1.0 * left, top + 14.0}, plots[k].title, {.size = 16, .room = width + 30.0});
    draw_key(canvas, plots[k], left, top + title_height, width);
    const int frame = top + title_height + key_height + 6;
    draw_panel(canvas, plots[k], {left, frame, left + width, frame + height});
  }
  return canvas;
}

}  // namespace isolith
