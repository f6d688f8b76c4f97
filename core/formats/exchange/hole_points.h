#pragma once

#include "formats/samples/sample_input.h"
#include "formats/sgems/sgems_object.h"

namespace isolith {

/// A point set with a group of this name is drillholes. The group's information is the name of its rocks.
inline constexpr const char* drillhole_group = "drillholes";
inline constexpr const char* hole_property = "hole";
inline constexpr const char* depth_property = "depth";
inline constexpr const char* length_property = "length";

/// Drillholes as point sets.
struct HolePoints {
  SgemsObject samples;  ///< the middles of the samples, with every logged column
  SgemsObject collars;
};

/// With a `category`, the samples are the composites that a model of it takes; without, the logged intervals.
/// Throws InputError.
[[nodiscard]] HolePoints hole_points(const std::string& name, const SampleInput& given,
                                     const std::string& category, Progress& progress);

}  // namespace isolith
