#include "data/block_boxes.h"

#include <numbers>

#include "base/text.h"
#include "geometry/orientation.h"

namespace isolith {
namespace {

/// Degrees: clockwise in plan as a grid's rotation, then the second axis down, then the first.
using BoxAngles = std::array<double, 3>;
constexpr std::array box_angle_names{"block_rotation", "block_dip", "block_tilt"};

std::array<std::string, 5> box_size_names(std::size_t axis) {
  const std::string a(1, "xyz"[axis]);
  return {"d" + a, a + "inc", "dim_" + a, "size_" + a, a + "size"};
}

BlockAxes axes_at(const BoxAngles& angles) {
  const double turn = radians(angles[0]), dip = radians(angles[1]), tilt = radians(angles[2]);
  const Point level{std::cos(turn), -std::sin(turn), 0};
  const Point second = Point{-level.y, level.x, 0} * std::cos(dip) - Point{0, 0, std::sin(dip)};
  const Point first = level * std::cos(tilt) - cross_product(level, second) * std::sin(tilt);
  return {first, second, cross_product(first, second)};
}

BoxAngles angles_of(const BlockAxes& axes) {
  const auto in_degrees = [](double y, double x) {
    return std::rint(std::atan2(y, x) * 180e9 / std::numbers::pi) / 1e9 + 0.0;
  };
  const Point first = axes[0], second = axes[1];
  const double plan = std::hypot(second.x, second.y);
  BoxAngles angles{plan > 1e-9 ? in_degrees(second.x, second.y) : in_degrees(-first.y, first.x),
                   in_degrees(-second.z, plan), 0};
  const BlockAxes untilted = axes_at(angles);
  angles[2] = in_degrees(-dot(first, untilted[2]), dot(first, untilted[0]));
  return angles;
}

}  // namespace

BlockAxes axes_of(const Grid& grid) { return axes_at({grid.rotation, 0, 0}); }

const Column* column_named(const BlockModel& blocks, std::span<const std::string> names) {
  for (const std::string& name : names) {
    for (const Column& each : blocks.columns) {
      if (lower_case(each.name) == lower_case(name)) return &each;
    }
  }
  return nullptr;
}

bool is_box_column(const std::string& name) {
  const std::string lower = lower_case(name);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (lower == box_angle_names[axis] || std::ranges::count(box_size_names(axis), lower) > 0) return true;
  }
  return false;
}

std::optional<BlockBoxes> boxes_of(const BlockModel& blocks) {
  BlockBoxes boxes;
  BoxAngles angles{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Column* const size = column_named(blocks, box_size_names(axis));
    if (size == nullptr || size->numbers.empty() || size->size() != blocks.places.size()) return std::nullopt;
    boxes.sizes.resize(size->size());
    for (std::size_t i = 0; i < size->size(); ++i) boxes.sizes[i][axis] = size->numbers[i];
    const Column* const angle = column_named(blocks, std::array{std::string(box_angle_names[axis])});
    if (angle != nullptr && !angle->numbers.empty() && std::isfinite(angle->numbers[0]))
      angles[axis] = angle->numbers[0];
  }
  boxes.axes = axes_at(angles);
  return boxes;
}

std::optional<BlockBoxes> sub_block_boxes(const BlockModel& blocks) {
  auto boxes = blocks.places.grid() ? std::nullopt : boxes_of(blocks);
  const auto is_size = [](const Point& p) { return p.x > 0 && p.y > 0 && p.z > 0 && std::isfinite(norm(p)); };
  if (boxes && !std::ranges::all_of(boxes->sizes, is_size)) boxes.reset();
  return boxes;
}

void add_box_columns(BlockModel& blocks, const BlockBoxes& boxes) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (column_named(blocks, box_size_names(axis)) != nullptr) continue;
    std::vector<double> sizes(boxes.sizes.size());
    for (std::size_t i = 0; i < sizes.size(); ++i) sizes[i] = boxes.sizes[i][axis];
    blocks.columns.push_back({box_size_names(axis)[0], std::move(sizes)});
  }
  const BoxAngles angles = angles_of(boxes.axes);
  for (std::size_t k = 0; k < 3; ++k) {
    const std::array name{std::string(box_angle_names[k])};
    if (angles[k] != 0 && column_named(blocks, name) == nullptr)
      blocks.columns.push_back({name[0], std::vector(boxes.sizes.size(), angles[k])});
  }
}

}  // namespace isolith
