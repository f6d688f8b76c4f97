// The files and folders that a study reads, which are its path parameters other than "out".
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/parameter.h"
#include "formats/files/checksum.h"

namespace isolith {

struct StudyInput {
  const Parameter* parameter;
  std::string key;  ///< in summary.json: the parameter's name, and for its later files "NAME 2" and so on
  std::string path;
};

[[nodiscard]] std::vector<StudyInput> inputs_of(const Parameters& parameters);

/// The input that is this file or folder, or is read from a folder that holds it, if there is one. In a
/// folder of results, only the results and the folder of solids count as read.
[[nodiscard]] std::optional<std::string> reader_of(const std::filesystem::path& place,
                                                   const Parameters& parameters);

/// Throws ParameterError against "out" if `place` has such a reader.
void refuse_writing_over_inputs(const std::filesystem::path& place, const Parameters& parameters);

/// Of a file, of a sheet's workbook, or of what is read in a folder. There a large file counts by its size
/// and its start.
[[nodiscard]] std::optional<Checksum> input_checksum(const std::filesystem::path& input, Progress& progress);

}  // namespace isolith
