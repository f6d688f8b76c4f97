#include "workflows/inputs/limit_input.h"

#include "base/error.h"
#include "formats/surfaces/boundary_file.h"
#include "interpolation/surfaces/topography.h"

namespace isolith {
namespace {

std::string extent_text(const Box& box) {
  return fmt::format("x {:.8g} to {:.8g} and y {:.8g} to {:.8g}", box.low.x, box.high.x, box.low.y,
                     box.high.y) +
         (std::isfinite(box.size().z) ? fmt::format(", with z {:.7g} to {:.7g}", box.low.z, box.high.z) : "");
}

}  // namespace

Parameters parameters_of(LimitInput& input) {
  return {parameter("boundary", input.boundary,
                    {.help = "Model only what is inside this: a polygon in plan (a table of x and y, or DXF "
                             "polylines), or a closed solid (.obj, .stl, .ply, .dxf)"}),
          parameter("within", input.within,
                    {.help = "Model only what is within this distance of a sample",
                     .syntax = "DISTANCE",
                     .unit = "coordinate units",
                     .limits = positive})};
}

StatedLimits::StatedLimits(LimitInput& input, std::span<const Point> samples, const SampleInput& spelling,
                           Progress& progress)
    : samples_(samples),
      within_(input.within),
      boundary_(input.read ? input.read : std::make_shared<const Boundary>()) {
  if (within_ && samples.empty())
    throw ParameterError("within", "is measured from the samples, but none are given.");
  if (input.boundary.empty() || input.read) return;
  try {
    input.read = boundary_ = std::make_shared<const Boundary>(read_boundary(
        input.boundary, progress, {spelling.names.x, spelling.names.y}, spelling.units.coordinates));
  } catch (const InputError& error) {
    throw ParameterError("boundary", error.what());
  }
  const ModelLimits limits(*boundary_);
  if (samples.empty() || std::ranges::any_of(samples, [&](const Point& p) { return limits.holds(p); }))
    return;
  const Box box = boundary_->bounds(), drilled = bounding_box(samples);
  const std::string text = fmt::format("no sample lies inside {}. It covers {}, and the samples {}.",
                                       input.boundary.string(), extent_text(box), extent_text(drilled));
  // Beside the drilling it may be meant, but far from it the coordinates are wrong.
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (std::max(box.low[axis] - drilled.high[axis], drilled.low[axis] - box.high[axis]) >
            norm(drilled.size()) &&
        samples.size() > 1)
      throw ParameterError("boundary", text + " Check that both are in the same coordinates.");
  }
  progress.warn("--boundary: " + text);
}

Box StatedLimits::box_to_cover() const {
  const Box drilled = bounding_box(samples_);
  Box box = drilled;
  if (!boundary_->empty()) {
    const ModelLimits limits(*boundary_);
    Box held;
    for (const Point& sample : samples_) {
      if (limits.holds(sample)) held.add(sample);
    }
    if (held.size().z > 0) box = held;
  }
  const Box bounds = boundary_->bounds();
  for (std::size_t axis = 0; axis < (drilled.size().z > 0 ? 3 : 2); ++axis) {
    const bool bounded = !boundary_->empty() && std::isfinite(bounds.size()[axis]);
    if (!bounded) {
      box.low[axis] -= within_.value_or(0);
      box.high[axis] += axis < 2 ? within_.value_or(0) : 0;
      continue;
    }
    box.low[axis] = std::max(bounds.low[axis], drilled.low[axis] - within_.value_or(Box::far));
    box.high[axis] = std::min(bounds.high[axis], drilled.high[axis] + within_.value_or(Box::far));
    if (box.low[axis] > box.high[axis])
      throw ParameterError("within", "nothing inside the boundary is so near to a sample.");
  }
  return box;
}

ModelLimits StatedLimits::among(const Targets& targets) const {
  const ModelLimits limits(*boundary_);
  return within_ ? limits.within(samples_, *within_,
                                 bounding_box(samples_).size().z == 0 && targets.bounds().size().z == 0)
                 : limits;
}

std::vector<bool> inside_limits(const ModelExtent& extent, Progress& progress) {
  std::vector<bool> inside = extent.limits.holds(extent.asked);
  const auto count = std::count(inside.begin(), inside.end(), true);
  if (count == 0) {
    throw InputError(fmt::format(
        "no block or point is inside the limits of the model. Their centres cover {}; check --boundary and "
        "--within against that, and against the blocks' size.",
        extent_text(extent.asked.bounds())));
  }
  progress.note(
      fmt::format("{} of {} blocks or points lie inside the limits of the model.", count, inside.size()));
  return inside;
}

Targets limited_targets(const ModelExtent& extent, Progress& progress) {
  return extent.limits.empty() ? extent.asked : some_targets(extent.asked, inside_limits(extent, progress));
}

}  // namespace isolith
