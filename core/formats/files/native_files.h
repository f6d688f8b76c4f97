// What std::filesystem lacks. There is one source for Windows, and one for the other systems.
#pragma once

#include <chrono>
#include <filesystem>
#include <optional>

namespace isolith {

/// A lock lasts as long as its process. Negative if it cannot be had.
[[nodiscard]] int lock_file(const std::filesystem::path& file, bool create);
void unlock_file(int lock);

/// Renames a file or folder. On Windows it waits a moment for a virus scanner or an indexer to let go.
void move_file(const std::filesystem::path& from, const std::filesystem::path& to, std::error_code& failure);
/// The same for a folder in which this process holds `lock` on the file `name`. It holds it afterwards too.
void move_locked_folder(const std::filesystem::path& from, const std::filesystem::path& to, const char* name,
                        int& lock, std::error_code& failure);

/// Puts `fresh` in the place of `results`, whose files end up at `fresh` or at `aside`. Where that takes two
/// steps, a crash between them leaves them at `aside`. False, with nothing done, if it cannot be done.
[[nodiscard]] bool exchange_folders(const std::filesystem::path& fresh, const std::filesystem::path& results,
                                    const std::filesystem::path& aside);

/// Whether another program holds the file so that it cannot be replaced, as Excel does on Windows.
[[nodiscard]] bool is_in_use(const std::filesystem::path& file);

/// When the file was last written, as finely as the file system tells it, from a whole second long ago.
[[nodiscard]] std::optional<std::chrono::nanoseconds> written_time(const std::filesystem::path& file);
void set_written_time(const std::filesystem::path& file, std::chrono::nanoseconds time);

}  // namespace isolith
