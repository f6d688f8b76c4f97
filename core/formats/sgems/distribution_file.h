// ar2gems' *.dist.xml files.
#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "base/progress.h"
#include "statistics/named_distribution.h"

namespace isolith {

/// Throws InputError that names the file and the line.
[[nodiscard]] std::vector<NamedDistribution> read_distribution_file(const std::filesystem::path& file,
                                                                    Progress& progress);
/// Writes atomically.
void write_distribution_file(const std::filesystem::path& file,
                             std::span<const NamedDistribution> distributions);

}  // namespace isolith
