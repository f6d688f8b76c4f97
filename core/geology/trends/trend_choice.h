#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/progress.h"
#include "geology/structure/geology.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

/// Before inference: says in full which trends each rock follows, and keeps those rocks from becoming sheets
/// or layers. If none is stated to follow any, all bodies follow all that are given. Throws InputError.
void assign_trends(const GivenTrends& given, std::span<const std::string> rocks, Geology& geology,
                   Progress& progress);

/// After inference: drops the trends of the rocks that have no field to follow them, such as a cover. It
/// warns of those that are also in `stated`. Throws InputError if the rocks were unfolded too.
void drop_idle_trends(const Geology& stated, std::span<const std::string> rocks, Geology& geology,
                      Progress& progress);

/// The sources that a trend names, with its strength and range. One from the data has no directions yet.
[[nodiscard]] std::vector<TrendSource> sources_of(const StatedTrend& trend, const GivenTrends& given);

}  // namespace isolith
