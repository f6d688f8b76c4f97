#pragma once

#include <array>
#include <cstddef>
#include <numbers>
#include <vector>

#include "data/hole_depths.h"
#include "geometry/targets.h"
#include "report/axis.h"

namespace isolith {

/// A plan or a vertical section: a plane square to one of a scene's axes.
struct View {
  std::size_t normal = 2;
  double turn = 0;  ///< degrees clockwise from the world's axes to the view's
  Box box{};        ///< what is shown: the targets' extent in the plane, and the corridor across it
  double exaggeration = 1;
  Rect map{};

  [[nodiscard]] std::size_t across() const { return normal == 0 ? 1 : 0; }
  [[nodiscard]] std::size_t up() const { return normal == 2 ? 1 : 2; }
  [[nodiscard]] Scale scale(std::size_t axis) const { return {box.low[axis], box.high[axis]}; }
  /// A displacement in the world along the view's axes, and back.
  [[nodiscard]] Point turned(const Point& h) const { return Grid{.rotation = turn}.position(h); }
  [[nodiscard]] Point unturned(const Point& p) const { return Grid{.rotation = turn}.offset(p); }
  [[nodiscard]] bool in_corridor(const Point& p) const {
    return p[normal] >= box.low[normal] && p[normal] <= box.high[normal];
  }
  /// The radius at which so many dots would cover about `share` of the map.
  [[nodiscard]] double dot_radius(std::size_t dots, double share) const {
    return std::sqrt(share * map.width() * map.height() / (std::numbers::pi * static_cast<double>(dots + 1)));
  }
  [[nodiscard]] CanvasPoint pixel(const Point& p) const {
    return {scale(across()).x_in(map, p[across()]), scale(up()).y_in(map, p[up()])};
  }
};

/// What the pictures of a model share. Places are measured from `origin` and rounded to a millionth,
/// so that every pixel is the same wherever the data lie.
struct Scene {
  Point origin;
  std::vector<Point> loose_targets;
  std::vector<Point> samples;
  std::vector<std::vector<SampleDepth>> holes;
  /// The plan is north up. The sections of a rotated grid follow its rows, those nearest east and north.
  std::vector<View> views;
};

/// From the middle of a hole's k-th sample to its top and to its bottom. A sample reaches half its length
/// towards its neighbours, so that unlogged core stays a gap; without lengths, halfway to them.
/// The hole has at least two samples.
[[nodiscard]] std::array<Point, 2> core_reach(std::span<const SampleDepth> hole, std::size_t k,
                                              std::span<const Point> places, const Samples& samples);

/// The views, with their maps' top left corners at 0, 0. There are none without targets.
[[nodiscard]] Scene lay_out_scene(const Targets& targets, const Samples& samples);

}  // namespace isolith
