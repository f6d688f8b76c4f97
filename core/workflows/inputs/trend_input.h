#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "formats/samples/sample_input.h"
#include "geometry/targets.h"
#include "geometry/trends/trend_source.h"

namespace isolith {

class StructuralTrend;

/// The files of a structural trend, for rocks and grades alike.
struct TrendInput {
  std::filesystem::path mesh{}, dips{}, lineations{};
  std::optional<double> strength{}, range{};
};

[[nodiscard]] Parameters parameters_of(TrendInput& input);

/// Rocks may also follow their own contacts.
struct RockTrendInput {
  TrendInput files{};
  bool from_data = false;
};

[[nodiscard]] Parameters parameters_of(RockTrendInput& input);

/// `spelling` gives the names of the coordinate columns and the missing-value codes. Throws InputError.
[[nodiscard]] GivenTrends read_trends(const RockTrendInput& input, const SampleInput& spelling,
                                      Progress& progress);

/// The trend for a variogram and a search to follow among these places. Null if none is given.
[[nodiscard]] std::shared_ptr<const StructuralTrend> read_grade_trend(const TrendInput& input,
                                                                      const SampleInput& spelling,
                                                                      const Targets& targets,
                                                                      Progress& progress);

}  // namespace isolith
