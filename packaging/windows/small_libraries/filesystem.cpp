// The functions of ghc::filesystem, for paths of any length.
#include <windows.h>

#include <mutex>
#include <set>
#include <string>

namespace {

/// Windows refuses a long path, unless an administrator allows it or it is absolute and starts with "\\?\".
/// That form is no good for joining or comparing, so a path takes it only on its way to the system.
const wchar_t* name_for_system(const std::wstring& path) {
  constexpr DWORD longest_plain_folder = MAX_PATH - 12;
  wchar_t plain[longest_plain_folder];
  const DWORD size = GetFullPathNameW(path.c_str(), longest_plain_folder, plain, nullptr);
  if (size < longest_plain_folder) return path.c_str();
  std::wstring full(size, L'\0');
  full.resize(GetFullPathNameW(path.c_str(), size, full.data(), nullptr));
  if (full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)")) return path.c_str();
  // Kept, since the caller holds only a pointer.
  static auto* const names = new std::set<std::wstring>;
  static auto* const guard = new std::mutex;
  const std::scoped_lock lock(*guard);
  const bool on_network = full.starts_with(LR"(\\)");
  return names->insert(on_network ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full).first->c_str();
}

}  // namespace

#include <ghc/fs_impl.hpp>
