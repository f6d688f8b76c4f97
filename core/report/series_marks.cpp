#include "report/series_marks.h"

#include <algorithm>
#include <cmath>

namespace isolith {
namespace {

int nearest_pixel(double place) { return static_cast<int>(std::lround(std::clamp(place, -1e5, 1e5))); }

void draw_points(Canvas& canvas, std::span<const CanvasPoint> pixels_at, const Series& s) {
  for (std::size_t i = 0; i < pixels_at.size(); ++i) {
    const double radius = i < s.sizes.size() ? s.sizes[i] : s.size > 0 ? s.size : 3.5;
    canvas.disc(pixels_at[i], radius, s.colour, s.opacity);
  }
}

void draw_polyline(Canvas& canvas, std::span<const CanvasPoint> pixels_at, const Series& s) {
  constexpr double period = 12, dash = 6, longest_dashed = 1e5;
  const double width = s.size > 0 ? s.size : s.mark == Mark::dashes ? 1.3 : 2;
  // Pieces overlap where they join, so a faint line is drawn in a paler colour.
  const Colour colour = mix(colours::paper, s.colour, s.opacity);
  double phase = 0;
  for (std::size_t i = 1; i < pixels_at.size(); ++i) {
    const CanvasPoint a = pixels_at[i - 1], b = pixels_at[i];
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    if (s.mark == Mark::line || !(length > 0 && length < longest_dashed)) {
      canvas.line(a, b, width, colour);
      continue;
    }
    const auto along = [&](double distance) {
      const double share = std::clamp(distance / length, 0.0, 1.0);
      return CanvasPoint{a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
    };
    for (int k = phase < dash ? 0 : 1; k * period - phase < length; ++k) {
      canvas.line(along(k * period - phase), along(k * period - phase + dash), width, colour);
    }
    phase = std::fmod(phase + length, period);
  }
}

void draw_bars(Canvas& canvas, std::span<const CanvasPoint> pixels_at, double width, double base,
               const Series& s) {
  for (const CanvasPoint& top : pixels_at) {
    if (!std::isfinite(top.x + top.y)) continue;
    canvas.fill({nearest_pixel(top.x - width / 2) + (width > 4 ? 1 : 0), nearest_pixel(std::min(top.y, base)),
                 nearest_pixel(top.x + width / 2), nearest_pixel(std::max(top.y, base))},
                s.colour, s.opacity);
  }
}

void draw_band(Canvas& canvas, std::span<const CanvasPoint> upper, std::span<const CanvasPoint> lower,
               const Series& s) {
  for (std::size_t i = 1; i < std::min(upper.size(), lower.size()); ++i) {
    const CanvasPoint a = upper[i - 1], b = upper[i];
    if (!std::isfinite(a.x + a.y + b.x + b.y + lower[i - 1].y + lower[i].y)) continue;
    for (int x = nearest_pixel(std::min(a.x, b.x)); x < nearest_pixel(std::max(a.x, b.x)); ++x) {
      const double share = (x + 0.5 - a.x) / (b.x - a.x);
      const double one = std::lerp(a.y, b.y, share), other = std::lerp(lower[i - 1].y, lower[i].y, share);
      const double top = std::max(0.0, std::min(one, other));
      const double bottom = std::min<double>(canvas.height(), std::max(one, other));
      for (int y = nearest_pixel(std::floor(top)); y < bottom; ++y) {
        const double cover = std::min(y + 1.0, bottom) - std::max<double>(y, top);
        canvas.blend(x, y, s.colour, 0.3 * s.opacity * std::max(cover, 0.0));
      }
    }
  }
}

}  // namespace

double bar_width(const Series& series) {
  double minimum = 0;
  for (std::size_t i = 1; i < series.x.size(); ++i) {
    const double step = std::abs(series.x[i] - series.x[i - 1]);
    if (step > 0 && (minimum == 0 || step < minimum)) minimum = step;
  }
  return minimum > 0 ? minimum : 1;
}

void draw_series(Canvas& canvas, const Rect& area, const Scale& x, const Scale& y, const Series& series) {
  const auto spots_of = [&](const std::vector<double>& heights) {
    std::vector<CanvasPoint> pixels_at(std::min(series.x.size(), heights.size()));
    for (std::size_t i = 0; i < pixels_at.size(); ++i)
      pixels_at[i] = {x.x_in(area, series.x[i]), y.y_in(area, heights[i])};
    return pixels_at;
  };
  const auto pixels_at = spots_of(series.y);
  // A point on the frame is drawn whole.
  canvas.clip(area.grown(series.mark == Mark::points ? 5 : 0));
  if (series.mark == Mark::points) {
    draw_points(canvas, pixels_at, series);
  } else if (series.mark == Mark::bars) {
    draw_bars(canvas, pixels_at, bar_width(series) / (x.high - x.low) * area.width(), y.y_in(area, 0),
              series);
  } else if (series.mark == Mark::band) {
    draw_band(canvas, pixels_at, spots_of(series.lower), series);
  } else {
    draw_polyline(canvas, pixels_at, series);
  }
  canvas.unclip();
}

}  // namespace isolith
