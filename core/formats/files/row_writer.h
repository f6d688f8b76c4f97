#pragma once

#include <cstddef>
#include <functional>
#include <ostream>
#include <string>

#include "base/progress.h"

namespace isolith {

/// Writes `count` rows in order, which `append` spells out in parallel. Each is a step of `progress`.
void write_rows(std::ostream& out, std::size_t count,
                const std::function<void(std::string& text, std::size_t row)>& append, Progress& progress);

/// Appends the fewest digits that read back as the same number, without an exponent unless it is extreme.
void append_exact(std::string& out, double value);
void append_exact(std::string& out, float value);
void append_whole(std::string& out, std::size_t value);

/// Text for a line of its own: control characters become spaces.
[[nodiscard]] std::string on_one_line(std::string text);

}  // namespace isolith
