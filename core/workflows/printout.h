#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/text.h"

namespace isolith {

/// What a finished run has to say, for whoever started it to show.
struct Printout {
  std::vector<TextRows> parts{};  ///< tables; a line is a table of one cell
  std::string remark{};           ///< follows them, and is no part of the answer
  std::string failure{};          ///< if set, the run has found its input at fault

  void add_line(std::string text) { parts.push_back({{std::move(text)}}); }
  void add_table(TextRows rows) { parts.push_back(std::move(rows)); }
};

/// An empty printout, with the remark that the results are in this folder.
[[nodiscard]] Printout results_in(const std::filesystem::path& folder);

/// A number with its thousands apart, and at least four significant digits.
[[nodiscard]] std::string grouped(double value);

}  // namespace isolith
