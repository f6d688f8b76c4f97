#pragma once

#include <filesystem>
#include <string>

namespace isolith {

/// The start of a message about a file that another program holds, without a full stop.
[[nodiscard]] std::string in_use_text(const std::filesystem::path& file);

/// Throws InputError if another program holds the file so that it cannot be replaced.
void refuse_file_in_use(const std::filesystem::path& file);

/// Renames, or else throws an error that names the cause.
void move_into(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace isolith
