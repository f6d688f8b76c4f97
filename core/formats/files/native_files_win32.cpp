#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#include <windows.h>

#include "formats/files/native_files.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;
/// Windows counts from 1601, which is further back than 64 bits of nanoseconds reach.
constexpr std::chrono::seconds until_1970(11'644'473'600);

HANDLE open_shared(const fs::path& file, DWORD access) {
  return CreateFileW(file.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                     OPEN_EXISTING, 0, nullptr);
}

/// Virus scanners and indexers hold a new file for a moment. This asks again for up to a second.
template <class Question>
bool stays_true(const Question& question) {
  for (DWORD pause = 2; question(); pause *= 2) {
    if (pause > 512) return true;
    Sleep(pause);
  }
  return false;
}

}  // namespace

int lock_file(const fs::path& file, bool create) {
  return _wsopen(file.c_str(), _O_RDWR | _O_NOINHERIT | (create ? _O_CREAT : 0), _SH_DENYRW,
                 _S_IREAD | _S_IWRITE);
}

void unlock_file(int lock) {
  if (lock >= 0) _close(lock);
}

void move_file(const fs::path& from, const fs::path& to, std::error_code& failure) {
  stays_true([&] {
    fs::rename(from, to, failure);
    return failure.value() == ERROR_SHARING_VIOLATION || failure.value() == ERROR_ACCESS_DENIED;
  });
}

void move_locked_folder(const fs::path& from, const fs::path& to, const char* name, int& lock,
                        std::error_code& failure) {
  // Windows renames no folder in which a file is open.
  unlock_file(lock);
  move_file(from, to, failure);
  lock = lock_file((failure ? from : to) / name, true);
}

bool exchange_folders(const fs::path& fresh, const fs::path& results, const fs::path& aside) {
  // A junction, or a folder that OneDrive looks after, must stay what it is.
  if ((GetFileAttributesW(results.c_str()) & FILE_ATTRIBUTE_REPARSE_POINT) != 0) return false;
  std::error_code failure;
  if (move_file(results, aside, failure); failure) return false;
  if (move_file(fresh, results, failure); !failure) return true;
  if (move_file(aside, results, failure); failure)
    throw fs::filesystem_error("cannot put the earlier results back", aside, results, failure);
  return false;
}

bool is_in_use(const fs::path& file) {
  return stays_true([&] {
    const HANDLE handle = open_shared(file, DELETE);
    if (handle == INVALID_HANDLE_VALUE) return GetLastError() == ERROR_SHARING_VIOLATION;
    CloseHandle(handle);
    return false;
  });
}

std::optional<std::chrono::nanoseconds> written_time(const fs::path& file) {
  WIN32_FILE_ATTRIBUTE_DATA data;
  if (!GetFileAttributesExW(file.c_str(), GetFileExInfoStandard, &data)) return std::nullopt;
  const FILETIME time = data.ftLastWriteTime;
  return Ticks(std::int64_t{time.dwHighDateTime} << 32 | time.dwLowDateTime) - until_1970;
}

void set_written_time(const fs::path& file, std::chrono::nanoseconds time) {
  const HANDLE handle = open_shared(file, FILE_WRITE_ATTRIBUTES);
  if (handle == INVALID_HANDLE_VALUE) return;
  const std::int64_t ticks = (std::chrono::floor<Ticks>(time) + until_1970).count();
  const FILETIME written{static_cast<DWORD>(ticks), static_cast<DWORD>(ticks >> 32)};
  SetFileTime(handle, nullptr, nullptr, &written);
  CloseHandle(handle);
}

}  // namespace isolith
