// A file is replaced only by the command that wrote it, and only while it is unchanged. Any other is kept.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "base/progress.h"

namespace isolith {

/// Records that `writer` wrote the file, in the fraction of a second of its modification time: every format
/// has room for that, and every edit clears it. False where the file system's times are too coarse.
bool stamp_file(const std::filesystem::path& file, const std::string& writer);
[[nodiscard]] bool has_stamp(const std::filesystem::path& file, const std::string& writer);

/// The first of FOLDER/kept-1, FOLDER/kept-2 and so on that does not exist.
[[nodiscard]] std::filesystem::path next_kept_folder(const std::filesystem::path& folder);
[[nodiscard]] bool is_kept_folder(const std::filesystem::path& folder);
/// Warns that the files were moved there, if there are any.
void report_kept(const std::vector<std::string>& names, const std::filesystem::path& kept_folder,
                 const std::string& writer, Progress& progress);

/// Has `write` replace single files in a folder, and keeps what they held unless `writer` wrote that too.
/// `write` gets each file's path from `place`, by its name in the folder, and must replace it as write_file
/// does. A name may be that of a .prj or .grid folder.
void write_keeping_others(
    const std::filesystem::path& folder, const std::string& writer, Progress& progress,
    const std::function<void(const std::function<std::filesystem::path(const std::string&)>& place)>& write);

/// Likewise where `write` replaces just this file or folder.
void replace_keeping_others(const std::filesystem::path& file, const std::string& writer, Progress& progress,
                            const std::function<void()>& write);

/// The regular files in a folder and below it, in order, or the file itself.
[[nodiscard]] std::vector<std::filesystem::path> files_under(const std::filesystem::path& path);

}  // namespace isolith
