#pragma once

#include <filesystem>
#include <functional>

namespace isolith {

/// Has `write` fill a new, empty folder, which then takes the place of `folder`. A failure or a full disk
/// leaves the earlier one whole.
void write_folder(const std::filesystem::path& folder,
                  const std::function<void(const std::filesystem::path& staging)>& write);

}  // namespace isolith
