#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>

#include "formats/files/native_files.h"

namespace isolith {
namespace fs = std::filesystem;

int lock_file(const fs::path& file, bool create) {
  const int lock = open(file.c_str(), O_RDWR | O_CLOEXEC | (create ? O_CREAT : 0), 0600);
  if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0) return lock;
  close(lock);
  return -1;
}

void unlock_file(int lock) {
  if (lock >= 0) close(lock);
}

void move_file(const fs::path& from, const fs::path& to, std::error_code& failure) {
  fs::rename(from, to, failure);
}

void move_locked_folder(const fs::path& from, const fs::path& to, const char* /*name*/, int& /*lock*/,
                        std::error_code& failure) {
  fs::rename(from, to, failure);
}

bool exchange_folders([[maybe_unused]] const fs::path& fresh, [[maybe_unused]] const fs::path& results,
                      const fs::path& /*aside*/) {
#ifdef __linux__
  struct stat ours {
  }, theirs{};
  return stat(fresh.c_str(), &ours) == 0 && stat(results.c_str(), &theirs) == 0 &&
         ours.st_uid == theirs.st_uid && ours.st_gid == theirs.st_gid &&
         chmod(fresh.c_str(), theirs.st_mode) == 0 &&
         renameat2(AT_FDCWD, fresh.c_str(), AT_FDCWD, results.c_str(), RENAME_EXCHANGE) == 0;
#else
  return false;
#endif
}

bool is_in_use(const fs::path& /*file*/) { return false; }

std::optional<std::chrono::nanoseconds> written_time(const fs::path& file) {
  std::error_code failure;
  const auto written = fs::last_write_time(file, failure);
  if (failure) return std::nullopt;
  return written.time_since_epoch();
}

void set_written_time(const fs::path& file, std::chrono::nanoseconds time) {
  std::error_code ignored;
  fs::last_write_time(file, fs::file_time_type(time), ignored);
}

}  // namespace isolith
