#pragma once

#include <filesystem>
#include <optional>

#include "data/dataset.h"
#include "formats/samples/sample_input.h"

namespace isolith {

/// What a table may not say of itself.
struct TableHints {
  SampleInput spelling{};      ///< the names of the coordinate columns, and the missing-value codes
  std::optional<Grid> grid{};  ///< for rows without coordinates
};

/// A file of any of our formats, a folder of solids, or a study's folder of results. Throws InputError.
[[nodiscard]] Dataset read_dataset(const std::filesystem::path& path, const TableHints& hints,
                                   Progress& progress);

/// Throws InputError, which lists the formats, unless the file's ending is that of one that we write.
void check_written_format(const std::filesystem::path& file);

/// Writes atomically, in the format of the file's ending. It warns of what the format cannot hold, and gives
/// what it wrote. Throws InputError if that would be nothing, or if there is a choice to make.
Dataset write_dataset(const std::filesystem::path& file, Dataset content, Progress& progress);

}  // namespace isolith
