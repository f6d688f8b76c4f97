#include "geology/realizations/uncertain_event.h"

namespace isolith {
namespace {

/// Enough for the length of a rock in a group of holes.
constexpr std::size_t max_left_out_points = 15'000;

class CertainEvent : public UncertainEvent {
 public:
  [[nodiscard]] FieldTable values_at(const Targets& restored, Progress& progress) const override {
    return event.feature->at(restored, progress);
  }
  void to_fields(std::span<const double> values, std::span<const double> /*reaches*/,
                 std::span<double> fields) const override {
    std::ranges::copy(values, fields.begin());
  }
  void mark_doubtful(std::span<const double> /*low*/, std::span<const double> /*high*/,
                     std::span<std::uint8_t> /*flags*/) const override {}
};

}  // namespace

LeftOutCore::LeftOutCore(const GeologicalModel& model) : holes(cut_patches(*model.restored())) {
  if (holes.patches().holes < 2) return;
  const CorePoints all = core_points(model.drilling(), holes.patches());
  const std::size_t stride = all.places.size() / max_left_out_points + 1;
  points.holes = all.holes;
  for (std::size_t h = 0; h < all.holes.size(); ++h) {
    for (std::size_t i = (all.firsts[h] + stride - 1) / stride * stride; i < all.firsts[h + 1]; i += stride) {
      points.places.push_back(all.places[i]);
      points.numbers.push_back(all.numbers[i]);
      points.logged.push_back(all.logged[i]);
      lengths.push_back(all.logged[i].length() * static_cast<double>(stride));
    }
    points.firsts.push_back(points.places.size());
  }
}

FieldTable UncertainEvent::fields_of(const FieldTable& values, std::vector<double> reaches) const {
  reaches.resize(variables.size(), 1);
  FieldTable found(values.rows(), event.level.categories.size());
  for (std::size_t i = 0; i < values.rows(); ++i) to_fields(values.row(i), reaches, found.row(i));
  return found;
}

std::shared_ptr<UncertainEvent> certain_event(const Event& event) {
  auto made = std::make_shared<CertainEvent>();
  made->event = event;
  return made;
}

Metric metric_along(const PlaneFrame& frame) {
  const Point x = frame.turned({1, 0, 0}), y = frame.turned({0, 1, 0}), z = frame.turned({0, 0, 1});
  return {{{{x.x, y.x, z.x}, {x.y, y.y, z.y}, {}}}};
}

Targets restored_by(const std::shared_ptr<const Frame>& frame, const Targets& targets, Progress& progress) {
  return frame ? frame->restore(targets, progress) : targets;
}

std::vector<Point> points_at(const Targets& targets) {
  std::vector<Point> points(targets.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = targets[i];
  return points;
}

double lone_hole_gap(const Drillholes& drilling) {
  return std::max(norm(bounding_box(drilling.samples.points).size()) / 10, 1e-6);
}

}  // namespace isolith
