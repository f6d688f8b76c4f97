#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/parameter.h"
#include "formats/samples/sample_input.h"
#include "geometry/model_limits.h"

namespace isolith {

/// Where the geologist says that a model ends.
struct LimitInput {
  std::filesystem::path boundary{};
  std::optional<double> within{};
  /// No parameter: the boundary once it has been read, so that a fitted model no longer needs its file.
  std::shared_ptr<const Boundary> read{};
};

[[nodiscard]] Parameters parameters_of(LimitInput& input);

/// The limits as read, before there are blocks to hold them against. All throws ParameterError.
class StatedLimits {
 public:
  /// `samples` must outlive this, and `input` keeps the boundary. `spelling` has the names and the unit of
  /// the coordinates.
  StatedLimits(LimitInput& input, std::span<const Point> samples, const SampleInput& spelling,
               Progress& progress);

  /// What a grid must cover: the boundary, as far as it is near enough to the samples, or else the samples.
  /// Only a solid takes it above the highest of them, where there is mostly air.
  [[nodiscard]] Box box_to_cover() const;
  /// Samples on one level are in plan, if the targets are on one level too.
  [[nodiscard]] ModelLimits among(const Targets& targets) const;

 private:
  std::span<const Point> samples_;
  std::optional<double> within_;
  std::shared_ptr<const Boundary> boundary_;
};

/// Which of the targets are inside the limits, with a note of how many. Throws InputError if none is.
[[nodiscard]] std::vector<bool> inside_limits(const ModelExtent& extent, Progress& progress);

/// Those targets.
[[nodiscard]] Targets limited_targets(const ModelExtent& extent, Progress& progress);

}  // namespace isolith
