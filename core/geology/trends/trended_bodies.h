#pragma once

#include <memory>

#include "geology/features/bodies.h"
#include "geology/structure/geology.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

class StructuralTrend;

/// The bodies, of which those that have structural trends follow them. Beyond a trend's range a rock keeps
/// its blend, and within it a rock that abuts and has no trend gives way.
[[nodiscard]] std::shared_ptr<const Feature> following_trends(const FeatureData& data, Bodies bodies,
                                                              const Geology& geology,
                                                              const GivenTrends& given, Progress& progress);

/// The trend that a rock follows in such a feature. Null for any other rock or feature.
[[nodiscard]] std::shared_ptr<const StructuralTrend> trend_followed(const Feature& feature, std::size_t rock);

}  // namespace isolith
