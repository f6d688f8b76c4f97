#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.h"
#include "base/findings.h"

namespace isolith {

/// Something wrong in a table. An error stops a run that needs the row, and a warning does not.
struct Problem {
  enum class Severity { error, warning };

  Severity severity = Severity::error;
  std::string kind{};    ///< in the plural, as "overlaps"
  std::string file{};    ///< empty where the message says it all
  std::size_t line = 0;  ///< 0 for the file as a whole
  std::string message{};

  /// "FILE, line N: MESSAGE".
  [[nodiscard]] std::string text() const;
  friend bool operator==(const Problem&, const Problem&) = default;
};

/// Where a reader sends what it finds. For a run, which passes its Progress, the first error is thrown and
/// doubts become warnings. For a check, every case goes on a list, and the reader skips the faulty row.
class Problems {
 public:
  Problems(Progress& progress, std::vector<Problem>* list = nullptr) : progress_(&progress), list_(list) {}

  [[nodiscard]] Progress& progress() const { return *progress_; }
  [[nodiscard]] bool gathering() const { return list_ != nullptr; }

  /// Does work that may throw InputError, and tells whether it succeeded.
  template <class Work>
  bool attempt(const char* kind, Work work) const {
    try {
      work();
      return true;
    } catch (const InputError& error) {
      if (!gathering()) throw;
      gather(kind, error.what());
      return false;
    }
  }
  void fail(const char* kind, const InputError& error) const;

 private:
  friend class Doubts;
  void gather(const char* kind, std::string_view message) const;

  Progress* progress_;
  std::vector<Problem>* list_;
};

/// The cases of one kind of doubt: one warning that names the first few, or a problem for each.
class Doubts {
 public:
  explicit Doubts(const Problems& problems) : problems_(problems) {}

  /// A case reads as "line 7 (DH1)" or "lines 7 and 9 (DH1)".
  template <class... Arguments>
  void add(std::size_t line, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    if (!problems_.gathering()) return findings_.add(format, std::forward<Arguments>(arguments)...);
    cases_.emplace_back(line, fmt::format(format, std::forward<Arguments>(arguments)...));
  }
  void warn(const std::string& source, const std::string& what, const std::string& resolution) const;

 private:
  Problems problems_;
  Findings findings_;
  std::vector<std::pair<std::size_t, std::string>> cases_;
};

}  // namespace isolith
