#include "report/canvas.h"

#include <algorithm>
#include <cmath>

namespace isolith {
namespace {

Rect overlap_of(const Rect& a, const Rect& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right),
          std::min(a.bottom, b.bottom)};
}

int pixel_within(double place, int minimum, int maximum) {
  return static_cast<int>(std::max<double>(minimum, std::min<double>(place, maximum)));
}

inline void mix_into(std::uint8_t* pixel, Colour colour, double opacity) {
  const Colour mixed = opacity >= 1 ? colour : mix({pixel[0], pixel[1], pixel[2]}, colour, opacity);
  pixel[0] = mixed.red;
  pixel[1] = mixed.green;
  pixel[2] = mixed.blue;
}

}  // namespace

Canvas::Canvas(int width, int height)
    : width_(width), height_(height), clip_{0, 0, width, height}, bytes_(offset(0, height), 255) {}

Colour Canvas::at(int x, int y) const {
  const std::uint8_t* pixel = &bytes_[offset(x, y)];
  return {pixel[0], pixel[1], pixel[2]};
}

void Canvas::clip(const Rect& area) { clip_ = overlap_of(area, {0, 0, width_, height_}); }

void Canvas::blend(int x, int y, Colour colour, double opacity) {
  if (x < clip_.left || x >= clip_.right || y < clip_.top || y >= clip_.bottom) return;
  mix_into(&bytes_[offset(x, y)], colour, opacity);
}

void Canvas::fill(const Rect& area, Colour colour, double opacity) {
  const Rect r = overlap_of(area, clip_);
  if (r.width() <= 0) return;
  for (int y = r.top; y < r.bottom; ++y) {
    if (opacity < 1 || y == r.top) {
      for (int x = r.left; x < r.right; ++x) mix_into(&bytes_[offset(x, y)], colour, opacity);
    } else {
      std::copy_n(&bytes_[offset(r.left, r.top)], offset(r.width(), 0), &bytes_[offset(r.left, y)]);
    }
  }
}

void Canvas::outline(const Rect& area, Colour colour) {
  const Rect r = area.grown(1);
  fill({r.left, r.top, r.right, area.top}, colour);
  fill({r.left, area.bottom, r.right, r.bottom}, colour);
  fill({r.left, r.top, area.left, r.bottom}, colour);
  fill({area.right, r.top, r.right, r.bottom}, colour);
}

void Canvas::line(CanvasPoint from, CanvasPoint to, double width, Colour colour, double opacity) {
  stroke(from, to, width, colour, opacity, true);
}

void Canvas::strip(CanvasPoint from, CanvasPoint to, double width, Colour colour) {
  stroke(from, to, width, colour, 1, false);
}

void Canvas::stroke(CanvasPoint from, CanvasPoint to, double width, Colour colour, double opacity,
                    bool round_ends) {
  const double dx = to.x - from.x, dy = to.y - from.y, length = std::sqrt(dx * dx + dy * dy);
  if (!std::isfinite(length + width)) return;
  const CanvasPoint unit = length > 0 ? CanvasPoint{dx / length, dy / length} : CanvasPoint{1, 0};
  const double reach = width / 2 + 0.5;
  const int bottom = pixel_within(std::max(from.y, to.y) + reach + 1, clip_.top, clip_.bottom);
  for (int y = pixel_within(std::min(from.y, to.y) - reach, clip_.top, clip_.bottom); y < bottom; ++y) {
    const double py = y + 0.5 - from.y;
    double minimum = std::min(0.0, dx) - reach, maximum = std::max(0.0, dx) + reach;
    if (std::abs(unit.y) > 1e-6) {
      const double crossing = py * unit.x / unit.y, half = reach / std::abs(unit.y);
      minimum = std::max(minimum, crossing - half);
      maximum = std::min(maximum, crossing + half);
    }
    const int right = pixel_within(from.x + maximum + 1, clip_.left, clip_.right);
    for (int x = pixel_within(from.x + minimum, clip_.left, clip_.right); x < right; ++x) {
      const double px = x + 0.5 - from.x;
      const double along = px * unit.x + py * unit.y, across = px * unit.y - py * unit.x;
      const double beyond = along - std::clamp(along, 0.0, length);
      if (beyond != 0 && !round_ends) continue;
      const double cover = reach - std::sqrt(across * across + beyond * beyond);
      if (cover > 0) mix_into(&bytes_[offset(x, y)], colour, opacity * std::min(cover, 1.0));
    }
  }
}

}  // namespace isolith
