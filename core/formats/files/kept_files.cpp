#include "formats/files/kept_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/text.h"
#include "formats/files/checksum.h"
#include "formats/files/file_in_use.h"
#include "formats/files/native_files.h"

namespace isolith {
namespace fs = std::filesystem;
namespace {

/// In the steps of 100 ns that NTFS has, and never a whole second, which a coarse file system gives any file.
std::chrono::nanoseconds stamp_of(const fs::path& file, const std::string& writer) {
  Progress silent;
  std::error_code absent;
  const std::string start = checksum_of(file, silent, 1 << 20).value_or(Checksum{}).sha256;
  const std::string digest = sha256_of(fmt::format("{} {} {}", writer, fs::file_size(file, absent), start));
  return std::chrono::nanoseconds(100 * (1 + std::stoll(digest.substr(0, 12), nullptr, 16) % 9'999'999));
}

bool same_content(const fs::path& first, const fs::path& second) {
  std::error_code absent;
  if (fs::equivalent(first, second, absent)) return true;
  if (fs::file_size(first, absent) != fs::file_size(second, absent)) return false;
  Progress silent;
  const auto one = checksum_of(first, silent), other = checksum_of(second, silent);
  return one && other && one->sha256 == other->sha256;
}

/// Holds a second link to each file at risk from before it is replaced, so that not even a crash loses it.
class FilesAtRisk {
 public:
  FilesAtRisk(const fs::path& folder, std::string writer)
      : folder_(folder), kept_folder_(next_kept_folder(folder)), writer_(std::move(writer)) {}

  void add(const std::string& name) {
    const fs::path target = folder_ / name;
    // A write to any other folder is refused.
    const std::string ending = lower_case(target.extension().string());
    if (fs::is_directory(target) && ending != ".prj" && ending != ".grid") return;
    targets_.push_back(target);
    for (const fs::path& file : files_under(target)) {
      refuse_file_in_use(file);
      if (copies_.contains(file) || fs::file_size(file) == 0 || has_stamp(file, writer_)) continue;
      const fs::path copy = kept_folder_ / file.lexically_proximate(folder_);
      std::error_code failure;
      fs::create_directories(copy.parent_path(), failure);
      if (!failure) fs::create_hard_link(fs::canonical(file), copy, failure);
      if (failure) fs::copy_file(file, copy, failure);
      if (failure) {
        throw InputError(fmt::format("cannot write {}, to keep the present {}: {}.", copy.string(),
                                     file.string(), failure.message()));
      }
      copies_[file] = copy;
    }
  }

  /// Drops the copies of the files that came through as they were, and gives those files.
  std::vector<fs::path> release(Progress& progress) const {
    std::vector<std::string> kept;
    std::vector<fs::path> untouched;
    for (const auto& [file, copy] : copies_) {
      if (!same_content(file, copy)) {
        kept.push_back(copy.lexically_relative(kept_folder_).generic_string());
        continue;
      }
      untouched.push_back(file);
      std::error_code full;
      for (fs::path place = copy; place != folder_ && fs::remove(place, full);) place = place.parent_path();
    }
    report_kept(kept, kept_folder_, writer_, progress);
    return untouched;
  }

  /// Someone else's file stays theirs if nothing in it changed.
  void stamp_all_but(const std::vector<fs::path>& untouched) const {
    for (const fs::path& target : targets_) {
      for (const fs::path& file : files_under(target)) {
        if (!std::ranges::binary_search(untouched, file)) stamp_file(file, writer_);
      }
    }
  }

 private:
  fs::path folder_;
  fs::path kept_folder_;
  std::string writer_;
  std::vector<fs::path> targets_;
  std::map<fs::path, fs::path> copies_;
};

}  // namespace

bool stamp_file(const fs::path& file, const std::string& writer) {
  const auto written = written_time(file);
  if (!written) return false;
  auto stamped = std::chrono::floor<std::chrono::seconds>(*written) + stamp_of(file, writer);
  if (stamped > *written) stamped -= std::chrono::seconds(1);
  set_written_time(file, stamped);
  return has_stamp(file, writer);
}

bool has_stamp(const fs::path& file, const std::string& writer) {
  const auto written = written_time(file);
  return written && *written - std::chrono::floor<std::chrono::seconds>(*written) == stamp_of(file, writer);
}

fs::path next_kept_folder(const fs::path& folder) {
  for (int number = 1;; ++number) {
    fs::path kept = folder / fmt::format("kept-{}", number);
    if (std::error_code unknown; !fs::exists(fs::symlink_status(kept, unknown))) return kept;
  }
}

bool is_kept_folder(const fs::path& folder) { return folder.filename().string().starts_with("kept-"); }

void report_kept(const std::vector<std::string>& names, const fs::path& kept_folder,
                 const std::string& writer, Progress& progress) {
  if (names.empty()) return;
  const std::size_t listed = std::min<std::size_t>(names.size(), 6);
  progress.warn(fmt::format(
      "Moved {}{} to {}. Isolith replaces only files that it knows {} to have written, and to be unchanged.",
      join(std::span(names).first(listed), ", "),
      listed < names.size() ? fmt::format(" and {} more", names.size() - listed) : "", kept_folder.string(),
      writer));
}

void write_keeping_others(
    const fs::path& folder, const std::string& writer, Progress& progress,
    const std::function<void(const std::function<fs::path(const std::string&)>& place)>& write) {
  FilesAtRisk files(folder, writer);
  try {
    write([&](const std::string& name) {
      files.add(name);
      return folder / name;
    });
  } catch (...) {
    files.release(progress);
    throw;
  }
  files.stamp_all_but(files.release(progress));
}

void replace_keeping_others(const fs::path& file, const std::string& writer, Progress& progress,
                            const std::function<void()>& write) {
  const fs::path named = file.has_filename() ? file : file.parent_path();
  write_keeping_others(named.parent_path(), writer, progress, [&](const auto& place) {
    place(named.filename().string());
    write();
  });
}

std::vector<fs::path> files_under(const fs::path& path) {
  std::error_code absent;
  if (fs::is_regular_file(path, absent)) return {path};
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(path, absent)) {
    if (entry.is_regular_file(absent)) files.push_back(entry);
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace isolith
