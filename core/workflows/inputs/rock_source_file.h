#pragma once

#include <filesystem>

#include "comparison/rock_source.h"
#include "data/block_model.h"
#include "formats/samples/sample_input.h"

namespace isolith {

/// How to find the rocks in a model's file.
struct RockColumn {
  std::string given{};  ///< the column of blocks
  std::string flag{};   ///< the parameter that gives it
  std::string usual{};  ///< another name to look for, such as that of the logs' column
};

/// The rocks of some blocks as names, without the air. `source` is their file. Throws ParameterError.
[[nodiscard]] Column rock_attribute(const BlockModel& object, const RockColumn& column,
                                    const std::string& source);

/// A model from anything that read_dataset reads: its blocks if it has any, or else its wireframes.
/// `spelling` gives the names of the coordinate columns and the missing-value codes, and `grid` places rows
/// without coordinates. Throws InputError.
[[nodiscard]] RockSource read_rock_source(const std::filesystem::path& path, const RockColumn& column,
                                          const SampleInput& spelling, const std::optional<Grid>& grid,
                                          Progress& progress);

}  // namespace isolith
