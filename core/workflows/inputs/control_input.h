#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "data/interpretation.h"
#include "formats/geology/geology_file.h"
#include "formats/samples/sample_input.h"
#include "geology/structure/geological_control.h"
#include "workflows/inputs/topography_input.h"
#include "workflows/inputs/trend_input.h"

namespace isolith {

/// The files by which a geologist steers a model.
struct ControlInput : TopographyInput {
  std::filesystem::path interpretation{};
  std::filesystem::path dips{};
  std::filesystem::path guide{};
  std::filesystem::path geology{};
  std::filesystem::path intercepts{};
  std::vector<std::filesystem::path> faults{};
  RockTrendInput trends{};
  std::filesystem::path surface_points{};
};

[[nodiscard]] Parameters parameters_of(ControlInput& input);

/// The geology file and the table of intercepts, if any. The file's composite length goes into `samples`, if
/// that has intervals and none of its own.
[[nodiscard]] GeologyFile read_stated_geology(const ControlInput& input, SampleInput& samples,
                                              const SampleColumns& columns, Progress& progress);

/// The interpreted points and lines, if any. `category` is the samples' column of rocks.
[[nodiscard]] std::vector<Stroke> read_strokes(const ControlInput& input, const SampleInput& spelling,
                                               const std::string& category, Progress& progress);

/// The dips, the guiding surface, the trends and the faults, if any. The faults take the unit of the `logged`
/// samples.
[[nodiscard]] GeologicalControl read_structure(const ControlInput& input, const SampleInput& spelling,
                                               const Samples& logged, Progress& progress);

}  // namespace isolith
