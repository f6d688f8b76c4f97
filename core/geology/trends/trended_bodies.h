#pragma once

#include <memory>

#include "geology/features/bodies.h"
#include "geology/structure/geology.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

/// The bodies, of which those that have structural trends follow them. Beyond a trend's range a rock keeps
/// its blend, and within it a rock that abuts and has no trend gives way.
[[nodiscard]] std::shared_ptr<const Feature> following_trends(const FeatureData& data, Bodies bodies,
                                                              const Geology& geology,
                                                              const GivenTrends& given, Progress& progress);

}  // namespace isolith
