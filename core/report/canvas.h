#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "base/colour.h"

namespace isolith {

/// A place on a canvas, in pixels from its top left corner. The first pixel's centre is (0.5, 0.5).
struct CanvasPoint {
  double x = 0;
  double y = 0;
};

/// Whole pixels, with `right` and `bottom` just outside.
struct Rect {
  int left = 0;
  int top = 0;
  int right = 0;
  int bottom = 0;

  [[nodiscard]] int width() const { return right - left; }
  [[nodiscard]] int height() const { return bottom - top; }
  [[nodiscard]] Rect grown(int by) const { return {left - by, top - by, right + by, bottom + by}; }
  friend bool operator==(const Rect&, const Rect&) = default;
};

/// A picture in memory, white at first. What falls outside the clip, or is not finite, is not drawn.
class Canvas {
 public:
  Canvas(int width, int height);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] Colour at(int x, int y) const;
  /// Red, green and blue for each pixel of a row.
  [[nodiscard]] std::span<const std::uint8_t> row(int y) const {
    return {&bytes_[offset(0, y)], offset(width_, 0)};
  }

  void clip(const Rect& area);
  void unclip() { clip_ = {0, 0, width_, height_}; }

  void blend(int x, int y, Colour colour, double opacity);
  void fill(const Rect& area, Colour colour, double opacity = 1);
  /// A line of one pixel just outside the area.
  void outline(const Rect& area, Colour colour);
  /// Anti-aliased, with round ends.
  void line(CanvasPoint from, CanvasPoint to, double width, Colour colour, double opacity = 1);
  /// Anti-aliased, with square ends, so that strips in a row meet exactly.
  void strip(CanvasPoint from, CanvasPoint to, double width, Colour colour);
  void disc(CanvasPoint centre, double radius, Colour colour, double opacity = 1) {
    line(centre, centre, 2 * radius, colour, opacity);
  }

 private:
  [[nodiscard]] std::size_t offset(int x, int y) const {
    return 3 * (static_cast<std::size_t>(y) * width_ + x);
  }
  void stroke(CanvasPoint from, CanvasPoint to, double width, Colour colour, double opacity, bool round_ends);

  int width_;
  int height_;
  Rect clip_;
  std::vector<std::uint8_t> bytes_;
};

void write_png(const std::filesystem::path& file, const Canvas& canvas);

}  // namespace isolith
