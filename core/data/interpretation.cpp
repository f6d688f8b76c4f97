#include "data/interpretation.h"

#include "base/error.h"
#include "base/text.h"
#include "data/merge_coincident.h"
#include "geometry/orientation.h"

namespace isolith {
namespace {

/// The weight of a drawn sample, as a length of core.
constexpr double drawn_weight = 1e-6;

/// The normal of a contact's plane, such that normal x direction of travel points to its first rock.
Point contact_normal(const Stroke& stroke) {
  const auto& points = stroke.points;
  const Point span = points.back() - points.front();
  Point normal = cross_product(span, {0, 0, 1});
  if (norm(span) < 1e-6) {
    normal = {};
    for (std::size_t i = 2; i < points.size(); ++i)
      normal = normal + cross_product(points[i - 1] - points[0], points[i] - points[0]);
  }
  if (norm(normal) < 1e-6) {
    throw InputError(
        fmt::format("the contact of {} and {} from ({}, {}, {}) has no upper side and no inside; draw a line "
                    "of each rock beside it instead.",
                    stroke.rock, stroke.other, points[0].x, points[0].y, points[0].z));
  }
  return normal;
}

class StrokeSampler {
 public:
  StrokeSampler(Samples& samples, std::span<const Stroke> strokes, Progress& progress)
      : samples_(samples), progress_(progress) {
    if (samples.lengths.empty()) samples.lengths.assign(samples.size(), 1);
    double drawn = 0;
    Box box = bounding_box(samples.points);
    for (const auto& stroke : strokes) {
      for (std::size_t i = 1; i < stroke.points.size(); ++i)
        drawn += norm(stroke.points[i] - stroke.points[i - 1]);
      for (const auto& p : stroke.points) box.add(p);
    }
    spacing_ = std::max({norm(box.size()) / 200, drawn / 5000, 1e-3});
  }

  void add(const Stroke& stroke) {
    if (stroke.points.empty()) return;
    if (!samples_.holes.empty()) samples_.hole_names.push_back(fmt::format("(drawn {})", ++count_));
    const int rock = category(stroke.rock);
    if (stroke.other.empty()) add_sample(stroke.points.front(), rock, 0);
    const Point normal = stroke.other.empty() ? Point{} : contact_normal(stroke);
    double along = 0;
    for (std::size_t i = 1; i < stroke.points.size(); ++i) {
      const Point from = stroke.points[i - 1], run = stroke.points[i] - from,
                  side = cross_product(normal, run);
      const int steps = static_cast<int>(std::ceil(norm(run) / spacing_ - 1e-9));
      for (int step = 1; step <= steps; ++step) {
        along += norm(run) / steps;
        if (stroke.other.empty()) add_sample(from + run * (1.0 * step / steps), rock, along);
        if (norm(side) == 0) continue;
        const Point middle = from + run * ((step - 0.5) / steps),
                    offset = side * (0.5 * spacing_ / norm(side));
        add_sample(middle + offset, rock, along);
        add_sample(middle - offset, category(stroke.other), along);
      }
    }
  }

 private:
  int category(const std::string& name) {
    auto& names = samples_.category_names;
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) return static_cast<int>(found - names.begin());
    progress_.warn(fmt::format("\"{}\" is drawn but not logged{}, and becomes a category of its own.", name,
                               closest_name_hint(name, names)));
    names.push_back(name);
    return static_cast<int>(names.size() - 1);
  }

  void add_sample(const Point& place, int rock, double along) {
    samples_.points.push_back(place);
    samples_.categories.push_back(rock);
    samples_.lengths.push_back(drawn_weight);
    if (!samples_.holes.empty()) samples_.holes.push_back(static_cast<int>(samples_.hole_names.size() - 1));
    if (!samples_.depths.empty()) samples_.depths.push_back(along);
    if (!samples_.lines.empty()) samples_.lines.push_back(0);
  }

  Samples& samples_;
  Progress& progress_;
  double spacing_;
  int count_ = 0;
};

}  // namespace

Drillholes with_interpretation(Drillholes drilling, std::span<const Stroke> strokes, Progress& progress) {
  if (strokes.empty()) return drilling;
  Samples samples = drilling.samples;
  samples.values.clear();
  samples.columns.clear();
  const std::size_t logged = samples.size();
  StrokeSampler sampler(samples, strokes, progress);
  for (const auto& stroke : strokes) sampler.add(stroke);
  progress.note(fmt::format("The {} interpreted points and lines add {} samples.", strokes.size(),
                            samples.size() - logged));
  Drillholes all(merge_coincident(std::move(samples), progress), std::move(drilling.holes));
  all.lines = std::move(drilling.lines);
  all.lines.insert(all.lines.end(), strokes.begin(), strokes.end());
  // Merging keeps the order, so what is left of the earlier samples comes first.
  all.drawn.flip();
  for (std::size_t i = 0, row = 0; i < logged && row < all.samples.size(); ++i) {
    if (all.samples.points[row] == drilling.samples.points[i]) all.drawn[row++] = drilling.drawn[i];
  }
  return all;
}

}  // namespace isolith
