#include "data/trace.h"

#include <numbers>

#include "base/error.h"

namespace isolith {
namespace {

/// The displacement after `length` along the arc that leaves `top` for `bottom`.
Point along_arc(const Station& top, const Station& bottom, double length) {
  const double angle = dogleg(top.direction, bottom.direction);
  if (angle < 1e-9) return top.direction * length;
  const Point inward = bottom.direction - top.direction * dot(top.direction, bottom.direction);
  const double radius = (bottom.depth - top.depth) / angle;
  const double half_sine = std::sin(length / radius / 2);
  return top.direction * (radius * std::sin(length / radius)) +
         inward * (2 * radius * half_sine * half_sine / norm(inward));
}

}  // namespace

Point hole_direction(double azimuth, double dip_down) {
  constexpr double degree = std::numbers::pi / 180;
  // As a sine, this is exactly 0 for a vertical hole.
  const double level = std::sin((90 - std::abs(dip_down)) * degree);
  return {level * std::sin(azimuth * degree), level * std::cos(azimuth * degree),
          -std::sin(dip_down * degree)};
}

double dogleg(const Point& a, const Point& b) { return 2 * std::atan2(norm(a - b), norm(a + b)); }

Trace::Trace(const Point& collar, std::vector<Station> stations)
    : collar_(collar), stations_(std::move(stations)) {
  if (stations_.empty()) stations_.emplace_back();
  offsets_.push_back(stations_[0].direction * stations_[0].depth);
  for (std::size_t i = 1; i < stations_.size(); ++i) {
    const Station& top = stations_[i - 1];
    const Station& bottom = stations_[i];
    if (bottom.depth <= top.depth || norm(top.direction + bottom.direction) < 1e-6)
      throw InputError(fmt::format("no arc joins the stations at {} and {}.", top.depth, bottom.depth));
    offsets_.push_back(offsets_.back() + along_arc(top, bottom, bottom.depth - top.depth));
  }
}

Trace Trace::through(std::span<const double> depths, std::span<const Point> places) {
  Trace trace(places[0]);
  trace.straight_ = true;
  trace.stations_.resize(places.size());
  trace.offsets_.resize(places.size());
  Point direction = trace.stations_[0].direction;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point step = i + 1 < places.size() ? places[i + 1] - places[i] : Point{};
    if (norm(step) > 0) direction = step * (1 / norm(step));
    trace.stations_[i] = {depths[i], direction};
    trace.offsets_[i] = places[i] - places[0];
  }
  return trace;
}

Point Trace::direction(double depth) const {
  const auto below = std::ranges::upper_bound(stations_, depth, {}, &Station::depth);
  if (below == stations_.begin()) return below->direction;
  const Station& top = *std::prev(below);
  const double angle = straight_ || below == stations_.end() ? 0 : dogleg(top.direction, below->direction);
  if (angle < 1e-9) return top.direction;
  const double turned = angle * (depth - top.depth) / (below->depth - top.depth);
  return (top.direction * std::sin(angle - turned) + below->direction * std::sin(turned)) *
         (1 / std::sin(angle));
}

Point Trace::at(double depth) const {
  const std::size_t below =
      std::ranges::upper_bound(stations_, depth, {}, &Station::depth) - stations_.begin();
  if (below == 0) return collar_ + stations_[0].direction * (straight_ ? depth - stations_[0].depth : depth);
  const Station& top = stations_[below - 1];
  if (straight_ && below < stations_.size()) {
    const double share = (depth - top.depth) / (stations_[below].depth - top.depth);
    return collar_ + (offsets_[below - 1] + (offsets_[below] - offsets_[below - 1]) * share);
  }
  const Point step = below == stations_.size() ? top.direction * (depth - top.depth)
                                               : along_arc(top, stations_[below], depth - top.depth);
  return collar_ + (offsets_[below - 1] + step);
}

}  // namespace isolith
