#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "base/error.h"
#include "base/progress.h"

namespace isolith {

/// An element's start. Names are without their namespace's prefix.
struct XmlTag {
  std::string_view name;
  const char** attributes;

  /// Empty when absent.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

struct XmlListener {
  std::function<void(const XmlTag&)> open{};
  /// Takes the text since the last tag. Returning false ends the reading.
  std::function<bool(std::string_view name, std::string_view text)> close{};
};

/// A zip archive of XML files, which are streamed and never held. Whatever sizes it states, no file is
/// unpacked beyond allowance(). Throws InputError.
class ZippedXml {
 public:
  static constexpr int max_depth = 64;

  explicit ZippedXml(const std::filesystem::path& file);

  /// In any case.
  [[nodiscard]] bool has(const std::string& part);
  void read(const std::string& part, const XmlListener& listener, Progress& progress);
  /// 16 MB and a hundred times the archive's size, up to 2 GB.
  [[nodiscard]] std::uint64_t allowance() const { return allowance_; }
  [[nodiscard]] InputError damaged(const std::string& cause) const;

 private:
  std::string source_;
  std::unique_ptr<void, int (*)(void*)> archive_;
  std::uint64_t allowance_ = 0;
};

}  // namespace isolith
