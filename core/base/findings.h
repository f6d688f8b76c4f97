#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <string>

#include "base/progress.h"

namespace isolith {

/// The cases of one kind of fault, gathered into one warning that names the first few.
class Findings {
 public:
  template <class... Arguments>
  void add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    if (++count_ > max_named) return;
    if (count_ > 1) cases_ += "; ";
    cases_ += fmt::format(format, std::forward<Arguments>(arguments)...);
  }

  /// Warns "source: what (count): cases. resolution", unless there were none.
  void warn(Progress& progress, const std::string& source, const std::string& what,
            const std::string& resolution) const {
    if (count_ == 0) return;
    const std::string more = count_ > max_named ? fmt::format("; and {} more", count_ - max_named) : "";
    progress.warn(fmt::format("{}{}{} ({}): {}{}. {}", source, source.empty() ? "" : ": ", what, count_,
                              cases_, more, resolution));
  }

 private:
  static constexpr std::size_t max_named = 10;
  std::size_t count_ = 0;
  std::string cases_;
};

}  // namespace isolith
