#pragma once

#include <filesystem>
#include <ostream>
#include <span>

#include "base/progress.h"
#include "geology/structure/geology.h"

// intercepts.csv, which docs/how-to/sheets.md describes.

namespace isolith {

inline constexpr const char* intercepts_file_name = "intercepts.csv";

/// Puts a table's rows into the geology. Throws InputError that names the file and the line.
void read_intercepts(const std::filesystem::path& file, Geology& geology, Progress& progress);

void write_intercepts(std::ostream& out, std::span<const SheetIntercept> intercepts);
void write_intercepts(const std::filesystem::path& file, std::span<const SheetIntercept> intercepts);

}  // namespace isolith
